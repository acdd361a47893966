/* What the GLX tests of linked_client and libgl_client share. */
#ifndef FP_DROPIN_GLX_COMMON_H
#define FP_DROPIN_GLX_COMMON_H

#include "dropin/client.h"

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>

/* From now on, an X error does not end the program. */
void record_x_errors(void);
/* The code of the last X error since the last call, or Success. */
int take_error(void);

/* Makes a new legacy context current in a new window, with the functions of GLX 1.0. */
Window start_on_visual(int *attributes);

/* Destroys the current context, and fails on an error of GL or X. */
int release(void **state);
#define TEST(name) cmocka_unit_test_teardown(name, release)

#endif
