/* Describes the framebuffer that the program has bound for drawing. */
#include "device/host/host.h"
#include "device/host/webgl_watch.h"

static GLint attachment_value(const fp_host *host, GLenum attachment, GLenum name)
{
    GLint value = GL_NONE;
    host->gl.GetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, attachment,
                                                 GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &value);
    if (value != GL_NONE)
        host->gl.GetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, attachment, name, &value);
    return value;
}

static void describe(const fp_host *host, GLenum color, GLenum depth, GLenum stencil, fp_surface *surface)
{
    for (int i = 0; i < 4; i++)
        surface->color_bits[i] = attachment_value(host, color, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE + i);
    surface->depth_bits = attachment_value(host, depth, GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE);
    surface->stencil_bits = attachment_value(host, stencil, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE);
    surface->has_float_color =
        attachment_value(host, color, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
    surface->has_float_depth =
        attachment_value(host, depth, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
    surface->samples = 0;
    if (host->gl.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE)
        host->gl.GetIntegerv(GL_SAMPLES, &surface->samples);
}

static void describe_window(fp_host *host)
{
    /* GLES draws to the back buffer whatever the surface has. */
    GLint is_double_buffered = GL_TRUE;
    GLint is_stereo = GL_FALSE;
    GLenum color = GL_BACK;
    if (!host->limits.is_gles) {
        host->gl.GetIntegerv(GL_DOUBLEBUFFER, &is_double_buffered);
        host->gl.GetIntegerv(GL_STEREO, &is_stereo);
        color = is_double_buffered ? GL_BACK_LEFT : GL_FRONT_LEFT;
    }
    host->window.is_double_buffered = is_double_buffered;
    host->window.is_stereo = is_stereo;
    if (host->gl.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_UNDEFINED)
        describe(host, color, GL_DEPTH, GL_STENCIL, &host->window);
}

void fp_host_describe_object(const fp_host *host, GLenum color, fp_surface *surface)
{
    describe(host, color == GL_NONE ? GL_COLOR_ATTACHMENT0 : color, GL_DEPTH_ATTACHMENT,
             GL_STENCIL_ATTACHMENT, surface);
    surface->is_object = true;
}

static int count_draw_buffers(const fp_host *host)
{
    enum { ON_EVERY_HOST = 4 };
    for (int count = ON_EVERY_HOST; count > 1; count--) {
        GLint buffer = GL_NONE;
        host->gl.GetIntegerv(GL_DRAW_BUFFER0 + count - 1, &buffer);
        if (buffer != GL_NONE)
            return count;
    }
    return 1;
}

static void describe_bound_object(fp_host *host)
{
    const GLint name = host->saved.draw_framebuffer;
    const unsigned changes = host->is_watched ? fp_webgl_framebuffer_changes() : 0;
    fp_known_object *known = host->known_objects;
    for (int i = 0; host->is_watched && i < FP_KNOWN_OBJECTS; i++) {
        if (known[i].name == name && known[i].changes == changes) {
            host->surface = known[i].surface;
            return;
        }
    }
    GLint color = GL_NONE;
    host->gl.GetIntegerv(GL_DRAW_BUFFER0, &color);
    fp_host_describe_object(host, color, &host->surface);
    host->surface.draw_buffers = count_draw_buffers(host);
    if (host->is_watched) {
        memmove(known + 1, known, (FP_KNOWN_OBJECTS - 1) * sizeof *known);
        known[0] = (fp_known_object){name, changes, host->surface};
    }
}

void fp_host_describe_surface(fp_host *host)
{
    /* A context may get its window after fixpipe was attached. */
    if (!host->saved.draw_framebuffer && !host->window.color_bits[0])
        describe_window(host);
    host->surface = host->window;
    if (host->saved.draw_framebuffer)
        describe_bound_object(host);
}

void fp_host_meet_window(fp_host *host)
{
    fp_host_read_state(host, &host->state);
    const fp_host_state saved = host->state;
    fp_host_state window = saved;
    host->gl.BindFramebuffer(GL_FRAMEBUFFER, 0);
    describe_window(host);
    fp_host_read_state(host, &window);
    host->gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, saved.draw_framebuffer);
    host->gl.BindFramebuffer(GL_READ_FRAMEBUFFER, saved.read_framebuffer);
    host->state.draw_buffer = window.draw_buffer;
    host->state.read_buffer = window.read_buffer;
    host->saved = host->state;
    fp_host_describe_surface(host);
}

const fp_surface *fp_host_current_surface(fp_host *host)
{
    if (!host->is_acquired && !host->is_exclusive) {
        fp_host_get_integers(host, GL_DRAW_FRAMEBUFFER_BINDING, &host->saved.draw_framebuffer);
        fp_host_describe_surface(host);
    }
    return &host->surface;
}

GLint fp_host_count_attachments(const fp_host *host, bool is_drawn)
{
    enum { GLES_DRAW_BUFFERS = 4 };
    GLint count = 0;
    host->gl.GetIntegerv(is_drawn ? GL_DRAW_FRAMEBUFFER_BINDING : GL_READ_FRAMEBUFFER_BINDING, &count);
    if (count && is_drawn && host->limits.is_gles)
        count = GLES_DRAW_BUFFERS;
    else if (count)
        host->gl.GetIntegerv(GL_MAX_COLOR_ATTACHMENTS, &count);
    return count;
}

void fp_host_choose_attachment(const fp_host *host, bool is_drawn, GLenum buffer)
{
    /* GLES takes attachment i only in place i. */
    const GLuint place = host->limits.is_gles && buffer != GL_NONE ? buffer - GL_COLOR_ATTACHMENT0 : 0;
    GLenum places[FP_ATTACHMENT_NAMES] = {GL_NONE};
    places[place] = buffer;
    if (is_drawn)
        host->gl.DrawBuffers((GLsizei)place + 1, places);
    else
        host->gl.ReadBuffer(buffer);
}
