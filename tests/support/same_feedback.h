/* Compares two feedback buffers within a tolerance. */
#ifndef FP_SUPPORT_SAME_FEEDBACK_H
#define FP_SUPPORT_SAME_FEEDBACK_H

#include "cli/reference/feedback.h"

/* Largest differences: found, or allowed. */
typedef struct fp_feedback_distance {
    double pixels;    /* window x and y */
    double depth;     /* window z */
    double attribute; /* w, colours and texture coordinates; relative where they exceed 1 */
} fp_feedback_distance;

typedef struct fp_feedback_report {
    fp_feedback_distance largest; /* NaN on one side only counts as infinity */
    size_t records, vertices;     /* compared, up to the first record of another kind or size */
    bool same_tokens;             /* the same records, vertex counts and pass-through values */
    char message[256];            /* the first disagreement; "" if there is none */
} fp_feedback_report;

/* Whether both buffers are well formed and hold the same records, within `tolerance`.
 * GL_LINE_RESET_TOKEN counts as GL_LINE_TOKEN, because Mesa leaves out the resets of plain lines. */
bool fp_feedback_compare(fp_feedback ours, fp_feedback reference, fp_feedback_distance tolerance,
                         fp_feedback_report *report);

#endif
