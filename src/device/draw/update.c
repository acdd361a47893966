#include "device/draw/update.h"

#include "device/draw/capture.h"
#include "device/draw/rasterize.h"
#include "device/draw/stages.h"
#include "device/draw/stream.h"
#include "device/draw/transform.h"

static void draw(fp_sink *sink, const fp_primitive_list *primitives)
{
    static void (*const by_arity[])(fp_renderer *, const fp_primitive_list *) = {
        fp_draw_points, fp_draw_lines, fp_draw_triangles};
    fp_renderer *renderer = (fp_renderer *)sink;
    if (FP_UNLIKELY(primitives->marks)) {
        fp_stream_end_batch(renderer);
        renderer->stream.marks = primitives->marks;
    }
    by_arity[primitives->arity - 1](renderer, primitives);
    if (FP_UNLIKELY(primitives->marks)) {
        fp_stream_end_batch(renderer);
        renderer->stream.marks = 0;
    }
}

static void submit_pending(void *renderer)
{
    fp_stream_flush(renderer);
    fp_occlusion_pause(&((fp_renderer *)renderer)->occlusion);
}

bool fp_renderer_open(fp_renderer *renderer, fp_mirrors *mirrors, const fp_device_sources *sources,
                      bool transforms_on_host)
{
    renderer->sink.draw = draw;
    renderer->host = renderer->occlusion.host = mirrors->host;
    renderer->source = mirrors->source;
    renderer->mirrors = mirrors;
    renderer->sources = *sources;
    renderer->host->submit_pending = submit_pending;
    renderer->host->pending_user = renderer;
    renderer->transforms_on_host = renderer->sink.clips_triangles = transforms_on_host;
    fp_host_acquire(renderer->host);
    return fp_queue_open(&renderer->queue, renderer->host, transforms_on_host);
}

void fp_renderer_close(fp_renderer *renderer)
{
    fp_free_programs(&renderer->programs, renderer->host);
    fp_free_stages(&renderer->stages);
    fp_free_capture(renderer);
    fp_free_scratch(renderer->host, &renderer->rasterizer.stipple_scratch);
    fp_free_scratch(renderer->host, &renderer->backdrop);
    fp_occlusion_release(&renderer->occlusion, !renderer->host->is_abandoned);
    fp_queue_close(&renderer->queue);
}

/* The host snaps a vertex by half a subpixel. The other half covers rounding, in a viewport of usual size. */
static float centre_margin(const fp_renderer *renderer)
{
    enum { USUAL = 4096 };
    const GLint *box = renderer->sources.geometry->viewport.box;
    const fp_device_limits *limits = &renderer->host->limits;
    for (int i = 0; i < 2; i++)
        if (box[i] < -USUAL || box[i] > USUAL || box[i + 2] > USUAL || box[i + 2] > limits->viewport_size[i])
            return 0;
    if (renderer->host->surface.samples || renderer->sources.raster->polygon_smooth ||
        limits->subpixel_bits < 4)
        return 0;
    return 1.0F / (float)(1 << (limits->subpixel_bits < 8 ? limits->subpixel_bits : 8));
}

/* Whether a combiner's result depends on the primary colour, if that of the unit before does: in RGB, and in
 * alpha. */
static bool reads_primary(const fp_combiner_key *key, const bool before[2])
{
    for (int i = 0; i < 3; i++) {
        const bool is_alpha = key->operands[i] == GL_SRC_ALPHA || key->operands[i] == GL_ONE_MINUS_SRC_ALPHA;
        if (key->sources[i] == GL_PRIMARY_COLOR || (key->sources[i] == GL_PREVIOUS && before[is_alpha]))
            return true;
    }
    return false;
}

static bool shows_color(const fp_fragment_key *key)
{
    bool shows[2] = {true, true};
    FP_EACH_BIT (unit, key->texturing.units) {
        const struct fp_unit_key *combiners = &key->texturing.unit[unit];
        const bool before[2] = {shows[0], shows[1]};
        if (combiners->rgb.function) {
            shows[0] = reads_primary(&combiners->rgb, before);
            shows[1] = reads_primary(&combiners->alpha, before);
        }
    }
    return shows[0] || shows[1] || key->sums_colors;
}

/* A host cannot tell which face an outline came from. GLES cannot clamp depth. WebGL wants one reference and
 * one pair of masks for both faces, and every GLES host goes the same way. */
static void choose_marks(fp_renderer *renderer)
{
    const fp_host_state *state = &renderer->draw_state.host;
    const fp_host_stencil *front = &state->stencil[FP_FRONT], *back = &state->stencil[FP_BACK];
    const bool shares_values = front->reference == back->reference && front->value_mask == back->value_mask &&
                               front->write_mask == back->write_mask;
    fp_sink *sink = &renderer->sink;
    sink->other_marks = (fp_has_two_stencils(state) ? FP_MARK_BACK : 0) |
                        (state->enables & FP_HOST_DEPTH_CLAMP ? FP_MARK_CLAMPED : 0);
    sink->fill_marks =
        renderer->host->limits.is_gles ? sink->other_marks & ~(shares_values ? FP_MARK_BACK : 0) : 0;
    if (fp_stage_reads(renderer->stages.active, FP_FRAGMENT_STAGE, FP_GLSL_IN_FRONT_FACING))
        sink->other_marks |= FP_MARK_BACK;
}

/* False if more than the textures' names and uniforms would change. */
static bool update_textures(fp_renderer *renderer)
{
    fp_texturing *known = &renderer->draw_state.texturing;
    fp_texturing texturing;
    if (!fp_texturing_prepare(renderer->mirrors, renderer->sources.texture,
                              fp_count_fixed_units(&renderer->sources), &texturing) ||
        memcmp(&texturing.key, &known->key, sizeof known->key) != 0)
        return false;
    FP_EACH_BIT (unit, known->key.units) {
        if (memcmp(&texturing.unit[unit], &known->unit[unit], sizeof *known->unit) != 0) {
            fp_stream_end_batch(renderer);
            known->unit[unit] = texturing.unit[unit];
        }
    }
    return true;
}

void fp_renderer_update(fp_renderer *renderer, unsigned dirty)
{
    fp_host_acquire(renderer->host);
    /* The device may be new, or have missed a change while another sink was drawing. */
    for (int stage = 0; stage < FP_STAGES && (dirty & FP_DIRTY_RASTER); stage++)
        if (fp_stage_in_force(renderer->sources.program, stage)->executable !=
            renderer->stages.key.executables[stage])
            dirty |= FP_DIRTY_PROGRAM;
    if (FP_UNLIKELY(renderer->stages.active || (dirty & FP_DIRTY_PROGRAM)))
        fp_update_stages(renderer, dirty);
    if (!(dirty & (FP_DIRTY_RASTER | FP_DIRTY_PROGRAM)) &&
        (!(dirty & FP_DIRTY_BINDINGS) || update_textures(renderer)))
        return;
    fp_draw_state derived;
    memset(&derived, 0, sizeof derived);
    fp_derive_draw_state(renderer->mirrors, &renderer->sources, &derived);
    if (memcmp(&derived, &renderer->draw_state, sizeof derived) != 0) {
        fp_stream_end_batch(renderer);
        memcpy(&renderer->draw_state, &derived, sizeof derived);
        renderer->carried = fp_finished_outputs(&derived.vertex_key);
        renderer->carried_count = (uint32_t)__builtin_popcount(renderer->carried);
        renderer->stream.variant = NULL;
    }
    const bool has_vertex_shader = fp_stage_code(renderer->stages.active, FP_VERTEX_STAGE);
    renderer->sink.ignores_color = !has_vertex_shader && !shows_color(&derived.key);
    if (dirty & FP_DIRTY_PROGRAM) {
        fp_stream_end_batch(renderer);
        renderer->stream.variant = NULL;
    }
    renderer->transform.revision = renderer->reach.revision = 0;
    renderer->sink.outputs =
        renderer->carried | (renderer->transforms_on_host ? FP_BIT(FP_OUTPUT_OBJECT) : 0);
    if (fp_attenuates(renderer->sources.geometry->point.attenuation) || fp_shader_sizes_points(renderer))
        renderer->sink.outputs |= FP_BIT(FP_OUTPUT_SCALARS);
    choose_marks(renderer);
    renderer->sink.turns_quads = !has_vertex_shader && !renderer->sources.raster->polygon_stipple;
    renderer->sink.tests_depth = renderer->sources.raster->depth_test;
    renderer->sink.depth_step = fp_depth_step(&renderer->host->surface);
    renderer->sink.centre_margin = centre_margin(renderer);
}
