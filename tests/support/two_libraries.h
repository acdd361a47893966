/* A fixture for comparing fixpipe's GLU or GLUT with the system's. Both draw through fixpipe, into feedback.
 */
#ifndef FP_SUPPORT_TWO_LIBRARIES_H
#define FP_SUPPORT_TWO_LIBRARIES_H

#include "support/same_feedback.h"
#include "support/test.h"

enum { OURS, THEIRS, LIBRARIES };

/* A new context whose projection makes window x and y 500 + 100 times the object's. Closing fails on a GL
 * error. */
int open_context(void **state);
int close_context(void **state);
#define IN_A_CONTEXT(test) cmocka_unit_test_setup_teardown(test, open_context, close_context)

/* Each library has a buffer of its own. An overflow fails the test. */
void start_feedback(int library);
fp_feedback finish_feedback(int library);

#endif
