#include "image/convert.h"

#include "image/shuffle.h"
#include "image/span.h"

#include <string.h>

typedef struct conversion {
    fp_span to, from;
    const fp_pixel_transfer *transfer;
    bool sums_luminance;
} conversion;

static void copy_span(const conversion *job)
{
    uint32_t elements[FP_SPAN_PIXELS * 4];
    fp_read_elements(&job->from, elements);
    fp_write_elements(&job->to, elements);
}

static void convert_depths(const conversion *job)
{
    double depths[FP_SPAN_PIXELS];
    fp_read_depths(&job->from, depths);
    if (job->transfer)
        fp_transfer_depths(job->transfer, depths, job->from.count);
    fp_write_depths(&job->to, depths);
}

static void convert_indices(const conversion *job)
{
    uint32_t indices[FP_SPAN_PIXELS];
    fp_read_indices(&job->from, indices);
    if (job->transfer)
        fp_transfer_indices(job->transfer, job->from.image->format, indices, job->from.count);
    fp_write_indices(&job->to, indices);
}

static void convert_colors(const conversion *job)
{
    float colors[FP_SPAN_PIXELS][4];
    const size_t count = job->from.count;
    if (job->from.image->format == GL_COLOR_INDEX) {
        uint32_t indices[FP_SPAN_PIXELS];
        fp_read_indices(&job->from, indices);
        fp_look_up_colors(job->transfer, indices, colors, count);
    } else {
        fp_read_colors(&job->from, colors);
        if (job->transfer)
            fp_transfer_colors(job->transfer, colors, count);
    }
    for (size_t i = 0; job->sums_luminance && i < count; i++) {
        const float *color = colors[i];
        colors[i][0] = job->to.image->is_unclamped
                           ? color[0] + color[1] + color[2]
                           : fp_saturate(color[0]) + fp_saturate(color[1]) + fp_saturate(color[2]);
    }
    fp_write_colors(&job->to, colors);
}

static fp_span first_span(const fp_image *image)
{
    return (fp_span){image, fp_find_pixel_format(image->format), fp_find_pixel_type(image->type), NULL, 0, 0};
}

static void each_span(conversion job, void (*convert)(const conversion *))
{
    const fp_image *to = job.to.image;
    for (int z = 0; z < to->depth; z++) {
        for (int y = 0; y < to->height; y++) {
            job.to.row = fp_image_row(to, y, z);
            job.from.row = fp_image_row(job.from.image, y, z);
            for (size_t x = 0; x < (size_t)to->width; x += FP_SPAN_PIXELS) {
                const size_t left = to->width - x;
                job.to.first = job.from.first = x;
                job.to.count = job.from.count = left < FP_SPAN_PIXELS ? left : FP_SPAN_PIXELS;
                convert(&job);
            }
        }
    }
}

static bool is_empty(const fp_image *image)
{
    return fp_image_size(image) == 0;
}

/* Both rows start on a byte, and have the same order of bits or bytes. */
static void copy_row(const fp_image *image, uint8_t *to, const uint8_t *from)
{
    const size_t size = image->pixel_size ? image->width * image->pixel_size : (size_t)image->width / 8;
    const unsigned odd_bits = image->pixel_size ? 0 : image->width % 8;
    memcpy(to, from, size);
    if (odd_bits) {
        const unsigned mask = image->lsb_first ? (1U << odd_bits) - 1 : 0xFF00U >> odd_bits;
        to[size] = (to[size] & ~mask) | (from[size] & mask);
    }
}

void fp_copy_image(const fp_image *to, const fp_image *from)
{
    if (is_empty(to))
        return;
    const bool is_bitmap = to->type == GL_BITMAP;
    if (is_bitmap ? to->first_bit || from->first_bit || to->lsb_first != from->lsb_first
                  : to->swap_bytes != from->swap_bytes) {
        each_span((conversion){first_span(to), first_span(from), NULL, false}, copy_span);
        return;
    }
    for (int z = 0; z < to->depth; z++)
        for (int y = 0; y < to->height; y++)
            copy_row(to, fp_image_row(to, y, z), fp_image_row(from, y, z));
}

/* Whether two images of the same format and type get the same bits. */
static bool copies_bits(const fp_image *to, const fp_image *from)
{
    const GLenum type = to->type;
    if (from->absent || (fp_packs_depth(type) && to->format != GL_DEPTH_STENCIL))
        return false;
    if (type == GL_FLOAT || type == GL_HALF_FLOAT)
        return to->is_unclamped;
    return type != GL_BYTE && type != GL_SHORT && type != GL_INT && type != GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
}

void fp_convert_image(const fp_image *to, const fp_image *from, const fp_pixel_transfer *transfer,
                      fp_luminance_rule luminance)
{
    if (is_empty(to))
        return;
    if (transfer && fp_transfer_is_identity(transfer, from->format))
        transfer = NULL;
    const bool is_luminance = to->format == GL_LUMINANCE || to->format == GL_LUMINANCE_ALPHA;
    const conversion job = {first_span(to), first_span(from), transfer,
                            is_luminance && luminance == FP_LUMINANCE_IS_SUM};
    const bool keeps_values = !transfer && !job.sums_luminance;
    const bool is_alike =
        to->format == from->format || (to->format == GL_RED && from->format == GL_LUMINANCE);
    if (keeps_values && is_alike && to->type == from->type && copies_bits(to, from)) {
        fp_copy_image(to, from);
    } else if (to->format == GL_DEPTH_COMPONENT || to->format == GL_DEPTH_STENCIL) {
        each_span(job, convert_depths);
        if (to->format == GL_DEPTH_STENCIL && from->format == GL_DEPTH_STENCIL)
            each_span(job, convert_indices);
    } else if (to->format == GL_STENCIL_INDEX || to->format == GL_COLOR_INDEX) {
        each_span(job, convert_indices);
    } else if (!keeps_values || !fp_shuffle_image(to, from)) {
        each_span(job, convert_colors);
    }
}
