/* The drawing benchmarks, as a legacy program would write them. They know nothing of fixpipe. */
#ifndef FP_BENCH_LEGACY_WORKS_H
#define FP_BENCH_LEGACY_WORKS_H

#include <stdbool.h>
#include <stddef.h>
#include <time.h>

enum { WINDOW_SIZE = 256 };

typedef struct work {
    const char *name;
    void (*set_up)(void); /* may be NULL */
    void (*frame)(void);
} work;

/* Sets up the view, the light and the work, with `scale` times the usual amount. NULL for an unknown name. */
const work *start_work(const char *name, int scale);

/* What the last frame gave, if that was not a picture: select records or feedback values. */
const void *work_result(size_t *size);

/* The mean time of a frame, in milliseconds, in the best of the short stretches that fit in `seconds`. */
double time_frames(void (*frame)(void), double seconds, clockid_t clock);

/* Shared by works.c and meshes.c. */
extern const work mesh_works[]; /* ends with a NULL name */
extern int amount;              /* the `scale` of start_work */
void *allocate(size_t size);
void compile(void (*draw)(void));
void call_list(void); /* the one that was compiled last */
/* Fills the view with copies, each with a turn and a colour of its own and, for selection, a name. */
void place_on_grid(void (*draw)(void), int columns, int rows, float size, bool has_names);

#endif
