#include "device/texture/objects.h"

#include "device/host/targets.h"
#include "device/texture/texturing.h"

#include <stdlib.h>

static void report_no_memory(fp_host *host)
{
    fp_host_report(host, GL_OUT_OF_MEMORY, "no memory for the framebuffer's images");
}

void fp_finish_drawing(fp_objects *objects)
{
    if (!objects)
        return;
    bool succeeded = true;
    for (int i = 0; objects->has_proxies && i < FP_TARGET_IMAGES; i++)
        succeeded &= fp_write_back_proxy(&objects->attacher, &objects->drawn[i]);
    objects->has_proxies = false;
    objects->cleared = 0;
    if (!succeeded)
        report_no_memory(objects->attacher.mirrors->host);
}

static const fp_storage *host_storage(const fp_host *host, fp_attached_image image)
{
    return fp_storage_on_host(fp_attached_shape(image)->storage, host->limits.format_features);
}

static bool has_alpha(fp_attached_image image)
{
    return fp_base_channels(fp_attached_shape(image)->format) & FP_BIT(FP_ALPHA_CHANNEL);
}

/* NULL if memory runs out. */
static fp_mirror *multisampled_mirror(fp_mirrors *mirrors, fp_attached_image image, int samples)
{
    fp_host *host = mirrors->host;
    fp_mirror *mirror = fp_mirror_of(mirrors, image.texture);
    if (!mirror || mirror->name)
        return mirror;
    const int *size = fp_attached_shape(image)->size;
    fp_host_state state = fp_host_begin(host);
    host->gl.GenRenderbuffers(1, &mirror->name);
    mirror->is_renderbuffer = true;
    state.renderbuffer = (GLint)mirror->name;
    fp_host_apply(host, &state);
    host->gl.RenderbufferStorageMultisample(GL_RENDERBUFFER, samples, host_storage(host, image)->name,
                                            size[0], size[1]);
    if (fp_host_has_room(host, "a renderbuffer"))
        return mirror;
    fp_host_delete_renderbuffer(host, mirror->name);
    mirror->name = 0;
    return NULL;
}

/* GLES attaches a level only while that can be sampled, and WebGL wants all images to be of one size. */
static bool attaches_directly(const fp_mirrors *mirrors, const fp_mirror *mirror, fp_attached_image image,
                              const int size[2])
{
    return fp_mirror_can_take_draws(mirrors, mirror, image) && !mirror->layout.is_atlas &&
           image.index % FP_TEXTURE_LEVELS == image.texture->parameters.base_level &&
           (!mirrors->host->limits.is_webgl ||
            memcmp(size, fp_attached_shape(image)->size, 2 * sizeof *size) == 0);
}

static bool reads_alpha(GLenum factor)
{
    return factor == GL_DST_ALPHA || factor == GL_ONE_MINUS_DST_ALPHA || factor == GL_SRC_ALPHA_SATURATE;
}

/* Blend factors make up for an absent alpha only if all draw buffers lack it. */
static fp_proxy_use use_of(const fp_render_target *target, int slot, const fp_blend_state *blend)
{
    bool is_mixed = false;
    FP_EACH_BIT (output, target->outputs)
        is_mixed |= has_alpha(target->images[output]);
    return is_mixed && blend->enabled && (reads_alpha(blend->source_rgb) || reads_alpha(blend->target_rgb)) &&
                   fp_can_drop_alpha(target->images[slot])
               ? FP_PROXY_BLENDED
               : FP_PROXY_DRAWN;
}

/* The host's image for one of a target's. Its name is 0 if memory runs out. */
static fp_host_image place_image(fp_objects *objects, bool is_drawn, const fp_render_target *target, int slot)
{
    fp_mirrors *mirrors = objects->attacher.mirrors;
    const fp_attached_image image = target->images[slot];
    fp_proxy *proxy = is_drawn ? &objects->drawn[slot] : &objects->read[slot];
    fp_host_image placed = {.target = target->samples ? GL_RENDERBUFFER : GL_TEXTURE_2D};
    fp_mirror *mirror = target->samples           ? multisampled_mirror(mirrors, image, target->samples)
                        : proxy->original.texture ? fp_mirror_of(mirrors, proxy->texture)
                                                  : fp_current_mirror(mirrors, image.texture);
    const bool is_placed = !mirror || target->samples || proxy->original.texture;
    const fp_proxy_use use =
        is_drawn ? use_of(target, slot, &objects->sources->raster->blend) : FP_PROXY_READ;
    if (!is_placed && use != FP_PROXY_BLENDED && attaches_directly(mirrors, mirror, image, target->size)) {
        const fp_host_place place = fp_mirror_place(&mirror->layout, image.texture->kind, image.index);
        placed = (fp_host_image){0, place.target, place.level, image.layer};
        if (mirror->sampling.levels[0] != place.level)
            fp_mirror_open_levels(mirrors, mirror, place.level, place.level);
        if (is_drawn)
            fp_hold_image(mirrors, mirror, image);
    } else if (!is_placed) {
        mirror = fp_fill_proxy(&objects->attacher, proxy, image, target->size, use);
        objects->has_proxies |= is_drawn;
    }
    if (mirror) {
        mirror->is_attached = true;
        placed.name = mirror->name;
    }
    return placed;
}

/* Whether draws can go on into the proxies as they are. */
static bool keeps_proxies(const fp_objects *objects, const fp_render_target *target)
{
    for (int i = 0; objects->has_proxies && i < FP_TARGET_IMAGES; i++) {
        const fp_proxy *proxy = &objects->drawn[i];
        const fp_texture *original = proxy->original.texture;
        if (original &&
            (!fp_same_image(proxy->original, target->images[i]) || original->revision != proxy->revision ||
             memcmp(proxy->texture->images[0].shape.size, target->size, sizeof target->size) != 0 ||
             fp_is_sampled(objects->sources, original) ||
             use_of(target, i, &objects->sources->raster->blend) > proxy->use))
            return false;
    }
    return true;
}

static void describe_colors(const fp_storage *storage, const fp_render_target *target, fp_surface *surface)
{
    for (int i = 0; i < 4; i++)
        surface->color_bits[i] = storage->color_bits[i];
    surface->has_float_color = storage->is_float;
    surface->lacks_alpha = true;
    FP_EACH_BIT (output, target->outputs) {
        surface->lacks_alpha &= !has_alpha(target->images[output]);
        surface->draw_buffers = (int)output + 1;
    }
}

static fp_host_object describe(const fp_host *host, const fp_render_target *target, GLuint name)
{
    fp_host_object object = {.name = name,
                             .surface = {.samples = target->samples, .draw_buffers = 1, .is_object = true},
                             .outputs = target->outputs,
                             .size = {target->size[0], target->size[1]}};
    if (target->outputs) {
        const fp_storage *storage = host_storage(host, target->images[__builtin_ctz(target->outputs)]);
        object.color_format = storage->is_srgb ? GL_RGBA8 : storage->name;
        describe_colors(storage, target, &object.surface);
    }
    if (target->images[FP_DEPTH_IMAGE].texture) {
        const fp_storage *storage = host_storage(host, target->images[FP_DEPTH_IMAGE]);
        object.depth_format = storage->name;
        object.surface.depth_bits = target->has_depth ? storage->depth_bits : 0;
        object.surface.stencil_bits = target->has_stencil ? storage->stencil_bits : 0;
    }
    return object;
}

/* The channels that a base format lacks may hold anything, so they are given the values that reads expect. */
static void clear_absent_channels(fp_objects *objects, const fp_host_object *object, fp_attached_image image)
{
    fp_host *host = objects->attacher.mirrors->host;
    unsigned absent = fp_absent_channels(fp_attached_shape(image)->format);
    for (int i = 0; i < 4; i++)
        absent &= object->surface.color_bits[i] ? ~0U : ~FP_BIT(i);
    if (!absent || (objects->cleared == object->name && objects->cleared_revision == image.texture->revision))
        return;
    fp_host_state state = fp_host_begin(host);
    state.draw_framebuffer = (GLint)object->name;
    for (int i = 0; i < 4; i++)
        state.color_mask[i] = (GLint)(absent >> i & 1);
    fp_host_apply(host, &state);
    host->gl.ClearBufferfv(GL_COLOR, 0, (const GLfloat[]){0, 0, 0, 1});
    objects->cleared = object->name;
    objects->cleared_revision = image.texture->revision;
}

static GLuint attach_target(fp_objects *objects, bool is_drawn, const fp_render_target *target)
{
    fp_host_attachments wanted = {.outputs = target->outputs,
                                  .depth_point = fp_depth_point(target->has_depth, target->has_stencil)};
    for (int i = 0; i < FP_TARGET_IMAGES; i++) {
        if (!target->images[i].texture)
            continue;
        wanted.images[i] = place_image(objects, is_drawn, target, i);
        if (!wanted.images[i].name) {
            report_no_memory(objects->attacher.mirrors->host);
            return 0;
        }
    }
    return fp_attach_images(&objects->attacher, &wanted);
}

bool fp_bind_target(fp_objects *objects, bool is_drawn, const fp_render_target *target)
{
    fp_mirrors *mirrors = objects->attacher.mirrors;
    fp_host *host = mirrors->host;
    if (objects->has_proxies && !(is_drawn && target && keeps_proxies(objects, target)))
        fp_finish_drawing(objects);
    fp_host_bind_object(host, is_drawn, NULL);
    if (!target)
        return true;
    fp_host_acquire(host);
    fp_mirror_collect(mirrors);
    objects->was_used = true;
    const GLuint name = attach_target(objects, is_drawn, target);
    if (!name)
        return false;
    const fp_host_object object = describe(host, target, name);
    fp_host_bind_object(host, is_drawn, &object);
    if (is_drawn)
        objects->cleared = 0;
    else if (target->outputs)
        clear_absent_channels(objects, &object, target->images[0]);
    return true;
}

void fp_release_objects(fp_objects *objects)
{
    fp_mirrors *mirrors = objects->attacher.mirrors;
    fp_host *host = mirrors->host;
    if (!host->is_acquired)
        return;
    fp_lock(&mirrors->store->lock);
    fp_finish_drawing(objects);
    fp_host_bind_object(host, true, NULL);
    fp_host_bind_object(host, false, NULL);
    fp_follow_deletions(&objects->attacher);
    fp_delete_stale_framebuffers(&objects->attacher.cache, host);
    /* The draws may have come after the last fence. */
    if (objects->was_used && mirrors->member.group)
        fp_group_change(&mirrors->member);
    fp_unlock(&mirrors->store->lock);
    /* A driver shows what was drawn to a front buffer only while that is bound. */
    if (objects->was_used && host->is_exclusive) {
        const fp_host_state state = fp_host_begin(host);
        fp_host_apply(host, &state);
    }
    objects->was_used = false;
}

void fp_free_objects(fp_objects *objects)
{
    fp_mirrors *mirrors = objects->attacher.mirrors;
    fp_lock(&mirrors->store->lock);
    for (int i = 0; i < FP_TARGET_IMAGES; i++) {
        fp_free_proxy(&objects->drawn[i]);
        fp_free_proxy(&objects->read[i]);
    }
    fp_free_proxy(&objects->mipmaps);
    fp_unlock(&mirrors->store->lock);
    fp_free_framebuffers(&objects->attacher.cache, mirrors->host);
    free(objects);
}
