#include "device/draw/footprint.h"

#include "device/device.h"

uint32_t fp_batch_arity(const fp_gpu *gpu)
{
    const GLenum mode = gpu->stream.variant->mode;
    return 1 + (mode != GL_POINTS) + (mode == GL_TRIANGLES);
}

static const fp_vec4 *vertex_at(const fp_host_stream *stream, uint32_t i)
{
    return stream->vectors + (size_t)(stream->indices[i] - stream->first_vertex) * stream->stride;
}

fp_vec4 fp_batch_position(const fp_gpu *gpu, uint32_t i)
{
    const fp_vec4 position = *vertex_at(&gpu->stream, i);
    if (gpu->stream.variant->in_window)
        return position;
    const GLint *viewport = gpu->draw_state.host.viewport;
    const fp_vec4 ndc = position * (fp_vec4){1, gpu->draw_state.key.flips_y ? -1 : 1} / position[3];
    return (fp_vec4){viewport[0], viewport[1]} + (ndc + 1) / 2 * (fp_vec4){viewport[2], viewport[3]};
}

fp_area fp_batch_bounds(const fp_gpu *gpu, uint32_t first, uint32_t end)
{
    const fp_host_stream *stream = &gpu->stream;
    const uint32_t arity = fp_batch_arity(gpu);
    float low[2] = {INFINITY, INFINITY};
    float high[2] = {-INFINITY, -INFINITY};
    for (uint32_t i = first; i < end; i++) {
        /* A thin line reaches half a pixel past its ends. A point's width is in its extra. */
        float reach = arity == 3 ? 0 : 0.5F;
        if (arity == 1 && stream->variant->extras)
            reach = vertex_at(stream, i)[stream->stride - 1][2] / 2;
        const fp_vec4 center = fp_batch_position(gpu, i);
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = fminf(low[axis], center[axis] - reach);
            high[axis] = fmaxf(high[axis], center[axis] + reach);
        }
    }
    const float limit = (float)gpu->host.limits.texture_size;
    fp_area box;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = (int)floorf(fminf(fmaxf(low[axis], 0), limit));
        box.high[axis] = (int)ceilf(fminf(fmaxf(high[axis], 0), limit));
    }
    return box;
}
