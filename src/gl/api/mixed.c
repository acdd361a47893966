/* The functions that fixpipe_get_mixed_proc_address hands to a program's own GL loader. They keep the host's
 * state and fixpipe's in step, and the draws of both in order. */
#include "gl/context/host.h"
#include "gl/host_enums.h"

#include <stdlib.h>

#undef __gl_h_
#undef __glext_h_
#include <glad/gl.h>

/* The host's functions, once it is the program's turn. NULL if the call is not to reach it. */
static const GladGLContext *host_turn(const char *call)
{
    fixpipe_context *ctx = fp_enter(call);
    if (!ctx || !ctx->device || !fp_admit(ctx, FP_GATE_PRIMITIVE))
        return NULL;
    fp_flush_host(ctx);
    return fp_device_functions(ctx->device);
}

/* A shared setter runs on fixpipe first, between these two. The host then gets it if fixpipe executed it. */
static GLenum set_error_aside(void)
{
    fixpipe_context *ctx = fixpipe_current_context();
    const GLenum earlier = ctx ? ctx->error : GL_NO_ERROR;
    if (ctx)
        ctx->error = GL_NO_ERROR;
    return earlier;
}

static const GladGLContext *host_follows(GLenum earlier)
{
    fixpipe_context *ctx = fixpipe_current_context();
    if (!ctx)
        return NULL;
    const bool has_run = ctx->error == GL_NO_ERROR && ctx->state.list.mode != GL_COMPILE;
    if (earlier != GL_NO_ERROR)
        ctx->error = earlier;
    return has_run ? host_turn(ctx->call) : NULL;
}

static int compare_enums(const void *name, const void *entry)
{
    return (*(const GLenum *)name > *(const GLenum *)entry) -
           (*(const GLenum *)name < *(const GLenum *)entry);
}

/* A name that neither knows is left for the host to refuse, as it may be an extension's. */
static bool host_has(GLenum name)
{
    static const GLenum core[] = {FP_ENUMS_IN_CORE};
    static const GLenum gles[] = {FP_ENUMS_IN_GLES};
    const fixpipe_context *ctx = fixpipe_current_context();
    if (!ctx || !ctx->device)
        return false;
    const bool is_gles = fp_device_limits_of(ctx->device)->is_gles;
    return !fp_find_state_row(name) ||
           bsearch(&name, is_gles ? gles : core, is_gles ? FP_COUNT_OF(gles) : FP_COUNT_OF(core), sizeof name,
                   compare_enums);
}

/* X(name, parameters, arguments) */
#define EACH_SETTER(X)                                                                           \
    X(BlendColor, (GLfloat r, GLfloat g, GLfloat b, GLfloat a), (r, g, b, a))                    \
    X(BlendEquation, (GLenum mode), (mode))                                                      \
    X(BlendFunc, (GLenum source, GLenum target), (source, target))                               \
    X(BlendFuncSeparate, (GLenum a, GLenum b, GLenum c, GLenum d), (a, b, c, d))                 \
    X(ClearColor, (GLfloat r, GLfloat g, GLfloat b, GLfloat a), (r, g, b, a))                    \
    X(ClearDepth, (GLdouble depth), (depth))                                                     \
    X(ClearStencil, (GLint value), (value))                                                      \
    X(ColorMask, (GLboolean r, GLboolean g, GLboolean b, GLboolean a), (r, g, b, a))             \
    X(CullFace, (GLenum face), (face))                                                           \
    X(DepthFunc, (GLenum function), (function))                                                  \
    X(DepthMask, (GLboolean flag), (flag))                                                       \
    X(DepthRange, (GLdouble n, GLdouble f), (n, f))                                              \
    X(FrontFace, (GLenum mode), (mode))                                                          \
    X(LogicOp, (GLenum operation), (operation))                                                  \
    X(PointSize, (GLfloat size), (size))                                                         \
    X(PolygonOffset, (GLfloat factor, GLfloat units), (factor, units))                           \
    X(SampleCoverage, (GLfloat value, GLboolean invert), (value, invert))                        \
    X(Scissor, (GLint x, GLint y, GLsizei width, GLsizei height), (x, y, width, height))         \
    X(StencilFunc, (GLenum function, GLint reference, GLuint mask), (function, reference, mask)) \
    X(StencilMask, (GLuint mask), (mask))                                                        \
    X(StencilOp, (GLenum fail, GLenum depth_fail, GLenum pass), (fail, depth_fail, pass))        \
    X(Viewport, (GLint x, GLint y, GLsizei width, GLsizei height), (x, y, width, height))

/* The same, but the host gets them only under a condition, which is last. */
#define EACH_GUARDED_SETTER(X)                         \
    X(LineWidth, (GLfloat width), (width), width <= 1) \
    X(PolygonMode, (GLenum face, GLenum mode), (face, mode), face == GL_FRONT_AND_BACK)

/* GLES's names for two of them. */
#define EACH_FLOAT_SETTER(X)                \
    X(ClearDepth, (GLfloat depth), (depth)) \
    X(DepthRange, (GLfloat n, GLfloat f), (n, f))

/* Each takes a `name`, which says whose it is. */
#define EACH_NAMED_SETTER(X)          \
    X(Disable, (GLenum name), (name)) \
    X(Enable, (GLenum name), (name))  \
    X(Hint, (GLenum name, GLenum mode), (name, mode))

#define EACH_QUERY(X)                                                 \
    X(GetBooleanv, (GLenum name, GLboolean * values), (name, values)) \
    X(GetDoublev, (GLenum name, GLdouble * values), (name, values))   \
    X(GetFloatv, (GLenum name, GLfloat * values), (name, values))     \
    X(GetIntegerv, (GLenum name, GLint * values), (name, values))

/* These are the host's alone, and wait for fixpipe's draws. */
#define EACH_HOST_CALL(X)                                                                                    \
    X(ActiveTexture, (GLenum unit), (unit))                                                                  \
    X(BindBuffer, (GLenum target, GLuint name), (target, name))                                              \
    X(BindFramebuffer, (GLenum target, GLuint name), (target, name))                                         \
    X(BindTexture, (GLenum target, GLuint name), (target, name))                                             \
    X(BindVertexArray, (GLuint name), (name))                                                                \
    X(BlitFramebuffer,                                                                                       \
      (GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h, GLbitfield mask,              \
       GLenum filter),                                                                                       \
      (a, b, c, d, e, f, g, h, mask, filter))                                                                \
    X(Clear, (GLbitfield mask), (mask))                                                                      \
    X(ClearBufferfi, (GLenum kind, GLint i, GLfloat depth, GLint stencil), (kind, i, depth, stencil))        \
    X(ClearBufferfv, (GLenum kind, GLint i, const GLfloat *value), (kind, i, value))                         \
    X(ClearBufferiv, (GLenum kind, GLint i, const GLint *value), (kind, i, value))                           \
    X(ClearBufferuiv, (GLenum kind, GLint i, const GLuint *value), (kind, i, value))                         \
    X(CopyTexImage2D,                                                                                        \
      (GLenum to, GLint level, GLenum format, GLint x, GLint y, GLsizei w, GLsizei h, GLint border),         \
      (to, level, format, x, y, w, h, border))                                                               \
    X(CopyTexSubImage2D, (GLenum to, GLint level, GLint s, GLint t, GLint x, GLint y, GLsizei w, GLsizei h), \
      (to, level, s, t, x, y, w, h))                                                                         \
    X(DrawBuffer, (GLenum buffer), (buffer))                                                                 \
    X(DrawBuffers, (GLsizei n, const GLenum *buffers), (n, buffers))                                         \
    X(DrawArrays, (GLenum mode, GLint first, GLsizei count), (mode, first, count))                           \
    X(DrawArraysInstanced, (GLenum mode, GLint first, GLsizei count, GLsizei n), (mode, first, count, n))    \
    X(DrawElements, (GLenum mode, GLsizei count, GLenum type, const void *at), (mode, count, type, at))      \
    X(DrawElementsInstanced, (GLenum mode, GLsizei count, GLenum type, const void *at, GLsizei n),           \
      (mode, count, type, at, n))                                                                            \
    X(DrawRangeElements, (GLenum mode, GLuint low, GLuint high, GLsizei count, GLenum type, const void *at), \
      (mode, low, high, count, type, at))                                                                    \
    X(DrawElementsBaseVertex, (GLenum mode, GLsizei count, GLenum type, const void *at, GLint base),         \
      (mode, count, type, at, base))                                                                         \
    X(DrawElementsInstancedBaseVertex,                                                                       \
      (GLenum mode, GLsizei count, GLenum type, const void *at, GLsizei n, GLint base),                      \
      (mode, count, type, at, n, base))                                                                      \
    X(DrawRangeElementsBaseVertex,                                                                           \
      (GLenum mode, GLuint low, GLuint high, GLsizei count, GLenum type, const void *at, GLint base),        \
      (mode, low, high, count, type, at, base))                                                              \
    X(MultiDrawArrays, (GLenum mode, const GLint *first, const GLsizei *count, GLsizei n),                   \
      (mode, first, count, n))                                                                               \
    X(MultiDrawElements, (GLenum mode, const GLsizei *count, GLenum type, const void *const *at, GLsizei n), \
      (mode, count, type, at, n))                                                                            \
    X(MultiDrawElementsBaseVertex,                                                                           \
      (GLenum mode, const GLsizei *count, GLenum type, const void *const *at, GLsizei n, const GLint *base), \
      (mode, count, type, at, n, base))                                                                      \
    X(BeginQuery, (GLenum target, GLuint name), (target, name))                                              \
    X(EndQuery, (GLenum target), (target))                                                                   \
    X(BlendEquationSeparate, (GLenum rgb, GLenum alpha), (rgb, alpha))                                       \
    X(StencilFuncSeparate, (GLenum face, GLenum test, GLint value, GLuint mask), (face, test, value, mask))  \
    X(StencilMaskSeparate, (GLenum face, GLuint mask), (face, mask))                                         \
    X(StencilOpSeparate, (GLenum face, GLenum a, GLenum b, GLenum c), (face, a, b, c))                       \
    X(CopyTexImage1D, (GLenum to, GLint level, GLenum format, GLint x, GLint y, GLsizei w, GLint border),    \
      (to, level, format, x, y, w, border))                                                                  \
    X(CopyTexSubImage1D, (GLenum to, GLint level, GLint s, GLint x, GLint y, GLsizei w),                     \
      (to, level, s, x, y, w))                                                                               \
    X(CopyTexSubImage3D,                                                                                     \
      (GLenum to, GLint level, GLint s, GLint t, GLint r, GLint x, GLint y, GLsizei w, GLsizei h),           \
      (to, level, s, t, r, x, y, w, h))                                                                      \
    X(ReadBuffer, (GLenum buffer), (buffer))                                                                 \
    X(Finish, (void), ())                                                                                    \
    X(Flush, (void), ())                                                                                     \
    X(ReadPixels, (GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void *to),   \
      (x, y, width, height, format, type, to))                                                               \
    X(UseProgram, (GLuint name), (name))

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define SET_BOTH(ours, theirs, arguments, condition)   \
    const GLenum earlier = set_error_aside();          \
    gl##ours arguments;                                \
    const GladGLContext *host = host_follows(earlier); \
    if (host && host->theirs && (condition))           \
        host->theirs arguments;

#define CALL_HOST(command, arguments)                     \
    const GladGLContext *host = host_turn("gl" #command); \
    if (host && host->command)                            \
        host->command arguments;

#define GUARDED_SETTER(command, parameters, arguments, condition) \
    static void mixed_##command parameters                        \
    {                                                             \
        SET_BOTH(command, command, arguments, condition)          \
    }
#define SETTER(command, parameters, arguments) GUARDED_SETTER(command, parameters, arguments, true)
#define FLOAT_SETTER(command, parameters, arguments)   \
    static void mixed_##command##f parameters          \
    {                                                  \
        SET_BOTH(command, command##f, arguments, true) \
    }
#define NAMED_SETTER(command, parameters, arguments)    \
    static void mixed_##command parameters              \
    {                                                   \
        if (!host_has(name)) {                          \
            gl##command arguments;                      \
        } else if (fp_find_state_row(name)) {           \
            SET_BOTH(command, command, arguments, true) \
        } else {                                        \
            CALL_HOST(command, arguments)               \
        }                                               \
    }
#define QUERY(command, parameters, arguments) \
    static void mixed_##command parameters    \
    {                                         \
        if (host_has(name)) {                 \
            CALL_HOST(command, arguments)     \
        } else {                              \
            gl##command arguments;            \
        }                                     \
    }
#define HOST_CALL(command, parameters, arguments) \
    static void mixed_##command parameters        \
    {                                             \
        CALL_HOST(command, arguments)             \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

EACH_SETTER(SETTER)
EACH_GUARDED_SETTER(GUARDED_SETTER)
EACH_FLOAT_SETTER(FLOAT_SETTER)
EACH_NAMED_SETTER(NAMED_SETTER)
EACH_QUERY(QUERY)
EACH_HOST_CALL(HOST_CALL)

static GLboolean mixed_IsEnabled(GLenum name)
{
    if (!host_has(name))
        return glIsEnabled(name);
    const GladGLContext *host = host_turn("glIsEnabled");
    return host && host->IsEnabled(name);
}

static GLenum mixed_GetError(void)
{
    const GLenum error = glGetError();
    const fixpipe_context *ctx = fixpipe_current_context();
    return error == GL_NO_ERROR && ctx && ctx->device ? fp_device_functions(ctx->device)->GetError() : error;
}

/* A GLES host may have more than the version 3.0 that fixpipe loads, and such a call must still reach it. */
static bool is_unloaded(const GladGLContext *gl, const char *name)
{
#define UNLOADED_ROW(command, ...) gl->command ? "" : "gl" #command,
    const char *const names[] = {EACH_HOST_CALL(UNLOADED_ROW)};
    for (size_t i = 0; i < FP_COUNT_OF(names); i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

fixpipe_proc fixpipe_get_mixed_proc_address(const char *name)
{
#define ROW(command, ...) {"gl" #command, (fixpipe_proc)mixed_##command},
#define FLOAT_ROW(command, ...) ROW(command##f, 0)
    static const struct {
        const char *name;
        fixpipe_proc proc;
    } procs[] = {ROW(GetError, 0) ROW(IsEnabled, 0) EACH_SETTER(ROW) EACH_GUARDED_SETTER(ROW)
                     EACH_FLOAT_SETTER(FLOAT_ROW) EACH_NAMED_SETTER(ROW) EACH_QUERY(ROW) EACH_HOST_CALL(ROW)};
    const fixpipe_context *ctx = fp_enter("fixpipe_get_mixed_proc_address");
    if (!ctx || !name)
        return NULL;
    if (!ctx->device) {
        fp_warn(ctx->call, "there is no host to ask for %s; call fixpipe_attach first", name);
        return NULL;
    }
    for (size_t i = 0; i < FP_COUNT_OF(procs); i++)
        if (strcmp(name, procs[i].name) == 0 && !is_unloaded(fp_device_functions(ctx->device), name))
            return procs[i].proc;
    return ctx->host.loader(name);
}
