/* The attribute stacks (GL 1.5, section 6.1.15). The state table says what is in each group. */
#include "gl/context/context.h"
#include "util/memory.h"

static fp_attrib_frame *push(fixpipe_context *ctx, fp_attrib_stack *stack, GLbitfield mask)
{
    if (stack->depth == FP_ATTRIB_DEPTH) {
        fp_error(ctx, GL_STACK_OVERFLOW, "the stack is full, with %d entries", FP_ATTRIB_DEPTH);
        return NULL;
    }
    fp_attrib_frame **frame = &stack->frames[stack->depth];
    if (!*frame)
        *frame = fp_allocate_aligned(_Alignof(fp_attrib_frame), sizeof **frame);
    if (!*frame) {
        fp_memory_error(ctx, "the attributes");
        return NULL;
    }
    stack->depth++;
    (*frame)->mask = mask;
    FP_NOTIFY(ctx, FP_EVENT_PUSH, stack);
    return *frame;
}

static fp_attrib_frame *pop(fixpipe_context *ctx, fp_attrib_stack *stack)
{
    if (stack->depth)
        return stack->frames[--stack->depth];
    fp_error(ctx, GL_STACK_UNDERFLOW, "the stack is empty, so there is no push to undo");
    return NULL;
}

void fp_push_attrib(fixpipe_context *ctx, GLbitfield mask)
{
    fp_attrib_frame *frame = push(ctx, &ctx->attribs, mask);
    if (!frame)
        return;
    fp_track_color(ctx);
    fp_copy_groups(&frame->state, &ctx->state, mask);
    if (mask & (GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT))
        fp_save_buffers(ctx, &frame->buffers);
    if (mask & GL_TEXTURE_BIT)
        fp_save_textures(ctx, &frame->textures);
}

void fp_pop_attrib(fixpipe_context *ctx)
{
    const fp_attrib_frame *frame = pop(ctx, &ctx->attribs);
    if (!frame)
        return;
    /* A material that goes on tracking takes the restored colour later; one that stops keeps the last. */
    fp_track_color(ctx);
    ctx->dirty |= fp_copy_groups(&ctx->state, &frame->state, frame->mask);
    if (frame->mask & GL_TEXTURE_BIT)
        fp_restore_textures(ctx, &frame->textures);
    fp_restore_buffers(ctx, &frame->buffers, frame->mask);
    fp_choose_stack(ctx);
}

void fp_copy_attribs(fixpipe_context *to, fixpipe_context *from, GLbitfield mask)
{
    /* Textures of another share group cannot be bound. */
    if (to->shared != from->shared)
        mask &= ~(GLbitfield)GL_TEXTURE_BIT;
    const fp_attrib_stack from_stack = from->attribs;
    const fp_attrib_stack to_stack = to->attribs;
    from->attribs = (fp_attrib_stack){0};
    fp_push_attrib(from, mask);
    to->attribs = from->attribs;
    if (to->attribs.depth)
        fp_pop_attrib(to);
    to->host.has_own_viewport |= (mask & GL_VIEWPORT_BIT) && from->host.has_own_viewport;
    to->host.has_own_scissor |= (mask & GL_SCISSOR_BIT) && from->host.has_own_scissor;
    fp_free_aligned(to->attribs.frames[0]);
    from->attribs = from_stack;
    to->attribs = to_stack;
}

void fp_push_client_attrib(fixpipe_context *ctx, GLbitfield mask)
{
    fp_attrib_frame *frame = push(ctx, &ctx->client_attribs, mask);
    if (!frame)
        return;
    fp_copy_client_groups(&frame->state, &ctx->state, mask);
    fp_each_bound_buffer(&frame->state, mask, fp_retain);
}

void fp_pop_client_attrib(fixpipe_context *ctx)
{
    const fp_attrib_frame *frame = pop(ctx, &ctx->client_attribs);
    if (!frame)
        return;
    GLbitfield mask = frame->mask;
    if (mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        /* The arrays go back into their object. Those of a deleted one are dropped. */
        const GLuint name = frame->state.arrays.object_name;
        if (name && !fp_is_vertex_array(ctx, name))
            mask -= GL_CLIENT_VERTEX_ARRAY_BIT;
        else
            fp_bind_vertex_array(ctx, name);
    }
    fp_each_bound_buffer(&frame->state, frame->mask - mask, fp_release);
    fp_each_bound_buffer(&ctx->state, mask, fp_release);
    ctx->dirty |= fp_copy_client_groups(&ctx->state, &frame->state, mask);
    fp_unbind_deleted_buffers(ctx, mask);
}

void fp_get_attrib_depth(fixpipe_context *ctx, GLenum name, fp_result result)
{
    fp_answer_int(result, name == GL_ATTRIB_STACK_DEPTH ? ctx->attribs.depth : ctx->client_attribs.depth);
}

void fp_free_attrib_stacks(fixpipe_context *ctx)
{
    for (int i = 0; i < FP_ATTRIB_DEPTH; i++) {
        fp_attrib_frame *client = ctx->client_attribs.frames[i];
        if (i < ctx->client_attribs.depth)
            fp_each_bound_buffer(&client->state, client->mask, fp_release);
        fp_free_aligned(client);
        if (i < ctx->attribs.depth && (ctx->attribs.frames[i]->mask & GL_TEXTURE_BIT))
            fp_discard_saved_textures(ctx, &ctx->attribs.frames[i]->textures);
        fp_free_aligned(ctx->attribs.frames[i]);
    }
}
