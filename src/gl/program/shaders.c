/* A shader's source, and compiling it (GL 2.1, section 2.15.1). */
#include "gl/context/context.h"
#include "glsl/glsl.h"

#include <stdlib.h>

/* Programs often count a string's terminator in its length. */
static size_t length_of(const GLchar *const *strings, const GLint *lengths, GLsizei i)
{
    if (!lengths || lengths[i] < 0)
        return strlen(strings[i]);
    const char *end = memchr(strings[i], '\0', (size_t)lengths[i]);
    return end ? (size_t)(end - strings[i]) : (size_t)lengths[i];
}

/* NULL after an error. */
static char *join(fixpipe_context *ctx, GLsizei count, const GLchar *const *strings, const GLint *lengths)
{
    if (count < 0 || !strings) {
        fp_error(ctx, GL_INVALID_VALUE, count < 0 ? "count must not be negative" : "string is NULL");
        return NULL;
    }
    uint64_t total = 0;
    for (GLsizei i = 0; i < count && total < INT32_MAX; i++) {
        if (!strings[i]) {
            fp_error(ctx, GL_INVALID_OPERATION, "string[%d] is NULL", i);
            return NULL;
        }
        total += length_of(strings, lengths, i);
    }
    char *source = total < INT32_MAX ? malloc((size_t)total + 1) : NULL;
    if (!source) {
        fp_memory_error(ctx, "the source");
        return NULL;
    }
    char *end = source;
    for (GLsizei i = 0; i < count; i++) {
        const size_t length = length_of(strings, lengths, i);
        memcpy(end, strings[i], length);
        end += length;
    }
    *end = '\0';
    return source;
}

void fp_shader_source(fixpipe_context *ctx, GLuint shader, GLsizei count, const GLchar *const *string,
                      const GLint *length)
{
    /* With a wrong name, the strings are not read. */
    if (!fp_lock_glsl_object(ctx, shader, FP_SHADER_OBJECT))
        return;
    fp_unlock_glsl(ctx);
    char *source = join(ctx, count, string, length);
    fp_shader_object *object = source ? fp_lock_glsl_object(ctx, shader, FP_SHADER_OBJECT) : NULL;
    if (!object) {
        free(source);
        return;
    }
    free(object->source);
    object->source = source;
    fp_unlock_glsl(ctx);
}

void fp_compile_shader(fixpipe_context *ctx, GLuint shader)
{
    fp_shader_object *object = fp_lock_glsl_object(ctx, shader, FP_SHADER_OBJECT);
    if (!object)
        return;
    const fp_glsl_limits limits = fp_glsl_limits_of(ctx);
    const fp_glsl_stage stage = object->type == GL_VERTEX_SHADER ? FP_GLSL_VERTEX : FP_GLSL_FRAGMENT;
    const char *source = object->source;
    fp_release((fp_object *)object->compiled);
    object->compiled = source ? fp_glsl_compile(stage, 1, &source, NULL, &limits) : NULL;
    const bool lacks_memory = source && !object->compiled;
    fp_unlock_glsl(ctx);
    if (lacks_memory)
        fp_memory_error(ctx, "the compiler");
}
