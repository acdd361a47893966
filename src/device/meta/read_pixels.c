/* Reads colours, depths and stencil indices. GLES and WebGL read only colours, so there the other two are
 * copied, and then drawn as colours. */
#include "device/host/encode.h"
#include "device/meta/meta.h"

enum { BAND_BYTES = 4 << 20, SAFE_COORDINATE = 1 << 24 };

static bool encode_depth(fp_meta *meta, fp_area box, fp_host_state *state)
{
    fp_target_scratch(meta->host, &meta->source->encoded, state);
    return fp_encode_depths(meta->host, &meta->encode_depth, meta->source->depth.texture, box, state);
}

/* Binds a framebuffer whose colours stand for the box of the buffer. */
static bool read_from_copy(fp_meta *meta, GLbitfield buffer, fp_area box, fp_host_state *state)
{
    if (!fp_capture_source(meta->source, buffer, box, state) ||
        (buffer == GL_DEPTH_BUFFER_BIT && !encode_depth(meta, box, state)) ||
        (buffer == GL_STENCIL_BUFFER_BIT &&
         !fp_encode_stencil(meta->host, &meta->encode_stencil, box, state)))
        return false;
    state->read_framebuffer = state->draw_framebuffer;
    fp_host_apply(meta->host, state);
    return true;
}

static void read_host(fp_meta *meta, GLint x, GLint y, const fp_image *to, GLenum format, GLenum type)
{
    const uint64_t start = fp_host_start_clock(meta->host);
    meta->host->gl.ReadPixels(x, y, to->width, to->height, format, type, to->pixels);
    fp_host_stop_clock(meta->host, start);
}

static bool host_gives_format(const fp_meta *meta, GLenum format, GLenum type)
{
    const bool is_gles = meta->host->limits.is_gles;
    const fp_surface *surface = &meta->source->surface;
    if (format == GL_DEPTH_COMPONENT && is_gles)
        return meta->host->limits.has_read_depth && type == GL_UNSIGNED_INT && surface->depth_bits == 24 &&
               !surface->samples;
    if (format == GL_DEPTH_COMPONENT)
        return type == GL_FLOAT || type == GL_UNSIGNED_INT || type == GL_UNSIGNED_SHORT;
    if (type != GL_UNSIGNED_BYTE || (is_gles && surface->has_float_color))
        return false;
    return format == GL_RGBA || (!is_gles && (format == GL_BGRA || format == GL_STENCIL_INDEX));
}

/* Whether the host can write straight into the program's memory. */
static bool is_plain(const fp_meta *meta, const fp_pixel_read *read, const fp_image *to)
{
    const int64_t extents[] = {read->x, read->y, to->width, to->height, (int64_t)to->row_stride};
    for (size_t i = 0; i < FP_COUNT_OF(extents); i++)
        if (extents[i] < 0 || extents[i] > SAFE_COORDINATE)
            return false;
    return host_gives_format(meta, to->format, to->type) && !to->swap_bytes &&
           to->row_stride >= to->width * to->pixel_size && to->row_stride % to->pixel_size == 0 &&
           (uintptr_t)to->pixels % to->pixel_size == 0 &&
           (!read->transfer || fp_transfer_is_identity(read->transfer, to->format));
}

/* Reads a box through the staging memory, a band of rows at a time. */
static bool read_bands(fp_meta *meta, const fp_pixel_read *read, fp_area box, bool is_copy,
                       const fp_image *to)
{
    const GLbitfield buffer = fp_buffer_of_format(to->format);
    const bool is_encoded = is_copy && buffer != GL_COLOR_BUFFER_BIT;
    const bool is_rgba = is_encoded || buffer == GL_COLOR_BUFFER_BIT;
    const GLenum format = is_rgba ? GL_RGBA : to->format;
    const GLenum type = buffer == GL_COLOR_BUFFER_BIT                   ? fp_source_color_type(meta->source)
                        : is_encoded || buffer == GL_STENCIL_BUFFER_BIT ? GL_UNSIGNED_BYTE
                                                                        : GL_FLOAT;
    const int width = fp_area_side(box, 0);
    const int band_height = BAND_BYTES / (type == GL_FLOAT ? 16 : 4) / width;
    for (int y = box.low[1]; y < box.high[1]; y += band_height) {
        const int height = box.high[1] - y < band_height ? box.high[1] - y : band_height;
        fp_image band;
        if (!fp_stage_image(meta->host, &meta->source->staging, width, height, format, type, &band))
            return false;
        read_host(meta, box.low[0], y, &band, format, type);
        if (is_encoded)
            band = fp_decode_colors(&band, to->format);
        fp_image part = fp_crop_image(to, box.low[0] - read->x, y - read->y, 0, width, height, 1);
        part.is_unclamped &= buffer == GL_COLOR_BUFFER_BIT && meta->source->surface.has_float_color;
        fp_convert_image(&part, &band, read->transfer, read->luminance);
    }
    return true;
}

bool fp_meta_read_pixels(fp_meta *meta, const fp_pixel_read *read, const fp_image *to)
{
    const fp_read_source *source = meta->source;
    const GLbitfield buffer = fp_buffer_of_format(to->format);
    fp_host_state state;
    if (!fp_open_source(meta->source, read->read_buffer, buffer, &state))
        return false;
    if (!to->pixels || !fp_image_size(to))
        return true;
    /* A host resolves the samples of a window by itself, but not those of a framebuffer object. */
    const bool is_unresolved = source->framebuffer && source->surface.samples;
    const bool is_copy = is_unresolved || (meta->host->limits.is_gles && buffer != GL_COLOR_BUFFER_BIT);
    if (!is_unresolved && is_plain(meta, read, to)) {
        state.pack.row_length = (GLint)(to->row_stride / to->pixel_size);
        fp_host_apply(meta->host, &state);
        read_host(meta, read->x, read->y, to, to->format, to->type);
        return true;
    }
    const fp_area box = fp_clip_area(fp_source_bounds(meta->source), read->x, read->y, to->width, to->height);
    if (fp_area_is_empty(box))
        return true;
    return (!is_copy || read_from_copy(meta, buffer, box, &state)) &&
           read_bands(meta, read, box, is_copy, to);
}
