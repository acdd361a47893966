/* Queries: glGet and its conversions. */
#include "gl/context/context.h"
#include "math/matrix.h"

#include <math.h>

GLint fp_round_to_int(double value)
{
    if (fabs(value) < INT32_MAX)
        return (GLint)round(value);
    return value > 0 ? INT32_MAX : (value < 0 ? INT32_MIN : 0);
}

static double value_at(fp_kind kind, const void *values, int i)
{
    switch (kind) {
    case FP_KIND_FLAG:
    case FP_KIND_BOOL: return ((const GLboolean *)values)[i];
    case FP_KIND_INT: return ((const GLint *)values)[i];
    case FP_KIND_ENUM:
    case FP_KIND_UINT: return ((const GLuint *)values)[i];
    case FP_KIND_FLOAT:
    case FP_KIND_UNIT: return ((const GLfloat *)values)[i];
    default: return ((const GLdouble *)values)[i];
    }
}

void fp_answer(fp_result result, fp_kind kind, const void *values, int count)
{
    const bool is_unit = kind == FP_KIND_UNIT || kind == FP_KIND_UNIT_DOUBLE;
    for (int i = 0; i < count; i++) {
        const double value = value_at(kind, values, i);
        if (result.type == GL_FLOAT)
            ((GLfloat *)result.values)[i] = (GLfloat)value;
        else if (result.type == GL_DOUBLE)
            ((GLdouble *)result.values)[i] = value;
        else if (result.type == FP_BOOLEAN)
            ((GLboolean *)result.values)[i] = value != 0;
        else if (kind == FP_KIND_UINT)
            ((GLuint *)result.values)[i] = (GLuint)value;
        else
            ((GLint *)result.values)[i] = fp_round_to_int(is_unit ? trunc(value * INT32_MAX) : value);
    }
}

void fp_answer_int(fp_result result, GLint value)
{
    fp_answer(result, FP_KIND_INT, &value, 1);
}

void fp_get_row(fixpipe_context *ctx, const fp_state_row *row, void *base, GLenum pname, fp_result result)
{
    if (!row)
        fp_enum_error(ctx, "pname", pname);
    else if (row->compute)
        row->compute(ctx, pname, result);
    else if (fp_check_row_unit(ctx, row))
        fp_answer(result, row->kind, row->constant ? row->constant : fp_row_field(ctx, row, base),
                  row->count);
}

void fp_get(fixpipe_context *ctx, GLenum pname, fp_result result)
{
    /* Programs that feed their own shaders ask for this once an object. */
    if (pname == GL_MODELVIEW_MATRIX && result.type == GL_FLOAT)
        fp_mat4_to_float(result.values, ctx->state.geometry.matrices[FP_MATRIX_MODELVIEW]);
    else
        fp_get_row(ctx, fp_find_state_row(pname), &ctx->state, pname, result);
}

GLboolean fp_is_enabled(fixpipe_context *ctx, GLenum cap)
{
    const fp_state_row *row = fp_find_state_row(cap);
    if (row && row->kind == FP_KIND_FLAG)
        return fp_check_row_unit(ctx, row) && *(const GLboolean *)fp_row_field(ctx, row, &ctx->state);
    fp_enum_error(ctx, "cap", cap);
    return GL_FALSE;
}

void fp_get_pointer(fixpipe_context *ctx, GLenum pname, void **params)
{
    const fp_array *array = fp_find_array(ctx, pname, FP_ARRAY_POINTER);
    if (!params)
        fp_warn(ctx->call, "params is NULL");
    else if (array)
        *params = (void *)array->pointer;
    else if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = ctx->state.feedback.buffer;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = ctx->state.select.buffer;
    else
        fp_enum_error(ctx, "pname", pname);
}

void fp_get_assembly_error_position(fixpipe_context *ctx, GLenum name, fp_result result)
{
    (void)name;
    fp_answer_int(result, ctx->assembly.error.message[0] ? ctx->assembly.error.position : -1);
}

const GLubyte *fp_get_string(fixpipe_context *ctx, GLenum name)
{
    static const char gl21_version[] = FP_GL21_VERSION " fixpipe " FP_VERSION;
    if (name == GL_PROGRAM_ERROR_STRING_ARB && fp_has_enum(ctx, name))
        return (const GLubyte *)ctx->assembly.error.message;
    switch (name) {
    case GL_VENDOR: return (const GLubyte *)"fixpipe";
    case GL_RENDERER: return (const GLubyte *)(ctx->device ? ctx->host.renderer : "fixpipe");
    case GL_VERSION:
        return (const GLubyte *)(fp_has(ctx, FP_GL21) ? gl21_version : "1.5 fixpipe " FP_VERSION);
    case GL_EXTENSIONS: return (const GLubyte *)fp_extension_string(ctx);
    default: break;
    }
    if (name == GL_SHADING_LANGUAGE_VERSION && fp_has(ctx, FP_GL21))
        return (const GLubyte *)"1.20";
    fp_enum_error(ctx, "name", name);
    return NULL;
}

const char *fixpipe_version(void)
{
    return FP_VERSION;
}
