/* glBlitFramebuffer. GLES cannot blit into samples or within an image, and moves or converts nothing that it
 * resolves. No host converts depths, and only it knows a window's format. What the host refuses is drawn
 * instead. */
#include "device/host/targets.h"
#include "device/meta/meta.h"

#include <math.h>
#include <stdio.h>

/* values[0] has the first pixel drawn and its place in the source, values[1] the pixels that exist there,
 * and values[2] the scale and whether to filter. The array's size and its assignments go in between. */
static const char shader_start[] =
    FP_PASS_HEADER "uniform highp sampler2D image;\n"
                   "vec4 fetch(vec2 at) {\n"
                   "    return texelFetch(image, ivec2(clamp(at, values[1].xy, values[1].zw - 1.0)), 0);\n"
                   "}\n"
                   "vec4 look_up() {\n"
                   "    vec2 at = (gl_FragCoord.xy - values[0].xy) * values[2].xy + values[0].zw;\n"
                   "    if (any(lessThan(at, values[1].xy)) || any(greaterThan(at, values[1].zw))) discard;\n"
                   "    if (values[2].z == 0.0) return fetch(floor(at));\n"
                   "    vec2 low = floor(at - 0.5), share = at - 0.5 - low;\n"
                   "    return mix(mix(fetch(low), fetch(low + vec2(1, 0)), share.x),\n"
                   "               mix(fetch(low + vec2(0, 1)), fetch(low + 1.0), share.x), share.y);\n"
                   "}\n";

static bool choose_pass(fp_meta *meta, fp_host_state *state)
{
    const int outputs = meta->host->limits.draw_buffers;
    char shader[sizeof shader_start + 256];
    int length =
        snprintf(shader, sizeof shader, "%slayout(location = 0) out vec4 results[%d];\nvoid main() {\n",
                 shader_start, outputs);
    for (int i = 0; i < outputs; i++)
        length += snprintf(shader + length, sizeof shader - (size_t)length, "results[%d] = ", i);
    snprintf(shader + length, sizeof shader - (size_t)length, "look_up();\n}\n");
    return fp_choose_pass(meta->host, &meta->blit, shader, state);
}

/* The pixels within `bounds` of a rectangle that two corners give, and `margin` more around it. */
static fp_area clip_corners(fp_area bounds, const GLint corners[4], int margin)
{
    fp_area box;
    for (int axis = 0; axis < 2; axis++) {
        const double low = fmin(corners[axis], corners[2 + axis]) - margin;
        const double high = fmax(corners[axis], corners[2 + axis]) + margin;
        box.low[axis] = (int)fmin(fmax(low, bounds.low[axis]), bounds.high[axis]);
        box.high[axis] = (int)fmin(fmax(high, bounds.low[axis]), bounds.high[axis]);
    }
    return box;
}

/* Pixels of the source for each that is drawn. */
static double scale_along(const fp_blit *blit, int axis)
{
    return ((double)blit->from[2 + axis] - blit->from[axis]) / ((double)blit->to[2 + axis] - blit->to[axis]);
}

static void draw_colors(fp_meta *meta, const fp_blit *blit, fp_host_state *state)
{
    fp_host *host = meta->host;
    const int limit = fp_window_viewport_size(host);
    const fp_area from = clip_corners(fp_source_bounds(meta->source), blit->from, 1);
    const fp_area to = clip_corners((fp_area){{0, 0}, {limit, limit}}, blit->to, 0);
    if (fp_area_is_empty(from) || fp_area_is_empty(to) ||
        !fp_capture_source(meta->source, GL_COLOR_BUFFER_BIT, from, state))
        return;
    float values[FP_PASS_VALUES][4] = {[2] = {0, 0, blit->filter == GL_LINEAR}};
    for (int axis = 0; axis < 2; axis++) {
        const double scale = scale_along(blit, axis);
        values[0][axis] = (float)to.low[axis];
        values[0][2 + axis] = (float)(blit->from[axis] + ((double)to.low[axis] - blit->to[axis]) * scale);
        values[1][axis] = (float)from.low[axis];
        values[1][2 + axis] = (float)from.high[axis];
        values[2][axis] = (float)scale;
    }
    *state = fp_host_begin(host);
    fp_host_add_scissor(meta->renderer->sources.raster, state);
    if (!choose_pass(meta, state))
        return;
    fp_host_bind_texture(host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, meta->source->color.texture);
    fp_run_pass(host, &meta->blit, state, to, values);
}

/* As glCopyPixels would, under a zoom. */
static void copy_values(fp_meta *meta, const fp_blit *blit, GLenum format)
{
    const fp_area from = clip_corners(fp_source_bounds(meta->source), blit->from, 0);
    fp_vec4 raster[FP_OUTPUT_COUNT] = {0};
    float zoom[2];
    for (int axis = 0; axis < 2; axis++) {
        const double scale = scale_along(blit, axis);
        zoom[axis] = (float)(1 / scale);
        raster[FP_OUTPUT_WINDOW][axis] =
            (float)(blit->to[axis] + ((double)from.low[axis] - blit->from[axis]) / scale);
    }
    const fp_pixel_draw draw = {.raster = raster,
                                .zoom = zoom,
                                .bypasses_tests = true,
                                .bypasses_masks = true,
                                .keeps_scissor = true};
    fp_meta_copy_pixels(
        meta, &draw, GL_NONE,
        (const GLint[]){from.low[0], from.low[1], fp_area_side(from, 0), fp_area_side(from, 1)}, format);
}

typedef enum prospect { REFUSED, UNCERTAIN, ACCEPTED } prospect;

static prospect judge(const fp_meta *meta, const fp_blit *blit, bool is_color)
{
    const fp_host *host = meta->host;
    const fp_surface *from = &meta->source->surface, *to = &host->surface;
    const fp_host_object *read = &host->read_object, *drawn = &host->drawn_object;
    const bool are_alike = read->name && drawn->name &&
                           (is_color ? read->color_format == drawn->color_format && drawn->outputs == 1
                                     : read->depth_format == drawn->depth_format);
    const bool is_plain = are_alike || (is_color && !from->samples && !to->samples);
    if (!host->limits.is_gles)
        return is_plain ? ACCEPTED : UNCERTAIN;
    if (to->samples || blit->shares_images ||
        (from->samples && memcmp(blit->from, blit->to, sizeof blit->to) != 0) ||
        (is_color && (from->has_float_color != to->has_float_color || from->is_srgb)))
        return REFUSED;
    return is_plain ? ACCEPTED : is_color ? REFUSED : UNCERTAIN;
}

static void blit_buffers(fp_meta *meta, const fp_blit *blit, GLbitfield mask)
{
    const GladGLContext *gl = &meta->host->gl;
    const bool is_color = mask == GL_COLOR_BUFFER_BIT;
    fp_host_state state;
    if (!mask || !fp_open_source(meta->source, blit->read_buffer,
                                 mask & GL_DEPTH_BUFFER_BIT ? GL_DEPTH_BUFFER_BIT : mask, &state))
        return;
    const prospect odds = judge(meta, blit, is_color);
    if (odds != REFUSED) {
        const GLint *from = blit->from, *to = blit->to;
        fp_host_state scissored = state;
        fp_host_add_scissor(meta->renderer->sources.raster, &scissored);
        fp_host_apply(meta->host, &scissored);
        const uint64_t start = fp_host_start_clock(meta->host);
        /* An error that the program left on the host would pass for a refusal. */
        if (odds == UNCERTAIN)
            gl->GetError();
        gl->BlitFramebuffer(from[0], from[1], from[2], from[3], to[0], to[1], to[2], to[3], mask,
                            blit->filter);
        fp_host_stop_clock(meta->host, start);
        if (odds == ACCEPTED || gl->GetError() == GL_NO_ERROR)
            return;
    }
    if (is_color)
        draw_colors(meta, blit, &state);
    if (mask & GL_DEPTH_BUFFER_BIT)
        copy_values(meta, blit, GL_DEPTH_COMPONENT);
    if (mask & GL_STENCIL_BUFFER_BIT)
        copy_values(meta, blit, GL_STENCIL_INDEX);
}

void fp_meta_blit(fp_meta *meta, const fp_blit *blit)
{
    blit_buffers(meta, blit, blit->mask & GL_COLOR_BUFFER_BIT);
    blit_buffers(meta, blit, blit->mask & ~GL_COLOR_BUFFER_BIT);
}
