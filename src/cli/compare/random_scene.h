/* Makes well-conditioned scenes for `fixpipe compare --random`. */
#ifndef FP_CLI_RANDOM_SCENE_H
#define FP_CLI_RANDOM_SCENE_H

#include "cli/scene/scene.h"

#include <stdint.h>

/* The same seed gives the same text on every machine. The scene sets all the state that it relies on,
 * and leaves the stacks as deep as it found them. False when memory runs out. */
bool fp_random_scene(uint64_t seed, fp_scene *scene);

#endif
