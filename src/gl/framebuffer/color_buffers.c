/* Choosing the colour buffers to draw into and to read (GL 2.1, sections 4.2.1 and 4.3.2). The context's
 * state names the window's, and a framebuffer object has its own. For one that the program has made on the
 * host, the choice goes to the host. */
#include "gl/context/host.h"

bool fp_has_color_buffer(const fixpipe_context *ctx, GLenum buffer)
{
    const fp_surface *window = fp_window_of(ctx);
    switch (buffer) {
    case GL_FRONT:
    case GL_LEFT:
    case GL_FRONT_LEFT:
    case GL_FRONT_AND_BACK: return true;
    case GL_BACK:
    case GL_BACK_LEFT: return window->is_double_buffered;
    case GL_RIGHT:
    case GL_FRONT_RIGHT: return window->is_stereo;
    case GL_BACK_RIGHT: return window->is_stereo && window->is_double_buffered;
    default: return false;
    }
}

GLenum fp_initial_color_buffer(const fixpipe_context *ctx)
{
    return fp_window_of(ctx)->is_double_buffered ? GL_BACK : GL_FRONT;
}

void fp_prepare_read(fixpipe_context *ctx, GLenum format)
{
    const bool is_color = format != GL_DEPTH_COMPONENT && format != GL_STENCIL_INDEX;
    if (ctx->device && fp_device_prepare_read(ctx->device, is_color ? ctx->state.pixel.read_buffer : GL_NONE))
        ctx->dirty |= FP_DIRTY_RASTER;
}

static bool check_attachment(fixpipe_context *ctx, bool is_drawn, GLint index)
{
    const GLint count = fp_device_count_attachments(ctx->device, is_drawn);
    if (index >= count)
        fp_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no colour attachment %d", index);
    return index < count;
}

/* As for a shadow map, whose set-up says GL_NONE once and does not mean the window. */
static bool is_object_without_colors(fixpipe_context *ctx)
{
    const fp_surface *surface = fp_device_surface(ctx->device);
    return surface->is_object && !surface->color_bits[0];
}

static bool is_window_buffer(GLenum buffer)
{
    return buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3;
}

/* For a buffer of the window, or of a bound object of GL's. */
static bool check_buffer(fixpipe_context *ctx, bool is_object, const char *what, GLenum buffer)
{
    const GLenum index = buffer - GL_COLOR_ATTACHMENT0;
    if (buffer == GL_NONE || (is_object ? index < FP_COLOR_POINTS : fp_has_color_buffer(ctx, buffer)))
        return true;
    if (is_window_buffer(buffer) || (index < FP_ATTACHMENT_NAMES && fp_has(ctx, FP_GL21)))
        fp_error(ctx, GL_INVALID_OPERATION, "the %s has no %s buffer",
                 is_object ? "framebuffer object" : "window", FP_NAME(buffer));
    else
        fp_enum_error(ctx, what, buffer);
    return false;
}

static void set_window_buffer(fixpipe_context *ctx, bool is_drawn, GLenum buffer)
{
    if (!is_drawn) {
        ctx->state.pixel.read_buffer = buffer;
        return;
    }
    ctx->state.framebuffer.draw_buffer = buffer;
    ctx->state.framebuffer.listed = (fp_buffer_list){0};
    ctx->dirty |= FP_DIRTY_RASTER;
}

/* `buffers` has FP_DRAW_BUFFERS for drawing, or one for reading. */
static void set_object_buffers(fixpipe_context *ctx, bool is_drawn, const GLenum *buffers)
{
    fp_lock_textures(ctx);
    if (is_drawn)
        memcpy(ctx->framebuffers.drawn->buffers.drawn, buffers, FP_DRAW_BUFFERS * sizeof *buffers);
    else
        ctx->framebuffers.read->buffers.read = *buffers;
    fp_unlock_textures(ctx);
    ctx->dirty |= FP_DIRTY_RASTER;
}

static void choose(fixpipe_context *ctx, bool is_drawn, GLenum current, GLenum buffer)
{
    const GLenum index = buffer - GL_COLOR_ATTACHMENT0;
    const bool is_object = fp_bound_framebuffer(ctx, is_drawn);
    if (!is_object && ctx->device &&
        (index < FP_ATTACHMENT_NAMES || (buffer == GL_NONE && is_object_without_colors(ctx)))) {
        fp_flush_host(ctx);
        if (buffer != GL_NONE && !check_attachment(ctx, is_drawn, (GLint)index))
            return;
        fp_device_choose_attachment(ctx->device, is_drawn, buffer);
        if (buffer != GL_NONE && current == GL_NONE)
            set_window_buffer(ctx, is_drawn, fp_initial_color_buffer(ctx));
    } else if (check_buffer(ctx, is_object, is_drawn ? "buf" : "src", buffer)) {
        if (is_object)
            set_object_buffers(ctx, is_drawn, (const GLenum[FP_DRAW_BUFFERS]){buffer});
        else
            set_window_buffer(ctx, is_drawn, buffer);
    }
}

void fp_draw_buffer(fixpipe_context *ctx, GLenum buffer)
{
    choose(ctx, true, ctx->state.framebuffer.draw_buffer, buffer);
}

void fp_read_buffer(fixpipe_context *ctx, GLenum src)
{
    choose(ctx, false, ctx->state.pixel.read_buffer, src);
}

static bool check_listed(fixpipe_context *ctx, const GLenum *bufs, GLsizei last)
{
    const GLenum buffer = bufs[last];
    if (buffer >= GL_FRONT && buffer <= GL_FRONT_AND_BACK) {
        fp_error(ctx, GL_INVALID_ENUM, "%s can name several buffers, so it cannot be in the list",
                 FP_NAME(buffer));
        return false;
    }
    for (GLsizei i = 0; i < last && buffer != GL_NONE; i++) {
        if (bufs[i] == buffer) {
            fp_error(ctx, GL_INVALID_OPERATION, "%s is in the list twice", FP_NAME(buffer));
            return false;
        }
    }
    return check_buffer(ctx, ctx->framebuffers.drawn != NULL, "a buffer", buffer);
}

/* The name that glDrawBuffer has for the window's buffers in a list, or for the fewest that include them. */
static GLenum name_for_all(const fp_buffer_list *list)
{
    static const GLenum names[] = {GL_NONE,       GL_FRONT_LEFT,     GL_FRONT_RIGHT,    GL_FRONT,
                                   GL_BACK_LEFT,  GL_LEFT,           GL_FRONT_AND_BACK, GL_FRONT_AND_BACK,
                                   GL_BACK_RIGHT, GL_FRONT_AND_BACK, GL_RIGHT,          GL_FRONT_AND_BACK,
                                   GL_BACK};
    unsigned bits = 0;
    for (GLsizei i = 0; i < list->count; i++)
        bits |= list->names[i] == GL_NONE ? 0 : FP_BIT(list->names[i] - GL_FRONT_LEFT);
    return bits < FP_COUNT_OF(names) ? names[bits] : GL_FRONT_AND_BACK;
}

void fp_draw_buffers(fixpipe_context *ctx, GLsizei n, const GLenum *bufs)
{
    const GLint most = fp_framebuffer_limit(ctx, GL_MAX_DRAW_BUFFERS);
    fp_buffer_list list = {.count = n};
    if (n < 0 || n > most) {
        fp_error(ctx, GL_INVALID_VALUE, "n is %d, but must be from 0 to %d", n, most);
        return;
    }
    for (GLsizei i = 0; i < n; i++) {
        if (!bufs || !check_listed(ctx, bufs, i))
            return;
        list.names[i] = bufs[i];
    }
    if (ctx->framebuffers.drawn) {
        set_object_buffers(ctx, true, list.names);
    } else {
        set_window_buffer(ctx, true, name_for_all(&list));
        ctx->state.framebuffer.listed = list;
    }
}

void fp_save_buffers(fixpipe_context *ctx, fp_saved_buffers *saved)
{
    const fp_framebuffer *drawn = ctx->framebuffers.drawn, *read = ctx->framebuffers.read;
    *saved = (fp_saved_buffers){.has_drawn = drawn != NULL, .has_read = read != NULL};
    if (!drawn && !read)
        return;
    fp_lock_textures(ctx);
    if (drawn)
        saved->choice = drawn->buffers;
    if (read)
        saved->choice.read = read->buffers.read;
    fp_unlock_textures(ctx);
}

/* They go to the objects that are bound now. A window's names would mean nothing to those. */
void fp_restore_buffers(fixpipe_context *ctx, const fp_saved_buffers *saved, GLbitfield mask)
{
    if ((mask & GL_COLOR_BUFFER_BIT) && saved->has_drawn && ctx->framebuffers.drawn)
        set_object_buffers(ctx, true, saved->choice.drawn);
    if ((mask & GL_PIXEL_MODE_BIT) && saved->has_read && ctx->framebuffers.read)
        set_object_buffers(ctx, false, &saved->choice.read);
}

void fp_get_color_buffer(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_framebuffer_state *window = &ctx->state.framebuffer;
    const GLenum place = name == GL_DRAW_BUFFER ? 0 : name - GL_DRAW_BUFFER0;
    fp_saved_buffers bound;
    fp_save_buffers(ctx, &bound);
    GLenum buffer = GL_NONE;
    if (name == GL_READ_BUFFER)
        buffer = bound.has_read ? bound.choice.read : ctx->state.pixel.read_buffer;
    else if (bound.has_drawn || window->listed.count)
        buffer = (bound.has_drawn ? bound.choice.drawn : window->listed.names)[place];
    else if (!place)
        buffer = window->draw_buffer;
    fp_answer(result, FP_KIND_ENUM, &buffer, 1);
}
