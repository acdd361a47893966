#include "device/draw/transform.h"

#include "device/draw/stream.h"

static const fp_tnl *tnl_of(const fp_renderer *renderer)
{
    return &renderer->sources.pipeline->tnl;
}

static bool is_two_sided(const fp_tnl *tnl, int arity)
{
    return arity == 3 && (tnl->outputs & FP_BIT(FP_OUTPUT_BACK_COLOR));
}

static fp_attribute_mask shader_inputs(const fp_stage_key *stages, const fp_glsl_usage *shader)
{
    static const uint8_t attributes[] = {FP_ATTRIBUTE_POSITION, FP_ATTRIBUTE_NORMAL, FP_ATTRIBUTE_COLOR,
                                         FP_ATTRIBUTE_SECONDARY, FP_ATTRIBUTE_FOG};
    fp_attribute_mask inputs = FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION);
    FP_EACH_BIT (input, shader->reads & (FP_BIT(FP_GLSL_IN_FRAG_COORD) - 1))
        inputs |= FP_ATTRIBUTE_BIT(input < FP_GLSL_IN_MULTI_TEX_COORD0
                                       ? attributes[input]
                                       : FP_ATTRIBUTE_TEXTURE0 + input - FP_GLSL_IN_MULTI_TEX_COORD0);
    FP_EACH_BIT (index, shader->attributes)
        inputs |= FP_ATTRIBUTE_BIT(fp_generic_attribute(index));
    /* As in Mesa, fixed function gets GL's colour where the shader writes none. */
    if (!(shader->writes & FP_BIT(FP_GLSL_OUT_FRONT_COLOR)) && !fp_stage_code(stages, FP_FRAGMENT_STAGE) &&
        fp_count_attributes(inputs) < FP_HOST_ARRAYS)
        inputs |= FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_COLOR);
    return inputs;
}

fp_attribute_mask fp_transform_inputs(const fp_renderer *renderer, int arity)
{
    const fp_glsl_usage *shader = fp_stage_usage(renderer->stages.active, FP_VERTEX_STAGE);
    if (shader)
        return shader_inputs(renderer->stages.active, shader);
    const fp_tnl *tnl = tnl_of(renderer);
    fp_attribute_mask inputs = tnl->inputs & ~FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_EDGE_FLAG);
    if (!(renderer->carried & FP_BIT(FP_OUTPUT_SCALARS)))
        inputs &= ~FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_FOG);
    for (int face = FP_FRONT; tnl->is_lit && face <= is_two_sided(tnl, arity); face++)
        inputs |= (fp_attribute_mask)(~tnl->lighting.tracked[face] & (FP_BIT(FP_MATERIAL_COLORS) - 1))
                  << fp_material_attribute(face, 0);
    return inputs;
}

static void describe_lighting(const fp_tnl *tnl, int arity, fp_vertex_key *key)
{
    key->is_lit = true;
    key->is_two_sided = is_two_sided(tnl, arity);
    key->has_local_viewer = tnl->state->lighting.local_viewer != 0;
    key->needs_eye |= tnl->lighting.needs_eye;
    for (int face = FP_FRONT; face <= key->is_two_sided; face++)
        key->tracked[face] = (uint8_t)tnl->lighting.tracked[face];
    for (int i = 0; i < tnl->lighting.count; i++) {
        const fp_prepared_light *light = &tnl->lighting.lights[i];
        key->lights[i] =
            FP_LIGHT_ON | (light->is_local ? FP_LIGHT_LOCAL : 0) | (light->is_spot ? FP_LIGHT_SPOT : 0) |
            (light->attenuates ? FP_LIGHT_ATTENUATES : 0) | (light->is_specular ? FP_LIGHT_SPECULAR : 0);
    }
}

static void describe_vertices(const fp_renderer *renderer, int arity, fp_vertex_key *key)
{
    const fp_tnl *tnl = tnl_of(renderer);
    const fp_geometry_state *state = tnl->state;
    key->inputs = fp_transform_inputs(renderer, arity);
    key->is_point = arity == 1;
    key->is_flat = arity > 1 && state->shade_model == GL_FLAT;
    key->attenuates_points = arity == 1 && fp_attenuates(state->point.attenuation);
    key->needs_normal = tnl->needs_normal;
    key->normalizes = tnl->needs_normal && state->normalize;
    key->needs_eye |= key->attenuates_points ||
                      ((key->outputs & FP_BIT(FP_OUTPUT_SCALARS)) && state->fog_source != GL_FOG_COORD);
    if (tnl->is_lit)
        describe_lighting(tnl, arity, key);
    FP_EACH_BIT (unit, key->outputs >> FP_OUTPUT_TEXTURE0) {
        const fp_texgen_unit *texgen = &state->texgen[unit];
        key->needs_eye |= tnl->units[unit].needs_eye;
        key->texture_matrices |= (uint8_t)(tnl->units[unit].transforms << unit);
        for (int i = 0; i < 4; i++)
            key->texgen[unit][i] = texgen->enabled[i] ? (uint16_t)texgen->coordinates[i].mode : 0;
    }
}

static void describe_shader(const fp_renderer *renderer, int arity, fp_vertex_key *key)
{
    const fp_stage_key *stages = renderer->stages.active;
    const fp_glsl_usage *shader = fp_stage_usage(stages, FP_VERTEX_STAGE);
    key->inputs = fp_transform_inputs(renderer, arity);
    key->needs_eye = false;
    key->is_point = arity == 1;
    key->is_flat = arity > 1 && renderer->sources.geometry->shade_model == GL_FLAT;
    key->is_two_sided = arity == 3 && renderer->sources.program->two_side;
    key->sizes_points = arity == 1 && fp_shader_sizes_points(renderer);
    key->matrices = (shader->state[FP_GLSL_MODEL_VIEW_MATRIX] ? FP_READS_MODELVIEW : 0) |
                    (shader->state[FP_GLSL_NORMAL_MATRIX] ? FP_READS_NORMAL_MATRIX : 0);
    if (key->planes && !(shader->writes & FP_BIT(FP_GLSL_OUT_CLIP_VERTEX)) &&
        !renderer->sources.program->glsl[FP_VERTEX_STAGE].executable)
        key->matrices |= FP_READS_UNPROJECTION;
    if (stages->executables[FP_VERTEX_STAGE] == stages->executables[FP_FRAGMENT_STAGE])
        key->user_varyings = (uint8_t)fp_stage_code(stages, FP_VERTEX_STAGE)->varying_vectors;
    if (fp_stage_code(stages, FP_FRAGMENT_STAGE) &&
        !fp_stage_reads(stages, FP_FRAGMENT_STAGE, FP_GLSL_IN_COLOR))
        key->outputs &= ~FP_BIT(FP_OUTPUT_COLOR);
    key->has_one_entry =
        key->source == FP_VERTICES_STREAMED && fp_count_attributes(key->inputs) >= FP_HOST_ARRAYS;
}

static fp_vertex_key derive_key(const fp_renderer *renderer, fp_vertex_source source, int arity,
                                fp_attribute_mask per_vertex)
{
    fp_vertex_key key = renderer->draw_state.vertex_key;
    key.source = (uint8_t)source;
    key.planes = (uint8_t)tnl_of(renderer)->plane_mask;
    key.needs_eye = key.planes != 0;
    key.inputs = FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION);
    if (source != FP_VERTICES_LIT && fp_stage_code(renderer->stages.active, FP_VERTEX_STAGE))
        describe_shader(renderer, arity, &key);
    else if (source != FP_VERTICES_LIT)
        describe_vertices(renderer, arity, &key);
    /* The stream has room for constant attributes too, and that spares shaders. */
    if (source != FP_VERTICES_INSTANCED)
        per_vertex |= ~FP_MATERIAL_ATTRIBUTES;
    key.per_vertex = key.inputs & per_vertex;
    return key;
}

static fp_face_state derive_faces(const fp_renderer *renderer, const fp_vertex_key *key, int arity)
{
    const fp_polygon_state *polygon = &renderer->sources.geometry->polygon;
    fp_face_state faces = {.cull_face = GL_BACK, .front_face = GL_CCW, .polygon_mode = GL_FILL};
    if (!key->is_point)
        faces.enables = (GLint)((FP_BIT(__builtin_popcount(key->planes)) - 1) * FP_HOST_CLIP_DISTANCE0);
    /* The software pipeline has dealt with the faces of what it has lit. */
    if (arity != 3 || key->source == FP_VERTICES_LIT)
        return faces;
    faces.front_face = (polygon->front_face == GL_CCW) != key->flips_y ? GL_CCW : GL_CW;
    if (polygon->cull) {
        faces.enables |= FP_HOST_CULL_FACE;
        faces.cull_face = (GLint)polygon->cull_face;
    }
    if (renderer->sources.pipeline->unfilled_faces)
        faces.polygon_mode = GL_LINE;
    if (faces.polygon_mode == GL_LINE && polygon->offset_line) {
        faces.enables |= FP_HOST_POLYGON_OFFSET_LINE;
        faces.polygon_offset[0] = polygon->offset_factor;
        faces.polygon_offset[1] = polygon->offset_units;
    }
    return faces;
}

static void take_key(fp_renderer *renderer, fp_vertex_key key, fp_face_state faces)
{
    fp_transform *transform = &renderer->transform;
    const bool has_new_key = memcmp(&key, &transform->key, sizeof key) != 0;
    if (has_new_key || memcmp(&faces, &transform->faces, sizeof faces) != 0)
        fp_stream_end_batch(renderer);
    transform->faces = faces;
    if (has_new_key) {
        transform->key = key;
        fp_list_uniforms(&key, &transform->entry, &transform->state);
    }
    fp_vec4 values[FP_LARGEST_STATE];
    const size_t size = transform->state.size * sizeof *values;
    fp_fetch_uniforms(&transform->state, tnl_of(renderer), NULL, values);
    if (has_new_key || memcmp(values, transform->values, size) != 0) {
        fp_stream_end_batch(renderer);
        memcpy(transform->values, values, size);
        transform->has_state = false;
        transform->entries = 0;
    }
}

void fp_choose_transform(fp_renderer *renderer, fp_vertex_source source, int arity,
                         fp_attribute_mask per_vertex)
{
    if (fp_transform_is_chosen(renderer, source, arity, per_vertex))
        return;
    fp_transform *transform = &renderer->transform;
    const fp_vertex_key key = derive_key(renderer, source, arity, per_vertex);
    take_key(renderer, key, derive_faces(renderer, &key, arity));
    transform->revision = renderer->sources.pipeline->revision;
    transform->arity = arity;
    transform->per_vertex = per_vertex;
}

void fp_choose_capture(fp_renderer *renderer, fp_attribute_mask per_vertex, unsigned outputs)
{
    const bool has_eye = outputs & FP_BIT(FP_OUTPUT_EYE);
    fp_vertex_key drawn = {.planes = has_eye};
    describe_shader(renderer, 1, &drawn);
    const fp_vertex_key key = {.inputs = drawn.inputs,
                               .per_vertex = drawn.inputs & per_vertex,
                               .outputs = outputs & ~FP_VARYING_OUTPUTS,
                               .source = FP_VERTICES_INSTANCED,
                               .matrices = drawn.matrices,
                               .sizes_points = drawn.sizes_points,
                               .user_varyings = (uint8_t)__builtin_popcount(outputs & FP_VARYING_OUTPUTS),
                               .is_captured = true};
    take_key(renderer, key, derive_faces(renderer, &key, 1));
    renderer->transform.revision = 0;
}

static uint32_t aligned(const fp_renderer *renderer, uint32_t offset)
{
    const uint32_t wanted = (uint32_t)renderer->host->limits.uniform_alignment;
    const uint32_t step = wanted && wanted % sizeof(fp_vec4) == 0 ? wanted : 256;
    return (offset + step - 1) / step * step;
}

static fp_vec4 *uniforms_at(fp_queue *queue, uint32_t offset)
{
    return queue->uniforms + (offset - queue->rings[FP_UNIFORM_RING].start) / sizeof(fp_vec4);
}

void fp_close_palette(fp_renderer *renderer)
{
    fp_ring *ring = &renderer->queue.rings[FP_UNIFORM_RING];
    fp_stream_end_batch(renderer);
    renderer->transform.entries = 0;
    const uint32_t state_end = aligned(renderer, ring->end) + FP_LARGEST_STATE * (uint32_t)sizeof(fp_vec4);
    if (aligned(renderer, state_end) > (FP_RING_UNIFORMS - FP_PALETTE_SIZE) * sizeof(fp_vec4)) {
        fp_stream_flush(renderer);
        renderer->transform.has_state = false;
        fp_begin_ring_again(ring);
    }
}

static FP_NOINLINE void open_palette(fp_renderer *renderer)
{
    fp_transform *transform = &renderer->transform;
    fp_ring *ring = &renderer->queue.rings[FP_UNIFORM_RING];
    if (!transform->has_state) {
        const uint32_t size = transform->state.size * sizeof(fp_vec4);
        transform->state_offset = aligned(renderer, ring->end);
        memcpy(uniforms_at(&renderer->queue, transform->state_offset), transform->values, size);
        ring->end = transform->state_offset + size;
        renderer->host->counts.bytes += size;
        transform->has_state = true;
    }
    ring->end = transform->palette_offset = aligned(renderer, ring->end);
}

uint32_t fp_add_entry(fp_renderer *renderer, const fp_vec4 *current)
{
    fp_transform *transform = &renderer->transform;
    fp_ring *ring = &renderer->queue.rings[FP_UNIFORM_RING];
    const uint32_t size = transform->entry.size;
    const bool is_instance = transform->key.source == FP_VERTICES_INSTANCED;
    /* An instance's draw is made ready first, so its caller closes the palette. */
    if (!is_instance && (!transform->entries || fp_palette_is_full(transform)))
        fp_close_palette(renderer);
    if (!transform->entries)
        open_palette(renderer);
    fp_vec4 *entry = uniforms_at(&renderer->queue, ring->end);
    fp_fetch_uniforms(&transform->entry, tnl_of(renderer), current, entry);
    if (!is_instance && transform->entries && memcmp(entry - size, entry, size * sizeof *entry) == 0)
        return transform->entries - 1;
    ring->end += size * sizeof *entry;
    renderer->host->counts.bytes += size * sizeof *entry;
    return transform->entries++;
}
