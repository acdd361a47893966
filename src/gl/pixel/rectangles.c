/* Bitmaps, and drawing, copying and reading rectangles of pixels (GL 1.5, sections 3.6.4, 3.7 and 4.3). */
#include "gl/context/host.h"

#include <math.h>

/* NULL if no fragments are made. Otherwise fills in the raster position as a vertex. */
static fp_device *start_fragments(fixpipe_context *ctx, fp_vec4 outputs[FP_OUTPUT_COUNT])
{
    const fp_raster_position *raster = &ctx->state.raster_pos;
    if (!raster->is_valid)
        FP_NOTIFY(ctx, FP_EVENT_PIXELS, NULL);
    if (!raster->is_valid || ctx->state.render_mode != GL_RENDER)
        return NULL;
    outputs[FP_OUTPUT_WINDOW] = raster->position;
    outputs[FP_OUTPUT_WINDOW][2] = fp_clamped_depth(&ctx->state.geometry.viewport, raster->position[2]);
    outputs[FP_OUTPUT_COLOR] = raster->color;
    outputs[FP_OUTPUT_SECONDARY] = raster->secondary;
    outputs[FP_OUTPUT_SCALARS] = (fp_vec4){raster->fog};
    if (fp_has_vertex_shader(ctx))
        memset(&outputs[FP_OUTPUT_VARYING0], 0, FP_VARYINGS * sizeof *outputs);
    memcpy(&outputs[FP_OUTPUT_TEXTURE0], raster->texture, sizeof raster->texture);
    return fp_ready_device(ctx);
}

void fp_bitmap(fixpipe_context *ctx, const fp_client_image *image, GLfloat xorig, GLfloat yorig,
               GLfloat xmove, GLfloat ymove)
{
    /* A position that was meant to be whole often comes out of the matrices just below. */
    const float slack = 1e-4F;
    fp_raster_position *raster = &ctx->state.raster_pos;
    fp_vec4 outputs[FP_OUTPUT_COUNT];
    fp_image bitmap;
    if (!fp_locate_unpacked(ctx, image, &bitmap) || !fp_can_render(ctx))
        return;
    fp_device *device = bitmap.pixels && bitmap.width && bitmap.height ? start_fragments(ctx, outputs) : NULL;
    if (device) {
        const float x = floorf(raster->position[0] + slack - xorig);
        const float y = floorf(raster->position[1] + slack - yorig);
        FP_NOTIFY(ctx, FP_EVENT_PIXELS, (&(fp_pixel_event){outputs, &bitmap, NULL, x, y}));
        fp_device_draw_bitmap(device, outputs, x, y, &bitmap);
    }
    if (!raster->is_valid)
        return;
    fp_feed_back_raster_pos(ctx, GL_BITMAP_TOKEN);
    raster->position += (fp_vec4){xmove, ymove};
}

/* Whether depths or stencil indices have somewhere to go. */
static bool check_target(fixpipe_context *ctx, GLenum format)
{
    if (format != GL_DEPTH_COMPONENT && format != GL_STENCIL_INDEX)
        return true;
    const fp_surface surface = fp_surface_of(ctx, true);
    if (format == GL_STENCIL_INDEX ? surface.stencil_bits : surface.depth_bits)
        return true;
    fp_error(ctx, GL_INVALID_OPERATION, "there is no %s buffer",
             format == GL_STENCIL_INDEX ? "stencil" : "depth");
    return false;
}

void fp_draw_pixels(fixpipe_context *ctx, const fp_client_image *image)
{
    fp_vec4 outputs[FP_OUTPUT_COUNT];
    fp_image located;
    const bool is_pair = image->format == GL_DEPTH_STENCIL;
    if (!fp_locate_unpacked(ctx, image, &located) || !fp_can_render(ctx) ||
        (is_pair && !check_target(ctx, GL_DEPTH_COMPONENT)) ||
        ((is_pair || image->format == GL_STENCIL_INDEX) && !check_target(ctx, GL_STENCIL_INDEX)))
        return;
    fp_device *device = located.pixels ? start_fragments(ctx, outputs) : NULL;
    const fp_pixel_draw draw = {outputs, ctx->state.pixel.zoom, &ctx->state.pixel.transfer, is_pair, false,
                                false};
    if (device)
        FP_NOTIFY(ctx, FP_EVENT_PIXELS, (&(fp_pixel_event){outputs, &located, &draw, 0, 0}));
    for (int i = 0; device && i <= is_pair; i++) {
        const fp_image aspect =
            is_pair ? fp_image_aspect(&located, i ? GL_STENCIL_INDEX : GL_DEPTH_COMPONENT) : located;
        fp_device_draw_pixels(device, &draw, &aspect);
    }
    if (located.width && located.height)
        fp_feed_back_raster_pos(ctx, GL_DRAW_PIXEL_TOKEN);
}

void fp_copy_pixels(fixpipe_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    if (width < 0 || height < 0) {
        fp_error(ctx, GL_INVALID_VALUE, "the size is %d x %d, but must not be negative", width, height);
        return;
    }
    /* GL_DEPTH_STENCIL is from GL 3.0, but programs use it without asking. */
    const bool is_pair = type == GL_DEPTH_STENCIL;
    if (type != GL_COLOR && type != GL_DEPTH && type != GL_STENCIL && !is_pair) {
        fp_enum_error(ctx, "type", type);
        return;
    }
    if (!fp_can_read(ctx, false) || !fp_can_render(ctx))
        return;
    const GLenum formats[] = {type == GL_COLOR     ? GL_RGBA
                              : type == GL_STENCIL ? GL_STENCIL_INDEX
                                                   : GL_DEPTH_COMPONENT,
                              GL_STENCIL_INDEX};
    for (int i = 0; i <= is_pair; i++)
        if (!check_target(ctx, formats[i]) ||
            !fp_read_framebuffer(ctx, x, y, &(fp_image){.format = formats[i]}, FP_LUMINANCE_IS_RED))
            return;
    if (!width || !height)
        return;
    fp_vec4 outputs[FP_OUTPUT_COUNT];
    const fp_pixel_state *pixel = &ctx->state.pixel;
    fp_device *device = start_fragments(ctx, outputs);
    if (device)
        FP_NOTIFY(ctx, FP_EVENT_PIXELS, &(fp_pixel_event){.raster = outputs});
    for (int i = 0; device && i <= is_pair; i++)
        fp_device_copy_pixels(device,
                              &(fp_pixel_draw){outputs, pixel->zoom, &pixel->transfer, is_pair, false, false},
                              pixel->read_buffer, (const GLint[]){x, y, width, height}, formats[i]);
    fp_feed_back_raster_pos(ctx, GL_COPY_PIXEL_TOKEN);
}

static bool read_buffer(fixpipe_context *ctx, GLint x, GLint y, const fp_image *to,
                        fp_luminance_rule luminance)
{
    const fp_pixel_read read = {ctx->state.pixel.read_buffer, x, y, &ctx->state.pixel.transfer, luminance};
    fp_follow_viewport(ctx);
    fp_prepare_read(ctx, to->format);
    return !ctx->device || fp_device_read_pixels(ctx->device, &read, to);
}

bool fp_read_framebuffer(fixpipe_context *ctx, GLint x, GLint y, const fp_image *to,
                         fp_luminance_rule luminance)
{
    if (to->format == GL_DEPTH_STENCIL) {
        const fp_image depths = fp_image_aspect(to, GL_DEPTH_COMPONENT),
                       indices = fp_image_aspect(to, GL_STENCIL_INDEX);
        /* Nothing is written unless both buffers exist. */
        return read_buffer(ctx, x, y, &(fp_image){.format = GL_STENCIL_INDEX}, luminance) &&
               read_buffer(ctx, x, y, &depths, luminance) && read_buffer(ctx, x, y, &indices, luminance);
    }
    return read_buffer(ctx, x, y, to, luminance);
}

void fp_read_pixels(fixpipe_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, void *pixels)
{
    fp_image image;
    if (!fp_locate_packed(ctx, &(fp_client_image){2, width, height, 1, format, type, pixels, NULL}, &image))
        return;
    image.is_unclamped = fp_has(ctx, FP_ARB_texture_float);
    const bool was_flushed = ctx->device && !fp_device_is_acquired(ctx->device);
    if (format == GL_COLOR_INDEX)
        fp_error(ctx, GL_INVALID_OPERATION, "format is GL_COLOR_INDEX, but the framebuffer holds RGBA");
    else if (fp_can_read(ctx, false) && fp_read_framebuffer(ctx, x, y, &image, FP_LUMINANCE_IS_SUM) &&
             !image.pixels && width && height)
        fp_warn(ctx->call, "pixels is NULL");
    /* Programs do not expect a read to need another flush. */
    if (was_flushed)
        fp_flush_host(ctx);
}
