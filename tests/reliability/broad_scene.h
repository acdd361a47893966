/* A scene that uses most parts of the library that allocate. It needs FIXPIPE_GL21. */
#ifndef FP_RELIABILITY_BROAD_SCENE_H
#define FP_RELIABILITY_BROAD_SCENE_H

#define GL_GLEXT_PROTOTYPES
#include <GL/fixpipe.h>
#include <stdbool.h>

typedef struct scene_result {
    GLenum
        error;  /* the first; a failure that GLU, the sorter or a figure returns counts as GL_OUT_OF_MEMORY */
    double sum; /* of what came back: feedback, hits, texels, maps and sorted pieces */
} scene_result;

/* draw_broad_scene draws parts 0 to SCENE_PARTS - 1 in turn. */
enum { SCENE_PARTS = 11 };

/* Each deletes its objects and disables what it has enabled, whatever fails. */
scene_result draw_broad_scene(void);
scene_result draw_scene_part(int part);

#endif
