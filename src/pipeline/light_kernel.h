/* The lighting equation (GL 1.5, section 2.14.1), as a part of tnl_kernel.c. What the lights give
 * is summed first and multiplied by the material once, so a material needs no preparation. */
#ifndef FP_PIPELINE_LIGHT_KERNEL_H
#define FP_PIPELINE_LIGHT_KERNEL_H

#include "pipeline/lanes.h"
#include "pipeline/tnl.h"

typedef struct fp_light_sums {
    fp_lanes3 ambient;
    fp_lanes3 diffuse[2], specular[2]; /* by face */
} fp_light_sums;

/* How a light reaches the vertices. */
typedef struct fp_light_path {
    fp_lanes3 direction;
    fp_vf strength;
} fp_light_path;

static FP_INLINE bool fp_shines(const fp_tnl *tnl, fp_attribute_mask per_vertex, int face)
{
    const float *color = tnl->state->lighting.materials[face].colors[FP_SPECULAR];
    return color[0] != 0 || color[1] != 0 || color[2] != 0 ||
           (tnl->lighting.tracked[face] & FP_BIT(FP_SPECULAR)) ||
           (per_vertex & FP_ATTRIBUTE_BIT(fp_material_attribute(face, FP_SPECULAR)));
}

static FP_INLINE fp_light_path fp_path_of(const fp_prepared_light *light, fp_lanes3 eye)
{
    fp_light_path path = {fp_splat3(light->position), fp_vsplat(1)};
    if (light->is_local) {
        const fp_lanes3 to_light = fp_subtract3(path.direction, eye);
        const fp_vf square = fp_dot3(to_light, to_light);
        const fp_vf inverse_distance = fp_inverse_root(square);
        const float *k = light->source->attenuation;
        path.direction = fp_scale3(to_light, inverse_distance);
        if (light->attenuates)
            path.strength = 1.0F / (k[0] + square * inverse_distance * k[1] + square * k[2]);
    }
    if (light->is_spot) {
        const fp_vf cosine = -fp_dot3(path.direction, fp_splat3(light->spot_direction));
        path.strength = fp_keep(cosine >= light->spot_cosine,
                                path.strength * fp_power(cosine, light->source->spot_exponent));
    }
    return path;
}

static FP_INLINE void fp_add_light(fp_lanes3 *sum, const float color[4], fp_vf amount)
{
    *sum = fp_add3(*sum, fp_scale3(fp_splat3(color), amount));
}

static FP_INLINE fp_vf fp_halfway_cosine(const fp_prepared_light *light, bool local_viewer,
                                         fp_lanes3 direction, fp_lanes3 to_viewer, fp_lanes3 normal)
{
    if (!light->is_local && !local_viewer)
        return fp_dot3(normal, fp_splat3(light->halfway));
    const fp_lanes3 halfway = fp_add3(direction, to_viewer);
    return fp_dot3(normal, halfway) * fp_inverse_root(fp_dot3(halfway, halfway));
}

static FP_INLINE fp_light_sums fp_sum_lights(const fp_tnl *tnl, fp_attribute_mask per_vertex, int faces,
                                             fp_lanes3 eye, fp_lanes3 normal)
{
    const fp_lighting *state = &tnl->state->lighting;
    const bool shines[2] = {fp_shines(tnl, per_vertex, FP_FRONT),
                            faces == 2 && fp_shines(tnl, per_vertex, FP_BACK)};
    fp_light_sums sums = {.ambient = fp_splat3(tnl->lighting.ambient)};
    fp_lanes3 to_viewer = {fp_vsplat(0), fp_vsplat(0), fp_vsplat(1)};
    if (state->local_viewer && (shines[FP_FRONT] || shines[FP_BACK]))
        to_viewer = fp_scale3(eye, -fp_inverse_root(fp_dot3(eye, eye)));

    for (int i = 0; i < tnl->lighting.count; i++) {
        const fp_prepared_light *light = &tnl->lighting.lights[i];
        const fp_light_path path = fp_path_of(light, eye);
        const fp_vf facing = fp_dot3(normal, path.direction);
        if (light->attenuates || light->is_spot)
            fp_add_light(&sums.ambient, light->source->ambient, path.strength);

        fp_vf highlight = fp_vsplat(0);
        if (light->is_specular && (shines[FP_FRONT] || shines[FP_BACK]))
            highlight = fp_halfway_cosine(light, state->local_viewer, path.direction, to_viewer, normal);
#pragma GCC unroll 2
        for (int face = 0; face < faces; face++) {
            const fp_vf cosine = face == FP_FRONT ? facing : -facing;
            const fp_vi reached = cosine > 0;
            fp_add_light(&sums.diffuse[face], light->source->diffuse,
                         fp_keep(reached, cosine * path.strength));
            if (light->is_specular && shines[face] && fp_vany(reached)) {
                const fp_vf gloss =
                    fp_power(face == FP_FRONT ? highlight : -highlight, state->materials[face].shininess);
                fp_add_light(&sums.specular[face], light->source->specular,
                             fp_keep(reached, gloss * path.strength));
            }
        }
    }
    return sums;
}

static FP_INLINE fp_lanes4 fp_load_material(const fp_tnl *tnl, const fp_vertices *in, size_t i, int face,
                                            int which, fp_lanes4 color)
{
    if (tnl->lighting.tracked[face] & FP_BIT(which))
        return color;
    if (FP_UNLIKELY(in->per_vertex & FP_ATTRIBUTE_BIT(fp_material_attribute(face, which))))
        return fp_load_attribute(in, fp_material_attribute(face, which), i);
    const float *c = tnl->state->lighting.materials[face].colors[which];
    return (fp_lanes4){fp_vsplat(c[0]), fp_vsplat(c[1]), fp_vsplat(c[2]), fp_vsplat(c[3])};
}

static FP_INLINE void fp_store_color(fp_vec4 *target, fp_lanes3 rgb, fp_vf alpha)
{
    fp_store4(target, (fp_lanes4){fp_vsaturate(rgb.x), fp_vsaturate(rgb.y), fp_vsaturate(rgb.z),
                                  fp_vsaturate(alpha)});
}

/* `faces` is 1 or 2, and a constant in each caller. */
static FP_INLINE void fp_light_vertices(const fp_tnl *tnl, const fp_vertices *in, size_t i, int faces,
                                        fp_lanes3 eye, fp_lanes3 normal, fp_lanes4 color, fp_vec4 *const *out,
                                        size_t slot)
{
    const fp_light_sums sums = fp_sum_lights(tnl, in->per_vertex, faces, eye, normal);
#pragma GCC unroll 2
    for (int face = 0; face < faces; face++) {
        const fp_lanes4 diffuse = fp_load_material(tnl, in, i, face, FP_DIFFUSE, color);
        const fp_lanes3 ambient = fp_xyz(fp_load_material(tnl, in, i, face, FP_AMBIENT, color));
        fp_lanes3 primary = fp_xyz(fp_load_material(tnl, in, i, face, FP_EMISSION, color));
        primary = fp_add3(primary, fp_multiply3(ambient, sums.ambient));
        primary = fp_add3(primary, fp_multiply3(fp_xyz(diffuse), sums.diffuse[face]));

        fp_lanes3 secondary =
            fp_multiply3(fp_xyz(fp_load_material(tnl, in, i, face, FP_SPECULAR, color)), sums.specular[face]);
        if (tnl->state->lighting.color_control == GL_SINGLE_COLOR) {
            primary = fp_add3(primary, secondary);
            secondary = (fp_lanes3){fp_vsplat(0), fp_vsplat(0), fp_vsplat(0)};
        }
        fp_store_color(out[face == FP_FRONT ? FP_OUTPUT_COLOR : FP_OUTPUT_BACK_COLOR] + slot, primary,
                       diffuse.w);
        if (tnl->outputs & FP_BIT(FP_OUTPUT_SECONDARY))
            fp_store_color(out[face == FP_FRONT ? FP_OUTPUT_SECONDARY : FP_OUTPUT_BACK_SECONDARY] + slot,
                           secondary, fp_vsplat(1));
    }
}

#endif
