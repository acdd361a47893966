/* The accumulation buffer (GL 1.5, section 4.2.4). Every window has one, and no framebuffer object. */
#include "gl/context/host.h"

void fp_accum(fixpipe_context *ctx, GLenum op, GLfloat value)
{
    const bool reads = op == GL_ACCUM || op == GL_LOAD;
    if (!reads && op != GL_RETURN && op != GL_MULT && op != GL_ADD) {
        fp_enum_error(ctx, "op", op);
        return;
    }
    if (ctx->framebuffers.drawn || ctx->framebuffers.read) {
        fp_error(ctx, GL_INVALID_OPERATION,
                 "a framebuffer object is bound, which has no accumulation buffer");
        return;
    }
    if (reads) {
        FP_NOTIFY(ctx, FP_EVENT_READ, NULL);
        fp_prepare_read(ctx, GL_RGBA);
    }
    if (fp_ready_device(ctx))
        fp_device_accumulate(ctx->device, ctx->state.pixel.read_buffer, op, value);
}

void fp_get_accum_bits(fixpipe_context *ctx, GLenum name, fp_result result)
{
    (void)name;
    fp_answer_int(result, ctx->framebuffers.drawn ? 0 : FP_ACCUM_BITS);
}
