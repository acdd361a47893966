/* Answers queries of the host's state without asking it. Only a browser has a watch. */
#ifndef FP_DEVICE_HOST_WEBGL_WATCH_H
#define FP_DEVICE_HOST_WEBGL_WATCH_H

#include <GL/gl.h>
#include <stdbool.h>

/* Starts to watch the current WebGL context. The others may be called only once this has succeeded. */
bool fp_webgl_watch(void);

/* Fills whichever of the two arrays is given. False if the host has to be asked. A uniform block's binding
 * point, from 1 on, goes in the bits of `name` above the 16th. */
bool fp_webgl_recall(GLenum name, bool is_capability, GLint *integers, float *floats);

/* How many calls may have changed what a framebuffer object consists of. */
unsigned fp_webgl_framebuffer_changes(void);

/* A WebGL extension does nothing until it is enabled, which a program may not have done. It needs no watch.
 */
bool fp_webgl_enable_extension(const char *name);

#endif
