/* glGenerateMipmap (ARB_framebuffer_object, section 3.8.8). */
#include "gl/context/context.h"

void fp_generate_mipmap(fixpipe_context *ctx, GLenum target)
{
    if (target == GL_TEXTURE_RECTANGLE_ARB) {
        fp_enum_error(ctx, "target", target);
        return;
    }
    const int kind = fp_check_texture_kind(ctx, target);
    if (kind < 0)
        return;
    fp_texture *texture = fp_bound_texture(ctx, kind);
    fp_lock_textures(ctx);
    const bool is_whole = fp_texture_level_is_whole(texture, texture->parameters.base_level);
    if (is_whole)
        fp_generate_mipmaps(ctx, texture);
    fp_unlock_textures(ctx);
    ctx->dirty |= FP_DIRTY_RASTER;
    if (!is_whole && kind == FP_TEXTURE_CUBE)
        fp_error(ctx, GL_INVALID_OPERATION, "the six faces of the base level are missing or differ");
}
