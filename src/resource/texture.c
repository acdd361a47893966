#include "resource/texture.h"

#include "util/memory.h"

#include <stdlib.h>

static void join_store(fp_texture *texture, fp_texture_store *store)
{
    texture->store = store;
    texture->next = store->textures;
    texture->link = &store->textures;
    if (texture->next)
        texture->next->link = &texture->next;
    store->textures = texture;
}

static void leave_store(fp_texture *texture)
{
    *texture->link = texture->next;
    if (texture->next)
        texture->next->link = texture->link;
}

void fp_texture_move(fp_texture *texture, fp_texture_store *store)
{
    leave_store(texture);
    join_store(texture, store);
}

fp_texture *fp_texture_create(fp_texture_store *store, int kind, GLuint name,
                              const fp_texture_parameters *parameters)
{
    fp_texture *texture = calloc(1, sizeof *texture + fp_image_count(kind) * sizeof *texture->images);
    if (!texture)
        return NULL;
    texture->references = 1;
    texture->name = name;
    texture->kind = kind;
    texture->revision = 1;
    texture->parameters = *parameters;
    join_store(texture, store);
    return texture;
}

void fp_texture_release(fp_texture *texture)
{
    if (!texture || --texture->references)
        return;
    leave_store(texture);
    while (texture->mirrors) {
        fp_texture_mirror *mirror = texture->mirrors;
        texture->mirrors = mirror->next;
        mirror->next = texture->store->orphans;
        texture->store->orphans = mirror;
    }
    for (int i = 0; i < fp_image_count(texture->kind); i++)
        free(texture->images[i].texels);
    free(texture);
}

void fp_texture_lock_and_release(fp_texture *texture)
{
    fp_mutex *lock = &texture->store->lock;
    fp_lock(lock);
    fp_texture_release(texture);
    fp_unlock(lock);
}

bool fp_texture_define(fp_texture *texture, int index, const fp_image_shape *shape, bool allocates)
{
    fp_texture_image *image = &texture->images[index];
    const bool keeps_memory = allocates && fp_shape_bytes(&image->shape) == fp_shape_bytes(shape);
    fp_texture_image defined = {.shape = *shape, .texels = keeps_memory ? image->texels : NULL};
    if (allocates && !fp_texture_allocate(&defined))
        return false;
    if (!keeps_memory)
        free(image->texels);
    texture->keeps_texels |= image->is_dropped && fp_same_shape(&image->shape, shape);
    *image = defined;
    for (fp_texture_mirror *mirror = texture->mirrors; mirror; mirror = mirror->next)
        mirror->stale[index] = fp_whole_box(shape);
    texture->revision++;
    return true;
}

/* Moves an owner's mirrors from a list to `*taken`, and returns what is left of the list. */
static fp_texture_mirror *move_mirrors(fp_texture_mirror *list, const void *owner, fp_texture_mirror **taken)
{
    for (fp_texture_mirror **link = &list; *link;) {
        fp_texture_mirror *mirror = *link;
        if (mirror->owner == owner) {
            *link = mirror->next;
            mirror->next = *taken;
            *taken = mirror;
        } else {
            link = &mirror->next;
        }
    }
    return list;
}

fp_texture_mirror *fp_take_orphans(fp_texture_store *store, const void *owner)
{
    fp_texture_mirror *taken = NULL;
    if (store->orphans)
        store->orphans = move_mirrors(store->orphans, owner, &taken);
    return taken;
}

fp_texture_mirror *fp_take_mirrors(fp_texture_store *store, const void *owner)
{
    fp_texture_mirror *taken = fp_take_orphans(store, owner);
    for (fp_texture *texture = store->textures; texture; texture = texture->next) {
        if (texture->holder && texture->holder->owner == owner) {
            for (int i = 0; i < fp_image_count(texture->kind); i++)
                texture->images[i].on_host = texture->images[i].is_dropped = false;
            texture->holder = NULL;
        }
        texture->mirrors = move_mirrors(texture->mirrors, owner, &taken);
    }
    return taken;
}

bool fp_texture_allocate(fp_texture_image *image)
{
    const uint64_t bytes = fp_shape_bytes(&image->shape);
    if (!image->texels && bytes <= PTRDIFF_MAX)
        image->texels = calloc((size_t)bytes, 1);
    return image->texels != NULL;
}

void fp_texture_drop(fp_texture *texture, int index, fp_texture_mirror *holder)
{
    fp_texture_image *image = &texture->images[index];
    fp_free_pages(image->texels, (size_t)fp_shape_bytes(&image->shape));
    *image = (fp_texture_image){.shape = image->shape, .on_host = true, .is_dropped = true};
    texture->holder = holder;
    texture->store->has_holders = true;
}

static void enclose(fp_texel_box *box, const fp_texel_box *other)
{
    if (fp_box_is_empty(box))
        *box = *other;
    for (int axis = 0; axis < 3; axis++) {
        const int end = box->at[axis] + box->size[axis], other_end = other->at[axis] + other->size[axis];
        if (other->at[axis] < box->at[axis])
            box->at[axis] = other->at[axis];
        box->size[axis] = (end > other_end ? end : other_end) - box->at[axis];
    }
}

void fp_intersect_boxes(fp_texel_box *box, const fp_texel_box *other)
{
    for (int axis = 0; axis < 3; axis++) {
        const int end = box->at[axis] + box->size[axis], other_end = other->at[axis] + other->size[axis];
        if (other->at[axis] > box->at[axis])
            box->at[axis] = other->at[axis];
        box->size[axis] = (end < other_end ? end : other_end) - box->at[axis];
    }
}

void fp_texture_touch(fp_texture *texture, int index, const fp_texel_box *box)
{
    for (fp_texture_mirror *mirror = texture->mirrors; mirror; mirror = mirror->next)
        enclose(&mirror->stale[index], box);
    fp_texture_image *image = &texture->images[index];
    texture->keeps_texels |= image->is_dropped;
    image->on_host = image->is_dropped = false;
    texture->revision++;
}

bool fp_halve_shape(int kind, fp_image_shape *shape)
{
    bool shrank = false;
    for (int axis = 0; axis < 3; axis++) {
        const int inner = fp_inner_size(kind, shape, axis);
        if (inner > 1) {
            shape->size[axis] -= inner - inner / 2;
            shrank = true;
        }
    }
    return shrank;
}

int fp_texture_top_level(const fp_texture *texture, int face)
{
    int level = texture->parameters.base_level;
    fp_image_shape shape = texture->images[fp_image_index(face, level)].shape;
    while (texture->kind != FP_TEXTURE_RECTANGLE && level < texture->parameters.max_level &&
           level + 1 < FP_TEXTURE_LEVELS && fp_halve_shape(texture->kind, &shape))
        level++;
    return level;
}

bool fp_texture_level_is_whole(const fp_texture *texture, int level)
{
    if (level >= FP_TEXTURE_LEVELS)
        return false;
    const fp_image_shape *shape = &texture->images[level].shape;
    if (!fp_has_interior(texture->kind, shape))
        return false;
    for (int face = 1; face < fp_face_count(texture->kind); face++)
        if (!fp_same_shape(shape, &texture->images[fp_image_index(face, level)].shape))
            return false;
    return true;
}

bool fp_texture_level_follows(const fp_texture *texture, int level)
{
    if (level < 1 || level >= FP_TEXTURE_LEVELS)
        return false;
    fp_image_shape expected = texture->images[level - 1].shape;
    return fp_halve_shape(texture->kind, &expected) &&
           fp_same_shape(&expected, &texture->images[level].shape) &&
           fp_texture_level_is_whole(texture, level - 1) && fp_texture_level_is_whole(texture, level);
}

/* OpenGL 1.5, section 3.8.10. */
int fp_texture_last_level(const fp_texture *texture)
{
    const int base = texture->parameters.base_level;
    if (!fp_texture_level_is_whole(texture, base))
        return -1;
    if (!fp_uses_mipmaps(texture->parameters.min_filter))
        return base;
    const int last = fp_texture_top_level(texture, 0);
    for (int level = base + 1; level <= last; level++)
        if (!fp_texture_level_follows(texture, level))
            return -1;
    return texture->parameters.max_level < base ? -1 : last;
}
