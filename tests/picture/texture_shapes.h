/* Textures and tiles for the scenes of texturing. */
#ifndef FP_PICTURE_TEXTURE_SHAPES_H
#define FP_PICTURE_TEXTURE_SHAPES_H

#include "picture/scene.h"

enum { TILE_SIZE = 32, TILE_COLUMNS = 5, TILE_COUNT = 20 };

static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT};

/* Up to 4096 RGBA texels that depend on the seed alone. They last until the next call. */
const GLubyte *noise(int seed);

void set_filters(const side *gl, GLenum target, GLenum min, GLenum mag);

/* Binds and enables a texture with nearest filters and no image. */
GLuint use_new_texture(const side *gl, GLenum target);

/* One level of a texture or a face. Sizes that the target lacks are ignored. */
void define_noise(const side *gl, GLenum target, int level, GLenum format, int width, int height, int depth);

/* use_new_texture, with different noise in every face and level. */
GLuint use_noise_texture(const side *gl, GLenum target, GLenum format, int width, int height, int depth);

/* In pixel coordinates. On every unit, s and t run from `from` to `to`, and r does so along the diagonal. */
void draw_tile(const side *gl, int index, float from, float to);

#endif
