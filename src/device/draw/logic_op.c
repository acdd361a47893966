/* The sixteen logic operations (GL 1.5, section 4.1.10) without the host's help. */
#include "device/device.h"
#include "device/draw/footprint.h"

enum { MOST_PRIMITIVES = 64, BACKDROP_STEP = 256 };

void fp_derive_logic_op(const fp_gpu *gpu, fp_draw_state *derived)
{
    static const GLint inverting[] = {GL_ONE_MINUS_DST_COLOR, GL_ZERO, GL_ONE_MINUS_DST_ALPHA, GL_ZERO};
    const GLenum operation = gpu->sources.raster->logic_op;
    fp_host_state *state = &derived->host;
    if (operation == GL_COPY || gpu->host.surface.has_float_color)
        return;
    if (!gpu->host.limits.is_gles) {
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
static bool lie_side_by_side(const fp_gpu *gpu, uint32_t first)
{
    fp_vec4 at[6];
    for (uint32_t i = 0; i < 6; i++)
        at[i] = fp_batch_position(gpu, first + i);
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

/* Its pixels lie where the framebuffer's do, as resolving samples requires, so it only ever grows. */
static bool copy_to_backdrop(fp_gpu *gpu, fp_area box)
{
    fp_host *host = &gpu->host;
    const fp_host_state drawing = host->state;
    int size[2];
    for (int axis = 0; axis < 2; axis++)
        size[axis] = ((box.high[axis] - 1) / BACKDROP_STEP + 1) * BACKDROP_STEP;
    if (!fp_reserve_scratch(gpu, &gpu->backdrop, host->surface.color_bits[3] ? GL_RGBA8 : GL_RGB8, size))
        return false;
    fp_host_state copying = drawing;
    copying.read_framebuffer = drawing.draw_framebuffer;
    fp_target_scratch(gpu, &gpu->backdrop, &copying);
    fp_blit_area(gpu, box, GL_COLOR_BUFFER_BIT);
    fp_host_apply(host, &drawing);
    fp_host_bind_texture(host, FP_BACKDROP_UNIT, GL_TEXTURE_2D, gpu->backdrop.texture);
    return true;
}

uint32_t fp_renew_backdrop(fp_gpu *gpu, uint32_t first)
{
    const fp_host_stream *stream = &gpu->stream;
    const uint32_t arity = fp_batch_arity(gpu);
    fp_area boxes[MOST_PRIMITIVES];
    uint32_t end = first;
    for (int count = 0; count < MOST_PRIMITIVES && end < stream->next_index - stream->first_index; count++) {
        const fp_area box = fp_batch_bounds(gpu, end, end + arity);
        const bool clears_previous = count && arity == 3 && lie_side_by_side(gpu, end - 3);
        if (touches_any(&box, boxes, count - clears_previous))
            break;
        boxes[count] = box;
        end += arity;
    }
    return copy_to_backdrop(gpu, fp_batch_bounds(gpu, first, end)) ? end : 0;
}
