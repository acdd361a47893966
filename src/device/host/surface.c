/* Describes the host's windows, and the framebuffer that the program has bound for drawing. */
#include "device/host/host.h"
#include "device/host/webgl_watch.h"

/* Leaves zeros where there is no such buffer. */
static void read_attachment(const fp_host *host, GLenum target, GLenum attachment, const GLenum *names,
                            size_t count, GLint *values)
{
    GLint kind = GL_NONE;
    host->gl.GetFramebufferAttachmentParameteriv(target, attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
                                                 &kind);
    memset(values, 0, count * sizeof *values);
    const bool avoids_alpha_size = attachment == GL_BACK && host->quirks.refuses_alpha_size;
    for (size_t i = 0; kind != GL_NONE && i < count; i++) {
        if (avoids_alpha_size && names[i] == GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE)
            host->gl.GetIntegerv(GL_ALPHA_BITS, &values[i]);
        else
            host->gl.GetFramebufferAttachmentParameteriv(target, attachment, names[i], &values[i]);
    }
}

static void describe_buffers(const fp_host *host, GLenum target, GLenum color, fp_surface *surface)
{
    static const GLenum color_names[] = {
        GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE,       GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE,
        GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE,      GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE,
        GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING};
    static const GLenum depth_names[] = {GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE,
                                         GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE};
    static const GLenum stencil_name = GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE;
    GLint values[FP_COUNT_OF(color_names)];
    read_attachment(host, target, color, color_names, FP_COUNT_OF(color_names), values);
    memcpy(surface->color_bits, values, sizeof surface->color_bits);
    surface->has_float_color = values[4] == GL_FLOAT;
    surface->is_srgb = values[5] == GL_SRGB;
    read_attachment(host, target, surface->is_object ? GL_DEPTH_ATTACHMENT : GL_DEPTH, depth_names,
                    FP_COUNT_OF(depth_names), values);
    surface->depth_bits = values[0];
    surface->has_float_depth = values[1] == GL_FLOAT;
    read_attachment(host, target, surface->is_object ? GL_STENCIL_ATTACHMENT : GL_STENCIL, &stencil_name, 1,
                    &surface->stencil_bits);
}

static void describe(const fp_host *host, GLenum color, fp_surface *surface)
{
    describe_buffers(host, GL_DRAW_FRAMEBUFFER, color, surface);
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
        describe(host, color, &host->window);
    host->read_window = host->window;
}

/* What the last window had chosen may not exist in this one. */
static void choose_usual_buffers(fp_host *host)
{
    const bool lacks_front = host->stand_ins.lacks_front;
    const GLint drawn = host->window.is_double_buffered || lacks_front ? GL_BACK : GL_FRONT;
    const GLint read = host->read_window.is_double_buffered || lacks_front ? GL_BACK : GL_FRONT;
    host->gl.DrawBuffer(host->saved.draw_buffer = host->state.draw_buffer = drawn);
    host->gl.ReadBuffer(host->saved.read_buffer = host->state.read_buffer = read);
}

void fp_host_describe_windows(fp_host *host, bool reads_elsewhere)
{
    const bool has_back = host->window.is_double_buffered;
    const bool read_has_back = host->read_window.is_double_buffered;
    fp_host_state state = host->state;
    state.draw_framebuffer = state.read_framebuffer = 0;
    fp_host_apply(host, &state);
    describe_window(host);
    host->window.is_double_buffered = has_back;
    host->read_window.is_double_buffered = read_has_back;
    host->reads_elsewhere = reads_elsewhere;
    if (reads_elsewhere) {
        describe_buffers(host, GL_READ_FRAMEBUFFER, host->limits.is_gles ? GL_BACK : GL_FRONT_LEFT,
                         &host->read_window);
        /* No query gives a read surface's samples. Assume some: those paths work without any too. */
        host->read_window.samples = 1;
    }
    if (!host->limits.is_gles)
        choose_usual_buffers(host);
    fp_host_describe_surface(host);
}

void fp_host_describe_object(const fp_host *host, GLenum color, fp_surface *surface)
{
    surface->is_object = true;
    describe(host, color == GL_NONE ? GL_COLOR_ATTACHMENT0 : color, surface);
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
    /* The program may have moved its context to another window, unless that is a canvas. */
    const bool may_have_moved = !host->is_exclusive && !host->limits.is_webgl;
    if (!host->saved.draw_framebuffer && (may_have_moved || !host->window.color_bits[0]))
        describe_window(host);
    host->surface = host->window;
    if (host->saved.draw_framebuffer)
        describe_bound_object(host);
}

void fp_host_inspect(fp_host *host)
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
    return host->drawn_object.name ? &host->surface_behind : &host->surface;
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
