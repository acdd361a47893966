#include "pipeline/feedback.h"

/* A polygon's token, its count, and three vertices of twelve values. */
enum { LONGEST_RECORD = 2 + 3 * 12 };

static int position_size(GLenum type)
{
    return type == GL_4D_COLOR_TEXTURE ? 4 : 2 + (type != GL_2D);
}

/* May write two values past the end that it returns. */
static FP_INLINE GLfloat *put_vertex(GLfloat *out, GLenum type, fp_vec4 position, const fp_vec4 *color,
                                     const fp_vec4 *texture)
{
    memcpy(out, &position, sizeof position);
    out += position_size(type);
    if (type >= GL_3D_COLOR) {
        memcpy(out, color, sizeof *color);
        out += 4;
    }
    if (type >= GL_3D_COLOR_TEXTURE) {
        memcpy(out, texture, sizeof *texture);
        out += 4;
    }
    return out;
}

/* What does not fit is lost. */
static void append(fp_feedback *feedback, const GLfloat *values, size_t count)
{
    const size_t size = (size_t)feedback->size;
    if (feedback->count > size)
        return;
    const size_t room = size - feedback->count;
    if (room && count)
        memcpy(feedback->buffer + feedback->count, values, (count < room ? count : room) * sizeof *values);
    feedback->count += count;
}

static void draw(fp_sink *sink, const fp_primitive_list *primitives)
{
    fp_feedback *feedback = (fp_feedback *)sink;
    fp_vec4 *const *outputs = primitives->outputs;
    const GLenum type = feedback->type;
    const bool has_color = type >= GL_3D_COLOR;
    const bool has_texture = type >= GL_3D_COLOR_TEXTURE;
    GLfloat records[32 * LONGEST_RECORD];
    GLfloat *out = records;
    for (size_t i = 0; i < primitives->index_count;) {
        if (primitives->arity == 3) {
            *out++ = GL_POLYGON_TOKEN;
            *out++ = 3;
        } else if (primitives->arity == 2) {
            *out++ = primitives->indices[i] & FP_LINE_RESET ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN;
        } else {
            *out++ = GL_POINT_TOKEN;
        }
        for (int vertex = 0; vertex < primitives->arity; vertex++) {
            const uint32_t slot = primitives->indices[i++] & ~FP_LINE_RESET;
            fp_vec4 position = outputs[FP_OUTPUT_WINDOW][slot];
            position[3] = outputs[FP_OUTPUT_CLIP][slot][3];
            out = put_vertex(out, type, position, has_color ? &outputs[FP_OUTPUT_COLOR][slot] : NULL,
                             has_texture ? &outputs[FP_OUTPUT_TEXTURE0][slot] : NULL);
        }
        if (out > records + FP_COUNT_OF(records) - LONGEST_RECORD) {
            append(feedback, records, (size_t)(out - records));
            out = records;
        }
    }
    append(feedback, records, (size_t)(out - records));
}

void fp_feedback_start(fp_feedback *feedback, GLenum type, GLfloat *buffer, GLint size)
{
    const unsigned color = type >= GL_3D_COLOR ? FP_BIT(FP_OUTPUT_COLOR) : 0;
    const unsigned texture = type >= GL_3D_COLOR_TEXTURE ? FP_BIT(FP_OUTPUT_TEXTURE0) : 0;
    *feedback = (fp_feedback){.sink = {.draw = draw, .outputs = color | texture}, .size = size, .type = type};
    feedback->buffer = buffer;
}

GLint fp_feedback_finish(fp_feedback *feedback)
{
    const GLint result = feedback->count > (size_t)feedback->size ? -1 : (GLint)feedback->count;
    feedback->count = 0;
    return result;
}

void fp_feedback_value(fp_feedback *feedback, GLfloat value)
{
    append(feedback, &value, 1);
}

void fp_feedback_vertex(fp_feedback *feedback, fp_vec4 position, fp_vec4 color, fp_vec4 texture)
{
    GLfloat values[12];
    append(feedback, values,
           (size_t)(put_vertex(values, feedback->type, position, &color, &texture) - values));
}
