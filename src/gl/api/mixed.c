/* The functions that fixpipe_get_mixed_proc_address hands to a program's own GL loader. Those here keep the
 * host's state and fixpipe's in step. Every other command of gl.xml is the host's alone, and has a generated
 * stand-in that flushes first. */
#include "gl/api/host_procs.h"
#include "gl/context/host.h"
#include "gl/host_enums.h"
#include "util/library.h"

#include <stdlib.h>

/* Calls the host's function of this name, which has the type of fixpipe's `like`. */
#define CALL_HOST_AS(like, command, ...)                             \
    do {                                                             \
        const fixpipe_proc proc = fp_host_turn(FP_HOST_gl##command); \
        if (proc)                                                    \
            ((__typeof__(&(like)))proc)(__VA_ARGS__);                \
    } while (0)
#define CALL_HOST(command, ...) CALL_HOST_AS(gl##command, command, __VA_ARGS__)

/* For a thread where fixpipe has no host. */
static atomic_bool was_gles;

static fp_device *current_device(void)
{
    return fp_thread_context ? fp_thread_context->device : NULL;
}

static bool is_gles(void)
{
    return current_device() ? fp_device_limits_of(current_device())->is_gles : atomic_load(&was_gles);
}

static GLenum take_host_error(void)
{
    const fixpipe_proc proc = fp_host_proc(FP_HOST_glGetError);
    return proc ? ((__typeof__(&glGetError))proc)() : GL_NO_ERROR;
}

/* ---- Which enums the host knows ---- */

static int compare_enums(const void *name, const void *entry)
{
    return (*(const GLenum *)name > *(const GLenum *)entry) -
           (*(const GLenum *)name < *(const GLenum *)entry);
}

static bool is_in_host_extension(GLenum name)
{
    static const struct {
        GLenum name;
        const char *extension;
    } rows[] = {FP_ENUMS_IN_EXTENSIONS};
    const fp_device *device = current_device();
    for (size_t i = 0; device && i < FP_COUNT_OF(rows); i++)
        if (rows[i].name == name && fp_device_has_extension(device, rows[i].extension))
            return true;
    return false;
}

/* A name that neither knows is left for the host to refuse, as it may be an extension's. */
static bool is_in_host_version(GLenum name)
{
    static const GLenum core[] = {FP_ENUMS_IN_CORE};
    static const GLenum gles[] = {FP_ENUMS_IN_GLES};
    return !fp_find_state_row(name) ||
           bsearch(&name, is_gles() ? gles : core, is_gles() ? FP_COUNT_OF(gles) : FP_COUNT_OF(core),
                   sizeof name, compare_enums);
}

static bool host_has(GLenum name)
{
    return is_in_host_version(name) || is_in_host_extension(name);
}

/* Some hosts tell an extension's enables only to glIsEnabled, and fixpipe has the same values. */
static bool host_answers(GLenum name)
{
    return is_in_host_version(name) ||
           (fp_find_state_row(name)->kind != FP_KIND_FLAG && is_in_host_extension(name));
}

/* ---- Setters of state that both have ---- */

/* A call is an error only if both refuse it, so fixpipe tries it first in silence. */
typedef struct trial {
    fixpipe_context *ctx;
    GLenum earlier, error;
    bool is_silent, prints_messages;
    fixpipe_debug_callback debug_callback;
} trial;

static trial start_trial(fixpipe_context *ctx)
{
    /* A list would record the call twice if it were repeated for its message. */
    const bool is_silent = !(ctx->gate & (FP_GATE_PRIMITIVE | FP_GATE_COMPILING));
    if (is_silent)
        fp_flush_vertices(ctx);
    const trial started = {ctx,       ctx->error,           GL_NO_ERROR,
                           is_silent, ctx->prints_messages, ctx->debug_callback};
    ctx->error = GL_NO_ERROR;
    if (is_silent) {
        ctx->prints_messages = false;
        ctx->debug_callback = NULL;
    }
    return started;
}

static void keep_error(fixpipe_context *ctx, GLenum error)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
}

/* Whether the host is to get the call: fixpipe has executed it, or does not know one of its enums. */
static bool end_trial(trial *tried)
{
    fixpipe_context *ctx = tried->ctx;
    tried->error = ctx->error;
    ctx->error = tried->earlier;
    if (tried->is_silent) {
        ctx->prints_messages = tried->prints_messages;
        ctx->debug_callback = tried->debug_callback;
    }
    if (tried->error == GL_INVALID_ENUM)
        keep_error(ctx, take_host_error());
    return ctx->state.list.mode != GL_COMPILE &&
           (tried->error == GL_NO_ERROR || tried->error == GL_INVALID_ENUM);
}

/* Raises fixpipe's error unless the host has accepted the call. True if it has yet to be reported. */
static bool judge_trial(const trial *tried, bool has_host_run)
{
    if (tried->error == GL_NO_ERROR || (has_host_run && take_host_error() == GL_NO_ERROR))
        return false;
    keep_error(tried->ctx, tried->error);
    return tried->is_silent;
}

static bool desktop_has_bit(GLenum name, GLint bit)
{
    GLint bits = 0;
    CALL_HOST(GetIntegerv, name, &bits);
    return bits & bit;
}

static bool host_takes_line_width(GLfloat width)
{
    enum { CONTEXT_FLAGS = 0x821E, FORWARD_COMPATIBLE = 1 };
    return width <= 1 || is_gles() || !desktop_has_bit(CONTEXT_FLAGS, FORWARD_COMPATIBLE);
}

static bool host_takes_polygon_mode(GLenum face)
{
    enum { PROFILE_MASK = 0x9126, COMPATIBILITY = 2 };
    return !is_gles() && (face == GL_FRONT_AND_BACK || desktop_has_bit(PROFILE_MASK, COMPATIBILITY));
}

/* X(name, parameters, arguments, whether the host can take it) */
#define EACH_SETTER(X)                                                                          \
    X(BlendColor, (GLfloat r, GLfloat g, GLfloat b, GLfloat a), (r, g, b, a), true)             \
    X(BlendEquation, (GLenum mode), (mode), true)                                               \
    X(BlendFunc, (GLenum source, GLenum target), (source, target), true)                        \
    X(BlendFuncSeparate, (GLenum a, GLenum b, GLenum c, GLenum d), (a, b, c, d), true)          \
    X(ClearColor, (GLfloat r, GLfloat g, GLfloat b, GLfloat a), (r, g, b, a), true)             \
    X(ClearStencil, (GLint value), (value), true)                                               \
    X(ColorMask, (GLboolean r, GLboolean g, GLboolean b, GLboolean a), (r, g, b, a), true)      \
    X(CullFace, (GLenum face), (face), true)                                                    \
    X(DepthFunc, (GLenum function), (function), true)                                           \
    X(DepthMask, (GLboolean flag), (flag), true)                                                \
    X(FrontFace, (GLenum mode), (mode), true)                                                   \
    X(LineWidth, (GLfloat width), (width), host_takes_line_width(width))                        \
    X(LogicOp, (GLenum operation), (operation), !is_gles())                                     \
    X(PointSize, (GLfloat size), (size), !is_gles())                                            \
    X(PolygonMode, (GLenum face, GLenum mode), (face, mode), host_takes_polygon_mode(face))     \
    X(PolygonOffset, (GLfloat factor, GLfloat units), (factor, units), true)                    \
    X(SampleCoverage, (GLfloat value, GLboolean invert), (value, invert), true)                 \
    X(Scissor, (GLint x, GLint y, GLsizei width, GLsizei height), (x, y, width, height), true)  \
    X(StencilFunc, (GLenum test, GLint reference, GLuint mask), (test, reference, mask), true)  \
    X(StencilMask, (GLuint mask), (mask), true)                                                 \
    X(StencilOp, (GLenum fail, GLenum depth_fail, GLenum pass), (fail, depth_fail, pass), true) \
    X(Viewport, (GLint x, GLint y, GLsizei width, GLsizei height), (x, y, width, height), true)

/* Their `name` decides whether fixpipe, the host or both get the call. */
#define EACH_NAMED_SETTER(X)          \
    X(Disable, (GLenum name), (name)) \
    X(Enable, (GLenum name), (name))  \
    X(Hint, (GLenum name, GLenum mode), (name, mode))

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define LIST(...) __VA_ARGS__
#define SET_BOTH(command, arguments, condition, host_call)   \
    fixpipe_context *ctx = fp_enter("gl" #command);          \
    if (!ctx)                                                \
        return;                                              \
    trial tried = start_trial(ctx);                          \
    gl##command arguments;                                   \
    const bool host_runs = end_trial(&tried) && (condition); \
    if (host_runs)                                           \
        host_call;                                           \
    if (judge_trial(&tried, host_runs))                      \
        gl##command arguments;

#define SETTER(command, parameters, arguments, condition)                           \
    static void GLAPIENTRY mixed_##command parameters                               \
    {                                                                               \
        SET_BOTH(command, arguments, condition, CALL_HOST(command, LIST arguments)) \
    }
#define NAMED_SETTER(command, parameters, arguments)                                         \
    static void GLAPIENTRY mixed_##command parameters                                        \
    {                                                                                        \
        if (fp_find_state_row(name)) {                                                       \
            SET_BOTH(command, arguments, host_has(name), CALL_HOST(command, LIST arguments)) \
        } else {                                                                             \
            CALL_HOST(command, LIST arguments);                                              \
        }                                                                                    \
    }
#define QUERY(command, type, condition)                               \
    static void GLAPIENTRY mixed_##command(GLenum name, type *values) \
    {                                                                 \
        if (host_answers(name) && (condition))                        \
            CALL_HOST(command, name, values);                         \
        else                                                          \
            gl##command(name, values);                                \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

EACH_SETTER(SETTER)
EACH_NAMED_SETTER(NAMED_SETTER)

/* GLES has these two for floats only, and GL 3.3 for doubles only. */
static void GLAPIENTRY mixed_ClearDepthf(GLfloat depth);
static void GLAPIENTRY mixed_DepthRangef(GLfloat n, GLfloat f);

static void clear_host_depth(GLdouble depth)
{
    if (is_gles())
        CALL_HOST_AS(mixed_ClearDepthf, ClearDepthf, (GLfloat)depth);
    else
        CALL_HOST(ClearDepth, depth);
}

static void set_host_depth_range(GLdouble n, GLdouble f)
{
    if (is_gles())
        CALL_HOST_AS(mixed_DepthRangef, DepthRangef, (GLfloat)n, (GLfloat)f);
    else
        CALL_HOST(DepthRange, n, f);
}

static void GLAPIENTRY mixed_ClearDepth(GLdouble depth)
{
    SET_BOTH(ClearDepth, (depth), true, clear_host_depth(depth));
}

static void GLAPIENTRY mixed_DepthRange(GLdouble n, GLdouble f)
{
    SET_BOTH(DepthRange, (n, f), true, set_host_depth_range(n, f));
}

static void GLAPIENTRY mixed_ClearDepthf(GLfloat depth)
{
    mixed_ClearDepth(depth);
}

static void GLAPIENTRY mixed_DepthRangef(GLfloat n, GLfloat f)
{
    mixed_DepthRange(n, f);
}

/* ---- Queries ---- */

static GLboolean GLAPIENTRY mixed_IsEnabled(GLenum name)
{
    const fixpipe_proc proc = host_has(name) ? fp_host_turn(FP_HOST_glIsEnabled) : NULL;
    return proc ? ((__typeof__(&glIsEnabled))proc)(name) : glIsEnabled(name);
}

static GLenum GLAPIENTRY mixed_GetError(void)
{
    const GLenum error = glGetError();
    return error == GL_NO_ERROR ? take_host_error() : error;
}

QUERY(GetBooleanv, GLboolean, true)
QUERY(GetDoublev, GLdouble, !is_gles())
QUERY(GetFloatv, GLfloat, true)
QUERY(GetIntegerv, GLint, true)

static fixpipe_proc find_shared(int index)
{
#define CASE(command, ...) \
    case FP_HOST_gl##command: return (fixpipe_proc)mixed_##command;
// clang-format off
#define EACH_OTHER(X) \
    X(ClearDepth, 0) X(ClearDepthf, 0) X(DepthRange, 0) X(DepthRangef, 0) X(GetBooleanv, 0) X(GetDoublev, 0) \
    X(GetError, 0) X(GetFloatv, 0) X(GetIntegerv, 0) X(IsEnabled, 0)
    // clang-format on
    switch (index) {
        EACH_SETTER(CASE)
        EACH_NAMED_SETTER(CASE)
        EACH_OTHER(CASE)
    default: return NULL;
    }
}

fixpipe_proc fixpipe_get_mixed_proc_address(const char *name)
{
    fixpipe_context *ctx = fp_enter("fixpipe_get_mixed_proc_address");
    if (!ctx || !name)
        return NULL;
    if (!ctx->device) {
        fp_warn(ctx->call, "there is no host to ask for %s; call fixpipe_attach first", name);
        return NULL;
    }
    const int index = fp_find_host_call(name);
    if (index < 0)
        return fp_ask_loader(ctx->host.loader, name);
    atomic_store(&was_gles, is_gles());
    const bool is_loaded = fp_load_host_proc(ctx, index) != NULL;
    const fixpipe_proc shared = find_shared(index);
    return shared || !is_loaded ? shared : fp_host_stand_in(index);
}
