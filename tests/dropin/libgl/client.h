/* What the parts of libgl_client share. It links fixpipe::dropin, and runs on a server without GLX. */
#ifndef FP_DROPIN_LIBGL_CLIENT_H
#define FP_DROPIN_LIBGL_CLIENT_H

#include "dropin/glx_common.h"

#include <X11/Xmd.h>
/* After Xmd.h, whose types it needs. */
#include <GL/glxproto.h>

/* The first config that has these attributes, 8 bits of red, and every kind of drawable. */
GLXFBConfig config_with(const int *attributes);
#define CONFIG(...) config_with((int[]){__VA_ARGS__, None})
int value_of(GLXFBConfig config, int name);
unsigned query(GLXDrawable drawable, int name);
GLXContext context_for(GLXFBConfig config);
Window window_for(GLXFBConfig config);
/* Makes a new legacy context current in a new window. */
Window start_in_window(GLXFBConfig config);

/* The X error code of one of GLX's own errors, such as GLXBadContext. */
int glx_error(int code);

int run_config_tests(void);
int run_drawable_tests(void);
int run_lifetime_tests(void);
int run_glut_tests(void);

#endif
