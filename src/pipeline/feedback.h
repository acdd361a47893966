/* The sink of GL_FEEDBACK (GL 1.5, section 5.3). */
#ifndef FP_PIPELINE_FEEDBACK_H
#define FP_PIPELINE_FEEDBACK_H

#include "pipeline/sink.h"

#include <GL/gl.h>

typedef struct fp_feedback {
    fp_sink sink;
    GLfloat *buffer;
    GLint size;
    GLenum type;
    size_t count; /* above `size` once the buffer has overflowed */
} fp_feedback;

/* `type` is one of GL_2D to GL_4D_COLOR_TEXTURE. */
void fp_feedback_start(fp_feedback *feedback, GLenum type, GLfloat *buffer, GLint size);

/* The number of values written, or -1 after an overflow. Starts again at the top of the buffer. */
GLint fp_feedback_finish(fp_feedback *feedback);

void fp_feedback_value(fp_feedback *feedback, GLfloat value);

/* `position` is window x, y and z, and clip w. */
void fp_feedback_vertex(fp_feedback *feedback, fp_vec4 position, fp_vec4 color, fp_vec4 texture);

#endif
