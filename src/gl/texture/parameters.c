/* glTexParameter and glTexEnv, and their queries. The state table has the rules. */
#include "gl/context/context.h"

void fp_tex_parameter(fixpipe_context *ctx, GLenum target, GLenum pname, const fp_parameter *parameter)
{
    const int kind = fp_check_texture_kind(ctx, target);
    const fp_state_row *row = fp_find_texture_row(pname);
    double values[4];
    if (kind < 0 || !fp_accept_parameter(ctx, row && !row->constant ? row : NULL, pname, parameter, values))
        return;
    fp_texture *texture = fp_bound_texture(ctx, kind);
    fp_lock_textures(ctx);
    texture->revision += fp_store_row(ctx, row, &texture->parameters, values);
    fp_unlock_textures(ctx);
}

void fp_get_tex_parameter(fixpipe_context *ctx, GLenum target, GLenum pname, fp_result result)
{
    const int kind = fp_check_texture_kind(ctx, target);
    if (kind < 0)
        return;
    fp_lock_textures(ctx);
    fp_texture_parameters parameters = fp_bound_texture(ctx, kind)->parameters;
    fp_unlock_textures(ctx);
    fp_get_row(ctx, fp_find_texture_row(pname), &parameters, pname, result);
}

/* NULL after an error. */
static fp_texture_environment *find_environment(fixpipe_context *ctx, GLenum target, GLenum pname)
{
    const GLenum home = pname == GL_TEXTURE_LOD_BIAS    ? GL_TEXTURE_FILTER_CONTROL
                        : pname == GL_COORD_REPLACE_ARB ? GL_POINT_SPRITE_ARB
                                                        : GL_TEXTURE_ENV;
    if (target == home)
        return &ctx->state.texture.units[ctx->state.active_texture].environment;
    fp_error(ctx, GL_INVALID_ENUM, "%s is not a parameter of %s", FP_NAME(pname), FP_NAME(target));
    return NULL;
}

void fp_tex_env(fixpipe_context *ctx, GLenum target, GLenum pname, const fp_parameter *parameter)
{
    fp_texture_environment *environment = find_environment(ctx, target, pname);
    const fp_state_row *row = fp_find_environment_row(pname);
    double values[4];
    if (!environment || !fp_accept_parameter(ctx, row, pname, parameter, values))
        return;
    if ((pname == GL_RGB_SCALE || pname == GL_ALPHA_SCALE) && values[0] != fp_round_to_int(values[0]))
        fp_error(ctx, GL_INVALID_VALUE, "%s is %g, but must be 1, 2 or 4", FP_NAME(pname), values[0]);
    else
        fp_store_row(ctx, row, environment, values);
}

void fp_get_tex_env(fixpipe_context *ctx, GLenum target, GLenum pname, fp_result result)
{
    fp_texture_environment *environment = find_environment(ctx, target, pname);
    if (environment)
        fp_get_row(ctx, fp_find_environment_row(pname), environment, pname, result);
}
