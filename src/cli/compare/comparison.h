/* One scene on fixpipe, gluProject and Mesa. compare.c plays it on fixpipe, mesa_run.c on the other
 * two, judge.c decides whether they agree, and report.c prints the result. */
#ifndef FP_CLI_COMPARISON_H
#define FP_CLI_COMPARISON_H

#include "cli/compare/shapes.h"
#include "cli/explain/recording.h"

/* 256 MiB of address space, touched only as far as it is filled. */
enum { FP_FEEDBACK_FLOATS = 64 << 20 };

typedef enum fp_source { FP_FIXPIPE, FP_GLU, FP_MESA, FP_SOURCES } fp_source;

/* Why the answers differ. Those from FP_FIRST_DISAGREEMENT on are disagreements. */
typedef enum fp_finding {
    FP_AGREES,
    FP_ON_PLANE,
    FP_ILL_CONDITIONED,
    FP_NO_POSITION,
    FP_SMALL_DRIFT,
    FP_TOO_MUCH_FEEDBACK,
    FP_INCOMPLETE_IN_LIST,
    FP_FIRST_DISAGREEMENT,
    FP_MATRICES_DIFFER = FP_FIRST_DISAGREEMENT,
    FP_CLIPPING_DIFFERS,
    FP_POSITION_DIFFERS
} fp_finding;

typedef struct fp_difference {
    double pixels, depth;
} fp_difference;

typedef struct fp_compared_vertex {
    double window[FP_SOURCES][3];
    bool has_window[FP_SOURCES]; /* gluProject has none for w = 0, and Mesa for what it clips */
    const fixpipe_view *mesa_view;
    fp_difference difference; /* the largest between fixpipe and another */
    double rounding;          /* in pixels */
    fp_finding finding;
} fp_compared_vertex;

/* What one glBegin and glEnd, or one call outside them, drew. */
typedef struct fp_drawing {
    size_t last_call, first_vertex, vertex_end;
    fixpipe_view view, mesa_view; /* at its end */
    float user_planes[FP_USER_PLANES][4];
    fp_shapes shapes, mesa_shapes;
    fp_finding finding;
    int differing_kind;
} fp_drawing;

typedef struct fp_comparison {
    float *feedback;
    fp_recording recording;
    fp_compared_vertex *vertices; /* beside the recording's */
    fp_drawing *drawings;
    size_t drawing_count;

    fp_difference largest; /* among the vertices in view */
    size_t differing_vertices, differing_drawings;
} fp_comparison;

/* False for the calls that would take feedback mode away or hide a polygon's inside, and for one
 * that it has replaced with a call of `begin`, the GL's glBegin. */
bool fp_compare_wants(const fp_scene_call *call, void (*begin)(GLenum mode));

/* Fills in the answers of gluProject and of the current Mesa context, which must be in its initial
 * state as far as the scene relies on that. */
bool fp_run_on_mesa(const fp_scene *scene, fp_comparison *comparison, fp_scene_error *error);

void fp_judge(fp_comparison *comparison);
bool fp_agrees(const fp_comparison *comparison);

/* With `only_failures`, vertices that agree are left out. */
void fp_print_comparison(const char *name, const fp_comparison *comparison, bool only_failures);
/* Writes members into an open object. */
void fp_json_comparison(fp_json *json, const fp_comparison *comparison);
void fp_json_difference(fp_json *json, const char *key, fp_difference difference);

#endif
