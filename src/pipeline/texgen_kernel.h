/* Texture coordinate generation (GL 1.5, section 2.11.4), as a part of tnl_kernel.c. */
#ifndef FP_PIPELINE_TEXGEN_KERNEL_H
#define FP_PIPELINE_TEXGEN_KERNEL_H

#include "pipeline/lanes.h"
#include "pipeline/tnl.h"

static FP_INLINE fp_lanes4 fp_generate_coordinates(const fp_texgen_unit *texgen, bool reflects,
                                                   fp_lanes4 given, fp_lanes4 object, fp_lanes4 eye,
                                                   fp_lanes3 normal)
{
    fp_lanes3 r = normal;
    if (reflects) {
        const fp_lanes3 view = fp_normalize3(fp_xyz(eye));
        r = fp_subtract3(view, fp_scale3(normal, 2.0F * fp_dot3(normal, view)));
    }
    const fp_vf reflection[4] = {r.x, r.y, r.z, r.z};
    const fp_vf normals[4] = {normal.x, normal.y, normal.z, normal.z};
    fp_vf result[4] = {given.x, given.y, given.z, given.w};
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        const fp_texgen *rule = &texgen->coordinates[i];
        if (!texgen->enabled[i])
            continue;
        if (rule->mode == GL_OBJECT_LINEAR) {
            result[i] = fp_dot_plane(rule->object_plane, object);
        } else if (rule->mode == GL_EYE_LINEAR) {
            result[i] = fp_dot_plane(rule->eye_plane, eye);
        } else if (rule->mode == GL_SPHERE_MAP) {
            const fp_lanes3 shifted = {r.x, r.y, r.z + 1.0F};
            result[i] = reflection[i] * (0.5F * fp_inverse_root(fp_dot3(shifted, shifted))) + 0.5F;
        } else {
            result[i] = rule->mode == GL_NORMAL_MAP ? normals[i] : reflection[i];
        }
    }
    return (fp_lanes4){result[0], result[1], result[2], result[3]};
}

#endif
