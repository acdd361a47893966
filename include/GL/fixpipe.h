/* fixpipe's own API. Unless it says otherwise, a function acts on the calling thread's current
 * context, raises no GL error, and may be called between glBegin and glEnd. */
#ifndef FIXPIPE_H
#define FIXPIPE_H

#include "fixpipe_math.h"
#include "gl.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The library's version, such as "0.1.0". Any thread. */
FIXPIPE_API const char *fixpipe_version(void);

/* ---- Contexts ---- */

/* All GL state. A thread that has made none current uses a default one, freed when it exits. */
typedef struct fixpipe_context fixpipe_context;

/* A new context in GL's initial state, or NULL when memory runs out. It shares display lists,
 * textures and buffer objects with `share`, which may be NULL. Any thread. */
FIXPIPE_API fixpipe_context *fixpipe_create_context(fixpipe_context *share);

/* Frees a context. If it is current here, the thread returns to its default context; if it is
 * current in another thread, it is freed when that thread lets go of it. NULL and a thread's
 * default context are ignored. */
FIXPIPE_API void fixpipe_destroy_context(fixpipe_context *context);

/* Directs this thread's gl* calls to `context`, or to its default context for NULL. Returns 0 and
 * changes nothing if `context` is current in another thread or is another thread's default. */
FIXPIPE_API int fixpipe_make_current(fixpipe_context *context);

/* The context that this thread's gl* calls reach. NULL only when memory runs out. */
FIXPIPE_API fixpipe_context *fixpipe_current_context(void);

/* The address of one of fixpipe's gl* functions, or NULL if it has none of that name. Any thread. */
typedef void (*fixpipe_proc)(void);
FIXPIPE_API fixpipe_proc fixpipe_get_proc_address(const char *name);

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

/* The current matrices, viewport and depth range, for projecting whole arrays. */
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
