/* Texture names and bindings (GL 1.5, section 3.8.12). */
#include "gl/context/context.h"

#include <stdlib.h>

/* A name's reference to its texture. Releasing the last reference takes the lock. */
typedef struct named_texture {
    fp_object object;
    fp_texture *texture;
} named_texture;

void fp_lock_textures(fixpipe_context *ctx)
{
    fp_lock(&ctx->shared->texture_store.lock);
}

void fp_unlock_textures(fixpipe_context *ctx)
{
    fp_unlock(&ctx->shared->texture_store.lock);
}

static void rebind(fp_texture **binding, fp_texture *texture)
{
    if (texture)
        texture->references++;
    fp_texture_release(*binding);
    *binding = texture;
}

static fp_texture *create_texture(fixpipe_context *ctx, int kind, GLuint name)
{
    fp_texture_parameters parameters = fp_initial_texture;
    if (kind == FP_TEXTURE_RECTANGLE) {
        parameters.min_filter = GL_LINEAR;
        parameters.wrap[0] = parameters.wrap[1] = parameters.wrap[2] = GL_CLAMP_TO_EDGE;
    }
    return fp_texture_create(ctx->state.texture.store, kind, name, &parameters);
}

bool fp_init_textures(fixpipe_context *ctx)
{
    fp_texture_state *state = &ctx->state.texture;
    bool succeeded = true;
    state->store = &ctx->shared->texture_store;
    fp_lock_textures(ctx);
    state->store->contexts++;
    for (int kind = 0; kind < FP_TEXTURE_KINDS; kind++) {
        ctx->textures.defaults[kind] = create_texture(ctx, kind, 0);
        succeeded &= ctx->textures.defaults[kind] != NULL;
        for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++)
            rebind(&state->units[unit].bound[kind], ctx->textures.defaults[kind]);
    }
    fp_unlock_textures(ctx);
    for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++)
        state->units[unit].environment = fp_initial_environment;
    return succeeded;
}

void fp_free_textures(fixpipe_context *ctx)
{
    if (!ctx->state.texture.store)
        return;
    fp_release((fp_object *)ctx->textures.host_group);
    fp_lock_textures(ctx);
    ctx->state.texture.store->contexts--;
    for (int kind = 0; kind < FP_TEXTURE_KINDS; kind++) {
        for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++)
            fp_texture_release(ctx->state.texture.units[unit].bound[kind]);
        fp_texture_release(ctx->textures.defaults[kind]);
    }
    fp_unlock_textures(ctx);
}

int fp_check_texture_kind(fixpipe_context *ctx, GLenum target)
{
    switch (target) {
    case GL_TEXTURE_1D: return FP_TEXTURE_1D;
    case GL_TEXTURE_2D: return FP_TEXTURE_2D;
    case GL_TEXTURE_3D: return FP_TEXTURE_3D;
    case GL_TEXTURE_CUBE_MAP: return FP_TEXTURE_CUBE;
    default: break;
    }
    if (target == GL_TEXTURE_RECTANGLE_ARB && fp_has(ctx, FP_ARB_texture_rectangle))
        return FP_TEXTURE_RECTANGLE;
    fp_enum_error(ctx, "target", target);
    return -1;
}

fp_texture *fp_bound_texture(fixpipe_context *ctx, int kind)
{
    return ctx->state.texture.units[ctx->state.active_texture].bound[kind];
}

void fp_get_texture_binding(fixpipe_context *ctx, GLenum name, fp_result result)
{
    static const GLenum names[FP_TEXTURE_KINDS] = {GL_TEXTURE_BINDING_1D, GL_TEXTURE_BINDING_2D,
                                                   GL_TEXTURE_BINDING_RECTANGLE_ARB, GL_TEXTURE_BINDING_3D,
                                                   GL_TEXTURE_BINDING_CUBE_MAP};
    int kind = 0;
    while (kind < FP_TEXTURE_CUBE && names[kind] != name)
        kind++;
    fp_answer(result, FP_KIND_UINT, &fp_bound_texture(ctx, kind)->name, 1);
}

static void destroy_named(fp_object *object)
{
    fp_texture_lock_and_release(((named_texture *)object)->texture);
    free(object);
}

static named_texture *acquire(fixpipe_context *ctx, GLuint name)
{
    return (named_texture *)fp_names_acquire(&ctx->shared->textures, name);
}

fp_texture *fp_acquire_texture(fixpipe_context *ctx, GLuint name)
{
    named_texture *named = acquire(ctx, name);
    if (!named)
        return NULL;
    fp_texture *texture = named->texture;
    fp_lock_textures(ctx);
    texture->references++;
    fp_unlock_textures(ctx);
    fp_release(&named->object);
    return texture;
}

/* The lock is held, so that two threads that bind a new name get one texture. NULL if memory runs out. */
static named_texture *acquire_or_create(fixpipe_context *ctx, GLuint name, int kind)
{
    named_texture *named = acquire(ctx, name);
    if (named || !(named = malloc(sizeof *named)))
        return named;
    *named = (named_texture){{.references = 1, .name = name, .destroy = destroy_named},
                             create_texture(ctx, kind, name)};
    if (named->texture && fp_names_put(&ctx->shared->textures, &named->object))
        return named;
    fp_texture_release(named->texture);
    free(named);
    return NULL;
}

void fp_bind_texture(fixpipe_context *ctx, GLenum target, GLuint name)
{
    const int kind = fp_check_texture_kind(ctx, target);
    if (kind < 0)
        return;
    fp_texture **binding = &ctx->state.texture.units[ctx->state.active_texture].bound[kind];
    /* Binding again is how a context comes to see another's changes. Otherwise the batch goes on. */
    if ((*binding)->name == name && ctx->shared->object.references == 1 && !(*binding)->deleted)
        return;
    fp_admit(ctx, FP_GATE_VERTICES);

    fp_lock_textures(ctx);
    named_texture *named = name ? acquire_or_create(ctx, name, kind) : NULL;
    fp_texture *texture = named ? named->texture : name ? NULL : ctx->textures.defaults[kind];
    const bool fits = texture && texture->kind == kind;
    if (fits)
        rebind(binding, texture);
    fp_unlock_textures(ctx);
    fp_release((fp_object *)named);
    ctx->dirty |= FP_DIRTY_BINDINGS;
    if (!texture)
        fp_memory_error(ctx, "a texture");
    else if (!fits)
        fp_error(ctx, GL_INVALID_OPERATION, "texture %u was first bound to another target than %s", name,
                 FP_NAME(target));
}

void fp_gen_textures(fixpipe_context *ctx, GLsizei n, GLuint *textures)
{
    fp_generate_names(ctx, &ctx->shared->textures, n, textures);
}

void fp_delete_textures(fixpipe_context *ctx, GLsizei n, const GLuint *textures)
{
    if (!fp_check_name_array(ctx, n, textures))
        return;
    for (GLsizei i = 0; i < n; i++) {
        named_texture *named = acquire(ctx, textures[i]);
        fp_names_remove(&ctx->shared->textures, textures[i], 1);
        if (!named)
            continue;
        const int kind = named->texture->kind;
        fp_lock_textures(ctx);
        named->texture->deleted = true;
        for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++)
            if (ctx->state.texture.units[unit].bound[kind] == named->texture)
                rebind(&ctx->state.texture.units[unit].bound[kind], ctx->textures.defaults[kind]);
        fp_unlock_textures(ctx);
        fp_detach_deleted(ctx, named->texture);
        fp_release(&named->object);
        ctx->dirty |= FP_DIRTY_RASTER;
    }
}

GLboolean fp_is_texture(fixpipe_context *ctx, GLuint texture)
{
    return fp_names_has_object(&ctx->shared->textures, texture);
}

void fp_prioritize_textures(fixpipe_context *ctx, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities)
{
    if (!fp_check_name_array(ctx, n, textures) || !priorities)
        return;
    for (GLsizei i = 0; i < n; i++) {
        named_texture *named = acquire(ctx, textures[i]);
        if (!named)
            continue;
        fp_lock_textures(ctx);
        named->texture->parameters.priority = (float)fp_saturate(priorities[i]);
        fp_unlock_textures(ctx);
        fp_release(&named->object);
    }
}

/* Every texture is resident, and the specification then leaves `residences` alone. */
/* NOLINTBEGIN(readability-non-const-parameter): the signature is GL's */
GLboolean fp_are_textures_resident(fixpipe_context *ctx, GLsizei n, const GLuint *textures,
                                   GLboolean *residences)
{
    if (!fp_check_name_array(ctx, n, textures) || !residences)
        return n == 0;
    for (GLsizei i = 0; i < n; i++) {
        if (!fp_names_has(&ctx->shared->textures, textures[i])) {
            fp_error(ctx, GL_INVALID_VALUE, "%u is not the name of a texture", textures[i]);
            return GL_FALSE;
        }
    }
    return GL_TRUE;
}
/* NOLINTEND(readability-non-const-parameter) */

void fp_save_textures(fixpipe_context *ctx, fp_saved_textures *saved)
{
    fp_lock_textures(ctx);
    for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++) {
        for (int kind = 0; kind < FP_TEXTURE_KINDS; kind++) {
            fp_texture *texture = ctx->state.texture.units[unit].bound[kind];
            texture->references++;
            saved->bound[unit][kind] = texture;
            memcpy(&saved->parameters[unit][kind], &texture->parameters, sizeof texture->parameters);
        }
    }
    fp_unlock_textures(ctx);
}

void fp_restore_textures(fixpipe_context *ctx, const fp_saved_textures *saved)
{
    fp_lock_textures(ctx);
    for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++) {
        for (int kind = 0; kind < FP_TEXTURE_KINDS; kind++) {
            fp_texture *texture = saved->bound[unit][kind];
            if (memcmp(&texture->parameters, &saved->parameters[unit][kind], sizeof texture->parameters) !=
                0) {
                memcpy(&texture->parameters, &saved->parameters[unit][kind], sizeof texture->parameters);
                texture->revision++;
            }
            rebind(&ctx->state.texture.units[unit].bound[kind],
                   texture->deleted ? ctx->textures.defaults[kind] : texture);
            fp_texture_release(texture);
        }
    }
    fp_unlock_textures(ctx);
    ctx->dirty |= FP_DIRTY_RASTER;
}

void fp_discard_saved_textures(fixpipe_context *ctx, const fp_saved_textures *saved)
{
    fp_lock_textures(ctx);
    for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++)
        for (int kind = 0; kind < FP_TEXTURE_KINDS; kind++)
            fp_texture_release(saved->bound[unit][kind]);
    fp_unlock_textures(ctx);
}
