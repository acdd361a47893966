/* A loop over glm_project, which the compiler is free to inline and vectorise. */
#include "bench/cglm_project.h"

#include <cglm/cglm.h>

void fp_bench_cglm_project(const fixpipe_view *view, size_t count, float *restrict in, float *restrict out)
{
    mat4 modelview;
    mat4 projection;
    mat4 mvp;
    vec4 viewport;
    for (int column = 0; column < 4; column++) {
        viewport[column] = (float)view->viewport[column];
        for (int row = 0; row < 4; row++) {
            modelview[column][row] = (float)view->modelview[4 * column + row];
            projection[column][row] = (float)view->projection[4 * column + row];
        }
    }
    glm_mat4_mul(projection, modelview, mvp);
    for (size_t i = 0; i < count; i++)
        glm_project(in + 3 * i, mvp, viewport, out + 3 * i);
}
