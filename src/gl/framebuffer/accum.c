/* The accumulation buffer (GL 1.5, section 4.2.4). Every context has one. */
#include "gl/context/host.h"

void fp_accum(fixpipe_context *ctx, GLenum op, GLfloat value)
{
    const bool reads = op == GL_ACCUM || op == GL_LOAD;
    if (reads)
        fp_prepare_read(ctx, GL_RGBA);
    if (!reads && op != GL_RETURN && op != GL_MULT && op != GL_ADD)
        fp_enum_error(ctx, "op", op);
    else if (fp_ready_device(ctx))
        fp_device_accumulate(ctx->device, ctx->state.pixel.read_buffer, op, value);
}
