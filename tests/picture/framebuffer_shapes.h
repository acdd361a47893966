/* Framebuffer objects for the scenes, made with GL's own commands. */
#ifndef FP_PICTURE_FRAMEBUFFER_SHAPES_H
#define FP_PICTURE_FRAMEBUFFER_SHAPES_H

#include "picture/scene.h"

/* Binds a new one for drawing and reading. */
GLuint use_new_framebuffer(const side *gl);

/* These three act on the one that is bound for drawing. The texture is square, and stays bound. The
 * renderbuffer has the window's size. */
bool is_complete(const side *gl);
GLuint attach_texture(const side *gl, GLenum attachment, GLenum format, int size);
void attach_renderbuffer(const side *gl, GLenum attachment, GLenum format, int samples);

/* Blits the one that is bound for reading to the window, and binds that. */
void show_framebuffer(const side *gl, GLbitfield mask);

/* Draws a 2D texture as a tile. */
void show_texture(const side *gl, GLuint texture, int tile);

/* Draws what glGetTexImage gives for an image of up to 64 x 64 texels. */
void show_image(const side *gl, GLenum target, int level, int x, int y);

#endif
