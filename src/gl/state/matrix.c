/* The matrix stacks (GL 1.5, section 2.11.2). */
#include "math/matrix.h"

#include "gl/context/context.h"

#include <float.h>
#include <math.h>

/* Returns where the next stack's matrices go. */
static double *init_stack(fp_matrix_stack *stack, double **top, double *bottom, size_t depth, unsigned dirty)
{
    *stack = (fp_matrix_stack){top, bottom, bottom + 16 * (depth - 1), dirty};
    *top = bottom;
    fp_mat4_identity(bottom);
    return bottom + 16 * depth;
}

void fp_init_matrices(fixpipe_context *ctx)
{
    double *next = (double *)ctx->matrices;
    for (int i = 0; i < FP_MATRIX_COUNT; i++) {
        const bool is_texture = i >= FP_MATRIX_TEXTURE0;
        const size_t depth = is_texture ? FP_TEXTURE_MATRIX_DEPTH : FP_MATRIX_DEPTH;
        const unsigned dirty = i == FP_MATRIX_MODELVIEW ? FP_DIRTY_MODELVIEW : FP_DIRTY_PROJECTION;
        next = init_stack(&ctx->stacks[i], &ctx->state.geometry.matrices[i], next, depth,
                          is_texture ? FP_DIRTY_TEXGEN : dirty);
    }
    for (int i = 0; i < FP_ASM_PROGRAM_MATRICES; i++)
        next = init_stack(&ctx->stacks[FP_MATRIX_COUNT + i], &ctx->assembly.matrices[i], next,
                          FP_PROGRAM_MATRIX_DEPTH, FP_DIRTY_ASSEMBLY);
    fp_spare_stack *spare = &ctx->spare_stack;
    spare->top = spare->matrices[0];
    spare->stack =
        (fp_matrix_stack){&spare->top, spare->top, spare->matrices[FP_TEXTURE_MATRIX_DEPTH - 1], 0};
    fp_choose_stack(ctx);
}

/* `which` counts modelview, projection and texture, as all of GL's enums for them do. */
static fp_matrix_stack *stack_of(fixpipe_context *ctx, GLenum which)
{
    if (which == FP_MATRIX_TEXTURE0 && ctx->state.active_texture >= FP_TEXTURE_UNITS)
        return &ctx->spare_stack.stack;
    return &ctx->stacks[which == FP_MATRIX_TEXTURE0 ? which + ctx->state.active_texture : which];
}

void fp_choose_stack(fixpipe_context *ctx)
{
    const GLenum mode = ctx->state.matrix_mode;
    ctx->stack = mode >= GL_MATRIX0_ARB ? &ctx->stacks[FP_MATRIX_COUNT + mode - GL_MATRIX0_ARB]
                                        : stack_of(ctx, mode - GL_MODELVIEW);
}

void fp_matrix_mode(fixpipe_context *ctx, GLenum mode)
{
    if ((mode < GL_MODELVIEW || mode > GL_TEXTURE) &&
        (mode - GL_MATRIX0_ARB >= FP_ASM_PROGRAM_MATRICES || !fp_has_enum(ctx, mode))) {
        FP_CHOICE_ERROR(ctx, "mode", mode, GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE);
        return;
    }
    ctx->state.matrix_mode = mode;
    fp_choose_stack(ctx);
}

static GLint depth_of(const fp_matrix_stack *stack)
{
    return (GLint)((*stack->top - stack->bottom) / 16) + 1;
}

/* Out of line, so that a push or pop that succeeds needs no stack frame for the message. */
static FP_NOINLINE __attribute__((cold)) void refuse_move(fixpipe_context *ctx, GLenum error)
{
    if (error == GL_STACK_OVERFLOW)
        fp_error(ctx, error, "the %s stack is full, with %d matrices", FP_NAME(ctx->state.matrix_mode),
                 depth_of(ctx->stack));
    else
        fp_error(ctx, error, "the %s stack has only its last matrix, so there is no push to undo",
                 FP_NAME(ctx->state.matrix_mode));
}

void fp_push_matrix(fixpipe_context *ctx)
{
    double *top = *ctx->stack->top;
    if (top == ctx->stack->limit) {
        refuse_move(ctx, GL_STACK_OVERFLOW);
        return;
    }
    *ctx->stack->top = top + 16;
    memcpy(top + 16, top, 16 * sizeof *top);
    FP_NOTIFY(ctx, FP_EVENT_PUSH, ctx->stack);
}

void fp_pop_matrix(fixpipe_context *ctx)
{
    if (*ctx->stack->top == ctx->stack->bottom) {
        refuse_move(ctx, GL_STACK_UNDERFLOW);
        return;
    }
    *ctx->stack->top -= 16;
    ctx->dirty |= ctx->stack->dirty;
}

static double *edit_top(fixpipe_context *ctx)
{
    ctx->dirty |= ctx->stack->dirty;
    return *ctx->stack->top;
}

void fp_load_identity(fixpipe_context *ctx)
{
    fp_mat4_identity(edit_top(ctx));
}

void fp_load_matrix(fixpipe_context *ctx, const double *m, bool transposed)
{
    if (transposed)
        fp_mat4_transpose(edit_top(ctx), m);
    else
        memcpy(edit_top(ctx), m, 16 * sizeof *m);
}

void fp_multiply_matrix(fixpipe_context *ctx, const double *m, bool transposed)
{
    double *top = edit_top(ctx);
    double turned[16];
    if (transposed)
        fp_mat4_transpose(turned, m);
    fp_mat4_multiply(top, top, transposed ? turned : m);
}

void fp_translate(fixpipe_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
    fp_mat4_translate(edit_top(ctx), x, y, z);
}

void fp_scale(fixpipe_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
    fp_mat4_scale(edit_top(ctx), x, y, z);
}

/* Past the whole degrees that a float can hold, a driver's rounding decides the pose. Programs get there by
 * taking an angle from the calendar, so this rounds like Mesa: the degrees to a float, and then the radians.
 */
static FP_NOINLINE double round_huge_angle(double degrees)
{
    const double radians = (float)((float)degrees * M_PI / 180);
    return atan2(sin(radians), cos(radians)) * (180 / M_PI);
}

void fp_rotate(fixpipe_context *ctx, GLdouble angle, GLdouble x, GLdouble y, GLdouble z)
{
    if (FP_UNLIKELY(fabs(angle) > 0x1p24) && fabs(angle) <= FLT_MAX)
        angle = round_huge_angle(angle);
    fp_mat4_rotate(edit_top(ctx), angle, x, y, z);
}

static bool check_apart(fixpipe_context *ctx, const char *names, double a, double b)
{
    if (a == b)
        fp_error(ctx, GL_INVALID_VALUE, "%s are both %g, but must differ", names, a);
    return a != b;
}

static bool check_box(fixpipe_context *ctx, const double planes[6])
{
    return check_apart(ctx, "left and right", planes[0], planes[1]) &&
           check_apart(ctx, "bottom and top", planes[2], planes[3]) &&
           check_apart(ctx, "near and far", planes[4], planes[5]);
}

void fp_frustum(fixpipe_context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                GLdouble z_near, GLdouble z_far)
{
    if (z_near <= 0 || z_far <= 0)
        fp_error(ctx, GL_INVALID_VALUE, "%s is %g, but must be above 0", z_near <= 0 ? "near" : "far",
                 z_near <= 0 ? z_near : z_far);
    else if (check_box(ctx, (double[]){left, right, bottom, top, z_near, z_far}))
        fp_mat4_frustum(edit_top(ctx), left, right, bottom, top, z_near, z_far);
}

void fp_ortho(fixpipe_context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
              GLdouble z_near, GLdouble z_far)
{
    if (check_box(ctx, (double[]){left, right, bottom, top, z_near, z_far}))
        fp_mat4_ortho(edit_top(ctx), left, right, bottom, top, z_near, z_far);
}

void fp_get_matrix(fixpipe_context *ctx, GLenum name, fp_result result)
{
    if (name == GL_TEXTURE_MATRIX && !fp_check_coordinate_unit(ctx))
        return;
    const double *top = *stack_of(ctx, name - GL_MODELVIEW_MATRIX)->top;
    if (result.type == GL_DOUBLE)
        memcpy(result.values, top, 16 * sizeof *top);
    else if (result.type == GL_FLOAT)
        fp_mat4_to_float(result.values, top);
    else
        fp_answer(result, FP_KIND_DOUBLE, top, 16);
}

void fp_get_transposed_matrix(fixpipe_context *ctx, GLenum name, fp_result result)
{
    if (name == GL_TRANSPOSE_TEXTURE_MATRIX && !fp_check_coordinate_unit(ctx))
        return;
    double turned[16];
    fp_mat4_transpose(turned, *stack_of(ctx, name - GL_TRANSPOSE_MODELVIEW_MATRIX)->top);
    fp_answer(result, FP_KIND_DOUBLE, turned, 16);
}

void fp_get_stack_depth(fixpipe_context *ctx, GLenum name, fp_result result)
{
    if (name != GL_TEXTURE_STACK_DEPTH || fp_check_coordinate_unit(ctx))
        fp_answer_int(result, depth_of(stack_of(ctx, name - GL_MODELVIEW_STACK_DEPTH)));
}

void fp_get_current_matrix(fixpipe_context *ctx, GLenum name, fp_result result)
{
    double turned[16];
    fp_mat4_transpose(turned, *ctx->stack->top);
    if (name == GL_CURRENT_MATRIX_STACK_DEPTH_ARB)
        fp_answer_int(result, depth_of(ctx->stack));
    else
        fp_answer(result, FP_KIND_DOUBLE, name == GL_CURRENT_MATRIX_ARB ? *ctx->stack->top : turned, 16);
}

/* Under a singular modelview the plane passes through, as normals do. */
void fp_plane_to_eye(const fixpipe_context *ctx, double eye[4], const double object[4])
{
    double m[16];
    fp_mat4_identity(m);
    fp_mat4_invert(m, ctx->state.geometry.matrices[FP_MATRIX_MODELVIEW]);
    fp_mat4_transpose(m, m);
    fp_mat4_transform(eye, m, object);
}
