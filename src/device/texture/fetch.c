/* Images that only the host has: dropping the CPU's copy, and bringing it back. */
#include "device/texture/mirror.h"

/* A smaller texture is not worth a wait for the host. */
enum { LEAST_DROPPED_BYTES = 256 << 10 };

static bool gives_back_exactly(const fp_device_limits *limits, const fp_image_shape *shape,
                               const fp_storage *on_host)
{
    /* A browser may take a context away at any time. */
    if (limits->is_webgl || shape->border || fp_has_depths(shape))
        return false;
    if (fp_is_compressed(shape))
        return on_host->compression && !limits->is_gles;
    return fp_can_draw_into(on_host, limits->format_features);
}

void fp_mirror_drop_copies(fp_mirrors *mirrors, fp_texture *texture, fp_mirror *mirror)
{
    const fp_mirror_layout *layout = &mirror->layout;
    const fp_image_shape *shape = &texture->images[layout->first].shape;
    const fp_object *group = (const fp_object *)mirrors->member.group;
    if (texture->keeps_texels || fp_shape_bytes(shape) < LEAST_DROPPED_BYTES ||
        texture->store->contexts != (group ? (unsigned)group->references : 1) ||
        !gives_back_exactly(&mirrors->host->limits, shape, layout->storage))
        return;
    for (int index = 0; index < fp_image_count(texture->kind); index++) {
        const fp_texture_image *image = &texture->images[index];
        const int level = index % FP_TEXTURE_LEVELS;
        if (image->texels && !image->on_host && level >= layout->first && level <= layout->last) {
            fp_texture_drop(texture, index, &mirror->base);
            /* No other thread can repeat the upload now. */
            mirrors->member.is_awaited = group;
        }
    }
}

static bool read_layer(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place, int z,
                       const fp_image *to)
{
    fp_host *host = mirrors->host;
    GLenum format = to->format, type = to->type;
    /* GLES gives each kind of buffer in one way. */
    if (host->limits.is_gles) {
        const fp_storage *storage = mirror->layout.storage;
        format = GL_RGBA;
        type = storage->is_float ? GL_FLOAT : storage->color_bits[0] > 8 ? storage->type : GL_UNSIGNED_BYTE;
    }
    fp_host_state state = fp_host_begin(host);
    /* When a framebuffer's attachments change, Chromium sets its draw buffers again, but on whichever one is
     * bound for drawing. */
    if (host->limits.is_webgl && mirrors->framebuffer)
        state.draw_framebuffer = (GLint)mirrors->framebuffer;
    fp_mirror_attach(mirrors, mirror, place, z, GL_READ_FRAMEBUFFER, &state);
    const bool is_direct = format == to->format && type == to->type;
    const int rows = is_direct ? to->height : fp_band_height(to->width);
    bool succeeded = true;
    for (int y = 0; y < to->height && succeeded; y += rows) {
        const fp_image part =
            fp_crop_image(to, 0, y, 0, to->width, rows < to->height - y ? rows : to->height - y, 1);
        fp_image band = part;
        succeeded = is_direct ||
                    fp_stage_image(host, &mirrors->staging, part.width, part.height, format, type, &band);
        if (succeeded)
            host->gl.ReadPixels(place->at[0], place->at[1] + y, band.width, band.height, format, type,
                                band.pixels);
        if (succeeded && !is_direct)
            fp_convert_image(&part, &band, NULL, FP_LUMINANCE_IS_RED);
    }
    fp_mirror_detach(mirrors, mirror, GL_READ_FRAMEBUFFER);
    return succeeded;
}

/* GLES reads no depths, so they are drawn as colours whose bytes are those of a float. The stencil test finds
 * the indices. Either lands in the scratch texture at the place that it has in the mirror. */
static bool encode(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place, fp_area box,
                   bool is_stencil)
{
    fp_host *host = mirrors->host;
    fp_host_sampling sampling = mirror->sampling;
    sampling.filters[0] = sampling.filters[1] = GL_NEAREST;
    sampling.compare[0] = GL_NONE;
    fp_mirror_set_sampling(mirrors, mirror, &sampling);
    fp_mirror_open_levels(mirrors, mirror, place->level, place->level);
    fp_host_state state = fp_host_begin(host);
    /* WebGL wants all attachments of a framebuffer to be of one size. */
    int size[3];
    fp_mirror_level_size(&mirror->layout, place->level, size);
    if (!fp_shape_scratch(host, &mirrors->encoded, GL_RGBA8, size))
        return false;
    fp_target_scratch(host, &mirrors->encoded, &state);
    state.read_framebuffer = state.draw_framebuffer;
    if (!is_stencil)
        return fp_encode_depths(host, &mirrors->encode_depth, mirror->name, box, &state);
    const GLenum attachment = GL_DEPTH_STENCIL_ATTACHMENT;
    host->gl.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachment, place->target, mirror->name, place->level);
    const bool succeeded = fp_encode_stencil(host, &mirrors->encode_stencil, box, &state);
    host->gl.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachment, GL_TEXTURE_2D, 0, 0);
    return succeeded;
}

static bool read_encoded(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place,
                         const fp_image *to)
{
    const int *at = place->at;
    const bool is_stencil = to->format == GL_STENCIL_INDEX;
    fp_image colors;
    if (!encode(mirrors, mirror, place, (fp_area){{at[0], at[1]}, {at[0] + to->width, at[1] + to->height}},
                is_stencil) ||
        !fp_stage_image(mirrors->host, &mirrors->staging, to->width, to->height, GL_RGBA, GL_UNSIGNED_BYTE,
                        &colors))
        return false;
    mirrors->host->gl.ReadPixels(at[0], at[1], to->width, to->height, GL_RGBA, GL_UNSIGNED_BYTE,
                                 colors.pixels);
    const fp_image decoded = fp_decode_colors(&colors, to->format);
    fp_convert_image(to, &decoded, NULL, FP_LUMINANCE_IS_RED);
    return true;
}

static bool read_image(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place,
                       const fp_texture_image *image)
{
    const fp_storage *storage = image->shape.storage;
    if (storage->compression) {
        const fp_host_state state = fp_host_begin(mirrors->host);
        fp_host_apply(mirrors->host, &state);
        fp_host_edit_texture(mirrors->host, mirror->layout.target, mirror->name);
        mirrors->host->gl.GetCompressedTexImage(place->target, place->level, image->texels);
        return true;
    }
    const fp_texel_box whole = fp_whole_box(&image->shape);
    const fp_image texels = fp_texels_as_pixels(image, &whole);
    if (storage->depth_bits && mirrors->host->limits.is_gles) {
        const fp_image depths = fp_image_aspect(&texels, GL_DEPTH_COMPONENT);
        const fp_image indices = fp_image_aspect(&texels, GL_STENCIL_INDEX);
        return read_encoded(mirrors, mirror, place, &depths) &&
               (!storage->stencil_bits || read_encoded(mirrors, mirror, place, &indices));
    }
    for (int z = 0; z < texels.depth; z++) {
        const fp_image layer = fp_crop_image(&texels, 0, 0, z, texels.width, texels.height, 1);
        if (!read_layer(mirrors, mirror, place, z, &layer))
            return false;
    }
    return true;
}

static bool fetch_image(fp_mirrors *mirrors, fp_texture *texture, int index)
{
    fp_mirror *mirror = (fp_mirror *)texture->holder;
    fp_texture_image *image = &texture->images[index];
    const fp_host_place place = fp_mirror_place(&mirror->layout, texture->kind, index);
    if (!fp_texture_allocate(image) || !read_image(mirrors, mirror, &place, image))
        return false;
    const fp_texel_box whole = fp_whole_box(&image->shape);
    fp_texture_touch(texture, index, &whole);
    mirror->stale[index] = (fp_texel_box){0};
    return true;
}

bool fp_mirror_fetch(fp_mirrors *mirrors, fp_texture *texture)
{
    if (!texture->holder || texture->holder->owner != fp_mirror_owner(mirrors))
        return true;
    fp_mirror *mirror = fp_mirror_of(mirrors, texture);
    const fp_host_sampling sampling = mirror->sampling;
    bool succeeded = true;
    for (int index = 0; index < fp_image_count(texture->kind) && succeeded; index++)
        succeeded = !texture->images[index].on_host || fetch_image(mirrors, texture, index);
    /* To the program this was only a read, so other contexts draw on without looking again. */
    fp_mirror_set_sampling(mirrors, mirror, &sampling);
    if (mirrors->member.group)
        fp_group_publish(&mirrors->member);
    if (succeeded)
        texture->holder = NULL;
    return succeeded;
}
