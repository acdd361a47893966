#include "device/draw/footprint.h"

#include <math.h>

uint32_t fp_batch_arity(const fp_footprint *batch)
{
    const GLenum mode = batch->variant->mode;
    return 1 + (mode != GL_POINTS) + (mode == GL_TRIANGLES);
}

static const fp_vec4 *vertex_at(const fp_footprint *batch, uint32_t i)
{
    return batch->vertices + (size_t)(batch->indices[i] - batch->first_vertex) * batch->stride;
}

fp_vec4 fp_batch_position(const fp_footprint *batch, uint32_t i)
{
    const fp_vec4 position = *vertex_at(batch, i);
    if (batch->variant->in_window)
        return position;
    const GLint *viewport = batch->viewport;
    const fp_vec4 ndc = position * (fp_vec4){1, batch->flips_y ? -1 : 1} / position[3];
    return (fp_vec4){viewport[0], viewport[1]} + (ndc + 1) / 2 * (fp_vec4){viewport[2], viewport[3]};
}

/* A triangle that is left to the host's clipper may reach behind the eye, and then cover anything. */
static bool is_behind_eye(const fp_footprint *batch, uint32_t i)
{
    return !batch->variant->in_window && !((*vertex_at(batch, i))[3] > 0);
}

static fp_vec4 within_viewport(const fp_footprint *batch, fp_vec4 position)
{
    for (int axis = 0; axis < 2 && !batch->variant->in_window; axis++)
        position[axis] = fminf(fmaxf(position[axis], (float)batch->viewport[axis]),
                               (float)batch->viewport[axis] + (float)batch->viewport[2 + axis]);
    return position;
}

fp_area fp_batch_bounds(const fp_footprint *batch, uint32_t first, uint32_t end)
{
    const uint32_t arity = fp_batch_arity(batch);
    const float margin = arity == 2 ? 0.5F : 0; /* a thin line reaches half a pixel past its ends */
    float low[2] = {INFINITY, INFINITY};
    float high[2] = {-INFINITY, -INFINITY};
    for (uint32_t i = first; i < end; i++) {
        /* A point's width is in its extra. */
        float reach = arity == 1 ? 0.5F : 0;
        if (arity == 1 && batch->variant->extras)
            reach = vertex_at(batch, i)[batch->stride - 1][2] / 2;
        if (is_behind_eye(batch, i))
            reach = INFINITY;
        const fp_vec4 center = within_viewport(batch, fp_batch_position(batch, i));
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = fminf(low[axis], within_viewport(batch, center - reach)[axis] - margin);
            high[axis] = fmaxf(high[axis], within_viewport(batch, center + reach)[axis] + margin);
        }
    }
    const float limit = (float)batch->limit;
    fp_area box;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = (int)floorf(fminf(fmaxf(low[axis], 0), limit));
        box.high[axis] = (int)ceilf(fminf(fmaxf(high[axis], 0), limit));
    }
    return box;
}

double fp_batch_pixels(const fp_footprint *batch)
{
    const GLenum mode = batch->variant->mode;
    const uint32_t count = batch->index_count;
    const uint32_t arity = fp_batch_arity(batch);
    const double point_size = batch->point_size;
    double pixels = mode == GL_POINTS ? count * point_size * point_size : 0;
    for (uint32_t i = 0; mode != GL_POINTS && i + arity <= count; i += arity) {
        const fp_vec4 origin = within_viewport(batch, fp_batch_position(batch, i));
        const fp_vec4 a = within_viewport(batch, fp_batch_position(batch, i + 1)) - origin;
        const fp_vec4 b = within_viewport(batch, fp_batch_position(batch, i + arity - 1)) - origin;
        pixels += mode == GL_LINES ? fmaxf(fabsf(a[0]), fabsf(a[1])) : fabsf(a[0] * b[1] - a[1] * b[0]) / 2;
    }
    return pixels;
}
