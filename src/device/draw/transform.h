/* The vertex stage of the host route: its key and uniforms, and the palette that a batch's objects share. */
#ifndef FP_DEVICE_DRAW_TRANSFORM_H
#define FP_DEVICE_DRAW_TRANSFORM_H

#include "device/draw/renderer.h"

/* The attributes that the host's vertex shader reads under the current state. */
fp_attribute_mask fp_transform_inputs(const fp_renderer *renderer, int arity);

static inline bool fp_transform_is_chosen(const fp_renderer *renderer, fp_vertex_source source, int arity,
                                          fp_attribute_mask per_vertex)
{
    const fp_transform *transform = &renderer->transform;
    return transform->revision == renderer->sources.pipeline->revision && transform->key.source == source &&
           transform->arity == arity && transform->per_vertex == per_vertex;
}

/* Sets the stage up for points, lines or triangles whose `per_vertex` attributes have arrays. The pipeline is
 * prepared. It ends the batch if that changes anything. */
void fp_choose_transform(fp_renderer *renderer, fp_vertex_source source, int arity,
                         fp_attribute_mask per_vertex);

/* The same for transform feedback of a vertex shader's outputs, with FP_VERTICES_INSTANCED. */
void fp_choose_capture(fp_renderer *renderer, fp_attribute_mask per_vertex, unsigned outputs);

static inline bool fp_palette_is_full(const fp_transform *transform)
{
    return (transform->entries + 1) * transform->entry.size > FP_PALETTE_SIZE ||
           (transform->key.has_one_entry && transform->entries);
}

/* Whether the vertex stage in force gives each point its size. */
static inline bool fp_shader_sizes_points(const fp_renderer *renderer)
{
    const fp_glsl_usage *usage = fp_stage_usage(renderer->stages.active, FP_VERTEX_STAGE);
    return usage && (usage->writes & FP_BIT(FP_GLSL_OUT_POINT_SIZE)) && renderer->sources.program->point_size;
}

/* The number of an entry in the batch's palette with the current matrices, material and attributes. A full
 * palette ends the batch. Under FP_VERTICES_INSTANCED it is always a new one, and the caller has seen to it
 * that there is room. */
uint32_t fp_add_entry(fp_renderer *renderer, const fp_vec4 *current);

/* Ends the batch and its palette. The ring then has room for a whole new one. */
void fp_close_palette(fp_renderer *renderer);

#endif
