/* Draws images as quads that fetch one texel for each fragment (GL 1.5, sections 3.6.4 and 4.3). */
#include "device/meta/meta.h"

#include <math.h>

enum { TILE = 1024 };

/* The texel of a fragment, from the three vectors that `place` works out. */
#define FETCH(v)                                                                                    \
    "texelFetch(image, ivec2(clamp((gl_FragCoord.xy - " v "[0].xy) * " v "[0].zw + " v "[1].xy, " v \
    "[2].xy, " v "[2].zw)), 0)"

static const fp_variant color_variant = {
    .mode = GL_TRIANGLES,
    .in_window = true,
    .before = "color = clamp(" FETCH("parameters") ", 0.0, 1.0);\n",
};

static const fp_variant depth_variant = {
    .mode = GL_TRIANGLES,
    .in_window = true,
    .before = "gl_FragDepth = " FETCH("parameters") ".r;\n",
};

static const char depth_shader[] =
    FP_PASS_HEADER "uniform highp sampler2D image;\n"
                   "out vec4 result;\n"
                   "void main() {\n"
                   "    gl_FragDepth = " FETCH("values") ".r;\n"
                                                         "    result = vec4(0.0);\n"
                                                         "}\n";

/* Keeps the fragments whose index has every bit of values[1].z. */
static const char stencil_shader[] =
    FP_PASS_HEADER "uniform highp sampler2D image;\n"
                   "out vec4 result;\n"
                   "void main() {\n"
                   "    int bits = int(values[1].z);\n"
                   "    int index = int(" FETCH("values") ".r * 255.0 + 0.5);\n"
                                                          "    if ((index & bits) != bits) discard;\n"
                                                          "    result = vec4(0.0);\n"
                                                          "}\n";

typedef struct placement {
    fp_area box; /* the fragments */
    fp_variant_values values;
} placement;

/* The first fragment whose centre is not before this position. */
static int fragment_edge(double position, int limit)
{
    const double edge = ceil(position - 0.5);
    return edge > 0 ? (edge < limit ? (int)edge : limit) : 0;
}

/* Places a box of texels that holds the image from pixel (column, row) on. False if nothing would show. */
static bool place(const fp_meta *meta, const fp_pixel_draw *draw, double column, double row, fp_area texels,
                  placement *result)
{
    const int limit = fp_window_viewport_size(meta->host);
    *result = (placement){0};
    for (int axis = 0; axis < 2; axis++) {
        const double zoom = draw->zoom[axis], first = axis ? row : column;
        const double origin = roundf(draw->raster[FP_OUTPUT_WINDOW][axis]);
        const int from = fragment_edge(origin + zoom * first, limit);
        const int to = fragment_edge(origin + zoom * (first + fp_area_side(texels, axis)), limit);
        const int low = from < to ? from : to;
        if (from == to || !isfinite(zoom))
            return false;
        result->box.low[axis] = low;
        result->box.high[axis] = from + to - low;
        /* A centre on the edge between two pixels of the image belongs to the right or upper one. */
        const double nudge = copysign(1.0 / 1024, zoom) / fmax(fabs(zoom), 1);
        float(*parameters)[4] = result->values.parameters;
        parameters[0][axis] = (float)low + 0.5F;
        parameters[0][2 + axis] = (float)(1 / zoom);
        parameters[1][axis] = (float)((low + 0.5 - origin) / zoom - first + texels.low[axis] + nudge);
        parameters[2][axis] = (float)texels.low[axis];
        parameters[2][2 + axis] = (float)texels.high[axis] - 0.5F;
    }
    return true;
}

static void draw_fragments(fp_meta *meta, const fp_pixel_draw *draw, const fp_variant *variant,
                           placement *where, const fp_scratch_texture *scratch)
{
    where->values.image = scratch->texture;
    fp_stream_select(meta->renderer, variant, &where->values);
    fp_stream_raster_quad(meta->renderer, draw->raster, where->box, NULL);
    /* The next image will overwrite the scratch texture. */
    fp_stream_flush(meta->renderer);
}

/* Sets up a pass over a scratch texture that writes no colours, under GL's scissor box and masks. */
static bool start_writing(fp_meta *meta, const fp_pixel_draw *draw, fp_pass *pass, const char *source,
                          const fp_scratch_texture *scratch, fp_host_state *state)
{
    *state = fp_host_begin(meta->host);
    if (!draw->bypasses_masks)
        fp_host_limit_writes(meta->host, meta->renderer->sources.raster, state);
    if (draw->keeps_scissor)
        fp_host_add_scissor(meta->renderer->sources.raster, state);
    memset(state->color_mask, 0, sizeof state->color_mask);
    fp_host_bind_texture(meta->host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, scratch->texture);
    return fp_choose_pass(meta->host, pass, source, state);
}

static void write_depth(fp_meta *meta, const fp_pixel_draw *draw, const placement *where)
{
    fp_pass *pass = &meta->write_depth;
    fp_host_state state;
    if (!start_writing(meta, draw, pass, depth_shader, &meta->depths, &state))
        return;
    state.enables |= FP_HOST_DEPTH_TEST;
    state.depth_function = GL_ALWAYS;
    fp_run_pass(meta->host, pass, &state, where->box, where->values.parameters);
}

/* No shader can write a stencil index. So one pass writes the bits that all indices have in common, and
 * one more sets each of the others where it belongs. */
static void write_stencil(fp_meta *meta, const fp_pixel_draw *draw, placement *where, const fp_image *indices)
{
    fp_pass *pass = &meta->write_stencil;
    fp_host_state state;
    int in_all = 255, in_any = 0;
    for (size_t i = 0, count = fp_image_size(indices); i < count; i++) {
        in_all &= indices->pixels[i];
        in_any |= indices->pixels[i];
    }
    /* Only now, since pending draws may use the staging memory that holds the indices. */
    if (!start_writing(meta, draw, pass, stencil_shader, &meta->indices, &state))
        return;
    const int writable = state.stencil[0].write_mask & 255;
    fp_host_stencil stencil = {GL_ALWAYS, in_all, 255, GL_REPLACE, GL_REPLACE, GL_REPLACE, writable};
    state.enables |= FP_HOST_STENCIL_TEST;
    state.stencil[0] = state.stencil[1] = stencil;
    fp_run_pass(meta->host, pass, &state, where->box, where->values.parameters);
    FP_EACH_BIT (bit, (in_any ^ in_all) & writable) {
        stencil.reference = stencil.write_mask = 1 << bit;
        state.stencil[0] = state.stencil[1] = stencil;
        where->values.parameters[1][2] = (float)stencil.reference;
        fp_run_pass(meta->host, pass, &state, where->box, where->values.parameters);
    }
}

/* How an image goes to the host. */
typedef struct carrier {
    fp_scratch_texture *scratch;
    GLenum scratch_format, format, type;
} carrier;

static carrier choose_carrier(fp_meta *meta, const fp_image *image, bool is_transferred)
{
    if (image->format == GL_DEPTH_COMPONENT)
        return (carrier){&meta->depths, GL_R32F, image->format, GL_FLOAT};
    if (image->format == GL_STENCIL_INDEX)
        return (carrier){&meta->indices, GL_R8, image->format, GL_UNSIGNED_BYTE};
    /* Finer steps than a byte's show in a deep framebuffer, and can decide the alpha test. */
    const bool shows_detail =
        meta->host->surface.color_bits[0] > 8 || meta->renderer->sources.raster->alpha_test;
    if (shows_detail && (is_transferred || image->type != GL_UNSIGNED_BYTE))
        return (carrier){&meta->float_colors, GL_RGBA32F, GL_RGBA, GL_FLOAT};
    return (carrier){&meta->byte_colors, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE};
}

static bool draw_tile(fp_meta *meta, const fp_pixel_draw *draw, const fp_image *tile, double column,
                      double row)
{
    const fp_area texels = {{0, 0}, {tile->width, tile->height}};
    placement where;
    if (!place(meta, draw, column, row, texels, &where))
        return true;
    const bool is_transferred = draw->transfer && !fp_transfer_is_identity(draw->transfer, tile->format);
    const carrier how = choose_carrier(meta, tile, is_transferred);
    const bool is_ready = !is_transferred && tile->format == GL_RGBA && tile->type == GL_UNSIGNED_BYTE &&
                          tile->row_stride >= (size_t)4 * tile->width && tile->row_stride <= INT32_MAX;
    fp_image ready = *tile;
    if (!is_ready) {
        if (!fp_stage_image(meta->host, &meta->source->staging, tile->width, tile->height, how.format,
                            how.type, &ready))
            return false;
        fp_convert_image(&ready, tile, draw->transfer, FP_LUMINANCE_IS_RED);
    }
    if (!fp_reserve_scratch(meta->host, how.scratch, how.scratch_format, texels.high))
        return false;
    fp_fill_scratch(meta->host, how.scratch, 0, &ready);
    if (how.format == GL_STENCIL_INDEX)
        write_stencil(meta, draw, &where, &ready);
    else if (draw->bypasses_tests)
        write_depth(meta, draw, &where);
    else
        draw_fragments(meta, draw, how.format == GL_RGBA ? &color_variant : &depth_variant, &where,
                       how.scratch);
    return true;
}

/* `image` is the part, from pixel (column, row) on, of the one whose corner is at the raster position. */
static void draw_tiles(fp_meta *meta, const fp_pixel_draw *draw, const fp_image *image, double column,
                       double row)
{
    for (int64_t y = 0; y < image->height; y += TILE) {
        for (int64_t x = 0; x < image->width; x += TILE) {
            const int width = image->width - x < TILE ? (int)(image->width - x) : TILE;
            const int height = image->height - y < TILE ? (int)(image->height - y) : TILE;
            const fp_image tile = fp_crop_image(image, (int)x, (int)y, 0, width, height, 1);
            if (!draw_tile(meta, draw, &tile, column + (double)x, row + (double)y))
                return;
        }
    }
}

void fp_meta_draw_pixels(fp_meta *meta, const fp_pixel_draw *draw, const fp_image *image)
{
    draw_tiles(meta, draw, image, 0, 0);
}

/* The whole source is taken before anything is drawn, so the two may overlap. */
void fp_meta_copy_pixels(fp_meta *meta, const fp_pixel_draw *draw, GLenum read_buffer, const GLint area[4],
                         GLenum format)
{
    fp_host_state state;
    if (!fp_open_source(meta->source, read_buffer, fp_buffer_of_format(format), &state))
        return;
    const fp_area box = fp_clip_area(fp_source_bounds(meta->source), area[0], area[1], area[2], area[3]);
    const double column = (double)box.low[0] - area[0], row = (double)box.low[1] - area[1];
    placement where;
    if (fp_area_is_empty(box) || !place(meta, draw, column, row, box, &where))
        return;
    if (format == GL_RGBA && fp_transfer_is_identity(draw->transfer, format)) {
        if (fp_capture_source(meta->source, GL_COLOR_BUFFER_BIT, box, &state))
            draw_fragments(meta, draw, &color_variant, &where, &meta->source->color);
        return;
    }
    const GLenum type = format == GL_RGBA            ? fp_source_color_type(meta->source)
                        : format == GL_STENCIL_INDEX ? GL_UNSIGNED_BYTE
                                                     : GL_FLOAT;
    const fp_pixel_read read = {read_buffer, box.low[0], box.low[1], NULL, FP_LUMINANCE_IS_RED};
    fp_image image;
    if (fp_stage_image(meta->host, &meta->copied, fp_area_side(box, 0), fp_area_side(box, 1), format, type,
                       &image) &&
        fp_meta_read_pixels(meta, &read, &image))
        draw_tiles(meta, draw, &image, column, row);
}
