/* When texels may live on the host alone, and reading them back when they no longer may. */
#include "gl/context/context.h"

bool fp_join_host_group(fixpipe_context *ctx, const fixpipe_context *other)
{
    if (other)
        fp_retain((fp_object *)other->textures.host_group);
    ctx->textures.host_group =
        other ? other->textures.host_group : fp_host_group_create(&ctx->shared->texture_store);
    return ctx->textures.host_group != NULL;
}

bool fp_host_keeps_texels(const fixpipe_context *ctx)
{
    const fp_object *group = (const fp_object *)ctx->textures.host_group;
    return ctx->device && ctx->shared->object.references == (group ? group->references : 1);
}

void fp_publish_textures(fixpipe_context *ctx, bool host_is_leaving)
{
    fp_texture_store *store = &ctx->shared->texture_store;
    /* A group's textures outlive its devices. */
    const bool would_be_lost = host_is_leaving && !ctx->textures.host_group;
    if (!store->has_holders || (!would_be_lost && fp_host_keeps_texels(ctx)))
        return;
    bool succeeded = true, has_holders = false;
    fp_lock_textures(ctx);
    fp_device_finish_drawing(ctx->device);
    ctx->dirty |= FP_DIRTY_RASTER;
    for (fp_texture *texture = store->textures; texture; texture = texture->next) {
        succeeded &= fp_device_fetch_texture(ctx->device, texture);
        has_holders |= texture->holder != NULL;
    }
    store->has_holders = has_holders;
    fp_unlock_textures(ctx);
    if (!succeeded)
        fp_memory_error(ctx, "the texels");
}

void fp_recall_textures(fixpipe_context *ctx)
{
    fp_texture_store *store = &ctx->shared->texture_store;
    if (!ctx->device || ctx->textures.host_group || !store->has_holders)
        return;
    bool succeeded = true;
    fp_lock_textures(ctx);
    for (fp_texture *texture = store->textures; texture; texture = texture->next)
        for (int index = 0; texture->holder && index < fp_image_count(texture->kind) && succeeded; index++)
            succeeded = !texture->images[index].is_dropped || fp_device_fetch_texture(ctx->device, texture);
    fp_unlock_textures(ctx);
    if (!succeeded)
        fp_memory_error(ctx, "the texels");
}
