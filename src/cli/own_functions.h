/* fixpipe as the GL that a scene is played on. */
#ifndef FP_CLI_OWN_FUNCTIONS_H
#define FP_CLI_OWN_FUNCTIONS_H

#include "cli/scene/functions.h"

/* One of fixpipe's gl* functions, or of the glu* functions that a scene may call; or NULL. */
fp_scene_proc fp_find_in_fixpipe(const char *name);

#endif
