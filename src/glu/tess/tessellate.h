/* From a finished polygon to the program's callbacks. */
#ifndef FP_GLU_TESS_TESSELLATE_H
#define FP_GLU_TESS_TESSELLATE_H

#include "glu/tess/callbacks.h"
#include "glu/tess/graph.h"
#include "glu/tess/mesh.h"

typedef struct fp_tess_job {
    fp_tess_polygon polygon;
    fp_tess_options options;
    const fp_tess_callbacks *callbacks;
    fp_tess_projection projection; /* set by fp_tessellate */
} fp_tess_job;

/* Returns 0, or a GLU error before any primitive has begun. May change the polygon. */
GLenum fp_tessellate(fp_tess_job *job);

/* Draws a small contour whose first vertex sees all the others, and says whether it was one. With
 * `may_overlap`, the fan may go round more than once. */
bool fp_tess_draw_fan(const fp_tess_job *job, bool may_overlap);

/* Has the program make the new vertices, and then draws. Returns as fp_tessellate does. */
GLenum fp_tess_draw_mesh(const fp_tess_job *job, const fp_tess_graph *graph, fp_tess_mesh *mesh);

#endif
