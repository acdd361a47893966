/* Bentley and Ottmann's sweep. Crossings are never rounded, so edges stay straight and in order, and n
 * vertices with k crossings take (n + k) log n steps. */
#ifndef FP_GLU_TESS_SWEEP_H
#define FP_GLU_TESS_SWEEP_H

#include "glu/tess/graph.h"
#include "glu/tess/mesh.h"

/* Returns 0 or a GLU error. Without `may_cross`, the first crossing that is no mere touch is one. Uses up the
 * graph's edges. Free the mesh either way. */
GLenum fp_tess_sweep(fp_tess_mesh *mesh, fp_tess_graph *graph, const fp_tess_options *options,
                     bool may_cross);

#endif
