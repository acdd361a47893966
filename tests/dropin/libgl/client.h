/* What the parts of libgl_client share. It links fixpipe::dropin, and runs on a server without GLX. */
#ifndef FP_DROPIN_LIBGL_CLIENT_H
#define FP_DROPIN_LIBGL_CLIENT_H

#include "dropin/client.h"

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <X11/Xmd.h>
/* It needs the types of Xmd.h. */
#include <GL/glxproto.h>

/* The first that has these attributes, 8 bits of red, and every kind of drawable. */
GLXFBConfig config_with(const int *attributes);
#define CONFIG(...) config_with((int[]){__VA_ARGS__, None})
int value_of(GLXFBConfig config, int name);
unsigned query(GLXDrawable drawable, int name);
GLXContext context_for(GLXFBConfig config);
Window window_for(GLXFBConfig config);
/* Makes a new legacy context current in a new window. */
Window start_in_window(GLXFBConfig config);

/* The code of the last X error since the last call. */
int take_error(void);
int glx_error(int code);

/* Destroys the current context, and fails on an error of GL or X. */
int release(void **state);
#define TEST(name) cmocka_unit_test_teardown(name, release)

int run_config_tests(void);
int run_drawable_tests(void);
int run_lifetime_tests(void);
int run_glut_tests(void);

#endif
