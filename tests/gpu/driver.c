#include "gpu/modern.h"
#include "support/reference.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct spy spy;
fp_mesa_kind driver_kind;
GladGLContext driver;

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define WATCH(type, name, parameters, arguments, effect) \
    static type spy_##name parameters                    \
    {                                                    \
        effect;                                          \
        return driver.name arguments;                    \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* fixpipe gives a preamble and a body. */
static const GLchar *const *choose_source(const GLchar *const *parts)
{
    static const GLchar *replaced[2];
    if (!spy.spoils_shaders && !spy.skips_shaders)
        return parts;
    replaced[0] = parts[0];
    replaced[1] = spy.spoils_shaders ? "not GLSL" : "void main() {}";
    return replaced;
}

static GLenum run_out_of_memory(void)
{
    spy.has_no_memory = false;
    return GL_OUT_OF_MEMORY;
}

#define EACH_WATCHED(X)                                                                                   \
    X(void, GetIntegerv, (GLenum name, GLint * values), (name, values), spy.queries++;                    \
      if (name == GL_NUM_EXTENSIONS && spy.hides_extensions) return (void)(*values = 0))                  \
    X(void, ReadPixels, (GLint x, GLint y, GLsizei w, GLsizei h, GLenum format, GLenum type, void *to),   \
      (x, y, w, h, format, type, to), spy.reads++)                                                        \
    X(void, GetFloatv, (GLenum name, GLfloat * values), (name, values), spy.queries++)                    \
    X(GLboolean, IsEnabled, (GLenum name), (name), spy.queries++)                                         \
    X(GLenum, CheckFramebufferStatus, (GLenum target), (target), spy.queries++)                           \
    X(GLint, GetUniformLocation, (GLuint program, const GLchar *name), (program, name), spy.queries++)    \
    X(GLenum, GetError, (void), (), spy.queries++; if (spy.has_no_memory) return run_out_of_memory())     \
    X(const GLubyte *, GetString, (GLenum name), (name), spy.queries++;                                   \
      if (name == GL_VERSION && spy.version) return (const GLubyte *)spy.version)                         \
    X(void, DrawRangeElements,                                                                            \
      (GLenum mode, GLuint low, GLuint high, GLsizei n, GLenum type, const void *at),                     \
      (mode, low, high, n, type, at), spy.draws++;                                                        \
      if (spy.skips_shaders) return )                                                                     \
    X(void, BeginTransformFeedback, (GLenum mode), (mode), spy.captures++)                                \
    X(GLuint, CreateProgram, (void), (), spy.programs++)                                                  \
    X(void, DeleteProgram, (GLuint name), (name), spy.programs -= name != 0)                              \
    X(void, GenBuffers, (GLsizei n, GLuint * names), (n, names), spy.buffers += n)                        \
    X(void, DeleteBuffers, (GLsizei n, const GLuint *names), (n, names), spy.buffers -= names[0] ? n : 0) \
    X(void, ShaderSource, (GLuint shader, GLsizei n, const GLchar *const *parts, const GLint *lengths),   \
      (shader, n, parts, lengths), parts = choose_source(parts))                                          \
    X(void, BufferData, (GLenum target, GLsizeiptr size, const void *data, GLenum usage),                 \
      (target, size, data, usage), if (size > spy.largest_buffer) spy.largest_buffer = size)

EACH_WATCHED(WATCH)

fixpipe_proc spy_loader(const char *name)
{
    if (spy.withheld && strcmp(name, spy.withheld) == 0)
        return NULL;
#define FIND(type, watched, ...)          \
    if (strcmp(name, "gl" #watched) == 0) \
        return (fixpipe_proc)spy_##watched;
    EACH_WATCHED(FIND)
    return fp_mesa_proc(name);
}

static void note_message(GLenum error, const char *message, void *user)
{
    (void)error;
    (void)user;
    spy.messages++;
    (void)snprintf(spy.message, sizeof spy.message, "%s", message);
}

fp_mesa *open_driver(void)
{
    fp_mesa *mesa = fp_test_open_mesa(driver_kind, SIDE, SIDE);
    assert_true(
        (driver_kind == FP_MESA_GLES_3_0 ? gladLoadGLES2Context : gladLoadGLContext)(&driver, fp_mesa_proc));
    driver.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return mesa;
}

int with_driver(void **state)
{
    spy = (struct spy){0};
    *state = open_driver();
    assert_true(fixpipe_make_current(fixpipe_create_context(NULL)));
    fixpipe_set_debug_callback(note_message, NULL);
    return 0;
}

int with_host(void **state)
{
    with_driver(state);
    assert_true(fixpipe_attach(spy_loader));
    return 0;
}

static void set_route(const char *route)
{
    if (route && *route)
        setenv("FIXPIPE_VERTICES", route, 1);
    else
        unsetenv("FIXPIPE_VERTICES");
}

bool attach_by_route(const char *route)
{
    char former[16];
    const char *given = getenv("FIXPIPE_VERTICES");
    (void)snprintf(former, sizeof former, "%s", given ? given : "");
    set_route(route);
    const bool is_attached = fixpipe_attach(spy_loader);
    set_route(former);
    return is_attached;
}

int with_software_route(void **state)
{
    with_driver(state);
    assert_true(attach_by_route("software"));
    return 0;
}

int tear_down(void **state)
{
    fixpipe_detach();
    const GLenum ours = glGetError();
    const GLenum drivers = driver.GetError();
    fixpipe_destroy_context(fixpipe_current_context());
    fp_mesa_close(*state);
    if (ours || drivers)
        print_error("fixpipe is left with error 0x%04X (%s), and the driver with 0x%04X\n", ours, spy.message,
                    drivers);
    return ours || drivers;
}

unsigned pixel(int x, int y)
{
    GLubyte color[4] = {0};
    driver.ReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, color);
    return (unsigned)color[0] << 16 | (unsigned)color[1] << 8 | color[2];
}

void draw_band(unsigned color, float left, float right)
{
    glColor3ub((GLubyte)(color >> 16), (GLubyte)(color >> 8), (GLubyte)color);
    glRectf(left, -1, right, 1);
}
