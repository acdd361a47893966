/* Times fixpipe against a rival, and prints the ratio as a row of a table. */
#ifndef FP_BENCH_BENCH_H
#define FP_BENCH_BENCH_H

#include "cli/reference/reference.h"

#include <stddef.h>

/* One pass over a benchmark's data. */
typedef void fp_bench_work(void *data);

typedef struct fp_bench_row {
    const char *name;
    const char *rival_name;
    fp_bench_work *ours;
    fp_bench_work *rival;
    void *data;
    size_t items;              /* in one pass; times are printed per item */
    double target;             /* for the rival's time over ours; 0 for none */
    bool (*agree)(void *data); /* after a pass of each: whether they gave the same results */
} fp_bench_row;

/* With `check_only`, rows are run once and not timed. */
void fp_bench_begin(bool check_only);
bool fp_bench_is_check_only(void);

/* Runs the two sides in turn, so that both meet the same machine, and keeps the best time of each. */
void fp_bench_compare(const fp_bench_row *row);

/* These end the program with a message when they fail. */
_Noreturn void fp_bench_fail(const char *what, const char *why);
void *fp_bench_allocate(size_t bytes);
fp_reference_proc fp_bench_fixpipe_proc(const char *name);

/* A function of fixpipe's shared library, of the system's libGLU or of Mesa, with its own type. */
#define FP_FROM_FIXPIPE(name) ((__typeof__(&(name)))fp_bench_fixpipe_proc(#name))
#define FP_FROM_LIBGLU(name) ((__typeof__(&(name)))fp_libglu_proc(#name))
#define FP_FROM_MESA(name) ((__typeof__(&(name)))fp_mesa_proc(#name))

/* For a list of functions: the members of a struct that holds them, and their initial values. */
#define FP_MEMBER(name) __typeof__ (&(name))(name);
#define FP_OF_FIXPIPE(name) FP_FROM_FIXPIPE(name),
#define FP_OF_MESA(name) FP_FROM_MESA(name),

/* The groups of rows. A Mesa context is current, and libGLU is loaded. */
void fp_bench_arrays(void);
void fp_bench_large_array(void);
void fp_bench_single_points(void);
void fp_bench_matrix_stack(void);
void fp_bench_svg(void);
void fp_bench_tessellator(void);
void fp_bench_tessellator_growth(void);

#endif
