/* glBlitFramebuffer (ARB_framebuffer_object, section 4.3.3). */
#include "gl/context/host.h"

#include <stdlib.h>

static bool check_arguments(fixpipe_context *ctx, GLbitfield mask, GLenum filter)
{
    if (filter != GL_NEAREST && filter != GL_LINEAR)
        FP_CHOICE_ERROR(ctx, "filter", filter, GL_NEAREST, GL_LINEAR);
    else if (mask & ~(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT))
        fp_error(ctx, GL_INVALID_VALUE, "mask is 0x%X, which has bits that name no buffer to copy", mask);
    else if (filter == GL_LINEAR && (mask & ~GL_COLOR_BUFFER_BIT))
        fp_error(ctx, GL_INVALID_OPERATION, "depth and stencil are copied only with GL_NEAREST");
    else
        return true;
    return false;
}

static int64_t side_of(const GLint corners[4], int axis)
{
    return llabs((int64_t)corners[2 + axis] - corners[axis]);
}

/* A buffer that either side lacks is left out in silence. */
static GLbitfield common_buffers(const fixpipe_context *ctx, const fp_surface *from, const fp_surface *to)
{
    const bool reads = ctx->framebuffers.read ? from->draw_buffers : ctx->state.pixel.read_buffer != GL_NONE;
    const bool draws =
        ctx->framebuffers.drawn ? to->draw_buffers : ctx->state.framebuffer.draw_buffer != GL_NONE;
    return (reads && draws ? GL_COLOR_BUFFER_BIT : 0) |
           (from->depth_bits && to->depth_bits ? GL_DEPTH_BUFFER_BIT : 0) |
           (from->stencil_bits && to->stencil_bits ? GL_STENCIL_BUFFER_BIT : 0);
}

static bool check_match(fixpipe_context *ctx, const fp_blit *blit, const fp_surface *from,
                        const fp_surface *to)
{
    const bool is_scaled =
        side_of(blit->from, 0) != side_of(blit->to, 0) || side_of(blit->from, 1) != side_of(blit->to, 1);
    if (from->samples && to->samples && from->samples != to->samples)
        fp_error(ctx, GL_INVALID_OPERATION, "the source has %d samples, and the destination %d",
                 from->samples, to->samples);
    else if ((from->samples || to->samples) && is_scaled)
        fp_error(ctx, GL_INVALID_OPERATION, "a multisampled framebuffer needs rectangles of one size");
    else if ((blit->mask & GL_DEPTH_BUFFER_BIT) && from->depth_bits != to->depth_bits)
        fp_error(ctx, GL_INVALID_OPERATION, "the source has %d depth bits, and the destination %d",
                 from->depth_bits, to->depth_bits);
    else
        return true;
    return false;
}

static bool shares_images(fixpipe_context *ctx)
{
    const fp_framebuffer *read = ctx->framebuffers.read, *drawn = ctx->framebuffers.drawn;
    if (!read || !drawn)
        return read == drawn;
    bool shares = false;
    fp_lock_textures(ctx);
    const fp_render_target from = fp_framebuffer_target(read, false), to = fp_framebuffer_target(drawn, true);
    fp_unlock_textures(ctx);
    for (int i = 0; i < FP_TARGET_IMAGES; i++)
        shares |=
            to.images[i].texture && fp_same_image(to.images[i], from.images[i == FP_DEPTH_IMAGE ? i : 0]);
    return shares;
}

void fp_blit_framebuffer(fixpipe_context *ctx, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                         GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask, GLenum filter)
{
    if (!fp_can_read(ctx, true) || !fp_can_draw(ctx) || !check_arguments(ctx, mask, filter))
        return;
    const fp_surface from = fp_surface_of(ctx, false), to = fp_surface_of(ctx, true);
    const fp_blit blit = {.from = {srcX0, srcY0, srcX1, srcY1},
                          .to = {dstX0, dstY0, dstX1, dstY1},
                          .mask = mask & common_buffers(ctx, &from, &to),
                          .filter = filter,
                          .read_buffer = ctx->state.pixel.read_buffer,
                          .shares_images = shares_images(ctx)};
    if (!check_match(ctx, &blit, &from, &to) || !ctx->device || srcX0 == srcX1 || srcY0 == srcY1 ||
        dstX0 == dstX1 || dstY0 == dstY1)
        return;
    fp_prepare_read(ctx, blit.mask & GL_COLOR_BUFFER_BIT ? GL_RGBA : GL_DEPTH_COMPONENT);
    fp_device_blit(ctx->device, &blit);
}
