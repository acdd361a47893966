/* Finds z-fighting: surfaces that look different, in planes that the depth buffer cannot tell apart. It
 * follows the nearest triangle at the points of a coarse grid over the window. */
#ifndef FP_DROPIN_EXPLAIN_FIGHTS_H
#define FP_DROPIN_EXPLAIN_FIGHTS_H

#include "dropin/explain/record.h"
#include "pipeline/sink.h"

/* Start one zeroed. */
typedef struct fp_fights {
    struct fp_grid_point *grid;
    int used[2]; /* columns and rows */
    GLuint framebuffer;
} fp_fights;

void fp_follow_triangles(fp_fights *fights, const fixpipe_context *ctx, const fp_settings_record *settings,
                         uint32_t draw, const fp_primitive_list *triangles);

/* Logs the fights that nothing has covered, and empties the grid. */
void fp_log_fights(fp_fights *fights);

#endif
