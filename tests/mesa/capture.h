/* Runs a drawing on either side in GL_FEEDBACK or GL_SELECT, and compares what comes out. */
#ifndef FP_MESA_CAPTURE_H
#define FP_MESA_CAPTURE_H

#include "mesa/sides.h"

#include "support/random.h"
#include "support/same_feedback.h"

#define PIXEL_TOLERANCE 1e-3
#define DEPTH_TOLERANCE 1e-6
#define ATTRIBUTE_TOLERANCE 1e-5

#define STRICT_TOLERANCE ((fp_feedback_distance){PIXEL_TOLERANCE, DEPTH_TOLERANCE, ATTRIBUTE_TOLERANCE})

typedef void drawing(const side *gl, fp_test_random *random);

/* Each side has one buffer of each kind, so a result lasts until that side's next capture. */
void start_feedback(const side *gl, GLenum type);
fp_feedback finish_feedback(const side *gl);

typedef struct hit {
    double nearest, farthest; /* scaled back to [0, 1] */
    size_t name_count;
    const GLuint *names;
} hit;

typedef struct selection {
    size_t count;
    const hit *hits;
} selection;

/* Starts with one name, 0, on the stack. */
void start_selection(const side *gl);
selection finish_selection(const side *gl);

/* Leaves feedback mode, and gives the buffer's `index`th vertex, which must exist. */
fp_feedback_vertex finish_with_vertex(const side *gl, size_t index);

/* Each draws on both sides from the same seed, fails the test on a difference, and returns the number
 * of records or hits. */
size_t assert_same_feedback(drawing *draw, uint64_t seed, fp_feedback_distance tolerance);
size_t assert_same_hits(drawing *draw, uint64_t seed, double tolerance);

/* Numbers from low to high. */
void random_floats(fp_test_random *random, float *values, size_t count, double low, double high);
#define ONE_OF(random, choices) (choices)[fp_test_random_int(random, 0, COUNT_OF(choices) - 1)]
/* Turns a capability on or off at random. */
void toggle(const side *gl, fp_test_random *random, GLenum capability);

void draw_point(const side *gl, double x, double y, double z);

#endif
