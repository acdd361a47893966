#include "device/draw/update.h"

#include "device/draw/rasterize.h"
#include "device/draw/stream.h"
#include "device/draw/submit.h"

static void draw(fp_sink *sink, const fp_primitive_list *primitives)
{
    static void (*const by_arity[])(fp_renderer *, const fp_primitive_list *) = {
        fp_draw_points, fp_draw_lines, fp_draw_triangles};
    by_arity[primitives->arity - 1]((fp_renderer *)sink, primitives);
}

static void submit_pending(void *renderer)
{
    fp_stream_flush(renderer);
    fp_occlusion_pause(&((fp_renderer *)renderer)->occlusion);
}

bool fp_renderer_open(fp_renderer *renderer, fp_mirrors *mirrors, const fp_device_sources *sources)
{
    renderer->sink.draw = draw;
    renderer->host = renderer->occlusion.host = mirrors->host;
    renderer->source = mirrors->source;
    renderer->mirrors = mirrors;
    renderer->sources = *sources;
    renderer->host->submit_pending = submit_pending;
    renderer->host->pending_user = renderer;
    return fp_stream_open(renderer);
}

void fp_renderer_close(fp_renderer *renderer)
{
    fp_free_programs(&renderer->programs, renderer->host);
    fp_free_scratch(renderer->host, &renderer->rasterizer.stipple_scratch);
    fp_free_scratch(renderer->host, &renderer->backdrop);
    fp_occlusion_release(&renderer->occlusion, !renderer->host->is_abandoned);
    fp_stream_close(renderer);
}

/* Twice the buffer's step, as in Mesa: one step is lost too easily in rounding. */
static float depth_step(const fp_surface *surface)
{
    const int bits = surface->depth_bits && surface->depth_bits < 24 ? surface->depth_bits : 24;
    return 2.0F / (float)((1 << bits) - 1);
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

void fp_renderer_update(fp_renderer *renderer)
{
    fp_host_acquire(renderer->host);
    fp_draw_state derived;
    memset(&derived, 0, sizeof derived);
    fp_derive_draw_state(renderer->mirrors, &renderer->sources, &derived);
    if (memcmp(&derived, &renderer->draw_state, sizeof derived) != 0) {
        fp_stream_flush(renderer);
        memcpy(&renderer->draw_state, &derived, sizeof derived);
        renderer->carried = fp_carried_outputs(&derived.key);
        renderer->stream.variant = NULL;
    }
    renderer->sink.outputs = renderer->carried;
    if (fp_attenuates(renderer->sources.geometry->point.attenuation))
        renderer->sink.outputs |= FP_BIT(FP_OUTPUT_SCALARS);
    renderer->sink.turns_quads = !renderer->sources.raster->polygon_stipple;
    renderer->sink.tests_depth = renderer->sources.raster->depth_test;
    renderer->sink.depth_step = depth_step(&renderer->host->surface);
    renderer->sink.centre_margin = centre_margin(renderer);
}
