/* What the figures show. Each scene starts from a cleared, square window with the depth test on. */
#ifndef FP_SVG_SCENES_H
#define FP_SVG_SCENES_H

#include "support/side.h"

enum { SIDE = 320 };

typedef struct svg_scene {
    const char *name;
    void (*draw)(const side *gl, int variant);
    int variant;
} svg_scene;

extern const svg_scene svg_scenes[];
extern const size_t svg_scene_count;

#endif
