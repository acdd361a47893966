/* The active texture unit (GL 1.5, section 2.11.2), and the checks on units. */
#include "gl/context/context.h"

static bool check_unit(fixpipe_context *ctx, GLenum texture, unsigned count)
{
    if (texture - GL_TEXTURE0 < count)
        return true;
    fp_error(ctx, GL_INVALID_ENUM, "the unit is %s, but must be from GL_TEXTURE0 to GL_TEXTURE%u",
             FP_NAME(texture), count - 1);
    return false;
}

bool fp_check_texture_unit(fixpipe_context *ctx, GLenum texture)
{
    return check_unit(ctx, texture, FP_TEXTURE_UNITS);
}

bool fp_check_coordinate_unit(fixpipe_context *ctx)
{
    if (ctx->state.active_texture < FP_TEXTURE_UNITS)
        return true;
    fp_error(ctx, GL_INVALID_OPERATION, "texture unit %u is active, but only the first %d have coordinates",
             ctx->state.active_texture, FP_TEXTURE_UNITS);
    return false;
}

void fp_active_texture(fixpipe_context *ctx, GLenum texture)
{
    if (!check_unit(ctx, texture, fp_has(ctx, FP_GL21) ? FP_TEXTURE_IMAGE_UNITS : FP_TEXTURE_UNITS))
        return;
    ctx->state.active_texture = texture - GL_TEXTURE0;
    fp_choose_stack(ctx);
}

void fp_get_active_texture(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const unsigned unit =
        name == GL_ACTIVE_TEXTURE ? ctx->state.active_texture : ctx->state.arrays.active_texture;
    fp_answer_int(result, GL_TEXTURE0 + (GLint)unit);
}
