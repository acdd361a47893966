/* Draws one scene in this process. */
#ifndef FP_PICTURE_RENDER_H
#define FP_PICTURE_RENDER_H

#include "cli/reference/picture.h"
#include "picture/scene.h"

/* Mesa draws on the compatibility profile, and fixpipe on the other kinds. A process keeps to one
 * kind. `error` starts empty, and stays so unless something went wrong. */
void render_scene(fp_mesa_kind kind, const scene *wanted, int variant, fp_picture *picture,
                  fp_reference_error *error);

/* Before the first scene: holds core contexts to forward-compatible 4.1. */
void render_like_macos(void);

#endif
