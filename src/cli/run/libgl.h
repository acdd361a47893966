/* Whether `fixpipe run` stands in front of libglvnd's drivers, or replaces libGL.so.1 with its own. */
#ifndef FP_CLI_RUN_LIBGL_H
#define FP_CLI_RUN_LIBGL_H

#include <stdbool.h>

/* Follows FIXPIPE_LIBGL. Without it, true if libglvnd, a GLX driver or the X server's GLX is missing. */
bool fp_wants_own_libgl(void);

#endif
