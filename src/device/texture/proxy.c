#include "device/texture/proxy.h"

void fp_follow_deletions(fp_attacher *attacher)
{
    const uint64_t deletions = attacher->mirrors->store->deleted_attachments;
    if (attacher->deletions == deletions)
        return;
    attacher->deletions = deletions;
    fp_mark_framebuffers_stale(&attacher->cache);
    fp_delete_stale_framebuffers(&attacher->cache, attacher->mirrors->host);
}

GLuint fp_attach_images(fp_attacher *attacher, const fp_host_attachments *wanted)
{
    fp_follow_deletions(attacher);
    return fp_find_framebuffer(&attacher->cache, attacher->mirrors->host, wanted);
}

static bool has_images(const fp_texture *texture)
{
    return fp_texture_level_is_whole(texture, texture->parameters.base_level);
}

fp_mirror *fp_current_mirror(fp_mirrors *mirrors, fp_texture *texture)
{
    fp_mirror *mirror = fp_mirror_of(mirrors, texture);
    return mirror && (!has_images(texture) || fp_mirror_update(mirrors, texture, mirror)) ? mirror : NULL;
}

/* GL 2.1 never encodes what it draws as sRGB, and GLES always does without GL_EXT_sRGB_write_control. */
bool fp_mirror_can_take_draws(const fp_mirrors *mirrors, const fp_mirror *mirror, fp_attached_image image)
{
    const fp_mirror_layout *layout = &mirror->layout;
    const fp_host *host = mirrors->host;
    const int level = image.index % FP_TEXTURE_LEVELS;
    return layout->storage && has_images(image.texture) && level >= layout->first && level <= layout->last &&
           !layout->border && !(layout->storage->is_srgb && host->limits.is_gles && !host->has_srgb_control);
}

void fp_hold_image(fp_mirrors *mirrors, fp_mirror *mirror, fp_attached_image image)
{
    fp_texture *texture = image.texture;
    fp_texture_image *held = &texture->images[image.index];
    texture->holder = &mirror->base;
    texture->store->has_holders = true;
    held->on_host = true;
    held->is_dropped = held->derived = false;
    if ((image.index + 1) % FP_TEXTURE_LEVELS)
        held[1].derived = false;
    fp_mirror_note_change(mirrors, mirror);
}

/* A level of a proxy, and the image that it stands for. */
typedef struct pairing {
    fp_texture *proxy;
    int level;
    fp_attached_image image;
    fp_mirror *proxy_mirror, *mirror;
} pairing;

static bool copy_on_host(fp_attacher *attacher, const pairing *pair, bool is_back)
{
    fp_mirrors *mirrors = attacher->mirrors;
    const fp_storage *storage = pair->mirror->layout.storage;
    const bool is_color = !storage->depth_bits;
    fp_host_attachments wanted = {.outputs = is_color,
                                  .depth_point = fp_depth_point(true, storage->stencil_bits)};
    wanted.images[is_color ? 0 : FP_DEPTH_IMAGE] =
        (fp_host_image){pair->proxy_mirror->name, GL_TEXTURE_2D, pair->level, 0};
    pair->proxy_mirror->is_attached = true;
    const GLuint framebuffer = fp_attach_images(attacher, &wanted);
    if (!framebuffer)
        return false;

    const fp_host_sampling sampling = pair->mirror->sampling;
    const fp_host_place place =
        fp_mirror_place(&pair->mirror->layout, pair->image.texture->kind, pair->image.index);
    fp_host_state state = fp_host_begin(mirrors->host);
    state.enables &= ~FP_HOST_FRAMEBUFFER_SRGB;
    /* Attachments change only on the framebuffer that is bound for drawing. After a change to any other,
     * Chromium gives this one the other's draw buffers. */
    fp_mirror_attach(mirrors, pair->mirror, &place, pair->image.layer, GL_DRAW_FRAMEBUFFER, &state);
    fp_host_state copying = state;
    copying.read_framebuffer = is_back ? (GLint)framebuffer : state.draw_framebuffer;
    copying.draw_framebuffer = is_back ? state.draw_framebuffer : (GLint)framebuffer;
    fp_host_apply(mirrors->host, &copying);
    mirrors->host->gl.ReadBuffer(is_color ? GL_COLOR_ATTACHMENT0 : GL_NONE);
    const int *size = pair->proxy->images[pair->level].shape.size;
    const int *from = is_back ? (const int[2]){0} : place.at, *to = is_back ? place.at : (const int[2]){0};
    const GLbitfield depths = GL_DEPTH_BUFFER_BIT | (storage->stencil_bits ? GL_STENCIL_BUFFER_BIT : 0);
    mirrors->host->gl.BlitFramebuffer(from[0], from[1], from[0] + size[0], from[1] + size[1], to[0], to[1],
                                      to[0] + size[0], to[1] + size[1],
                                      is_color ? GL_COLOR_BUFFER_BIT : depths, GL_NEAREST);
    fp_host_apply(mirrors->host, &state);
    fp_mirror_detach(mirrors, pair->mirror, GL_DRAW_FRAMEBUFFER);
    fp_mirror_set_sampling(mirrors, pair->mirror, &sampling);
    return true;
}

/* The CPU has the current texels of the one that is read. */
static bool copy_in_memory(const pairing *pair, bool is_back)
{
    fp_texture *texture = pair->image.texture;
    fp_texture_image *image = &texture->images[pair->image.index], *copy = &pair->proxy->images[0];
    if (!fp_texture_allocate(image) || !fp_texture_allocate(copy))
        return false;
    const fp_texel_box whole = fp_whole_box(&copy->shape);
    fp_texel_box part = whole;
    for (int axis = 0; axis < 3; axis++)
        part.at[axis] =
            fp_border_along(texture->kind, &image->shape, axis) + (axis == 2 ? pair->image.layer : 0);
    for (int y = 0; y < whole.size[1]; y++) {
        uint8_t *rows[2] = {fp_texel(copy, 0, y, 0), fp_texel(image, part.at[0], part.at[1] + y, part.at[2])};
        memcpy(rows[is_back], rows[!is_back], (size_t)whole.size[0] * copy->shape.storage->size);
    }
    if (is_back)
        fp_texture_touch(texture, pair->image.index, &part);
    else
        fp_texture_touch(pair->proxy, 0, &whole);
    return true;
}

bool fp_can_drop_alpha(fp_attached_image image)
{
    const fp_image_shape *shape = fp_attached_shape(image);
    return shape->format == GL_RGB && shape->storage->name == GL_RGBA8;
}

static const fp_storage *storage_for(fp_attached_image image, fp_proxy_use use, bool is_on_host)
{
    static const fp_storage rgb8 = {GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, 3, .color_bits = {8, 8, 8}};
    const fp_storage *own = fp_attached_shape(image)->storage;
    if (use == FP_PROXY_BLENDED && is_on_host)
        return &rgb8;
    return own->is_srgb ? fp_find_format(GL_RGBA8)->storage : own;
}

static bool shape_proxy(fp_proxy *proxy, fp_attached_image image, const int size[2],
                        const fp_storage *storage)
{
    fp_image_shape shape = *fp_attached_shape(image);
    memcpy(shape.size, (const int[]){size[0], size[1], 1}, sizeof shape.size);
    shape.border = 0;
    shape.storage = storage;
    if (proxy->texture && fp_same_shape(&shape, &proxy->texture->images[0].shape))
        return true;
    fp_texture_release(proxy->texture);
    proxy->texture = fp_create_drawn_texture(image.texture->store, &shape);
    return proxy->texture != NULL;
}

fp_mirror *fp_fill_proxy(fp_attacher *attacher, fp_proxy *proxy, fp_attached_image image, const int size[2],
                         fp_proxy_use use)
{
    fp_mirrors *mirrors = attacher->mirrors;
    pairing pair = {.image = image, .mirror = fp_current_mirror(mirrors, image.texture)};
    if (!pair.mirror)
        return NULL;
    const bool is_on_host = fp_mirror_can_take_draws(mirrors, pair.mirror, image);
    if (!shape_proxy(proxy, image, size, storage_for(image, use, is_on_host)))
        return NULL;
    pair.proxy = proxy->texture;
    proxy->use = use;
    if (!is_on_host && !(fp_mirror_fetch(mirrors, image.texture) && copy_in_memory(&pair, false)))
        return NULL;
    pair.proxy_mirror = fp_current_mirror(mirrors, proxy->texture);
    if (!pair.proxy_mirror || (is_on_host && !copy_on_host(attacher, &pair, false)))
        return NULL;
    if (use != FP_PROXY_READ) {
        /* From here on, whatever wants the image's texels asks the device for them. */
        fp_hold_image(mirrors, pair.mirror, image);
        image.texture->references++;
        proxy->original = image;
        proxy->shape = *fp_attached_shape(image);
        proxy->revision = image.texture->revision;
        proxy->is_on_host = is_on_host;
        proxy->mirror_name = pair.mirror->name;
    }
    return pair.proxy_mirror;
}

static bool write_back(fp_attacher *attacher, const fp_proxy *proxy)
{
    fp_mirrors *mirrors = attacher->mirrors;
    const fp_attached_image image = proxy->original;
    const pairing pair = {proxy->texture, 0, image, fp_mirror_of(mirrors, proxy->texture),
                          fp_mirror_of(mirrors, image.texture)};
    if (!pair.mirror || !pair.proxy_mirror || !pair.proxy_mirror->layout.storage)
        return false;
    /* Another image of the texture may have changed, but the mirror is as it was. */
    if (proxy->is_on_host && pair.mirror->name == proxy->mirror_name) {
        fp_hold_image(mirrors, pair.mirror, image);
        return copy_on_host(attacher, &pair, true);
    }
    fp_hold_image(mirrors, pair.proxy_mirror, (fp_attached_image){.texture = proxy->texture});
    return fp_mirror_fetch(mirrors, proxy->texture) && copy_in_memory(&pair, true);
}

bool fp_write_back_proxy(fp_attacher *attacher, fp_proxy *proxy)
{
    fp_texture *original = proxy->original.texture;
    if (!original)
        return true;
    /* An image that was specified again since has no use for what was drawn. */
    fp_texture_image *image = &original->images[proxy->original.index];
    const bool is_wanted = image->on_host && fp_same_shape(&image->shape, &proxy->shape);
    const bool succeeded = !is_wanted || write_back(attacher, proxy);
    image->on_host &= succeeded || proxy->is_on_host;
    fp_texture_release(original);
    proxy->original.texture = NULL;
    return succeeded;
}

static bool generate_face(fp_attacher *attacher, pairing *pair, int face)
{
    fp_mirrors *mirrors = attacher->mirrors;
    const int base = fp_image_index(face, pair->image.texture->parameters.base_level);
    const int steps = fp_texture_top_level(pair->proxy, 0);
    pair->level = 0;
    pair->image.index = base;
    fp_mirror_open_levels(mirrors, pair->proxy_mirror, 0, steps);
    bool succeeded = copy_on_host(attacher, pair, false);
    fp_mirror_edit(mirrors, pair->proxy_mirror);
    mirrors->host->gl.GenerateMipmap(GL_TEXTURE_2D);
    for (pair->level = 1; succeeded && pair->level <= steps; pair->level++) {
        pair->image.index = base + pair->level;
        fp_hold_image(mirrors, pair->mirror, pair->image);
        succeeded = copy_on_host(attacher, pair, true);
    }
    return succeeded;
}

bool fp_generate_through_proxy(fp_attacher *attacher, fp_proxy *proxy, fp_texture *texture)
{
    fp_mirrors *mirrors = attacher->mirrors;
    const unsigned features = mirrors->host->limits.format_features;
    const int base = texture->parameters.base_level;
    pairing pair = {.image = {texture, base, 0}, .mirror = fp_current_mirror(mirrors, texture)};
    if (!pair.mirror || !fp_mirror_can_take_draws(mirrors, pair.mirror, pair.image))
        return false;
    const fp_mirror_layout *layout = &pair.mirror->layout;
    const int top = fp_texture_top_level(texture, 0);
    if (!layout->is_atlas || layout->axes > 2 || layout->last < top || layout->storage->depth_bits ||
        fp_is_compressed(fp_attached_shape(pair.image)) || !fp_can_draw_into(layout->storage, features) ||
        !fp_can_filter(layout->storage, features) ||
        !shape_proxy(proxy, pair.image, layout->size, fp_attached_shape(pair.image)->storage))
        return false;
    pair.proxy = proxy->texture;
    pair.proxy->parameters.max_level = top - base;
    fp_texture_shape_mipmaps(pair.proxy, 0);
    pair.proxy_mirror = fp_current_mirror(mirrors, pair.proxy);
    bool succeeded = pair.proxy_mirror != NULL;
    for (int face = 0; succeeded && face < layout->faces; face++)
        succeeded = generate_face(attacher, &pair, face);
    return succeeded;
}

void fp_free_proxy(fp_proxy *proxy)
{
    fp_texture_release(proxy->original.texture);
    fp_texture_release(proxy->texture);
    *proxy = (fp_proxy){0};
}
