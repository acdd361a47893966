#include "device/texture/mirror.h"

#include <stdlib.h>

static const fp_host_sampling initial_sampling = {
    .filters = {GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR},
    .wrap = {GL_REPEAT, GL_REPEAT, GL_REPEAT},
    .levels = {0, 1000},
    .compare = {GL_NONE, GL_LEQUAL},
    .lod_range = {-1000, 1000},
    .anisotropy = 1,
};

void fp_mirror_note_change(fp_mirrors *mirrors, fp_mirror *mirror)
{
    if (mirrors->member.group)
        mirror->last_change = fp_group_change(&mirrors->member);
}

/* A mirror is brought up to date by whoever draws with it first, so the program does not know that it should
 * have flushed that thread. This one does the work again, and publishes it at once. */
static void take_over(fp_mirrors *mirrors, const fp_texture *texture, fp_mirror *mirror)
{
    mirrors->member.is_awaited = true;
    mirror->revision = 0;
    fp_mirror_note_change(mirrors, mirror);
    if (texture->holder != &mirror->base) {
        mirror->layout = (fp_mirror_layout){0};
        return;
    }
    for (int index = 0; index < fp_image_count(texture->kind); index++)
        if (!texture->images[index].on_host)
            mirror->stale[index] = fp_whole_box(&texture->images[index].shape);
    const fp_host_sampling sampling = mirror->sampling;
    memset(&mirror->sampling, 0xFF, sizeof mirror->sampling);
    /* GLES has no border colour, so there it must compare equal and never be set. */
    memset(mirror->sampling.border_color, 0, sizeof mirror->sampling.border_color);
    mirror->sampling.anisotropy = mirrors->host->limits.anisotropy ? 0 : 1;
    fp_mirror_set_sampling(mirrors, mirror, &sampling);
}

fp_mirror *fp_mirror_of(fp_mirrors *mirrors, fp_texture *texture)
{
    const void *owner = fp_mirror_owner(mirrors);
    fp_texture_mirror *known = texture->mirrors;
    while (known && known->owner != owner)
        known = known->next;
    fp_mirror *mirror = (fp_mirror *)known;
    if (mirror) {
        if (mirrors->member.group && !fp_group_await(&mirrors->member, mirror->last_change))
            take_over(mirrors, texture, mirror);
        return mirror;
    }
    mirror = calloc(1, sizeof *mirror + fp_image_count(texture->kind) * sizeof *mirror->stale);
    if (!mirror)
        return NULL;
    mirror->base = (fp_texture_mirror){texture->mirrors, owner, mirror->stale};
    texture->mirrors = &mirror->base;
    return mirror;
}

static void delete_texture(fp_mirrors *mirrors, const fp_mirror *mirror)
{
    mirrors->store->deleted_attachments += mirror->is_attached;
    if (mirror->is_renderbuffer)
        fp_host_delete_renderbuffer(mirrors->host, mirror->name);
    else if (mirrors->member.group)
        fp_group_delete_texture(&mirrors->member, mirror->name, mirror->made);
    else
        fp_host_delete_texture(mirrors->host, mirror->name);
}

static void delete_all(fp_mirrors *mirrors, fp_texture_mirror *list)
{
    for (fp_texture_mirror *next; list; list = next) {
        next = list->next;
        delete_texture(mirrors, (fp_mirror *)list);
        free(list);
    }
}

void fp_mirror_collect(fp_mirrors *mirrors)
{
    fp_texture_mirror *orphans = fp_take_orphans(mirrors->store, fp_mirror_owner(mirrors));
    if (orphans) {
        fp_host_begin(mirrors->host);
        delete_all(mirrors, orphans);
    }
}

void fp_free_mirrors(fp_mirrors *mirrors)
{
    fp_group_leave(&mirrors->member);
    fp_lock(&mirrors->store->lock);
    delete_all(mirrors, fp_take_mirrors(mirrors->store, mirrors));
    fp_unlock(&mirrors->store->lock);

    fp_host_delete_framebuffer(mirrors->host, mirrors->framebuffer);
    fp_free_scratch(mirrors->host, &mirrors->encoded);
    free(mirrors->staging.memory);
    mirrors->host->gl.DeleteProgram(mirrors->copy_color.program);
    mirrors->host->gl.DeleteProgram(mirrors->encode_stencil.program);
    mirrors->host->gl.DeleteProgram(mirrors->copy_depth.program);
    mirrors->host->gl.DeleteProgram(mirrors->encode_depth.program);
}

static int level_size(const fp_mirror_layout *layout, int axis, int step)
{
    return layout->size[axis] >> step ? layout->size[axis] >> step : 1;
}

/* The shader has the same formula. It leaves room for any level and its border. */
static int atlas_column(const fp_mirror_layout *layout, int step)
{
    return 2 * layout->size[0] - (2 * layout->size[0] >> step) + 3 * step;
}

void fp_mirror_level_size(const fp_mirror_layout *layout, int level, int size[3])
{
    for (int axis = 0; axis < 3; axis++) {
        const bool has_border = layout->is_atlas && axis < layout->axes;
        size[axis] = level_size(layout, axis, level) + (has_border ? 2 * layout->border : 0);
    }
    if (layout->is_atlas) {
        const int steps = layout->last - layout->first;
        size[0] = atlas_column(layout, steps) + level_size(layout, 0, steps) + 2 * layout->border;
        size[1] *= layout->faces;
    }
}

fp_host_place fp_mirror_place(const fp_mirror_layout *layout, int kind, int index)
{
    const int face = index / FP_TEXTURE_LEVELS, step = index % FP_TEXTURE_LEVELS - layout->first;
    if (layout->is_atlas) {
        const int row = face * (layout->size[1] + 2 * layout->border);
        return (fp_host_place){layout->target, 0, {atlas_column(layout, step), row, 0}};
    }
    fp_host_place place = {layout->target, step, {0}};
    if (kind == FP_TEXTURE_CUBE)
        place.target = GL_TEXTURE_CUBE_MAP_POSITIVE_X + face;
    for (int axis = 0; axis < fp_axis_count(kind); axis++)
        place.at[axis] = -layout->border;
    return place;
}

/* WebGL takes compressed levels only if they are whole blocks, or the last two of a side. */
static bool has_whole_blocks(const fp_mirror_layout *layout)
{
    for (int step = 0; step <= layout->last - layout->first; step++) {
        for (int axis = 0; axis < 2; axis++) {
            const int size = level_size(layout, axis, step);
            if (size % FP_BLOCK_SIDE && (!step || size > 2))
                return false;
        }
    }
    return true;
}

static fp_mirror_layout choose_layout(const fp_device_limits *limits, const fp_texture *texture)
{
    const int kind = texture->kind, base = texture->parameters.base_level;
    const fp_image_shape *shape = &texture->images[base].shape;
    const fp_storage *storage = fp_storage_on_host(shape->storage, limits->format_features);
    fp_mirror_layout layout = {.storage = fp_uncompressed(storage),
                               .target = kind == FP_TEXTURE_3D ? GL_TEXTURE_3D : GL_TEXTURE_2D,
                               .is_atlas = fp_sampling_wants_atlas(limits, texture),
                               .axes = fp_axis_count(kind),
                               .faces = fp_face_count(kind),
                               .first = base,
                               .last = base,
                               .border = shape->border};
    while (fp_texture_level_follows(texture, layout.last + 1))
        layout.last++;
    if (layout.is_atlas) {
        const int limit = kind == FP_TEXTURE_3D ? limits->texture_3d_size : limits->texture_size;
        int size[3];
        for (int axis = 0; axis < 3; axis++)
            layout.size[axis] = fp_inner_size(kind, shape, axis);
        fp_mirror_level_size(&layout, 0, size);
        if (size[0] <= limit && size[1] <= limit && size[2] <= limit)
            return layout;
        layout.is_atlas = false;
    }
    while (fp_texture_level_follows(texture, layout.first))
        layout.first--;
    for (int axis = 0; axis < 3; axis++)
        layout.size[axis] = fp_inner_size(kind, &texture->images[layout.first].shape, axis);
    if (kind == FP_TEXTURE_CUBE)
        layout.target = GL_TEXTURE_CUBE_MAP;
    if (!limits->is_webgl || has_whole_blocks(&layout))
        layout.storage = storage;
    return layout;
}

void fp_mirror_edit(fp_mirrors *mirrors, fp_mirror *mirror)
{
    fp_host_begin(mirrors->host);
    fp_mirror_note_change(mirrors, mirror);
    fp_host_edit_texture(mirrors->host, mirror->layout.target, mirror->name);
}

static void allocate_image(const GladGLContext *gl, const fp_mirror_layout *layout,
                           const fp_host_place *place)
{
    const fp_storage *storage = layout->storage;
    int size[3];
    fp_mirror_level_size(layout, place->level, size);
    if (place->target == GL_TEXTURE_3D)
        gl->TexImage3D(place->target, place->level, (GLint)storage->name, size[0], size[1], size[2], 0,
                       storage->format, storage->type, NULL);
    else
        gl->TexImage2D(place->target, place->level, (GLint)storage->name, size[0], size[1], 0,
                       storage->format, storage->type, NULL);
}

/* WebGL makes no compressed image without its blocks. */
static bool give_blocks(fp_host *host, const fp_host_place *place, fp_texture_image *image)
{
    const fp_image_shape *shape = &image->shape;
    if (!fp_texture_allocate(image))
        return false;
    host->gl.CompressedTexImage2D(place->target, place->level, shape->storage->name, shape->size[0],
                                  shape->size[1], 0, (GLsizei)fp_shape_bytes(shape), image->texels);
    host->counts.bytes += fp_shape_bytes(shape);
    return true;
}

static bool rebuild(fp_mirrors *mirrors, fp_texture *texture, fp_mirror *mirror,
                    const fp_mirror_layout *layout)
{
    fp_host *host = mirrors->host;
    if (!fp_mirror_fetch(mirrors, texture))
        return false;
    fp_host_state state = fp_host_begin(mirrors->host);
    /* A framebuffer that is not bound keeps the old texture, which may be about to be copied from. */
    if (mirror->is_attached)
        state.draw_framebuffer = state.read_framebuffer = 0;
    fp_host_apply(host, &state);
    delete_texture(mirrors, mirror);
    mirror->name = fp_host_create_texture(host);
    mirror->layout = *layout;
    mirror->sampling = initial_sampling;
    fp_mirror_edit(mirrors, mirror);
    mirror->made = mirror->last_change.time;
    bool has_memory = true;
    for (int face = 0; face < fp_face_count(texture->kind); face++) {
        for (int level = layout->first; level <= layout->last; level++) {
            const int index = fp_image_index(face, level);
            fp_texture_image *image = &texture->images[index];
            const fp_host_place place = fp_mirror_place(layout, texture->kind, index);
            const bool has_blocks = layout->storage->compression;
            if (has_blocks)
                has_memory &= give_blocks(host, &place, image);
            else if (!layout->is_atlas || index == layout->first)
                allocate_image(&host->gl, layout, &place);
            mirror->stale[index] = has_blocks ? (fp_texel_box){0} : fp_whole_box(&image->shape);
        }
    }
    if (fp_host_allocated(host, "a texture") && has_memory)
        return true;
    mirror->layout = (fp_mirror_layout){0};
    return false;
}

/* Mipmaps that come later join the host's texture, so that what was drawn into it need not be read back. */
static bool add_levels(fp_mirrors *mirrors, const fp_texture *texture, fp_mirror *mirror,
                       const fp_mirror_layout *layout)
{
    fp_mirror_layout grown = mirror->layout;
    grown.last = layout->last;
    if (memcmp(&grown, layout, sizeof grown) != 0 || layout->last < mirror->layout.last || layout->is_atlas ||
        layout->storage->compression)
        return false;
    const fp_host_state state = fp_host_begin(mirrors->host);
    fp_host_apply(mirrors->host, &state);
    fp_mirror_edit(mirrors, mirror);
    for (int face = 0; face < layout->faces; face++) {
        for (int level = mirror->layout.last + 1; level <= layout->last; level++) {
            const int index = fp_image_index(face, level);
            const fp_host_place place = fp_mirror_place(layout, texture->kind, index);
            allocate_image(&mirrors->host->gl, layout, &place);
            mirror->stale[index] = fp_whole_box(&texture->images[index].shape);
        }
    }
    if (!fp_host_has_room(mirrors->host, "mipmaps"))
        return false;
    mirror->layout = grown;
    return true;
}

static bool upload_stale(fp_mirrors *mirrors, const fp_texture *texture, fp_mirror *mirror, int index)
{
    const fp_texture_image *image = &texture->images[index];
    const fp_host_place place = fp_mirror_place(&mirror->layout, texture->kind, index);
    fp_texel_box box = mirror->stale[index];
    if (!mirror->layout.is_atlas) {
        fp_texel_box interior;
        for (int axis = 0; axis < 3; axis++) {
            interior.at[axis] = -place.at[axis];
            interior.size[axis] = fp_inner_size(texture->kind, &image->shape, axis);
        }
        fp_intersect_boxes(&box, &interior);
    }
    return fp_box_is_empty(&box) || fp_mirror_upload(mirrors, mirror, &place, image, &box);
}

bool fp_mirror_update(fp_mirrors *mirrors, fp_texture *texture, fp_mirror *mirror)
{
    const fp_mirror_layout layout = choose_layout(&mirrors->host->limits, texture);
    if (memcmp(&layout, &mirror->layout, sizeof layout) != 0 &&
        !add_levels(mirrors, texture, mirror, &layout) && !rebuild(mirrors, texture, mirror, &layout))
        return false;
    for (int face = 0; face < fp_face_count(texture->kind); face++) {
        for (int index = fp_image_index(face, layout.first); index <= fp_image_index(face, layout.last);
             index++) {
            if (texture->images[index].texels && !fp_box_is_empty(&mirror->stale[index]) &&
                !upload_stale(mirrors, texture, mirror, index))
                return false;
            mirror->stale[index] = (fp_texel_box){0};
        }
    }
    return true;
}

static void set_integers(const fp_mirrors *mirrors, GLenum target, const GLenum *names, const GLint *old,
                         const GLint *new, int count)
{
    for (int i = 0; i < count; i++)
        if (old[i] != new[i])
            mirrors->host->gl.TexParameteri(target, names[i], new[i]);
}

void fp_mirror_set_sampling(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_sampling *sampling)
{
    static const GLenum filters[] = {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER},
                        wrap[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R},
                        levels[] = {GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL},
                        compare[] = {GL_TEXTURE_COMPARE_MODE, GL_TEXTURE_COMPARE_FUNC},
                        lod_range[] = {GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LOD};
    fp_host_sampling *old = &mirror->sampling;
    if (memcmp(old, sampling, sizeof *old) == 0)
        return;
    const GLenum target = mirror->layout.target;
    fp_mirror_edit(mirrors, mirror);
    set_integers(mirrors, target, filters, old->filters, sampling->filters, 2);
    set_integers(mirrors, target, wrap, old->wrap, sampling->wrap, 3);
    set_integers(mirrors, target, levels, old->levels, sampling->levels, 2);
    set_integers(mirrors, target, compare, old->compare, sampling->compare, 2);
    for (int i = 0; i < 2; i++)
        if (old->lod_range[i] != sampling->lod_range[i])
            mirrors->host->gl.TexParameterf(target, lod_range[i], sampling->lod_range[i]);
    if (old->anisotropy != sampling->anisotropy)
        mirrors->host->gl.TexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, sampling->anisotropy);
    if (memcmp(old->border_color, sampling->border_color, sizeof old->border_color) != 0)
        mirrors->host->gl.TexParameterfv(target, GL_TEXTURE_BORDER_COLOR, sampling->border_color);
    *old = *sampling;
}
