/* Opens a host: loads its functions, and learns its limits. */
#include "device/host/host.h"

#include "device/host/webgl_watch.h"
#include "util/clock.h"
#include "util/library.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* A lost context may report errors without end. */
enum { MOST_ERRORS = 8 };
enum { LARGEST_WINDOW_VIEWPORT = 1 << 14 };

void fp_host_report(fp_host *host, GLenum error, const char *format, ...)
{
    char message[FP_HOST_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    host->report(host->report_user, error, message);
}

bool fp_host_has_room(fp_host *host, const char *what)
{
    bool has_room = true;
    for (int i = 0; i < MOST_ERRORS; i++) {
        const GLenum error = host->gl.GetError();
        if (error == GL_NO_ERROR)
            break;
        if (error == GL_OUT_OF_MEMORY)
            has_room = false;
        else
            fp_host_report(host, GL_NO_ERROR, "the host had error 0x%04X by the time it made %s", error,
                           what);
    }
    return has_room;
}

bool fp_host_allocated(fp_host *host, const char *what)
{
    const bool has_room = fp_host_has_room(host, what);
    if (!has_room)
        fp_host_report(host, GL_OUT_OF_MEMORY, "the host has no memory for %s", what);
    return has_room;
}

bool fp_host_has_extension(const fp_host *host, const char *name)
{
    GLint count = 0;
    host->gl.GetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint i = 0; i < count; i++) {
        const char *extension = (const char *)host->gl.GetStringi(GL_EXTENSIONS, i);
        if (extension && strcmp(extension, name) == 0)
            return true;
    }
    return false;
}

/* Ten times the major number plus the minor one, of the first "major.minor" in GL_VERSION. */
static long version_number(const char *version)
{
    char *end = NULL;
    const long major = strtol(version + strcspn(version, "0123456789"), &end, 10);
    return *end == '.' && major < 100 ? major * 10 + (end[1] - '0') : 0;
}

/* Notes the first function that the loader lacks. */
typedef struct checked_loader {
    fixpipe_loader load;
    const char *missing;
} checked_loader;

static GLADapiproc load_checked(void *user, const char *name)
{
    /* Parts of names that WebGL or some drivers lack, and that fixpipe does without. */
    static const char *const optional[] = {"Map",  "Unmap", "BufferPointer", "Binary",
                                           "P1ui", "P2ui",  "P3ui",          "P4ui"};
    checked_loader *loader = user;
    const GLADapiproc function = fp_ask_loader(loader->load, name);
    bool is_needed = !function && !loader->missing;
    for (size_t i = 0; is_needed && i < FP_COUNT_OF(optional); i++)
        is_needed = !strstr(name, optional[i]);
    if (is_needed)
        loader->missing = name;
    /* Given glGetStringi, glad would copy every extension's name, and fail where there are none. */
    return strcmp(name, "glGetStringi") == 0 ? NULL : function;
}

static bool check_version(fp_host *host, PFNGLGETSTRINGPROC get_string)
{
    const char *version = get_string ? (const char *)get_string(GL_VERSION) : NULL;
    if (!version) {
        fp_host_report(host, GL_INVALID_OPERATION, "%s",
                       get_string ? "no GL context is current on this thread"
                                  : "the loader has no glGetString; is a GL context current?");
        return false;
    }
    if (strstr(version, "fixpipe")) {
        fp_host_report(host, GL_INVALID_OPERATION, "the loader gives fixpipe's functions, not a driver's");
        return false;
    }
    host->limits.is_gles = strncmp(version, "OpenGL ES", strlen("OpenGL ES")) == 0;
    host->limits.is_webgl = strstr(version, "WebGL") != NULL;
    if (version_number(version) >= (host->limits.is_gles ? 30 : 33))
        return true;
    fp_host_report(host, GL_INVALID_OPERATION,
                   "the current context is version \"%s\"; fixpipe needs OpenGL 3.3 or OpenGL ES 3.0",
                   version);
    return false;
}

static bool is_software(const fp_host *host)
{
    enum { UNMASKED_RENDERER_WEBGL = 0x9246 };
    static const char *const names[] = {"llvmpipe",        "softpipe",          "SwiftShader",
                                        "Software Raster", "Software Renderer", "Basic Render Driver"};
    const char *renderer = host->limits.renderer;
    /* Firefox has no use for this extension, and warns. */
    if (host->limits.is_webgl && strstr(renderer, "WebKit") &&
        fp_webgl_enable_extension("WEBGL_debug_renderer_info"))
        renderer = (const char *)host->gl.GetString(UNMASKED_RENDERER_WEBGL);
    for (size_t i = 0; renderer && i < FP_COUNT_OF(names); i++)
        if (strstr(renderer, names[i]))
            return true;
    return false;
}

/* A power of two, which makes the division by it exact. */
GLint fp_window_viewport_size(const fp_host *host)
{
    GLint size = LARGEST_WINDOW_VIEWPORT;
    while (size > 1 && (size > host->limits.viewport_size[0] || size > host->limits.viewport_size[1]))
        size /= 2;
    return size;
}

/* Every host has at least four draw buffers and four samples. */
static void read_framebuffer_limits(fp_host *host)
{
    enum { MOST_SAMPLES = 32 };
    fp_device_limits *limits = &host->limits;
    GLint buffers = 0, samples = 0;
    host->gl.GetIntegerv(GL_MAX_DRAW_BUFFERS, &buffers);
    host->gl.GetIntegerv(GL_MAX_SAMPLES, &samples);
    limits->draw_buffers = buffers < 4 ? 4 : buffers < FP_DRAW_BUFFERS ? buffers : FP_DRAW_BUFFERS;
    limits->samples = 4;
    while (2 * limits->samples <= samples && limits->samples < MOST_SAMPLES)
        limits->samples *= 2;
}

static void read_limits(fp_host *host)
{
    const GladGLContext *gl = &host->gl;
    fp_device_limits *limits = &host->limits;
    const char *renderer = (const char *)gl->GetString(GL_RENDERER);
    snprintf(limits->renderer, sizeof limits->renderer, "%s", renderer ? renderer : "a nameless host");
    limits->has_read_depth = limits->is_gles && fp_host_has_extension(host, "GL_NV_read_depth");
    host->has_srgb_control = limits->is_gles && fp_host_has_extension(host, "GL_EXT_sRGB_write_control");
    limits->has_clip_distances = !limits->is_gles || fp_host_has_extension(host, "GL_EXT_clip_cull_distance");
    limits->has_clip_control = host->clip_control != NULL;
    gl->GetIntegerv(GL_MAX_TEXTURE_SIZE, &limits->texture_size);
    gl->GetIntegerv(GL_MAX_3D_TEXTURE_SIZE, &limits->texture_3d_size);
    gl->GetIntegerv(GL_MAX_CUBE_MAP_TEXTURE_SIZE, &limits->cube_map_size);
    gl->GetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &limits->renderbuffer_size);
    read_framebuffer_limits(host);
    gl->GetIntegerv(GL_MAX_VIEWPORT_DIMS, limits->viewport_size);
    gl->GetIntegerv(GL_SUBPIXEL_BITS, &limits->subpixel_bits);
    gl->GetIntegerv(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, &limits->uniform_alignment);
    gl->GetIntegerv(GL_MAX_VERTEX_UNIFORM_COMPONENTS, &limits->uniform_components[FP_VERTEX_STAGE]);
    gl->GetIntegerv(GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, &limits->uniform_components[FP_FRAGMENT_STAGE]);
    gl->GetIntegerv(GL_MAX_FRAGMENT_INPUT_COMPONENTS, &limits->varying_components);
    limits->is_software = is_software(host);
    float sizes[2] = {1, 1};
    gl->GetFloatv(limits->is_gles ? GL_ALIASED_POINT_SIZE_RANGE : GL_POINT_SIZE_RANGE, sizes);
    limits->point_size = sizes[1];
}

static void find_quirks(fp_host *host)
{
    const char *renderer = host->limits.renderer;
    const char *vendor = (const char *)host->gl.GetString(GL_VENDOR);
    /* The vendor gives llvmpipe away where its name is overridden. */
    const bool is_llvmpipe = strstr(renderer, "llvmpipe") || (vendor && strcmp(vendor, "Mesa/X.org") == 0);
    host->quirks =
        (fp_host_quirks){.fills_after_flush = strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe"),
                         .has_faulty_short_cut = is_llvmpipe,
                         .points_leave_scissor = is_llvmpipe,
                         .front_misses_swaps = is_llvmpipe};
    const bool is_firefox = host->limits.is_webgl && vendor && strcmp(vendor, "Mozilla") == 0;
    host->quirks.hides_16_bit_depth = host->quirks.wants_finish_before_reads = is_firefox;
    host->quirks.refuses_alpha_size = is_firefox;
    host->quirks.warns_of_stream_reads = host->limits.is_webgl && !is_firefox;
}

bool fp_host_open(fp_host *host, fixpipe_loader load)
{
    if (!check_version(host, (PFNGLGETSTRINGPROC)fp_ask_loader(load, "glGetString")))
        return false;
    checked_loader loader = {load, NULL};
    (host->limits.is_gles ? fp_glad_load_gles : fp_glad_load_gl)(&host->gl, load_checked, &loader);
    if (loader.missing) {
        fp_host_report(host, GL_INVALID_OPERATION, "the loader has no %s", loader.missing);
        return false;
    }
    host->gl.GetStringi = (PFNGLGETSTRINGIPROC)fp_ask_loader(load, "glGetStringi");
    if (fp_host_has_extension(host, host->limits.is_gles ? "GL_EXT_clip_control" : "GL_ARB_clip_control"))
        host->clip_control = (PFNGLCLIPCONTROLPROC)fp_ask_loader(
            load, host->limits.is_gles ? "glClipControlEXT" : "glClipControl");
    read_limits(host);
    fp_host_find_formats(host);
    find_quirks(host);
    host->is_watched = host->limits.is_webgl && !host->is_exclusive && fp_webgl_watch();
    fp_host_inspect(host);
    host->gl.GenVertexArrays(1, &host->vertex_array);
    return true;
}

void fp_host_close(fp_host *host)
{
    host->gl.DeleteVertexArrays(1, &host->vertex_array);
}

uint64_t fp_host_start_clock(const fp_host *host)
{
    return host->is_timed ? fp_nanoseconds() : 0;
}

void fp_host_stop_clock(fp_host *host, uint64_t start)
{
    host->counts.nanoseconds += fp_host_start_clock(host) - start;
}

static void GLAD_API_PTR keep_object(GLuint name)
{
    (void)name;
}

static void GLAD_API_PTR keep_objects(GLsizei count, const GLuint *names)
{
    (void)count;
    (void)names;
}

void fp_host_abandon(fp_host *host)
{
    GladGLContext *gl = &host->gl;
    gl->DeleteProgram = gl->DeleteShader = keep_object;
    gl->DeleteBuffers = gl->DeleteVertexArrays = gl->DeleteTextures = gl->DeleteSamplers = keep_objects;
    gl->DeleteFramebuffers = gl->DeleteRenderbuffers = gl->DeleteQueries = keep_objects;
    host->is_abandoned = true;
}
