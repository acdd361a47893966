/* Buffers of fixpipe's own, in place of a window's. GLES cannot reach a front buffer, llvmpipe's goes stale,
 * and some GLES hosts cannot stop encoding colours as sRGB. The buffers are made when drawing first needs
 * them, start as copies of the window's, and are copied back when the context leaves the window. */
#ifndef FP_DEVICE_META_STAND_IN_H
#define FP_DEVICE_META_STAND_IN_H

#include "device/meta/meta.h"

/* It starts zeroed but for `meta`. Its framebuffers are in host->stand_ins. */
typedef struct fp_stand_in {
    fp_meta *meta;
    fp_drawables drawables; /* zeroed where no window system helps */
    int size[2];
    GLuint back, front, depth; /* renderbuffers */
    fp_scratch_texture read_front;
    fp_pass paint;
    GLint viewport[4]; /* GL's, when the window was last measured */
    bool is_measured, has_read_front;
    bool is_unshown; /* drawn to since the screen last got it */
    bool has_failed; /* until the next window */
} fp_stand_in;

/* These are the fp_device_ functions of like names. */
void fp_stand_in_enter(fp_stand_in *own, const fp_drawables *drawables);
void fp_stand_in_leave(fp_stand_in *own);
bool fp_stand_in_prepare_read(fp_stand_in *own, GLenum read_buffer);
void fp_stand_in_show(fp_stand_in *own);
void fp_stand_in_prepare_swap(fp_stand_in *own);

/* Due before anything is drawn or cleared. */
void fp_stand_in_prepare_draw(fp_stand_in *own);

/* At a flush, after which the program may resize its window. */
void fp_stand_in_release(fp_stand_in *own);

void fp_free_stand_in(fp_stand_in *own);

#endif
