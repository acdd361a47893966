/* The state of texture coordinate generation (GL 1.5, section 2.11.4). */
#include "gl/context/context.h"

void fp_init_texgen(fp_texgen_unit *unit)
{
    for (int i = 0; i < 4; i++) {
        unit->coordinates[i] = fp_initial_texgen;
        unit->coordinates[i].object_plane[i] = unit->coordinates[i].eye_plane[i] = i < 2;
    }
}

static fp_texgen *find_texgen(fixpipe_context *ctx, GLenum coord)
{
    if (!fp_check_coordinate_unit(ctx))
        return NULL;
    if (coord >= GL_S && coord <= GL_Q)
        return &ctx->state.geometry.texgen[ctx->state.active_texture].coordinates[coord - GL_S];
    FP_CHOICE_ERROR(ctx, "coord", coord, GL_S, GL_T, GL_R, GL_Q);
    return NULL;
}

void fp_tex_gen(fixpipe_context *ctx, GLenum coord, GLenum pname, const fp_parameter *parameter)
{
    fp_texgen *texgen = find_texgen(ctx, coord);
    const fp_state_row *row = fp_find_texgen_row(pname);
    double values[4];
    if (!texgen || !fp_accept_parameter(ctx, row, pname, parameter, values))
        return;
    if (pname == GL_TEXTURE_GEN_MODE) {
        const GLenum mode = (GLenum)fp_round_to_int(values[0]);
        const bool is_linear = mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;
        if ((coord == GL_Q && !is_linear) || (coord == GL_R && mode == GL_SPHERE_MAP)) {
            fp_error(ctx, GL_INVALID_ENUM, "%s does not generate %s", FP_NAME(mode), FP_NAME(coord));
            return;
        }
    }
    if (pname == GL_EYE_PLANE)
        fp_plane_to_eye(ctx, values, values);
    fp_store_row(ctx, row, texgen, values);
}

void fp_get_tex_gen(fixpipe_context *ctx, GLenum coord, GLenum pname, fp_result result)
{
    fp_texgen *texgen = find_texgen(ctx, coord);
    if (texgen)
        fp_get_row(ctx, fp_find_texgen_row(pname), texgen, pname, result);
}
