/* Turns GL's state into the host's. What has no effect keeps the value that was saved, so that changing
 * it neither ends a batch nor costs a call. */
#include "device/draw/draw_state.h"

#include "device/host/targets.h"

#include <math.h>

static GLint bit_if(bool condition, GLint bit)
{
    return condition ? bit : 0;
}

static void derive_viewport(const fp_host *host, const fp_device_sources *sources, fp_draw_state *derived)
{
    const fp_viewport_state *viewport = &sources->geometry->viewport;
    const fp_device_limits *limits = &host->limits;
    const bool is_from_zero = viewport->clip_depth_mode == GL_ZERO_TO_ONE;
    /* WebGL refuses a reversed range, and every GLES host goes the same way. */
    const bool flips_z = limits->is_gles && viewport->depth_range[0] > viewport->depth_range[1];
    memcpy(derived->host.viewport, viewport->box, sizeof viewport->box);
    derived->host.depth_range[0] = (float)viewport->depth_range[flips_z];
    derived->host.depth_range[1] = (float)viewport->depth_range[!flips_z];
    derived->vertex_key.flips_y = viewport->clip_origin == GL_UPPER_LEFT;
    derived->vertex_key.flips_z = flips_z;
    derived->vertex_key.widens_z = is_from_zero && (flips_z || !limits->has_clip_control);
    if (is_from_zero && !derived->vertex_key.widens_z)
        derived->host.clip_control[1] = GL_ZERO_TO_ONE;
}

float fp_depth_step(const fp_surface *surface)
{
    const int bits = surface->depth_bits && surface->depth_bits < 24 ? surface->depth_bits : 24;
    return 2.0F / (float)((1 << bits) - 1);
}

static void derive_depth(const fp_device_sources *sources, fp_host_state *state)
{
    const fp_raster_state *raster = sources->raster;
    const fp_polygon_state *polygon = &sources->geometry->polygon;
    if (!raster->depth_test) {
        state->depth_mask = GL_TRUE;
        return;
    }
    state->enables |= FP_HOST_DEPTH_TEST;
    state->depth_function = (GLint)raster->depth_function;
    if (polygon->offset_fill) {
        state->enables |= FP_HOST_POLYGON_OFFSET;
        state->polygon_offset[0] = polygon->offset_factor;
        state->polygon_offset[1] = polygon->offset_units;
    }
}

static void derive_depth_clamp(const fp_device_sources *sources, float step, fp_draw_state *derived)
{
    const fp_viewport_state *viewport = &sources->geometry->viewport;
    const float z_near = (float)viewport->depth_range[0], z_far = (float)viewport->depth_range[1];
    const float scale = viewport->clip_depth_mode == GL_ZERO_TO_ONE ? z_far - z_near : (z_far - z_near) / 2;
    const float depths[4] = {scale, z_far - scale, fminf(z_near, z_far), fmaxf(z_near, z_far)};
    derived->host.enables |= FP_HOST_DEPTH_CLAMP;
    memcpy(derived->values.depths, depths, sizeof depths);
    if (derived->host.enables & FP_HOST_POLYGON_OFFSET) {
        derived->values.depth_offset[0] = derived->host.polygon_offset[0];
        derived->values.depth_offset[1] = derived->host.polygon_offset[1] * step;
    }
}

static fp_host_stencil host_stencil(const fp_host *host, const fp_stencil_face *face)
{
    const GLint largest = (1 << host->surface.stencil_bits) - 1;
    const GLint reference = face->reference < largest ? face->reference : largest;
    return (fp_host_stencil){(GLint)face->function,
                             reference > 0 ? reference : 0,
                             (GLint)(face->value_mask & FP_STENCIL_BITS),
                             (GLint)face->fail,
                             (GLint)face->depth_fail,
                             (GLint)face->depth_pass,
                             (GLint)(face->write_mask & FP_STENCIL_BITS)};
}

static void derive_front_face(const fp_device_sources *sources, fp_draw_state *derived)
{
    derived->host.front_face =
        (sources->geometry->polygon.front_face == GL_CCW) != derived->vertex_key.flips_y ? GL_CCW : GL_CW;
}

static void derive_stencil(const fp_host *host, const fp_device_sources *sources, fp_draw_state *derived)
{
    const fp_stencil_state *stencil = &sources->raster->stencil;
    fp_host_state *state = &derived->host;
    if (!stencil->enabled) {
        memcpy(state->stencil, host->saved.stencil, sizeof state->stencil);
        return;
    }
    state->enables |= FP_HOST_STENCIL_TEST;
    state->stencil[FP_FRONT] = host_stencil(host, &stencil->faces[FP_STENCIL_FRONT]);
    state->stencil[FP_BACK] = host_stencil(
        host, &stencil->faces[stencil->is_two_sided ? FP_STENCIL_TWO_SIDE_BACK : FP_STENCIL_BACK]);
    if (fp_has_two_stencils(state))
        derive_front_face(sources, derived);
}

static bool is_constant_color(GLenum factor)
{
    return factor == GL_CONSTANT_COLOR || factor == GL_ONE_MINUS_CONSTANT_COLOR;
}

static bool is_constant_alpha(GLenum factor)
{
    return factor == GL_CONSTANT_ALPHA || factor == GL_ONE_MINUS_CONSTANT_ALPHA;
}

/* WebGL refuses the constant colour as one factor with its alpha as the other, and every GLES host goes the
 * same way. */
static void move_source_factor_to_shader(const fp_blend_state *blend, fp_draw_state *derived)
{
    const GLenum factor = blend->source_rgb;
    const bool is_complement = factor == GL_ONE_MINUS_CONSTANT_COLOR || factor == GL_ONE_MINUS_CONSTANT_ALPHA;
    derived->host.blend_factors[0] = GL_ONE;
    derived->key.scales_source = blend->equation != GL_MIN && blend->equation != GL_MAX;
    for (int i = 0; i < 3; i++) {
        const float constant = blend->color[is_constant_color(factor) ? i : 3];
        derived->values.source_factor[i] = is_complement ? 1 - constant : constant;
    }
}

/* An object's image may have an alpha channel that its format lacks. */
static GLint factor_for(const fp_surface *surface, GLenum factor)
{
    if (surface->lacks_alpha && (factor == GL_ONE_MINUS_DST_ALPHA || factor == GL_SRC_ALPHA_SATURATE))
        return GL_ZERO;
    return (GLint)(surface->lacks_alpha && factor == GL_DST_ALPHA ? GL_ONE : factor);
}

static void derive_blend(const fp_host *host, const fp_device_sources *sources, fp_draw_state *derived)
{
    const fp_blend_state *blend = &sources->raster->blend;
    fp_host_state *state = &derived->host;
    const GLenum factors[] = {blend->source_rgb, blend->target_rgb, blend->source_alpha, blend->target_alpha};
    state->enables |= FP_HOST_BLEND;
    for (int i = 0; i < 4; i++)
        state->blend_factors[i] = factor_for(&host->surface, factors[i]);
    state->blend_equations[0] = (GLint)blend->equation;
    state->blend_equations[1] = (GLint)blend->equation_alpha;
    memcpy(state->blend_color, blend->color, sizeof blend->color);
    if (host->limits.is_gles && ((is_constant_color(factors[0]) && is_constant_alpha(factors[1])) ||
                                 (is_constant_alpha(factors[0]) && is_constant_color(factors[1]))))
        move_source_factor_to_shader(blend, derived);
}

/* For GL's operation, while GL_COLOR_LOGIC_OP is enabled. */
static void derive_logic_op(const fp_host *host, const fp_device_sources *sources, fp_draw_state *derived)
{
    static const GLint inverting[] = {GL_ONE_MINUS_DST_COLOR, GL_ZERO, GL_ONE_MINUS_DST_ALPHA, GL_ZERO};
    const GLenum operation = sources->raster->logic_op;
    fp_host_state *state = &derived->host;
    if (operation == GL_COPY || host->surface.has_float_color || !host->surface.color_bits[0])
        return;
    if (!host->limits.is_gles) {
        state->enables |= FP_HOST_LOGIC_OP;
        state->logic_op = (GLint)operation;
    } else if (operation == GL_NOOP) {
        memset(state->color_mask, 0, sizeof state->color_mask);
    } else if (operation == GL_INVERT) {
        derived->key.logic_op = GL_SET;
        state->enables |= FP_HOST_BLEND;
        state->blend_equations[0] = state->blend_equations[1] = GL_FUNC_ADD;
        memcpy(state->blend_factors, inverting, sizeof inverting);
    } else {
        derived->key.logic_op = (uint16_t)operation;
        /* Nothing is blended, so the factor's place is free for each channel's largest level. */
        for (int i = 0; i < 4; i++)
            derived->values.source_factor[i] = fmaxf(ldexpf(1, host->surface.color_bits[i]) - 1, 1);
    }
}

static void derive_multisample(const fp_host *host, const fp_device_sources *sources, fp_draw_state *derived)
{
    const fp_multisample_state *multisample = &sources->raster->multisample;
    fp_host_state *state = &derived->host;
    if (!host->surface.samples)
        return;
    state->enables &= ~FP_HOST_MULTISAMPLE;
    if (!multisample->enabled)
        return;
    state->enables |= FP_HOST_MULTISAMPLE |
                      bit_if(multisample->alpha_to_coverage, FP_HOST_ALPHA_TO_COVERAGE) |
                      bit_if(multisample->alpha_to_one, FP_HOST_ALPHA_TO_ONE) |
                      bit_if(multisample->coverage, FP_HOST_SAMPLE_COVERAGE);
    /* The shader can stand in for GLES unless the coverage still has to be taken from alpha. */
    derived->key.alpha_to_one =
        host->limits.is_gles && multisample->alpha_to_one && !multisample->alpha_to_coverage;
    if (multisample->coverage) {
        state->sample_coverage[0] = multisample->coverage_value;
        state->sample_coverage[1] = multisample->coverage_invert != 0;
    }
}

/* The shader multiplies the distance by the first term, and linear fog adds the second. */
static void derive_fog(const fp_fog_state *fog, fp_draw_state *derived)
{
    float *terms = derived->values.terms;
    derived->key.fog_mode = (uint16_t)fog->mode;
    memcpy(derived->values.fog_color, fog->color, sizeof fog->color);
    if (fog->mode == GL_LINEAR) {
        terms[0] = fog->end == fog->start ? 1 : -1 / (fog->end - fog->start);
        terms[1] = fog->end * -terms[0];
    } else {
        terms[0] = (float)(fog->density * (fog->mode == GL_EXP ? M_LOG2E : sqrt(M_LOG2E)));
    }
}

static void derive_alpha_test(const fp_host *host, const fp_device_sources *sources, fp_draw_state *derived)
{
    const fp_raster_state *raster = sources->raster;
    const GLint bits = host->surface.color_bits[0];
    const float steps = bits > 8 ? (float)((1 << (bits < 16 ? bits : 16)) - 1) : 255;
    derived->key.alpha_function = (uint16_t)raster->alpha_function;
    derived->values.terms[2] = nearbyintf(raster->alpha_reference * steps);
    derived->values.terms[3] = steps;
}

/* Lighting replaces the secondary colour, with black unless it keeps the highlight apart. */
static bool has_secondary(const fp_device_sources *sources, bool unless_lit)
{
    const fp_lighting *lighting = &sources->geometry->lighting;
    if (!lighting->enabled || fp_usage_in_force(sources, FP_VERTEX_STAGE))
        return unless_lit;
    return lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
}

static void derive_fixed_stage(const fp_device_sources *sources, fp_draw_state *derived)
{
    derived->key.sums_colors = has_secondary(sources, sources->raster->color_sum);
    if (sources->raster->fog.enabled)
        derive_fog(&sources->raster->fog, derived);
    derived->vertex_key.outputs = fp_carried_outputs(&derived->key);
}

/* Each value of a finished vertex takes one of the host's arrays, and so do its position and an extra. */
static uint8_t count_finished_varyings(const fp_device_sources *sources, unsigned outputs)
{
    const fp_executable *executable = fp_stage_in_force(sources->program, FP_VERTEX_STAGE)->executable;
    if (executable != fp_stage_in_force(sources->program, FP_FRAGMENT_STAGE)->executable)
        return 0;
    const int count = executable->program->varying_vectors,
              room = FP_VARYINGS - 1 - __builtin_popcount(outputs);
    return (uint8_t)(count < room ? count : room);
}

/* The colour is carried whether or not the shader reads it, as the stream has no vertex that small. */
static void derive_own_stage(const fp_host *host, const fp_device_sources *sources,
                             const fp_glsl_usage *shader, fp_draw_state *derived)
{
    unsigned outputs = FP_BIT(FP_OUTPUT_COLOR) | shader->tex_coords << FP_OUTPUT_TEXTURE0;
    if ((shader->reads & FP_BIT(FP_GLSL_IN_SECONDARY_COLOR)) && has_secondary(sources, true))
        outputs |= FP_BIT(FP_OUTPUT_SECONDARY);
    if (shader->reads & FP_BIT(FP_GLSL_FOG_FRAG_COORD))
        outputs |= FP_BIT(FP_OUTPUT_SCALARS);
    if (shader->reads & FP_BIT(FP_GLSL_IN_FRONT_FACING))
        derive_front_face(sources, derived);
    derived->vertex_key.outputs = outputs;
    derived->vertex_key.user_varyings = count_finished_varyings(sources, outputs);
    for (int output = 0; shader->frag_data > 1 && output < derived->key.results; output++) {
        const int entry = fp_host_entry_of_output(host, output);
        derived->key.frag_data[output] = (uint8_t)(shader->frag_data & FP_BIT(entry) ? entry : 0);
    }
}

void fp_derive_draw_state(fp_mirrors *mirrors, const fp_device_sources *sources, fp_draw_state *derived)
{
    const fp_raster_state *raster = sources->raster;
    fp_host *host = mirrors->host;
    const fp_glsl_usage *shader = fp_usage_in_force(sources, FP_FRAGMENT_STAGE);
    if (!fp_texturing_prepare(mirrors, sources->texture, fp_count_fixed_units(sources), &derived->texturing))
        fp_host_report(host, GL_OUT_OF_MEMORY, "no memory for the host's copy of a texture");
    derived->key.texturing = derived->texturing.key;
    derived->key.results = (uint8_t)fp_host_count_outputs(host);
    derived->host = fp_host_plain_state(host);
    fp_host_limit_writes(host, raster, &derived->host);
    derive_viewport(host, sources, derived);
    derive_depth(sources, &derived->host);
    if (sources->geometry->viewport.clamps_depth)
        derive_depth_clamp(sources, fp_depth_step(&host->surface), derived);
    derive_stencil(host, sources, derived);
    derive_multisample(host, sources, derived);
    if (raster->color_logic_op)
        derive_logic_op(host, sources, derived);
    else if (raster->blend.enabled)
        derive_blend(host, sources, derived);
    if (shader)
        derive_own_stage(host, sources, shader, derived);
    else
        derive_fixed_stage(sources, derived);
    /* A program's own stages can leave any swizzle or offset, and a clamp keeps those out of llvmpipe's
     * faulty short cut.
     */
    derived->key.clamps_color = host->quirks.has_faulty_short_cut && !host->surface.has_float_color &&
                                (shader || fp_usage_in_force(sources, FP_VERTEX_STAGE));
    if (raster->alpha_test && raster->alpha_function != GL_ALWAYS)
        derive_alpha_test(host, sources, derived);
}
