/* The sixteen logic operations (GL 1.5, section 4.1.10) without the host's help. */
#include "sink/gpu/device.h"

enum { LONGEST_RUN = 64, BACKDROP_STEP = 256 };

/* From `low` up to, but not including, `high`. */
typedef struct pixel_box {
    GLint low[2], high[2];
} pixel_box;

void fp_plan_logic_op(const fp_gpu *gpu, fp_plan *plan)
{
    static const GLint inverting[] = {GL_ONE_MINUS_DST_COLOR, GL_ZERO, GL_ONE_MINUS_DST_ALPHA, GL_ZERO};
    const GLenum operation = gpu->sources.raster->logic_op;
    fp_host_state *state = &plan->host;
    if (operation == GL_COPY || gpu->host.surface.has_float_color)
        return;
    if (!gpu->host.limits.is_gles) {
        state->enables |= FP_HOST_LOGIC_OP;
        state->logic_op = (GLint)operation;
    } else if (operation == GL_NOOP) {
        memset(state->color_mask, 0, sizeof state->color_mask);
    } else if (operation == GL_INVERT) {
        plan->key.logic_op = GL_SET;
        state->enables |= FP_HOST_BLEND;
        state->blend_equations[0] = state->blend_equations[1] = GL_FUNC_ADD;
        memcpy(state->blend_factors, inverting, sizeof inverting);
    } else {
        plan->key.logic_op = (uint16_t)operation;
    }
}

/* An operation's low four bits are its truth table: its results where source and target are 11, 10, 01
 * and 00, in that order. */
bool fp_reads_backdrop(GLenum operation)
{
    return ((operation ^ operation >> 1) & 0x5) != 0;
}

void fp_write_logic_op(fp_text *text, GLenum operation)
{
    static const char *const terms[] = {"source & target", "source & ~target", "~source & target",
                                        "~source & ~target"};
    fp_text_add(text,
                "uvec4 source = uvec4(roundEven(clamp(color, 0.0, 1.0) * 255.0));\n"
                "uvec4 target = uvec4(%s);\n"
                "uvec4 bits = uvec4(0);\n",
                fp_reads_backdrop(operation) ? "texelFetch(backdrop, ivec2(gl_FragCoord.xy), 0) * 255.0 + 0.5"
                                             : "0");
    FP_EACH_BIT (term, operation & 0xF)
        fp_text_add(text, "bits |= %s;\n", terms[term]);
    fp_text_add(text, "color = vec4(bits & 255u) / 255.0;\n");
}

static float window_coordinate(const fp_gpu *gpu, fp_vec4 position, int axis)
{
    if (gpu->stream.variant->in_window)
        return position[axis];
    const GLint *viewport = gpu->plan.host.viewport;
    const float ndc = (axis == 1 && gpu->plan.key.flips_y ? -position[1] : position[axis]) / position[3];
    return (float)viewport[axis] + (ndc + 1) / 2 * (float)viewport[2 + axis];
}

static const fp_vec4 *vertex_at(const fp_host_stream *stream, uint16_t index)
{
    return stream->vectors + (size_t)(index - stream->first_vertex) * stream->stride;
}

/* The pixels that a primitive may touch. */
static pixel_box bounds_of(const fp_gpu *gpu, const uint16_t *indices, uint32_t corners)
{
    const fp_host_stream *stream = &gpu->stream;
    const float limit = (float)gpu->host.limits.texture_size;
    pixel_box box;
    for (int axis = 0; axis < 2; axis++) {
        float low = INFINITY;
        float high = -INFINITY;
        for (uint32_t i = 0; i < corners; i++) {
            const fp_vec4 *vertex = vertex_at(stream, indices[i]);
            /* A thin line reaches half a pixel past its ends. A point's width is in its extra. */
            float reach = corners == 3 ? 0 : 0.5F;
            if (corners == 1 && stream->variant->extras)
                reach = vertex[stream->stride - 1][2] / 2;
            const float center = window_coordinate(gpu, *vertex, axis);
            low = fminf(low, center - reach);
            high = fmaxf(high, center + reach);
        }
        box.low[axis] = (GLint)floorf(fminf(fmaxf(low, 0), limit));
        box.high[axis] = (GLint)ceilf(fminf(fmaxf(high, 0), limit));
    }
    return box;
}

static bool touches_any(const pixel_box *box, const pixel_box *others, int count)
{
    for (const pixel_box *other = others; other < others + count; other++)
        if (box->low[0] < other->high[0] && other->low[0] < box->high[0] && box->low[1] < other->high[1] &&
            other->low[1] < box->high[1])
            return true;
    return false;
}

/* Whether the second of two triangles lies beyond an edge of the first, as in a convex quad. Such a pair
 * needs only one backdrop, and then leaves no seam where it shares the samples of a pixel. */
static bool lie_side_by_side(const fp_gpu *gpu, const uint16_t indices[6])
{
    float at[6][2];
    for (int i = 0; i < 12; i++)
        at[i / 2][i % 2] = window_coordinate(gpu, *vertex_at(&gpu->stream, indices[i / 2]), i % 2);
    for (int edge = 0; edge < 3; edge++) {
        const float *from = at[edge];
        const float *to = at[(edge + 1) % 3];
        float sides[6];
        for (int i = 0; i < 6; i++)
            sides[i] = (to[0] - from[0]) * (at[i][1] - from[1]) - (to[1] - from[1]) * (at[i][0] - from[0]);
        const float inside = sides[(edge + 2) % 3];
        if (inside != 0 && sides[3] * inside <= 0 && sides[4] * inside <= 0 && sides[5] * inside <= 0)
            return true;
    }
    return false;
}

void fp_release_backdrop(fp_backdrop *backdrop, fp_host *host)
{
    fp_host_delete_framebuffer(host, backdrop->framebuffer);
    fp_host_delete_texture(host, backdrop->texture);
    *backdrop = (fp_backdrop){0};
}

/* Its pixels lie where the framebuffer's do, as resolving samples requires, so it only ever grows. */
static bool fit_backdrop(fp_backdrop *backdrop, fp_host *host, const GLint needed[2])
{
    const GLenum format = host->surface.color_bits[3] ? GL_RGBA8 : GL_RGB8;
    if (format == backdrop->format && needed[0] <= backdrop->size[0] && needed[1] <= backdrop->size[1])
        return true;
    fp_backdrop grown = {.format = format};
    for (int axis = 0; axis < 2; axis++) {
        const GLint least = needed[axis] > backdrop->size[axis] ? needed[axis] : backdrop->size[axis];
        grown.size[axis] = ((least - 1) / BACKDROP_STEP + 1) * BACKDROP_STEP;
    }
    fp_release_backdrop(backdrop, host);
    grown.texture = fp_create_fetched_texture(host, format, grown.size[0], grown.size[1]);
    if (!grown.texture)
        return false;
    host->gl.GenFramebuffers(1, &grown.framebuffer);
    fp_host_state state = host->state;
    state.draw_framebuffer = (GLint)grown.framebuffer;
    fp_host_apply(host, &state);
    host->gl.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, grown.texture, 0);
    *backdrop = grown;
    return true;
}

static bool copy_to_backdrop(fp_gpu *gpu, const pixel_box *box)
{
    fp_host *host = &gpu->host;
    const fp_host_state drawing = host->state;
    if (!fit_backdrop(&gpu->backdrop, host, box->high))
        return false;
    fp_host_state copying = drawing;
    copying.read_framebuffer = drawing.draw_framebuffer;
    copying.draw_framebuffer = (GLint)gpu->backdrop.framebuffer;
    fp_host_apply(host, &copying);
    host->gl.BlitFramebuffer(box->low[0], box->low[1], box->high[0], box->high[1], box->low[0], box->low[1],
                             box->high[0], box->high[1], GL_COLOR_BUFFER_BIT, GL_NEAREST);
    fp_host_apply(host, &drawing);
    fp_host_bind_texture(host, FP_BACKDROP_UNIT, GL_TEXTURE_2D, gpu->backdrop.texture);
    return true;
}

uint32_t fp_renew_backdrop(fp_gpu *gpu, uint32_t first)
{
    const fp_host_stream *stream = &gpu->stream;
    const GLenum mode = stream->variant->mode;
    const uint32_t corners = 1 + (mode != GL_POINTS) + (mode == GL_TRIANGLES);
    pixel_box boxes[LONGEST_RUN];
    pixel_box all = bounds_of(gpu, stream->indices + first, corners);
    uint32_t end = first;
    for (int count = 0; count < LONGEST_RUN && end < stream->next_index - stream->first_index; count++) {
        const pixel_box box = bounds_of(gpu, stream->indices + end, corners);
        const bool clears_previous =
            count && corners == 3 && lie_side_by_side(gpu, stream->indices + end - 3);
        if (touches_any(&box, boxes, count - clears_previous))
            break;
        for (int axis = 0; axis < 2; axis++) {
            all.low[axis] = box.low[axis] < all.low[axis] ? box.low[axis] : all.low[axis];
            all.high[axis] = box.high[axis] > all.high[axis] ? box.high[axis] : all.high[axis];
        }
        boxes[count] = box;
        end += corners;
    }
    return copy_to_backdrop(gpu, &all) ? end : 0;
}
