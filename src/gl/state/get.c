/* Queries: glGet and its conversions. */
#include "gl/command_list.h"
#include "gl/context/context.h"
#include "math/matrix.h"
#include "util/settings.h"

#include <limits.h>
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
    else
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
        return *(const GLboolean *)fp_row_field(ctx, row, &ctx->state);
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

static long last_extension_year(const fixpipe_context *ctx)
{
    const char *text = fp_setting("MESA_EXTENSION_MAX_YEAR");
    if (!text)
        return LONG_MAX;
    char *end = NULL;
    const long year = strtol(text, &end, 10);
    if (end != text && year >= 0)
        return year;
    fp_warn(ctx->call, "MESA_EXTENSION_MAX_YEAR is \"%s\", which is no year", text);
    return LONG_MAX;
}

/* Old games copy this into a small buffer. As in Mesa, the oldest names come first for those that cut it off,
 * a year can be set for those that do not, and a space follows the last name too. */
static const char *extension_string(fixpipe_context *ctx)
{
#define TEXT(name, year) name " "
#define ROW(name, year) {sizeof(name), year},
    static const char all[] = FP_EACH_EXTENSION(TEXT);
    static const struct {
        short length, year;
    } rows[] = {FP_EACH_EXTENSION(ROW)};
    if (ctx->old_extensions)
        return ctx->old_extensions;
    const long last_year = last_extension_year(ctx);
    size_t length = 0;
    for (size_t i = 0; i < FP_COUNT_OF(rows) && rows[i].year <= last_year; i++)
        length += rows[i].length;
    if (!all[length])
        return all;
    ctx->old_extensions = calloc(length + 1, 1);
    if (ctx->old_extensions)
        return memcpy(ctx->old_extensions, all, length);
    fp_error(ctx, GL_OUT_OF_MEMORY, "no memory for the list of extensions");
    return "";
}

const GLubyte *fp_get_string(fixpipe_context *ctx, GLenum name)
{
    switch (name) {
    case GL_VENDOR: return (const GLubyte *)"fixpipe";
    case GL_RENDERER: return (const GLubyte *)(ctx->device ? ctx->host.renderer : "fixpipe");
    case GL_VERSION: return (const GLubyte *)"1.5 fixpipe " FP_VERSION;
    case GL_EXTENSIONS: return (const GLubyte *)extension_string(ctx);
    default: fp_enum_error(ctx, "name", name); return NULL;
    }
}

const char *fixpipe_version(void)
{
    return FP_VERSION;
}
