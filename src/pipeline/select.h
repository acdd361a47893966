/* The sink of GL_SELECT (GL 1.5, section 5.2). */
#ifndef FP_PIPELINE_SELECT_H
#define FP_PIPELINE_SELECT_H

#include "pipeline/sink.h"

#include <GL/gl.h>

enum { FP_NAME_STACK_DEPTH = 64 };

typedef struct fp_select {
    fp_sink sink;
    GLuint *buffer;
    GLint size;
    size_t count; /* above `size` once the buffer has overflowed */
    GLint records;
    bool has_hit;
    float nearest, farthest;
    GLint depth;
    GLuint names[FP_NAME_STACK_DEPTH];
} fp_select;

void fp_select_start(fp_select *select, GLuint *buffer, GLint size);

/* The number of records, or -1 after an overflow. Empties the name stack and the buffer. */
GLint fp_select_finish(fp_select *select);

void fp_select_hit(fp_select *select, float window_z);

/* Writes a record of the hits so far, if there are any. Call it before the name stack changes. */
void fp_select_record(fp_select *select);

#endif
