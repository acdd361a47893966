/* A context on fixpipe and one on Mesa for each test, and ways to call both. */
#ifndef FP_MESA_SIDES_H
#define FP_MESA_SIDES_H

#include "support/side.h"
#include "support/test.h"

/* Makes a call on both sides: BOTH(Enable(GL_CULL_FACE)). The arguments are evaluated twice. */
#define BOTH(call) (ours.call, mesa.call)
/* The same for a function that takes its side first. */
#define BOTH_RUN(function, ...) (function(&ours, __VA_ARGS__), function(&mesa, __VA_ARGS__))

/* These act on the side `gl`: assert_raises(UseProgram(99), GL_INVALID_VALUE). */
#define assert_error(expected) assert_int_equal(gl->GetError(), expected)
#define assert_raises(call, error) \
    do {                           \
        assert_error(GL_NO_ERROR); \
        gl->call;                  \
        assert_error(error);       \
    } while (0)

enum { WINDOW_WIDTH = 800, WINDOW_HEIGHT = 600 };

/* A cmocka fixture: a new context on each side, with the window as its viewport. Closing fails the
 * test if either side has an error that nobody asked for. */
int open_sides(void **state);
int close_sides(void **state);

#define SIDE_BY_SIDE(test) cmocka_unit_test_setup_teardown(test, open_sides, close_sides)

/* Two tests from one body, which finds its side in *state. */
#define ON_EACH_SIDE(test)                                              \
    {#test " (fixpipe)", test, open_sides, close_sides, (void *)&ours}, \
    {                                                                   \
#test " (Mesa)", test, open_sides, close_sides, &mesa           \
    }

#endif
