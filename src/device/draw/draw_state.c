/* Turns GL's state into the host's. What has no effect keeps the value that was saved, so that changing
 * it neither ends a batch nor costs a call. */
#include "device/device.h"

#include <math.h>

/* More bits than a stencil buffer has, and few enough for glGetIntegerv to give them back. */
enum { STENCIL_BITS = 0xFFFF };

static GLint bit_if(bool condition, GLint bit)
{
    return condition ? bit : 0;
}

static fp_host_state plain_state(const fp_gpu *gpu)
{
    const fp_host *host = &gpu->host;
    const GLenum draw_buffer = gpu->sources.framebuffer->draw_buffer;
    fp_host_state state = host->saved;
    /* Multisampling is nearly always on, and changes nothing for a rectangle of whole pixels. */
    state.enables &= FP_HOST_MULTISAMPLE;
    state.vertex_array = (GLint)gpu->stream.vertex_array;
    state.array_buffer = (GLint)gpu->stream.vertex_buffer;
    if (draw_buffer != GL_NONE)
        state.draw_buffer = (GLint)draw_buffer;
    for (int i = 0; i < 4; i++)
        state.color_mask[i] = GL_TRUE;
    state.depth_mask = GL_TRUE;
    state.stencil[0].write_mask = state.stencil[1].write_mask = STENCIL_BITS;
    state.polygon_mode[0] = state.polygon_mode[1] = GL_FILL;
    state.clip_control[0] = GL_LOWER_LEFT;
    state.clip_control[1] = GL_NEGATIVE_ONE_TO_ONE;
    state.depth_range[0] = 0;
    state.depth_range[1] = state.line_width = 1;
    state.unpack = state.pack = (fp_host_store){.alignment = 1};
    return state;
}

fp_host_state fp_gpu_begin(fp_gpu *gpu)
{
    fp_host_acquire(&gpu->host);
    fp_stream_flush(gpu);
    fp_occlusion_pause(gpu);
    return plain_state(gpu);
}

void fp_gpu_limit_writes(const fp_gpu *gpu, fp_host_state *state)
{
    const fp_raster_state *raster = gpu->sources.raster;
    state->enables |=
        bit_if(raster->scissor_test, FP_HOST_SCISSOR_TEST) | bit_if(raster->dither, FP_HOST_DITHER);
    if (raster->scissor_test)
        memcpy(state->scissor, raster->scissor, sizeof state->scissor);
    for (int i = 0; i < 4; i++)
        state->color_mask[i] = raster->color_mask[i] && gpu->sources.framebuffer->draw_buffer != GL_NONE;
    state->depth_mask = raster->depth_mask != 0;
    state->stencil[0].write_mask = state->stencil[1].write_mask =
        (GLint)(raster->stencil.write_mask & STENCIL_BITS);
}

static void derive_viewport(const fp_gpu *gpu, fp_draw_state *derived)
{
    const fp_viewport_state *viewport = &gpu->sources.geometry->viewport;
    const fp_host_limits *limits = &gpu->host.limits;
    const bool is_from_zero = viewport->clip_depth_mode == GL_ZERO_TO_ONE;
    /* WebGL refuses a reversed range, and every GLES host goes the same way. */
    const bool flips_z = limits->is_gles && viewport->depth_range[0] > viewport->depth_range[1];
    memcpy(derived->host.viewport, viewport->box, sizeof viewport->box);
    derived->host.depth_range[0] = (float)viewport->depth_range[flips_z];
    derived->host.depth_range[1] = (float)viewport->depth_range[!flips_z];
    derived->key.flips_y = viewport->clip_origin == GL_UPPER_LEFT;
    derived->key.flips_z = flips_z;
    derived->key.widens_z = is_from_zero && (flips_z || !limits->has_clip_control);
    if (is_from_zero && !derived->key.widens_z)
        derived->host.clip_control[1] = GL_ZERO_TO_ONE;
}

static void derive_depth(const fp_gpu *gpu, fp_host_state *state)
{
    const fp_raster_state *raster = gpu->sources.raster;
    const fp_polygon_state *polygon = &gpu->sources.geometry->polygon;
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

static void derive_stencil(const fp_gpu *gpu, fp_host_state *state)
{
    const fp_stencil_state *stencil = &gpu->sources.raster->stencil;
    if (!stencil->enabled) {
        memcpy(state->stencil, gpu->host.saved.stencil, sizeof state->stencil);
        return;
    }
    const GLint largest = (1 << gpu->host.surface.stencil_bits) - 1;
    const GLint reference = stencil->reference < largest ? stencil->reference : largest;
    state->enables |= FP_HOST_STENCIL_TEST;
    state->stencil[0] = state->stencil[1] = (fp_host_stencil){(GLint)stencil->function,
                                                              reference > 0 ? reference : 0,
                                                              (GLint)(stencil->value_mask & STENCIL_BITS),
                                                              (GLint)stencil->fail,
                                                              (GLint)stencil->depth_fail,
                                                              (GLint)stencil->depth_pass,
                                                              state->stencil[0].write_mask};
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

static void derive_blend(const fp_gpu *gpu, fp_draw_state *derived)
{
    const fp_blend_state *blend = &gpu->sources.raster->blend;
    fp_host_state *state = &derived->host;
    const GLenum factors[] = {blend->source_rgb, blend->target_rgb, blend->source_alpha, blend->target_alpha};
    state->enables |= FP_HOST_BLEND;
    memcpy(state->blend_factors, factors, sizeof factors);
    state->blend_equations[0] = state->blend_equations[1] = (GLint)blend->equation;
    memcpy(state->blend_color, blend->color, sizeof blend->color);
    if (gpu->host.limits.is_gles && ((is_constant_color(factors[0]) && is_constant_alpha(factors[1])) ||
                                     (is_constant_alpha(factors[0]) && is_constant_color(factors[1]))))
        move_source_factor_to_shader(blend, derived);
}

static void derive_multisample(const fp_gpu *gpu, fp_draw_state *derived)
{
    const fp_multisample_state *multisample = &gpu->sources.raster->multisample;
    fp_host_state *state = &derived->host;
    if (!gpu->host.surface.samples)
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
        gpu->host.limits.is_gles && multisample->alpha_to_one && !multisample->alpha_to_coverage;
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

static void derive_alpha_test(const fp_gpu *gpu, fp_draw_state *derived)
{
    const fp_raster_state *raster = gpu->sources.raster;
    const GLint bits = gpu->host.surface.color_bits[0];
    const float steps = bits > 8 ? (float)((1 << (bits < 16 ? bits : 16)) - 1) : 255;
    derived->key.alpha_function = (uint16_t)raster->alpha_function;
    derived->values.terms[2] = nearbyintf(raster->alpha_reference * steps);
    derived->values.terms[3] = steps;
}

/* Mesa gives each buffer that glDrawBuffer names its own output of the shader. Other drivers use the first.
 */
static int count_results(const fp_gpu *gpu)
{
    const fp_host *host = &gpu->host;
    if (host->saved.draw_framebuffer)
        return host->surface.draw_buffers;
    if (host->limits.is_gles)
        return 1;
    const GLenum buffer = gpu->sources.framebuffer->draw_buffer;
    const bool has_both_depths = buffer == GL_FRONT_AND_BACK || buffer == GL_LEFT || buffer == GL_RIGHT;
    const bool has_both_eyes = buffer == GL_FRONT_AND_BACK || buffer == GL_FRONT || buffer == GL_BACK;
    return 1 << ((has_both_depths && host->window.is_double_buffered) +
                 (has_both_eyes && host->window.is_stereo));
}

static void derive_draw_state(fp_gpu *gpu, fp_draw_state *derived)
{
    const fp_raster_state *raster = gpu->sources.raster;
    const fp_lighting *lighting = &gpu->sources.geometry->lighting;
    if (!fp_texturing_prepare(gpu, gpu->sources.texture, &derived->texturing))
        fp_host_report(&gpu->host, GL_OUT_OF_MEMORY, "no memory for the host's copy of a texture");
    derived->key.texturing = derived->texturing.key;
    derived->key.results = (uint8_t)count_results(gpu);
    derived->host = plain_state(gpu);
    fp_gpu_limit_writes(gpu, &derived->host);
    derive_viewport(gpu, derived);
    derive_depth(gpu, &derived->host);
    derive_stencil(gpu, &derived->host);
    derive_multisample(gpu, derived);
    if (raster->color_logic_op)
        fp_derive_logic_op(gpu, derived);
    else if (raster->blend.enabled)
        derive_blend(gpu, derived);
    /* Lighting replaces the secondary colour, with black unless it keeps the highlight apart. */
    derived->key.sums_colors =
        lighting->enabled ? lighting->color_control == GL_SEPARATE_SPECULAR_COLOR : raster->color_sum != 0;
    if (raster->fog.enabled)
        derive_fog(&raster->fog, derived);
    if (raster->alpha_test && raster->alpha_function != GL_ALWAYS)
        derive_alpha_test(gpu, derived);
}

/* Twice the buffer's step, as in Mesa: one step is lost too easily in rounding. */
static float depth_step(const fp_host_surface *surface)
{
    const int bits = surface->depth_bits && surface->depth_bits < 24 ? surface->depth_bits : 24;
    return 2.0F / (float)((1 << bits) - 1);
}

/* The host snaps a vertex by half a subpixel. The other half covers rounding, in a viewport of usual size. */
static float centre_margin(const fp_gpu *gpu)
{
    enum { USUAL = 4096 };
    const GLint *box = gpu->sources.geometry->viewport.box;
    const fp_host_limits *limits = &gpu->host.limits;
    for (int i = 0; i < 2; i++)
        if (box[i] < -USUAL || box[i] > USUAL || box[i + 2] > USUAL || box[i + 2] > limits->viewport_size[i])
            return 0;
    if (gpu->host.surface.samples || gpu->sources.raster->polygon_smooth || limits->subpixel_bits < 4)
        return 0;
    return 1.0F / (float)(1 << (limits->subpixel_bits < 8 ? limits->subpixel_bits : 8));
}

void fp_gpu_prepare(fp_gpu *gpu)
{
    fp_host_acquire(&gpu->host);
    fp_draw_state derived;
    memset(&derived, 0, sizeof derived);
    derive_draw_state(gpu, &derived);
    if (memcmp(&derived, &gpu->draw_state, sizeof derived) != 0) {
        fp_stream_flush(gpu);
        memcpy(&gpu->draw_state, &derived, sizeof derived);
        gpu->carried = fp_carried_outputs(&derived.key);
        gpu->stream.variant = NULL;
    }
    gpu->sink.outputs = gpu->carried;
    if (fp_attenuates(gpu->sources.geometry->point.attenuation))
        gpu->sink.outputs |= FP_BIT(FP_OUTPUT_SCALARS);
    gpu->sink.turns_quads = !gpu->sources.raster->polygon_stipple;
    gpu->sink.tests_depth = gpu->sources.raster->depth_test;
    gpu->sink.depth_step = depth_step(&gpu->host.surface);
    gpu->sink.centre_margin = centre_margin(gpu);
}
