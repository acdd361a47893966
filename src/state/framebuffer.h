/* Where GL draws, and what it clears with, as plain data. */
#ifndef FP_STATE_FRAMEBUFFER_H
#define FP_STATE_FRAMEBUFFER_H

#include <GL/gl.h>

enum { FP_DRAW_BUFFERS = 8 };

/* The window's buffers, as glDrawBuffers named them. The count is 0 after glDrawBuffer. */
typedef struct fp_buffer_list {
    GLenum names[FP_DRAW_BUFFERS];
    GLsizei count;
} fp_buffer_list;

typedef struct fp_framebuffer_state {
    GLenum draw_buffer; /* names all of the window's buffers that are drawn to */
    fp_buffer_list listed;
    float clear_color[4], clear_index;
    double clear_depth;
    GLint clear_stencil;
} fp_framebuffer_state;

#endif
