/* Whether `fixpipe run` stands in front of libglvnd's drivers, or replaces libGL.so.1 with its own. */
#ifndef FP_CLI_RUN_LIBGL_H
#define FP_CLI_RUN_LIBGL_H

#include <stdbool.h>

/* Follows FIXPIPE_LIBGL, or else looks whether libglvnd, a GLX driver and GLX in the X server are all there.
 */
bool fp_wants_own_libgl(void);

#endif
