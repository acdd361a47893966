/* Moving a context into another's share group after it was made, as wglShareLists does. */
#include "gl/context/share_group.h"

#include "gl/context/host.h"

bool fp_can_change_share_group(const fixpipe_context *ctx)
{
    const fp_shared *own = ctx->shared;
    /* Deleted objects of the last three kinds may live on in a binding or on a stack. */
    return own->object.references == 1 && !(ctx->gate & FP_GATE_PRIMITIVE) && !ctx->lists.open &&
           !own->lists.count && !own->textures.count && !own->glsl_objects.count &&
           !own->assembly_programs.count && !own->buffers.highest && !own->framebuffers.highest &&
           !own->renderbuffers.highest;
}

bool fp_change_share_group(fixpipe_context *ctx, fixpipe_context *other, bool shares_host)
{
    fp_shared *old = ctx->shared;
    fp_host_group *old_group = ctx->textures.host_group;
    fp_abandon_host(ctx);
    ctx->shared = other->shared;
    if (!fp_join_host_group(ctx, shares_host ? other : NULL)) {
        ctx->shared = old;
        ctx->textures.host_group = old_group;
        return false;
    }
    fp_retain(&ctx->shared->object);
    fp_release((fp_object *)old_group);

    /* The default textures come along. */
    fp_texture_store *store = ctx->state.texture.store = &ctx->shared->texture_store;
    fp_lock_textures(ctx);
    store->contexts++;
    while (old->texture_store.textures)
        fp_texture_move(old->texture_store.textures, store);
    fp_unlock_textures(ctx);
    fp_release(&old->object);
    ctx->dirty = FP_DIRTY_ALL;
    return true;
}
