/* Texels on their way to the host: as they are, or converted to what it keeps in their place. */
#include "device/texture/mirror.h"

static void send_pixels(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place, const int at[3],
                        const fp_image *pixels)
{
    fp_host *host = mirrors->host;
    const bool is_3d = place->target == GL_TEXTURE_3D;
    fp_host_state state = fp_host_begin(host);
    state.unpack.row_length = (GLint)(pixels->row_stride / pixels->pixel_size);
    state.unpack.image_height = is_3d ? (GLint)(pixels->image_stride / pixels->row_stride) : 0;
    fp_host_apply(host, &state);
    fp_mirror_edit(mirrors, mirror);
    const int x = place->at[0] + at[0], y = place->at[1] + at[1], z = place->at[2] + at[2];
    const uint64_t start = fp_host_start_clock(host);
    if (is_3d)
        host->gl.TexSubImage3D(place->target, place->level, x, y, z, pixels->width, pixels->height,
                               pixels->depth, pixels->format, pixels->type, pixels->pixels);
    else
        host->gl.TexSubImage2D(place->target, place->level, x, y, pixels->width, pixels->height,
                               pixels->format, pixels->type, pixels->pixels);
    fp_host_stop_clock(host, start);
    host->counts.bytes += (uint64_t)pixels->width * pixels->height * pixels->depth * pixels->pixel_size;
}

/* No host skips blocks within a row, so whole rows go. */
static void send_blocks(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place,
                        const fp_texture_image *image, const fp_texel_box *box)
{
    fp_host *host = mirrors->host;
    const int bottom = box->at[1] & -FP_BLOCK_SIDE,
              top = (box->at[1] + box->size[1] + FP_BLOCK_SIDE - 1) & -FP_BLOCK_SIDE;
    fp_image_shape rows = image->shape;
    rows.size[1] = (top < rows.size[1] ? top : rows.size[1]) - bottom;
    const fp_host_state state = fp_host_begin(host);
    fp_host_apply(host, &state);
    fp_mirror_edit(mirrors, mirror);
    const uint64_t start = fp_host_start_clock(host);
    host->gl.CompressedTexSubImage2D(place->target, place->level, 0, bottom, rows.size[0], rows.size[1],
                                     rows.storage->name, (GLsizei)fp_shape_bytes(&rows),
                                     fp_block(image, 0, bottom));
    fp_host_stop_clock(host, start);
    host->counts.bytes += fp_shape_bytes(&rows);
}

static bool send_converted(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place,
                           const fp_texture_image *image, const fp_texel_box *box)
{
    const fp_storage *storage = mirror->layout.storage;
    const int rows = fp_band_height(box->size[0]);
    for (int z = box->at[2]; z < box->at[2] + box->size[2]; z++) {
        for (int y = box->at[1]; y < box->at[1] + box->size[1]; y += rows) {
            fp_texel_box band = {{box->at[0], y, z}, {box->size[0], rows, 1}};
            fp_image pixels;
            fp_intersect_boxes(&band, box);
            if (!fp_stage_image(mirrors->host, &mirrors->staging, band.size[0], band.size[1], storage->format,
                                storage->type, &pixels))
                return false;
            fp_read_texels(image, &band, &pixels);
            send_pixels(mirrors, mirror, place, band.at, &pixels);
        }
    }
    return true;
}

bool fp_mirror_upload(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place,
                      const fp_texture_image *image, const fp_texel_box *box)
{
    if (image->shape.storage != mirror->layout.storage)
        return send_converted(mirrors, mirror, place, image, box);
    if (fp_is_compressed(&image->shape)) {
        send_blocks(mirrors, mirror, place, image, box);
    } else {
        const fp_image pixels = fp_texels_as_pixels(image, box);
        send_pixels(mirrors, mirror, place, box->at, &pixels);
    }
    return true;
}
