/* Where GL draws, and what it clears with, as plain data. */
#ifndef FP_SINK_FRAMEBUFFER_STATE_H
#define FP_SINK_FRAMEBUFFER_STATE_H

#include <GL/gl.h>

typedef struct fp_framebuffer_state {
    GLenum draw_buffer;
    float clear_color[4], clear_index;
    double clear_depth;
    GLint clear_stencil;
} fp_framebuffer_state;

#endif
