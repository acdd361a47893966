#include "device/draw/backdrop.h"

#include "device/host/read_source.h"
#include "device/host/targets.h"

enum { MOST_PRIMITIVES = 64, BACKDROP_STEP = 256 };

static bool touches_any(const fp_area *box, const fp_area *others, int count)
{
    for (const fp_area *other = others; other < others + count; other++)
        if (box->low[0] < other->high[0] && other->low[0] < box->high[0] && box->low[1] < other->high[1] &&
            other->low[1] < box->high[1])
            return true;
    return false;
}

/* Whether the second of two triangles lies beyond an edge of the first, as in a convex quad. Such a pair
 * needs only one backdrop, and then leaves no seam where it shares the samples of a pixel. */
static bool lie_side_by_side(const fp_footprint *batch, uint32_t first)
{
    fp_vec4 at[6];
    for (uint32_t i = 0; i < 6; i++)
        at[i] = fp_batch_position(batch, first + i);
    for (int edge = 0; edge < 3; edge++) {
        const fp_vec4 from = at[edge];
        const fp_vec4 to = at[(edge + 1) % 3];
        float sides[6];
        for (int i = 0; i < 6; i++)
            sides[i] = (to[0] - from[0]) * (at[i][1] - from[1]) - (to[1] - from[1]) * (at[i][0] - from[0]);
        const float inside = sides[(edge + 2) % 3];
        if (inside != 0 && sides[3] * inside <= 0 && sides[4] * inside <= 0 && sides[5] * inside <= 0)
            return true;
    }
    return false;
}

/* Whether a blit gives the colours as they are. One that resolves samples cannot change their format. */
static bool blits_faithfully(const fp_host *host, GLint framebuffer)
{
    const fp_surface *surface = &host->surface;
    if (framebuffer)
        return true;
    if (surface->is_srgb)
        return host->has_srgb_control && !surface->samples;
    return !surface->samples || surface->color_bits[0] <= 8 || surface->color_bits[3];
}

/* Copies a box of the read framebuffer to the backdrop, `rise` rows higher. */
static void blit(fp_host *host, fp_scratch_texture *backdrop, fp_area box, int rise, fp_host_state *state)
{
    fp_target_scratch(host, backdrop, state);
    host->gl.BlitFramebuffer(box.low[0], box.low[1], box.high[0], box.high[1], box.low[0], box.low[1] + rise,
                             box.high[0], box.high[1] + rise, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

static bool copy_colors(fp_host *host, fp_scratch_texture *backdrop, fp_area box, int rise, GLint framebuffer)
{
    fp_host_state state = host->state;
    if (rise)
        state.enables &= ~FP_HOST_SCISSOR_TEST;
    state.read_framebuffer = framebuffer;
    if (blits_faithfully(host, framebuffer) && !(rise && host->surface.samples)) {
        blit(host, backdrop, box, rise, &state);
        return true;
    }
    fp_read_source source = {.host = host};
    fp_describe_source(&source, &state);
    const bool is_captured = fp_capture_source(&source, GL_COLOR_BUFFER_BIT, box, &state);
    state.read_framebuffer = state.draw_framebuffer;
    if (is_captured)
        blit(host, backdrop, box, rise, &state);
    fp_free_source(&source);
    return is_captured;
}

/* The slice of the backdrop for one of the shader's outputs. */
static bool copy_slice(fp_host *host, fp_scratch_texture *backdrop, fp_area box, int output,
                       GLint framebuffer)
{
    const int rise = backdrop->size[1] / fp_host_count_outputs(host) * output;
    const unsigned outputs = host->drawn_object.name ? host->drawn_object.outputs : 0;
    if (output && framebuffer && framebuffer == (GLint)host->stand_ins.both)
        framebuffer = (GLint)host->stand_ins.front;
    if (outputs <= 1)
        return copy_colors(host, backdrop, box, rise, framebuffer);
    if (!(outputs & FP_BIT(output)))
        return true;
    fp_host_state state = host->state;
    state.read_framebuffer = framebuffer;
    fp_host_apply(host, &state);
    host->gl.ReadBuffer(GL_COLOR_ATTACHMENT0 + (GLenum)output);
    const bool is_copied = copy_colors(host, backdrop, box, rise, framebuffer);
    fp_host_apply(host, &state);
    host->gl.ReadBuffer(GL_COLOR_ATTACHMENT0 + (GLenum)__builtin_ctz(outputs));
    return is_copied;
}

/* It has a slice for each output, one above the other. The first's pixels lie where the framebuffer's do, as
 * resolving samples requires, so it only ever grows. */
static bool copy_to_backdrop(fp_host *host, fp_scratch_texture *backdrop, fp_area box)
{
    const fp_host_state drawing = host->state;
    const int slices = fp_host_count_outputs(host);
    const bool resolves = host->drawn_object.name && host->surface.samples;
    int size[2];
    for (int axis = 0; axis < 2; axis++)
        size[axis] = ((box.high[axis] - 1) / BACKDROP_STEP + 1) * BACKDROP_STEP;
    size[1] *= slices;
    bool is_copied = fp_reserve_scratch(
        host, backdrop, resolves ? host->drawn_object.color_format : fp_color_format_like(&host->surface),
        size);
    for (int output = 0; is_copied && output < slices; output++)
        is_copied = copy_slice(host, backdrop, box, output, drawing.draw_framebuffer);
    fp_host_apply(host, &drawing);
    fp_host_bind_texture(host, FP_BACKDROP_UNIT, GL_TEXTURE_2D, backdrop->texture);
    return is_copied;
}

uint32_t fp_renew_backdrop(fp_host *host, fp_scratch_texture *backdrop, const fp_footprint *batch,
                           uint32_t first)
{
    const uint32_t arity = fp_batch_arity(batch);
    fp_area boxes[MOST_PRIMITIVES];
    uint32_t end = first;
    for (int count = 0; count < MOST_PRIMITIVES && end < batch->index_count; count++) {
        const fp_area box = fp_batch_bounds(batch, end, end + arity);
        const bool clears_previous = count && arity == 3 && lie_side_by_side(batch, end - 3);
        if (touches_any(&box, boxes, count - clears_previous))
            break;
        boxes[count] = box;
        end += arity;
    }
    return copy_to_backdrop(host, backdrop, fp_batch_bounds(batch, first, end)) ? end : 0;
}
