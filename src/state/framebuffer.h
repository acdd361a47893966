/* Where GL draws, and what it clears with, as plain data. */
#ifndef FP_STATE_FRAMEBUFFER_H
#define FP_STATE_FRAMEBUFFER_H

#include <GL/gl.h>

typedef struct fp_framebuffer_state {
    GLenum draw_buffer;
    float clear_color[4], clear_index;
    double clear_depth;
    GLint clear_stencil;
} fp_framebuffer_state;

#endif
