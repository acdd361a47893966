/* The matrices of the vertex path. Many programs need new ones for every few vertices. */
#include "pipeline/tnl.h"

typedef double column __attribute__((vector_size(32), aligned(8), may_alias));

/* The same bits as fp_mat4_float_product. */
void FP_KERNEL(fp_derive_matrices)(fp_tnl *tnl, bool has_new_projection)
{
    const column *modelview = (const column *)tnl->state->matrices[FP_MATRIX_MODELVIEW];
    const column *projection = (const column *)tnl->state->matrices[FP_MATRIX_PROJECTION];
    fp_vec4 *rounded = (fp_vec4 *)tnl->modelview;
    fp_vec4 *rounded_projection = (fp_vec4 *)tnl->projection;
    for (int i = 0; i < 4; i++)
        rounded[i] = __builtin_convertvector(modelview[i], fp_vec4);
    for (int i = 0; i < 4 && has_new_projection; i++)
        rounded_projection[i] = __builtin_convertvector(projection[i], fp_vec4);
    /* gcc 12's vectoriser drops a conversion to float and back, unless it cannot see the floats. */
    __asm__("" : : "r"(tnl) : "memory");

    column p[4];
    for (int i = 0; i < 4; i++)
        p[i] = (column){rounded_projection[i][0], rounded_projection[i][1], rounded_projection[i][2],
                        rounded_projection[i][3]};
    for (int i = 0; i < 4; i++) {
        const float *m = tnl->modelview + (size_t)4 * i;
        /* MinGW's gcc 12 crashes at -O0 if the sum has a variable of its own. */
        ((fp_vec4 *)tnl->mvp)[i] = __builtin_convertvector(
            p[0] * (double)m[0] + p[1] * (double)m[1] + p[2] * (double)m[2] + p[3] * (double)m[3], fp_vec4);
    }
}
