/* The life of a device, and its work as a sink. */
#include "device/device.h"

#include "util/clock.h"

#include <stdlib.h>

static void draw(fp_sink *sink, const fp_primitive_list *primitives)
{
    static void (*const by_arity[])(fp_gpu *, const fp_primitive_list *) = {fp_draw_points, fp_draw_lines,
                                                                            fp_draw_triangles};
    by_arity[primitives->arity - 1]((fp_gpu *)sink, primitives);
}

fp_gpu *fp_gpu_create(const fp_gpu_setup *setup)
{
    fp_gpu *gpu = calloc(1, sizeof *gpu);
    if (!gpu) {
        setup->report(setup->report_user, GL_OUT_OF_MEMORY, "no memory for the vertex stream");
        return NULL;
    }
    gpu->sink.draw = draw;
    gpu->sources = setup->sources;
    gpu->host.report = setup->report;
    gpu->host.report_user = setup->report_user;
    gpu->host.is_exclusive = setup->is_exclusive;
    if (!fp_host_open(&gpu->host, setup->load, setup->load_user)) {
        free(gpu);
        return NULL;
    }
    const bool has_stream = fp_stream_open(gpu);
    fp_host_restore(&gpu->host);
    fp_host_release(&gpu->host);
    if (!has_stream) {
        fp_gpu_destroy(gpu);
        return NULL;
    }
    return gpu;
}

void fp_gpu_destroy(fp_gpu *gpu)
{
    if (gpu->host.is_exclusive && !gpu->host.is_abandoned)
        fp_host_restore(&gpu->host);
    fp_texturing_release(gpu);
    fp_free_programs(&gpu->programs, &gpu->host);
    fp_free_scratch(gpu, &gpu->rasterizer.stipple_scratch);
    fp_free_scratch(gpu, &gpu->backdrop);
    fp_gpu_free_pixels(gpu);
    fp_occlusion_release(gpu, false);
    fp_stream_close(gpu);
    free(gpu);
}

void fp_gpu_clear(fp_gpu *gpu, GLbitfield mask)
{
    const fp_framebuffer_state *values = gpu->sources.framebuffer;
    fp_host_state state = fp_gpu_begin(gpu);
    fp_gpu_limit_writes(gpu, &state);
    state.program = gpu->host.state.program;
    state.vertex_array = gpu->host.state.vertex_array;
    state.array_buffer = gpu->host.state.array_buffer;
    memcpy(state.clear_color, values->clear_color, sizeof state.clear_color);
    state.clear_depth = (float)values->clear_depth;
    state.clear_stencil = values->clear_stencil;
    const uint64_t start = fp_gpu_start_clock(gpu);
    fp_host_apply(&gpu->host, &state);
    gpu->host.gl.Clear(mask);
    fp_gpu_stop_clock(gpu, start);
}

void fp_gpu_flush(fp_gpu *gpu)
{
    fp_stream_flush(gpu);
    gpu->stream.unfilled_indices = 0;
    fp_occlusion_pause(gpu);
    fp_host_release(&gpu->host);
    gpu->pixels.source.is_described = false;
    gpu->occlusion.counted = 0;
}

uint64_t fp_gpu_start_clock(const fp_gpu *gpu)
{
    return gpu->is_timed ? fp_nanoseconds() : 0;
}

void fp_gpu_stop_clock(fp_gpu *gpu, uint64_t start)
{
    gpu->counts.nanoseconds += fp_gpu_start_clock(gpu) - start;
}
