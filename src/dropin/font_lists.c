#include "dropin/font_lists.h"

#include "gl/context/context.h"

fixpipe_context *fp_admit_font(const char *call)
{
    fixpipe_context *ctx = fp_enter(call);
    if (!ctx || !fp_admit(ctx, FP_GATE_PRIMITIVE | FP_GATE_VERTICES))
        return NULL;
    if (!ctx->lists.open)
        return ctx;
    fp_error(ctx, GL_INVALID_OPERATION, "list %u is still open", ctx->state.list.index);
    return NULL;
}

bool fp_compile_font_lists(fixpipe_context *ctx, GLuint base, GLuint count, GLint alignment,
                           bool (*compile)(void *font, GLuint index), void *font)
{
    fp_state saved;
    fp_copy_client_groups(&saved, &ctx->state, GL_CLIENT_PIXEL_STORE_BIT);
    fp_copy_client_groups(&ctx->state, &fp_initial_state, GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_ALIGNMENT, alignment);
    bool is_whole = true;
    for (GLuint i = 0; i < count; i++) {
        glNewList(base + i, GL_COMPILE);
        /* There is no list 0, but programs begin there so that a character's code is its list. */
        if (!ctx->lists.open) {
            is_whole &= base + i == 0;
            continue;
        }
        is_whole &= compile(font, i);
        glEndList();
    }
    fp_copy_client_groups(&ctx->state, &saved, GL_CLIENT_PIXEL_STORE_BIT);
    return is_whole;
}
