/* Generic vertex attributes (GL 2.1, sections 2.7, 2.8 and 6.1.14). */
#include "gl/context/context.h"

static bool check_index(fixpipe_context *ctx, fp_reporter *report, GLuint index)
{
    if (index >= FP_GENERIC_ATTRIBUTES)
        report(ctx, GL_INVALID_VALUE, "index is %u, but must be below %d", index, FP_GENERIC_ATTRIBUTES);
    return index < FP_GENERIC_ATTRIBUTES;
}

/* NULL after an error. */
static fp_array *array_at(fixpipe_context *ctx, GLuint index)
{
    return check_index(ctx, fp_error, index) ? &ctx->state.arrays.attributes[FP_ATTRIBUTE_GENERIC0 + index]
                                             : NULL;
}

void fp_generic_value(fixpipe_context *ctx, GLuint index, fp_vec4 value)
{
    if (index == 0 && (ctx->gate & FP_GATE_PRIMITIVE))
        fp_vertex(ctx, value);
    else if (index == 0)
        ctx->state.current[FP_ATTRIBUTE_GENERIC0] = value;
    else if (check_index(ctx, fp_error, index))
        fp_rare_attribute(ctx, fp_generic_attribute(index), value);
}

void fp_compile_generic_value(fixpipe_context *ctx, GLuint index, fp_vec4 value)
{
    if (check_index(ctx, fp_record_error, index))
        fp_record_any_attribute(ctx, fp_generic_attribute(index), value);
}

void fp_generic_pointer(fixpipe_context *ctx, GLuint index, GLint size, GLenum type, GLboolean normalized,
                        GLsizei stride, const void *pointer)
{
    if (check_index(ctx, fp_error, index))
        fp_describe_array(ctx, FP_ATTRIBUTE_GENERIC0 + (int)index, size, type, normalized, stride, pointer);
}

void fp_enable_generic(fixpipe_context *ctx, GLuint index, bool enabled)
{
    fp_array *array = array_at(ctx, index);
    if (!array)
        return;
    array->enabled = enabled;
    if (enabled && (int)index >= ctx->vertex_arrays.generic_count)
        ctx->vertex_arrays.generic_count = (int)index + 1;
}

void fp_get_generic(fixpipe_context *ctx, GLuint index, GLenum pname, fp_result result)
{
    const fp_array *array = array_at(ctx, index);
    if (!array)
        return;
    switch (pname) {
    case GL_VERTEX_ATTRIB_ARRAY_ENABLED: fp_answer_int(result, array->enabled); break;
    case GL_VERTEX_ATTRIB_ARRAY_SIZE: fp_answer_int(result, array->is_bgra ? GL_BGRA : array->size); break;
    case GL_VERTEX_ATTRIB_ARRAY_STRIDE: fp_answer_int(result, array->stride); break;
    case GL_VERTEX_ATTRIB_ARRAY_TYPE: fp_answer_int(result, (GLint)array->type); break;
    case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED: fp_answer_int(result, array->is_normalized); break;
    case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
        fp_answer(result, FP_KIND_UINT, &(GLuint){array->buffer ? array->buffer->object.name : 0}, 1);
        break;
    case GL_CURRENT_VERTEX_ATTRIB:
        if (index)
            fp_answer(result, FP_KIND_FLOAT, &ctx->state.current[fp_generic_attribute(index)], 4);
        else
            fp_error(ctx, GL_INVALID_OPERATION, "attribute 0 is the position, and has no current value");
        break;
    default: fp_enum_error(ctx, "pname", pname);
    }
}

void fp_get_generic_pointer(fixpipe_context *ctx, GLuint index, GLenum pname, void **pointer)
{
    const fp_array *array = array_at(ctx, index);
    if (!array)
        return;
    if (pname != GL_VERTEX_ATTRIB_ARRAY_POINTER)
        fp_enum_error(ctx, "pname", pname);
    else if (!pointer)
        fp_warn(ctx->call, "pointer is NULL");
    else
        *pointer = (void *)array->pointer;
}
