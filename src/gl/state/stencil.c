/* The stencil test's state for each face (GL 2.0, section 4.1.5, ATI_separate_stencil and
 * EXT_stencil_two_side). */
#include "gl/context/context.h"

enum {
    FRONT = 1 << FP_STENCIL_FRONT,
    BACK = 1 << FP_STENCIL_BACK,
    TWO_SIDE_BACK = 1 << FP_STENCIL_TWO_SIDE_BACK
};

/* A bit for each face that a command sets; none after an error. */
static unsigned faces_of(fixpipe_context *ctx, bool is_separate, GLenum face)
{
    if (!is_separate)
        return ctx->state.raster.stencil.active_face == GL_BACK ? TWO_SIDE_BACK : FRONT | BACK;
    if (face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK)
        return (face != GL_BACK ? FRONT : 0) | (face != GL_FRONT ? BACK : 0);
    FP_CHOICE_ERROR(ctx, "face", face, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
    return 0;
}

static bool check(fixpipe_context *ctx, GLenum name, GLenum value)
{
    return fp_check_row(ctx, fp_find_state_row(name), &(double){value});
}

static void store(fixpipe_context *ctx, GLuint *field, GLuint value)
{
    if (*field != value)
        ctx->dirty |= FP_DIRTY_RASTER;
    *field = value;
}

static void store_function(fixpipe_context *ctx, unsigned faces, GLenum func, GLint ref, GLuint mask)
{
    FP_EACH_BIT (i, faces) {
        fp_stencil_face *state = &ctx->state.raster.stencil.faces[i];
        store(ctx, &state->function, func);
        store(ctx, (GLuint *)&state->reference, (GLuint)ref);
        store(ctx, &state->value_mask, mask);
    }
}

void fp_stencil_func(fixpipe_context *ctx, bool is_separate, GLenum face, GLenum func, GLint ref, GLuint mask)
{
    const unsigned faces = faces_of(ctx, is_separate, face);
    if (faces && check(ctx, GL_STENCIL_FUNC, func))
        store_function(ctx, faces, func, ref, mask);
}

void fp_stencil_funcs(fixpipe_context *ctx, GLenum frontfunc, GLenum backfunc, GLint ref, GLuint mask)
{
    if (!check(ctx, GL_STENCIL_FUNC, frontfunc) || !check(ctx, GL_STENCIL_FUNC, backfunc))
        return;
    store_function(ctx, FRONT, frontfunc, ref, mask);
    store_function(ctx, BACK, backfunc, ref, mask);
}

void fp_stencil_op(fixpipe_context *ctx, bool is_separate, GLenum face, GLenum fail, GLenum zfail,
                   GLenum zpass)
{
    const unsigned faces = faces_of(ctx, is_separate, face);
    if (!faces || !check(ctx, GL_STENCIL_FAIL, fail) || !check(ctx, GL_STENCIL_PASS_DEPTH_FAIL, zfail) ||
        !check(ctx, GL_STENCIL_PASS_DEPTH_PASS, zpass))
        return;
    FP_EACH_BIT (i, faces) {
        fp_stencil_face *state = &ctx->state.raster.stencil.faces[i];
        store(ctx, &state->fail, fail);
        store(ctx, &state->depth_fail, zfail);
        store(ctx, &state->depth_pass, zpass);
    }
}

void fp_stencil_mask(fixpipe_context *ctx, bool is_separate, GLenum face, GLuint mask)
{
    FP_EACH_BIT (i, faces_of(ctx, is_separate, face))
        store(ctx, &ctx->state.raster.stencil.faces[i].write_mask, mask);
}

/* The names of GL 1.5 stand for the active face. */
void fp_get_stencil(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_stencil_state *stencil = &ctx->state.raster.stencil;
    const int active = stencil->active_face == GL_BACK ? FP_STENCIL_TWO_SIDE_BACK : FP_STENCIL_FRONT;
    const fp_stencil_face *face = &stencil->faces[name >= GL_STENCIL_BACK_FUNC ? FP_STENCIL_BACK : active];
    const void *value = &face->write_mask;
    switch (name) {
#define FP_CASE(suffix, member) \
    case GL_STENCIL_##suffix:   \
    case GL_STENCIL_BACK_##suffix: value = &face->member; break;
        FP_CASE(FUNC, function)
        FP_CASE(REF, reference)
        FP_CASE(VALUE_MASK, value_mask)
        FP_CASE(FAIL, fail)
        FP_CASE(PASS_DEPTH_FAIL, depth_fail)
        FP_CASE(PASS_DEPTH_PASS, depth_pass)
    default: break;
    }
    fp_answer(result, fp_find_state_row(name)->kind, value, 1);
}
