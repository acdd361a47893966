/* glTexParameter and glTexEnv, and their queries. The state table has the rules. */
#include "gl/context/context.h"

#include <math.h>

/* What the table cannot say. */
static bool check_value(fixpipe_context *ctx, int kind, GLenum pname, double value)
{
    const GLenum choice = (GLenum)fp_round_to_int(value);
    const bool is_wrap =
        pname == GL_TEXTURE_WRAP_S || pname == GL_TEXTURE_WRAP_T || pname == GL_TEXTURE_WRAP_R;
    const bool needs_more = (is_wrap && (choice == GL_REPEAT || choice == GL_MIRRORED_REPEAT)) ||
                            (pname == GL_TEXTURE_MIN_FILTER && fp_uses_mipmaps(choice));
    if (kind == FP_TEXTURE_RECTANGLE && needs_more)
        fp_error(ctx, GL_INVALID_ENUM, "%s of a rectangle texture cannot be %s", FP_NAME(pname),
                 FP_NAME(choice));
    else if (kind == FP_TEXTURE_RECTANGLE && pname == GL_TEXTURE_BASE_LEVEL && choice)
        fp_error(ctx, GL_INVALID_OPERATION, "a rectangle texture has only level 0");
    else if (pname == GL_DEPTH_TEXTURE_MODE && choice == GL_RED && !fp_has(ctx, FP_ARB_texture_rg))
        FP_CHOICE_ERROR(ctx, FP_NAME(pname), choice, GL_LUMINANCE, GL_INTENSITY, GL_ALPHA);
    else
        return true;
    return false;
}

/* Returns whether it is new. Only floats can be outside [0, 1]. */
static bool store_unclamped_border(fp_texture_parameters *parameters, const fp_parameter *parameter)
{
    float color[4];
    for (int c = 0; c < 4; c++)
        color[c] = parameter->type == GL_INT ? parameters->border_color[c] : (float)parameter->values[c];
    const bool is_new = memcmp(color, parameters->unclamped_border_color, sizeof color) != 0;
    memcpy(parameters->unclamped_border_color, color, sizeof color);
    return is_new;
}

void fp_tex_parameter(fixpipe_context *ctx, GLenum target, GLenum pname, const fp_parameter *parameter)
{
    const int kind = fp_check_texture_kind(ctx, target);
    const fp_state_row *row = fp_find_texture_row(pname);
    double values[4];
    if (kind < 0 || !fp_accept_parameter(ctx, row && !row->constant ? row : NULL, pname, parameter, values) ||
        !check_value(ctx, kind, pname, values[0]))
        return;
    if (pname == GL_TEXTURE_MAX_ANISOTROPY_EXT)
        values[0] = fmin(values[0], fp_device_limits_of(ctx->device)->anisotropy);
    fp_texture *texture = fp_bound_texture(ctx, kind);
    fp_lock_textures(ctx);
    texture->revision += fp_store_row(ctx, row, &texture->parameters, values);
    if (pname == GL_TEXTURE_BORDER_COLOR && store_unclamped_border(&texture->parameters, parameter)) {
        texture->revision++;
        ctx->dirty |= FP_DIRTY_RASTER;
    }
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
