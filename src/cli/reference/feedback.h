/* Reads GL_FEEDBACK buffers of RGBA contexts. */
#ifndef FP_CLI_REFERENCE_FEEDBACK_H
#define FP_CLI_REFERENCE_FEEDBACK_H

#include <stdbool.h>
#include <stddef.h>

/* What is still to be read of a buffer. `type` is glFeedbackBuffer's, GL_2D to GL_4D_COLOR_TEXTURE. */
typedef struct fp_feedback {
    const float *values;
    size_t count;
    unsigned type;
} fp_feedback;

typedef struct fp_feedback_record {
    unsigned token;      /* GL_POINT_TOKEN and so on */
    size_t vertex_count; /* 0 for GL_PASS_THROUGH_TOKEN, whose value is values[0] */
    const float *values;
    unsigned type;
} fp_feedback_record;

/* What the buffer's type lacks is 0. */
typedef struct fp_feedback_vertex {
    float window[4]; /* x, y, z, w */
    float color[4];
    float texcoord[4];
} fp_feedback_vertex;

/* Takes the next record off `feedback`. Returns false at the end, where feedback->count is 0, and at
 * a malformed or cut-off record, where it is not. */
bool fp_feedback_next(fp_feedback *feedback, fp_feedback_record *record);

fp_feedback_vertex fp_feedback_vertex_at(const fp_feedback_record *record, size_t index);

/* "GL_POINT_TOKEN" and so on, for a token that fp_feedback_next gave. */
const char *fp_feedback_token_name(unsigned token);

#endif
