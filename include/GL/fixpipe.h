/* fixpipe's own API. Unless it says otherwise, a function acts on the calling thread's current
 * context, raises no GL error, and may be called between glBegin and glEnd. */
#ifndef FIXPIPE_H
#define FIXPIPE_H

#include "fixpipe_math.h"
#include "fixpipe_sort.h"
#include "gl.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The library's version, such as "0.2.0". Any thread. */
FIXPIPE_API const char *fixpipe_version(void);

/* ---- Contexts ---- */

/* All GL state. A thread that has made none current uses a default one, freed when it exits. */
typedef struct fixpipe_context fixpipe_context;

/* A new context in GL's initial state, or NULL when memory runs out. It shares display lists, textures,
 * buffers, shaders, programs and framebuffer objects with `share`, which may be NULL. Any thread. */
FIXPIPE_API fixpipe_context *fixpipe_create_context(fixpipe_context *share);

/* Frees a context. If it is current here, the thread returns to its default context; if it is
 * current in another thread, it is freed when that thread releases it. NULL and a thread's
 * default context are ignored. It never calls the host: fixpipe_detach does that. */
FIXPIPE_API void fixpipe_destroy_context(fixpipe_context *context);

/* Directs this thread's gl* calls to `context`, or to its default context for NULL. Returns 0 and
 * changes nothing if `context` is current in another thread or is another thread's default. The
 * context that was current is flushed. */
FIXPIPE_API int fixpipe_make_current(fixpipe_context *context);

/* The context that this thread's gl* calls reach. NULL only when memory runs out. */
FIXPIPE_API fixpipe_context *fixpipe_current_context(void);

/* The address of one of fixpipe's gl* functions, or NULL if it has none of that name. Any thread. */
typedef void (*fixpipe_proc)(void);
FIXPIPE_API fixpipe_proc fixpipe_get_proc_address(const char *name);

/* ---- Drawing ---- */

/* Such as glfwGetProcAddress, eglGetProcAddress or SDL_GL_GetProcAddress. */
typedef fixpipe_proc (*fixpipe_loader)(const char *name);

/* Makes the context draw with the host: the GL 3.3, GLES 3.0 or WebGL2 context that is current on this
 * thread. Returns 0, with the cause in fixpipe_host_error, if the host is missing or too old, the loader
 * lacks a function, memory runs out, a host is attached already, or between glBegin and glEnd. */
FIXPIPE_API int fixpipe_attach(fixpipe_loader loader);

/* Promises that nothing but fixpipe changes the host's state, which is then never read or put back. */
#define FIXPIPE_EXCLUSIVE 0x1u

/* The same, with FIXPIPE_EXCLUSIVE or 0. Any other bit fails. */
FIXPIPE_API int fixpipe_attach_with(fixpipe_loader loader, unsigned flags);

/* Some loaders return void * or take unsigned characters. These accept them without a cast. */
#define fixpipe_attach(loader) fixpipe_attach((fixpipe_loader)(fixpipe_proc)(loader))
#define fixpipe_attach_with(loader, flags) fixpipe_attach_with((fixpipe_loader)(fixpipe_proc)(loader), flags)

/* Draws what is pending and gives the host back in the state in which it was found. Call it before
 * swapping buffers and before any call of your own to the host. Does nothing without a host.
 * GL_INVALID_OPERATION between glBegin and glEnd, or if the host refuses a shader; GL_OUT_OF_MEMORY. */
FIXPIPE_API void fixpipe_flush(void);

/* Flushes, and deletes fixpipe's objects in the host, which must be current. GL state, lists and textures
 * stay, and can be attached to another host. Does nothing without a host. Errors as for fixpipe_flush. */
FIXPIPE_API void fixpipe_detach(void);

/* Why attaching failed or, since then, what the host last failed at; NULL if nothing has failed. The text
 * lasts until the next such failure, or the end of the context. */
FIXPIPE_API const char *fixpipe_host_error(void);

/* A loader for a core-profile or GLES glad, once attached: gladLoadGL(fixpipe_get_mixed_proc_address).
 * Its glEnable, glViewport and the like set both the host's state and fixpipe's, its glGet* also answer
 * legacy names, and every other call flushes first. NULL without a host, or for a name the host lacks. */
FIXPIPE_API fixpipe_proc fixpipe_get_mixed_proc_address(const char *name);

/* Where the vertices that are drawn are transformed and lit. Feedback, selection, the raster position, SVG
 * and tracing always use software. */
typedef enum fixpipe_route {
    FIXPIPE_NO_ROUTE,       /* there is no host */
    FIXPIPE_SOFTWARE_ROUTE, /* by fixpipe; the default on software rasterisers */
    FIXPIPE_HOST_ROUTE /* by a vertex shader, with lists and buffers kept on the host; the default on GPUs */
} fixpipe_route;

/* It is chosen when the host is attached. The environment variable FIXPIPE_VERTICES, `software` or `host`,
 * forces it; any other value makes attaching fail. A context's first vertex shader or vertex program moves it
 * to the host route. */
FIXPIPE_API fixpipe_route fixpipe_vertex_route(void);

/* ---- SVG ---- */

/* Zeros are the defaults. */
typedef struct fixpipe_svg_options {
    /* In pixels; by default it reaches the far corner of every viewport that is used. With no host, it is
     * also the viewport and scissor box of a program that has set none. */
    int width, height;
    fixpipe_sort_method sort;
    int color_step; /* smooth shading is subdivided to this many levels of 255; by default 4 */
} fixpipe_svg_options;

/* Records what is drawn from here on. It needs no host; one that is attached keeps drawing. `options` may be
 * NULL. Returns 1, or 0 with errno ENOMEM, or EINVAL for a bad option, if it is recording already, or between
 * glBegin and glEnd, which also raises GL_INVALID_OPERATION. */
FIXPIPE_API int fixpipe_begin_svg(const fixpipe_svg_options *options);

/* Stops recording, and writes the figure unless `path` is NULL. Returns 1, or 0 with the file as it was and
 * errno the system's cause, ENOMEM, or EINVAL if the figure has no size or none was begun. Between glBegin
 * and glEnd it raises GL_INVALID_OPERATION, fails with EINVAL, and goes on recording. */
FIXPIPE_API int fixpipe_end_svg(const char *path);

/* ---- Statistics ---- */

typedef struct fixpipe_stats {
    size_t vertices;   /* transformed, on either route */
    size_t primitives; /* points, lines and triangles; a quad is two */
    size_t culled; /* those that faced away, lay wholly outside or covered no pixel, unless a host found so */
    size_t host_draws, host_vertices, host_bytes;
    double seconds;          /* the whole interval; the next three are parts of it */
    double pipeline_seconds; /* transforming, lighting, clipping and culling */
    double host_seconds;     /* inside the host's draws and clears */
    double finish_seconds;   /* waiting for the host to fill the pixels */
} fixpipe_stats;

/* Does a glFinish, and gives the figures since the last call: call it once a frame, before the swap. The
 * first call starts the clocks, so its times are 0. NULL stops them. Errors as for fixpipe_flush; between
 * glBegin and glEnd the figures are zeros. */
FIXPIPE_API void fixpipe_take_stats(fixpipe_stats *stats);

/* ---- Messages ---- */

/* Receives one line that names the call, the value and the rule. `error` is the GL error raised, or
 * GL_NO_ERROR for a warning. The callback must not call GL. */
typedef void (*fixpipe_debug_callback)(GLenum error, const char *message, void *user);

/* Without a callback, messages go to standard error if FIXPIPE_DEBUG=1, and otherwise nowhere. */
FIXPIPE_API void fixpipe_set_debug_callback(fixpipe_debug_callback callback, void *user);

/* ---- The current transform ---- */

/* Projection times modelview, column-major, exactly as the vertex path uses it. */
FIXPIPE_API void fixpipe_get_mvp(float mvp[16]);

/* The inverse transpose of the modelview's upper 3 x 3, column-major; the identity if the modelview
 * is singular. */
FIXPIPE_API void fixpipe_get_normal_matrix(float normal_matrix[9]);

/* The current matrices, viewport, depth range and clip control, for projecting whole arrays. */
FIXPIPE_API void fixpipe_get_view(fixpipe_view *view);

/* ---- Tracing ---- */

/* One vertex at every stage. `ndc` and `window` are not finite where clip w is 0. */
typedef struct fixpipe_vertex_trace {
    float object[4];
    float eye[4];
    float clip[4];
    float ndc[3];
    float window[3];
    unsigned clip_code; /* FIXPIPE_CLIP_* bits; 0 when no plane clips the vertex */
} fixpipe_vertex_trace;

/* Sends (x, y, z, w) through the vertex path under the current state, and draws nothing. */
FIXPIPE_API void fixpipe_trace_vertex(const float object[4], fixpipe_vertex_trace *trace);

typedef enum fixpipe_fate {
    FIXPIPE_FATE_DRAWN,   /* at least a part of it reached the output */
    FIXPIPE_FATE_CLIPPED, /* nothing of it is inside the clip planes */
    FIXPIPE_FATE_CULLED   /* it faces the way that glCullFace drops */
} fixpipe_fate;

/* Watches everything that is drawn. Either callback may be NULL. They may call the fixpipe_get_*
 * functions, but not GL. */
typedef struct fixpipe_tracer {
    /* Called for each vertex and raster position, during the GL call that gives it. */
    void (*vertex)(const fixpipe_vertex_trace *trace, void *user);
    /* Called for each point, line and triangle, by glEnd at the latest; quads and polygons come as
     * triangles. `vertices` counts the calls of `vertex` from 0. A raster position is a point. */
    void (*primitive)(const size_t *vertices, int count, fixpipe_fate fate, void *user);
    void *user;
} fixpipe_tracer;

/* Copies `tracer`; NULL stops tracing. GL_INVALID_OPERATION between glBegin and glEnd. */
FIXPIPE_API void fixpipe_set_tracer(const fixpipe_tracer *tracer);

#ifdef __cplusplus
}
#endif

#endif
