/* The commands of selection and feedback (GL 1.5, sections 5.2 and 5.3). */
#include "gl/context/context.h"

GLint fp_render_mode(fixpipe_context *ctx, GLenum mode)
{
    fp_state *state = &ctx->state;
    if (mode != GL_RENDER && mode != GL_SELECT && mode != GL_FEEDBACK) {
        FP_CHOICE_ERROR(ctx, "mode", mode, GL_RENDER, GL_SELECT, GL_FEEDBACK);
        return 0;
    }
    if (mode != GL_RENDER && !(mode == GL_SELECT ? state->select.sink.draw : state->feedback.sink.draw)) {
        fp_error(ctx, GL_INVALID_OPERATION, "%s needs a call of %s first", FP_NAME(mode),
                 mode == GL_SELECT ? "glSelectBuffer" : "glFeedbackBuffer");
        return 0;
    }
    const GLenum ended = state->render_mode;
    state->render_mode = mode;
    ctx->dirty |= FP_DIRTY_RASTER;
    if (ended == GL_RENDER)
        return 0;
    return ended == GL_SELECT ? fp_select_finish(&state->select) : fp_feedback_finish(&state->feedback);
}

static bool check_buffer(fixpipe_context *ctx, GLenum mode, GLsizei size, const void *buffer)
{
    if (ctx->state.render_mode == mode)
        fp_error(ctx, GL_INVALID_OPERATION, "the buffer cannot change while the render mode is %s",
                 FP_NAME(mode));
    else if (size < 0)
        fp_error(ctx, GL_INVALID_VALUE, "size is %d, but must not be negative", size);
    else if (size > 0 && !buffer)
        fp_error(ctx, GL_INVALID_VALUE, "size is %d, but the buffer is NULL", size);
    else
        return true;
    return false;
}

void fp_feedback_buffer(fixpipe_context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (!check_buffer(ctx, GL_FEEDBACK, size, buffer))
        return;
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
        FP_CHOICE_ERROR(ctx, "type", type, GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE,
                        GL_4D_COLOR_TEXTURE);
    else
        fp_feedback_start(&ctx->state.feedback, type, buffer, size);
}

void fp_pass_through(fixpipe_context *ctx, GLfloat token)
{
    if (ctx->state.render_mode != GL_FEEDBACK)
        return;
    fp_feedback_value(&ctx->state.feedback, GL_PASS_THROUGH_TOKEN);
    fp_feedback_value(&ctx->state.feedback, token);
}

void fp_feed_back_raster_pos(fixpipe_context *ctx, GLenum token)
{
    const fp_raster_position *raster = &ctx->state.raster_pos;
    if (ctx->state.render_mode != GL_FEEDBACK || !raster->is_valid)
        return;
    fp_feedback_value(&ctx->state.feedback, (GLfloat)token);
    fp_feedback_vertex(&ctx->state.feedback, raster->position, raster->color, raster->texture[0]);
}

void fp_select_buffer(fixpipe_context *ctx, GLsizei size, GLuint *buffer)
{
    if (check_buffer(ctx, GL_SELECT, size, buffer))
        fp_select_start(&ctx->state.select, buffer, size);
}

/* The name stack, ready to change; NULL outside GL_SELECT, and after the error if it is at `bad_depth`. */
static fp_select *edit_names(fixpipe_context *ctx, GLint bad_depth, GLenum error)
{
    fp_select *select = &ctx->state.select;
    if (ctx->state.render_mode != GL_SELECT)
        return NULL;
    if (select->depth == bad_depth) {
        fp_error(ctx, error, "the name stack is %s, with %d names", bad_depth ? "full" : "empty", bad_depth);
        return NULL;
    }
    fp_select_record(select);
    return select;
}

void fp_init_names(fixpipe_context *ctx)
{
    fp_select *select = edit_names(ctx, -1, GL_NO_ERROR);
    if (select)
        select->depth = 0;
}

void fp_load_name(fixpipe_context *ctx, GLuint name)
{
    fp_select *select = edit_names(ctx, 0, GL_INVALID_OPERATION);
    if (select)
        select->names[select->depth - 1] = name;
}

void fp_push_name(fixpipe_context *ctx, GLuint name)
{
    fp_select *select = edit_names(ctx, FP_NAME_STACK_DEPTH, GL_STACK_OVERFLOW);
    if (select)
        select->names[select->depth++] = name;
}

void fp_pop_name(fixpipe_context *ctx)
{
    fp_select *select = edit_names(ctx, 0, GL_STACK_UNDERFLOW);
    if (select)
        select->depth--;
}
