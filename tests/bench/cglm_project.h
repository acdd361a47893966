/* cglm as a rival, in a file of its own so that it can be built for this very processor. */
#ifndef FP_BENCH_CGLM_PROJECT_H
#define FP_BENCH_CGLM_PROJECT_H

#include <GL/fixpipe_math.h>

/* Multiplies the matrices once, then calls glm_project on each of the packed points. */
void fp_bench_cglm_project(const fixpipe_view *view, size_t count, float *restrict in, float *restrict out);

#endif
