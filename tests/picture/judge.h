/* Decides whether fixpipe draws a scene as Mesa does. */
#ifndef FP_PICTURE_JUDGE_H
#define FP_PICTURE_JUDGE_H

#include "picture/scene.h"

typedef struct verdict {
    char faults[4096]; /* a line for each; empty if the scene passes */
} verdict;

/* A failure, or FIXPIPE_SAVE_PICTURES=1, saves NAME.mesa.png, NAME.core.png, NAME.core-difference.png
 * and the same for gles, core-host and gles-host, in PICTURE_DIRECTORY. */
verdict judge_scene(const char *name, const scene *wanted, int variant);

/* Ends the processes that drew. False if one of them fails to end cleanly. */
bool finish_judging(void);

/* Before the first scene: keeps to half 1 or 2 of fixpipe's four sides. Each half has both hosts and routes.
 */
void judge_half(int half);

/* Or keeps to both routes on a core context like Apple's. */
void judge_like_macos(void);

#endif
