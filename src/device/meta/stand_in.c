#include "device/meta/stand_in.h"

#include "device/host/targets.h"

/* The host encodes what goes to an sRGB window, so values[0].x asks for the inverse first. */
static const char paint_shader[] =
    FP_PASS_HEADER "uniform highp sampler2D image;\n"
                   "out vec4 result;\n"
                   "void main() {\n"
                   "    result = texelFetch(image, ivec2(gl_FragCoord.xy), 0);\n"
                   "    if (values[0].x == 0.0) return;\n"
                   "    vec3 curved = pow((result.rgb + 0.055) / 1.055, vec3(2.4));\n"
                   "    result.rgb = mix(result.rgb / 12.92, curved, step(0.04045, result.rgb));\n"
                   "}\n";

static bool must_encode(const fp_host *host)
{
    return host->limits.is_gles && host->window.is_srgb && !host->has_srgb_control;
}

static fp_area whole(const fp_stand_in *own)
{
    return (fp_area){{0, 0}, {own->size[0], own->size[1]}};
}

/* ---- Copies. Framebuffer 0 is the window. ---- */

static void paint(fp_stand_in *own, GLuint texture, GLuint to)
{
    fp_host *host = own->meta->host;
    fp_host_state state = fp_host_begin(host);
    state.draw_framebuffer = (GLint)to;
    if (!fp_choose_pass(host, &own->paint, paint_shader, &state))
        return;
    /* Some drivers notice a window's new size only at a glViewport while it is bound. */
    memset(state.viewport, 0, sizeof state.viewport);
    fp_host_apply(host, &state);
    fp_host_bind_texture(host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, texture);
    fp_run_pass(host, &own->paint, &state, whole(own),
                (const float[FP_PASS_VALUES][4]){{!to && must_encode(host)}});
}

/* Leaves the colours in the source's scratch texture too. GLES cannot blit into samples, so this draws. */
static bool copy_colors(fp_stand_in *own, GLuint from, GLuint to)
{
    fp_read_source *source = own->meta->source;
    fp_host_state state = fp_host_begin(source->host);
    state.read_framebuffer = (GLint)from;
    fp_describe_source(source, &state);
    if (!fp_capture_source(source, GL_COLOR_BUFFER_BIT, whole(own), &state))
        return false;
    paint(own, source->color.texture, to);
    return true;
}

static void copy_through_memory(fp_stand_in *own, GLuint from, GLuint to, GLenum format, GLenum type)
{
    static const fp_vec4 origin[FP_OUTPUT_COUNT];
    static const float zoom[2] = {1, 1};
    fp_meta *meta = own->meta;
    fp_host *host = meta->host;
    const fp_stand_ins targets = host->stand_ins;
    const bool reads_elsewhere = host->reads_elsewhere;
    fp_image image;
    host->stand_ins =
        (fp_stand_ins){.back = from, .hides_front = targets.hides_front, .lacks_front = targets.lacks_front};
    host->reads_elsewhere = false;
    if (fp_stage_image(host, &meta->copied, own->size[0], own->size[1], format, type, &image) &&
        fp_meta_read_pixels(meta, &(fp_pixel_read){0}, &image)) {
        const fp_pixel_draw draw = {
            .raster = origin, .zoom = zoom, .bypasses_tests = true, .bypasses_masks = true};
        host->stand_ins.back = to;
        fp_meta_draw_pixels(meta, &draw, &image);
    }
    host->stand_ins = targets;
    host->reads_elsewhere = reads_elsewhere;
}

static void copy_depth_and_stencil(fp_stand_in *own, GLuint from, GLuint to)
{
    fp_host *host = own->meta->host;
    const fp_surface *window = &host->window;
    if (!own->depth)
        return;
    fp_host_state state = fp_host_begin(host);
    state.read_framebuffer = (GLint)from;
    state.draw_framebuffer = (GLint)to;
    fp_host_apply(host, &state);
    /* A blit needs equal formats, and only the host knows the window's. */
    host->gl.GetError();
    if (!window->samples) {
        fp_blit_area(host, whole(own), GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        if (host->gl.GetError() == GL_NO_ERROR)
            return;
    }
    if (window->depth_bits)
        copy_through_memory(own, from, to, GL_DEPTH_COMPONENT, GL_FLOAT);
    if (window->stencil_bits)
        copy_through_memory(own, from, to, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE);
}

/* Room for a front buffer on its way to or from the window system. */
static bool stage_front(fp_stand_in *own, const fp_surface *window, const int size[2], fp_image *image)
{
    const GLenum type = window->color_bits[0] > 8 ? GL_UNSIGNED_INT_2_10_10_10_REV : GL_UNSIGNED_BYTE;
    return fp_stage_image(own->meta->host, &own->meta->copied, size[0], size[1], GL_RGBA, type, image);
}

static bool fetch_front(fp_stand_in *own, bool is_drawn, const int size[2], fp_scratch_texture *to)
{
    fp_host *host = own->meta->host;
    const fp_surface *window = is_drawn ? &host->window : &host->read_window;
    fp_image image;
    if (!stage_front(own, window, size, &image) || !own->drawables.system->fetch_front(is_drawn, &image) ||
        !fp_shape_scratch(host, to, fp_scratch_format_of(image.type), size))
        return false;
    fp_fill_scratch(host, to, 0, &image);
    return true;
}

/* ---- The buffers ---- */

static GLenum depth_format(const fp_surface *window)
{
    if (!window->depth_bits)
        return GL_STENCIL_INDEX8;
    if (window->stencil_bits)
        return window->has_float_depth ? GL_DEPTH32F_STENCIL8 : GL_DEPTH24_STENCIL8;
    if (window->has_float_depth)
        return GL_DEPTH_COMPONENT32F;
    return window->depth_bits <= 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24;
}

static GLuint make_renderbuffer(fp_stand_in *own, GLenum format)
{
    fp_host *host = own->meta->host;
    fp_host_state state = fp_host_begin(host);
    GLuint name = 0;
    host->gl.GenRenderbuffers(1, &name);
    state.renderbuffer = (GLint)name;
    fp_host_apply(host, &state);
    host->gl.RenderbufferStorageMultisample(GL_RENDERBUFFER, host->window.samples, format, own->size[0],
                                            own->size[1]);
    return name;
}

/* `second` may be 0. False after a report. */
static bool make_framebuffer(fp_stand_in *own, GLuint first, GLuint second, GLuint *name)
{
    static const GLenum colors[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    fp_host *host = own->meta->host;
    const GladGLContext *gl = &host->gl;
    fp_host_state state = fp_host_begin(host);
    gl->GenFramebuffers(1, name);
    state.draw_framebuffer = (GLint)*name;
    fp_host_apply(host, &state);
    gl->FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, colors[0], GL_RENDERBUFFER, first);
    gl->FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, colors[1], GL_RENDERBUFFER, second);
    gl->DrawBuffers(second ? 2 : 1, colors);
    if (host->window.depth_bits)
        gl->FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, own->depth);
    if (host->window.stencil_bits)
        gl->FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, own->depth);
    if (!fp_host_allocated(host, "a copy of the window"))
        return false;
    if (gl->CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE)
        return true;
    fp_host_report(host, GL_NO_ERROR, "the host has no framebuffer like this window, so no front buffer");
    return false;
}

static void drop_front(fp_stand_in *own)
{
    fp_host *host = own->meta->host;
    fp_host_delete_framebuffer(host, host->stand_ins.front);
    fp_host_delete_framebuffer(host, host->stand_ins.both);
    fp_host_delete_renderbuffer(host, own->front);
    host->stand_ins.front = host->stand_ins.both = own->front = 0;
}

static void drop_buffers(fp_stand_in *own)
{
    fp_host *host = own->meta->host;
    drop_front(own);
    fp_host_delete_framebuffer(host, host->stand_ins.back);
    fp_host_delete_renderbuffer(host, own->back);
    fp_host_delete_renderbuffer(host, own->depth);
    host->stand_ins.back = own->back = own->depth = 0;
    own->is_unshown = own->meta->source->is_described = false;
}

/* The host's reads reach only the read surface, so for a while that is the draw surface. */
static void read_drawn_window(fp_stand_in *own, bool is_drawn)
{
    fp_host *host = own->meta->host;
    own->drawables.system->read_from(is_drawn);
    own->meta->source->is_described = false;
    fp_host_describe_windows(host, !is_drawn);
}

static bool add_back(fp_stand_in *own)
{
    fp_host *host = own->meta->host;
    const fp_surface *window = &host->window;
    const bool reads_elsewhere = host->reads_elsewhere;
    own->back = make_renderbuffer(own, fp_color_format_like(window));
    if (window->depth_bits || window->stencil_bits)
        own->depth = make_renderbuffer(own, depth_format(window));
    if (!make_framebuffer(own, own->back, 0, &host->stand_ins.back)) {
        drop_buffers(own);
        return false;
    }
    if (reads_elsewhere)
        read_drawn_window(own, true);
    copy_colors(own, 0, host->stand_ins.back);
    copy_depth_and_stencil(own, 0, host->stand_ins.back);
    if (reads_elsewhere)
        read_drawn_window(own, false);
    return true;
}

static bool add_front(fp_stand_in *own)
{
    fp_host *host = own->meta->host;
    fp_stand_ins *targets = &host->stand_ins;
    own->front = make_renderbuffer(own, fp_color_format_like(&host->window));
    if (!make_framebuffer(own, own->front, 0, &targets->front) ||
        !make_framebuffer(own, own->back, own->front, &targets->both)) {
        drop_front(own);
        return false;
    }
    fp_scratch_texture shown = {0};
    if (fetch_front(own, true, own->size, &shown))
        paint(own, shown.texture, targets->front);
    else /* Where a swap copies, the back buffer still has the last frame. */
        copy_colors(own, targets->back, targets->front);
    fp_free_scratch(host, &shown);
    return true;
}

/* Measuring may wait for a server. So it is done once a frame, and when a new viewport does not fit. */
static bool may_be_resized(const fp_stand_in *own, const GLint *viewport)
{
    return !own->is_measured || (memcmp(viewport, own->viewport, sizeof own->viewport) != 0 &&
                                 ((int64_t)viewport[0] + viewport[2] > own->size[0] ||
                                  (int64_t)viewport[1] + viewport[3] > own->size[1]));
}

static void follow_size(fp_stand_in *own)
{
    const GLint *viewport = own->meta->renderer->sources.geometry->viewport.box;
    int size[2];
    if (!may_be_resized(own, viewport))
        return;
    memcpy(own->viewport, viewport, sizeof own->viewport);
    own->is_measured = true;
    if (!own->drawables.system->measure(true, size) || memcmp(size, own->size, sizeof size) == 0)
        return;
    /* A new size leaves a window's buffers undefined. */
    fp_host_begin(own->meta->host);
    drop_buffers(own);
    memcpy(own->size, size, sizeof size);
}

/* True if the host's framebuffers may now be others. */
static bool provide(fp_stand_in *own, bool needs_back, bool needs_front)
{
    needs_front = needs_front && own->drawables.is_swapped;
    needs_back = needs_back || needs_front || own->back || own->drawables.shows_by_swap ||
                 must_encode(own->meta->host);
    if (!needs_back || own->has_failed)
        return false;
    const bool had_back = own->back;
    follow_size(own);
    if (own->back && (own->front || !needs_front))
        return false;
    if (own->size[0] <= 0 || own->size[1] <= 0)
        return had_back;
    own->has_failed = (!own->back && !add_back(own)) || (needs_front && !add_front(own));
    own->meta->host->stand_ins.hides_front &= !own->has_failed || own->back;
    return true;
}

/* ---- The life of a window ---- */

/* A canvas has none, and so a web program links little of this file. */
#ifdef __EMSCRIPTEN__
enum { MAY_HAVE_WINDOW_SYSTEM = 0 };
#else
enum { MAY_HAVE_WINDOW_SYSTEM = 1 };
#endif

static bool can_help(const fp_stand_in *own)
{
    const fp_host *host = own->meta->host;
    return MAY_HAVE_WINDOW_SYSTEM && own->drawables.system &&
           (host->limits.is_gles || own->drawables.lacks_front ||
            (host->quirks.front_misses_swaps && own->drawables.is_swapped && !host->window.is_stereo));
}

void fp_stand_in_enter(fp_stand_in *own, const fp_drawables *drawables)
{
    fp_host *host = own->meta->host;
    own->drawables = *drawables;
    own->has_failed = false;
    fp_host_acquire(host);
    host->window.is_double_buffered = drawables->has_back;
    host->read_window.is_double_buffered = drawables->read_has_back;
    host->stand_ins.lacks_front = drawables->lacks_front;
    if (drawables->system)
        fp_host_describe_windows(host, drawables->reads_elsewhere);
    host->stand_ins.hides_front = can_help(own) && (drawables->is_swapped || drawables->lacks_front);
}

void fp_stand_in_prepare_draw(fp_stand_in *own)
{
    if (!can_help(own))
        return;
    const fp_host *host = own->meta->host;
    const bool draws_front = fp_names_front(host->framebuffer->draw_buffer);
    /* On GLES a logic operation reads what it draws over. */
    provide(own,
            host->limits.is_gles && host->reads_elsewhere &&
                own->meta->renderer->sources.raster->color_logic_op,
            draws_front);
    own->is_unshown |= own->drawables.is_swapped ? own->front && draws_front : own->back != 0;
}

static void provide_read_front(fp_stand_in *own)
{
    fp_host *host = own->meta->host;
    fp_host_state state = fp_host_begin(host);
    int size[2];
    own->has_read_front = true;
    own->meta->source->is_described = false;
    host->stand_ins.read_front = 0;
    if (!own->drawables.system->measure(false, size) || !fetch_front(own, false, size, &own->read_front))
        return;
    fp_target_scratch(host, &own->read_front, &state);
    host->stand_ins.read_front = own->read_front.framebuffer;
}

bool fp_stand_in_prepare_read(fp_stand_in *own, GLenum read_buffer)
{
    if (!can_help(own))
        return false;
    if (!own->meta->host->reads_elsewhere)
        return provide(own, false, fp_names_front(read_buffer));
    if (fp_names_front(read_buffer) && own->drawables.read_has_back && !own->has_read_front)
        provide_read_front(own);
    return false;
}

void fp_stand_in_release(fp_stand_in *own)
{
    own->is_measured = own->has_read_front = false;
}

void fp_stand_in_show(fp_stand_in *own)
{
    const fp_stand_ins *targets = &own->meta->host->stand_ins;
    if (!own->is_unshown)
        return;
    own->is_unshown = false;
    if (copy_colors(own, own->front ? targets->front : targets->back, 0) &&
        (own->front || own->drawables.shows_by_swap))
        own->drawables.system->swap();
}

void fp_stand_in_prepare_swap(fp_stand_in *own)
{
    const fp_stand_ins *targets = &own->meta->host->stand_ins;
    if (!own->back)
        return;
    own->is_unshown = false;
    if (copy_colors(own, targets->back, 0) && own->front)
        paint(own, own->meta->source->color.texture, targets->front);
}

static void hand_over_front(fp_stand_in *own)
{
    fp_host *host = own->meta->host;
    fp_image image;
    if (!stage_front(own, &host->window, own->size, &image))
        return;
    host->reads_elsewhere = false;
    if (fp_meta_read_pixels(own->meta, &(fp_pixel_read){.read_buffer = GL_FRONT}, &image))
        own->drawables.system->keep_front(&image);
    host->reads_elsewhere = own->drawables.reads_elsewhere;
}

void fp_stand_in_leave(fp_stand_in *own)
{
    const fp_stand_ins *targets = &own->meta->host->stand_ins;
    int size[2];
    if (!own->back)
        return;
    /* Programs destroy a window before they release its context, and drawing there would be an error. */
    if (own->drawables.system->measure(true, size)) {
        fp_stand_in_show(own);
        if (own->front)
            hand_over_front(own);
        copy_colors(own, targets->back, 0);
        copy_depth_and_stencil(own, targets->back, 0);
    }
    drop_buffers(own);
}

void fp_free_stand_in(fp_stand_in *own)
{
    fp_host *host = own->meta->host;
    drop_buffers(own);
    fp_free_scratch(host, &own->read_front);
    if (own->paint.program)
        host->gl.DeleteProgram(own->paint.program);
}
