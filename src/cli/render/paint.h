/* Draws a scene into a picture, with Mesa filling the pixels. */
#ifndef FP_CLI_PAINT_H
#define FP_CLI_PAINT_H

#include "cli/command.h"
#include "cli/explain/recording.h"
#include "cli/reference/picture.h"

enum { FP_LARGEST_WINDOW = 4096 };

typedef struct fp_window {
    int width, height;
} fp_window;

/* The smallest window that holds every viewport that the scene draws in, up to FP_LARGEST_WINDOW. */
fp_window fp_window_for(const fp_recording *recording);

/* FP_MESA_COMPATIBILITY leaves the scene to Mesa and libGLU; on the other kinds fixpipe draws it. The
 * picture gives the window's size. A failure that is not the scene's has line 0. */
bool fp_paint(const fp_scene *scene, fp_mesa_kind kind, fp_picture *picture, fp_scene_error *error);

/* Draws the scene by fixpipe into the options' output. A failure that is not the scene's is printed. */
bool fp_save_png(const fp_scene *scene, fp_window window, const fp_options *options, fp_scene_error *error);

#endif
