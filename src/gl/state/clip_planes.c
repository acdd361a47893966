/* The user's clip planes (GL 1.5, section 2.12). */
#include "gl/context/context.h"

static double *find_plane(fixpipe_context *ctx, GLenum plane)
{
    if (plane - GL_CLIP_PLANE0 < FP_CLIP_PLANES)
        return ctx->state.geometry.planes[plane - GL_CLIP_PLANE0];
    fp_error(ctx, GL_INVALID_ENUM, "plane is %s, but must be GL_CLIP_PLANE0 plus 0 to %d", FP_NAME(plane),
             FP_CLIP_PLANES - 1);
    return NULL;
}

void fp_clip_plane(fixpipe_context *ctx, GLenum plane, const double *equation)
{
    double *stored = find_plane(ctx, plane);
    if (!stored)
        return;
    fp_plane_to_eye(ctx, stored, equation);
    ctx->dirty |= FP_DIRTY_GEOMETRY;
}

void fp_get_clip_plane(fixpipe_context *ctx, GLenum plane, fp_result result)
{
    const double *stored = find_plane(ctx, plane);
    if (stored)
        fp_answer(result, FP_KIND_DOUBLE, stored, 4);
}
