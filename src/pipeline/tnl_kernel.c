/* Everything that happens to a single vertex. No lane depends on another, so a vertex gets the same
 * bits wherever it sits. */
#include "pipeline/light_kernel.h"
#include "pipeline/texgen_kernel.h"

#include <GL/fixpipe_math.h>
#include <math.h>

static FP_INLINE fp_vi clip_code(const fp_tnl *tnl, fp_lanes4 clip, fp_lanes4 eye)
{
    fp_vi code = ((clip.x > clip.w) & FIXPIPE_CLIP_RIGHT) | ((clip.x < -clip.w) & FIXPIPE_CLIP_LEFT) |
                 ((clip.y > clip.w) & FIXPIPE_CLIP_TOP) | ((clip.y < -clip.w) & FIXPIPE_CLIP_BOTTOM) |
                 ((clip.z < clip.w * tnl->near_z) & (FIXPIPE_CLIP_NEAR & tnl->depth_codes)) |
                 ((clip.z > clip.w) & (FIXPIPE_CLIP_FAR & tnl->depth_codes));
    /* (0, 0, 0, 0) is inside every plane, but is no point. Any other w of 0 is left to the clipper. */
    const fp_vf zero_if_finite = clip.x * 0.0F + clip.y * 0.0F + clip.z * 0.0F + clip.w * 0.0F;
    code |= ((zero_if_finite != 0) | ((code == 0) & (clip.w < FLT_MIN))) & FIXPIPE_CLIP_NOT_FINITE;
    FP_EACH_BIT (i, tnl->plane_mask)
        code |= ~(fp_dot_plane(tnl->planes[i], eye) >= 0) & (FIXPIPE_CLIP_USER0 << i);
    return code;
}

static FP_INLINE fp_lanes4 window_point(const fp_tnl *tnl, fp_lanes4 clip, fp_vi code)
{
    const fp_vf inverse_w = 1.0F / clip.w;
    return (fp_lanes4){clip.x * inverse_w * tnl->scale[0] + tnl->offset[0],
                       clip.y * inverse_w * tnl->scale[1] + tnl->offset[1],
                       clip.z * inverse_w * tnl->scale[2] + tnl->offset[2], (fp_vf)code};
}

/* Distance is taken along z, as the specification allows and Mesa does. */
static FP_INLINE fp_lanes4 scalars(const fp_geometry_state *state, const fp_vertices *in, size_t i,
                                   fp_vf eye_z)
{
    const fp_vf distance = fp_magnitude(eye_z);
    const float *k = state->point.attenuation;
    fp_vf size = fp_vsplat(state->point.size);
    if (fp_attenuates(k))
        size *= fp_inverse_root(k[0] + distance * (k[1] + distance * k[2]));
    size = fp_vmin(fp_vmax(size, fp_vsplat(state->point.min_size)), fp_vsplat(state->point.max_size));
    const fp_vf fog =
        state->fog_source == GL_FOG_COORD ? fp_load_attribute(in, FP_ATTRIBUTE_FOG, i).x : distance;
    return (fp_lanes4){fog, size, fp_load_attribute(in, FP_ATTRIBUTE_EDGE_FLAG, i).x, fp_vsplat(0)};
}

static FP_INLINE void copy_attribute(const fp_vertices *in, unsigned attribute, size_t i, fp_vec4 *target,
                                     bool clamps)
{
    for (size_t j = 0; j < FP_LANES; j += FP_LANES / 4) {
        const fp_vf value = in->per_vertex & FP_ATTRIBUTE_BIT(attribute)
                                ? fp_vload(in->arrays[attribute] + in->first + i + j)
                                : fp_vrepeat4((const float *)&in->constants[attribute]);
        fp_vstore(target + j, clamps ? fp_vsaturate(value) : value);
    }
}

static FP_INLINE void color_vertices(const fp_tnl *tnl, const fp_vertices *in, size_t i, fp_lanes3 eye,
                                     fp_lanes3 normal, fp_vec4 *const *out, size_t slot)
{
    if (tnl->is_lit) {
        fp_lanes4 color = {0};
        if (tnl->state->lighting.color_material)
            color = fp_load_attribute(in, FP_ATTRIBUTE_COLOR, i);
        if (tnl->outputs & FP_BIT(FP_OUTPUT_BACK_COLOR))
            fp_light_vertices(tnl, in, i, 2, eye, normal, color, out, slot);
        else
            fp_light_vertices(tnl, in, i, 1, eye, normal, color, out, slot);
        return;
    }
    if (tnl->outputs & FP_BIT(FP_OUTPUT_COLOR))
        copy_attribute(in, FP_ATTRIBUTE_COLOR, i, out[FP_OUTPUT_COLOR] + slot, true);
    if (tnl->outputs & FP_BIT(FP_OUTPUT_SECONDARY))
        copy_attribute(in, FP_ATTRIBUTE_SECONDARY, i, out[FP_OUTPUT_SECONDARY] + slot, true);
}

void FP_KERNEL(fp_transform_and_light)(const fp_tnl *tnl, const fp_vertices *in, fp_vec4 *const *out,
                                       size_t slot)
{
    for (size_t i = 0; i < in->count; i += FP_LANES, slot += FP_LANES) {
        const fp_lanes4 object = fp_load_attribute(in, FP_ATTRIBUTE_POSITION, i);
        const fp_lanes4 clip = fp_transform4(tnl->mvp, object);
        fp_lanes4 eye = {0};
        if (tnl->needs_eye)
            eye = fp_transform4(tnl->modelview, object);
        fp_store4(out[FP_OUTPUT_CLIP] + slot, clip);
        fp_store4(out[FP_OUTPUT_WINDOW] + slot, window_point(tnl, clip, clip_code(tnl, clip, eye)));
        if (tnl->outputs & FP_BIT(FP_OUTPUT_EYE))
            fp_store4(out[FP_OUTPUT_EYE] + slot, eye);
        if (tnl->outputs & FP_BIT(FP_OUTPUT_OBJECT))
            fp_store4(out[FP_OUTPUT_OBJECT] + slot, object);
        if (tnl->outputs & FP_BIT(FP_OUTPUT_SCALARS))
            fp_store4(out[FP_OUTPUT_SCALARS] + slot, scalars(tnl->state, in, i, eye.z));

        fp_lanes3 normal = {0};
        if (tnl->needs_normal) {
            normal = fp_transform3(tnl->normal_matrix, fp_xyz(fp_load_attribute(in, FP_ATTRIBUTE_NORMAL, i)));
            if (tnl->state->normalize)
                normal = fp_normalize3(normal);
        }

        FP_EACH_BIT (u, tnl->outputs >> FP_OUTPUT_TEXTURE0) {
            const fp_prepared_unit *unit = &tnl->units[u];
            fp_vec4 *target = out[FP_OUTPUT_TEXTURE0 + u] + slot;
            if (!unit->generates && !unit->transforms) {
                copy_attribute(in, FP_ATTRIBUTE_TEXTURE0 + u, i, target, false);
                continue;
            }
            fp_lanes4 coordinates = fp_load_attribute(in, FP_ATTRIBUTE_TEXTURE0 + u, i);
            if (unit->generates)
                coordinates = fp_generate_coordinates(&tnl->state->texgen[u], unit->reflects, coordinates,
                                                      object, eye, normal);
            fp_store4(target, unit->transforms ? fp_transform4(unit->matrix, coordinates) : coordinates);
        }
        color_vertices(tnl, in, i, fp_xyz(eye), normal, out, slot);
    }
}

static void finish_scalars(const fp_tnl *tnl, const fp_vertices *in, fp_vec4 *scalars)
{
    const fp_point_state *point = &tnl->state->point;
    const bool has_flags = in->per_vertex & tnl->inputs & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_EDGE_FLAG);
    for (size_t i = 0; i < in->count; i++) {
        if (!tnl->shader.sizes_points)
            scalars[i][FP_SCALAR_POINT_SIZE] = fminf(fmaxf(point->size, point->min_size), point->max_size);
        scalars[i][FP_SCALAR_EDGE_FLAG] = has_flags ? in->arrays[FP_ATTRIBUTE_EDGE_FLAG][in->first + i][0]
                                                    : in->constants[FP_ATTRIBUTE_EDGE_FLAG][0];
    }
}

void FP_KERNEL(fp_run_shader)(const fp_tnl *tnl, const fp_vertices *in, fp_vec4 *const *out, size_t slot)
{
    /* A position of zeros is clipped away. */
    if (!tnl->shader.run(tnl->shader.user, in, tnl->outputs & ~FP_BIT(FP_OUTPUT_WINDOW), out, slot))
        FP_EACH_BIT (output, tnl->outputs)
            memset(out[output] + slot, 0, in->count * sizeof(fp_vec4));
    if (tnl->outputs & FP_BIT(FP_OUTPUT_SCALARS))
        finish_scalars(tnl, in, out[FP_OUTPUT_SCALARS] + slot);
    for (size_t i = slot; i < slot + in->count; i += FP_LANES) {
        const fp_lanes4 clip = fp_load4(out[FP_OUTPUT_CLIP] + i);
        const fp_lanes4 eye = tnl->plane_mask ? fp_load4(out[FP_OUTPUT_EYE] + i) : clip;
        fp_store4(out[FP_OUTPUT_WINDOW] + i, window_point(tnl, clip, clip_code(tnl, clip, eye)));
    }
}
