/* Every variant of every scene, by name. */
#ifndef FP_PICTURE_CASES_H
#define FP_PICTURE_CASES_H

#include "picture/scene.h"

enum { MAX_CASES = 4096 };

typedef struct scene_case {
    char name[128]; /* FILE.SCENE.VARIANT */
    const scene *wanted;
    int variant;
} scene_case;

/* Lists those whose names match a shell pattern, and returns their count. FIXPIPE_PICTURE_STEP=N keeps
 * every Nth. */
size_t find_cases(const char *pattern, scene_case cases[MAX_CASES]);

#endif
