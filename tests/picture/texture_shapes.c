#include "picture/texture_shapes.h"

#include <stdint.h>

const GLubyte *noise(int seed)
{
    static GLubyte bytes[4 * 4096];
    uint32_t state = 2654435761U * (uint32_t)(seed + 1);
    for (size_t i = 0; i < sizeof bytes; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = state >> 24;
    }
    return bytes;
}

void set_filters(const side *gl, GLenum target, GLenum min, GLenum mag)
{
    gl->TexParameteri(target, GL_TEXTURE_MIN_FILTER, min);
    gl->TexParameteri(target, GL_TEXTURE_MAG_FILTER, mag);
}

GLuint use_new_texture(const side *gl, GLenum target)
{
    GLuint name;
    gl->GenTextures(1, &name);
    gl->BindTexture(target, name);
    gl->Enable(target);
    set_filters(gl, target, GL_NEAREST, GL_NEAREST);
    return name;
}

void define_noise(const side *gl, GLenum target, int level, GLenum format, int width, int height, int depth)
{
    const GLubyte *texels = noise(target + 16 * level + 256 * width);
    if (target == GL_TEXTURE_1D)
        gl->TexImage1D(target, level, format, width, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    else if (target == GL_TEXTURE_3D)
        gl->TexImage3D(target, level, format, width, height, depth, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    else
        gl->TexImage2D(target, level, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static int shrunk(int size, int level)
{
    return size >> level ? size >> level : 1;
}

GLuint use_noise_texture(const side *gl, GLenum target, GLenum format, int width, int height, int depth)
{
    const GLuint name = use_new_texture(gl, target);
    const bool is_cube = target == GL_TEXTURE_CUBE_MAP;
    for (int face = 0; face < (is_cube ? 6 : 1); face++)
        for (int level = 0; (width | height | depth) >> level; level++)
            define_noise(gl, is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : target, level, format,
                         shrunk(width, level), shrunk(height, level), shrunk(depth, level));
    return name;
}

void draw_tile(const side *gl, int index, float from, float to)
{
    gl->Begin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const int right = corner == 1 || corner == 2, up = corner >= 2;
        const float s = right ? to : from, t = up ? to : from;
        /* The offset keeps pixels' centres off the edges of texels, where rounding would decide. */
        for (int unit = 0; unit < 8; unit++)
            gl->MultiTexCoord3f(GL_TEXTURE0 + unit, s, t, (s + t) / 2 + 0.007F);
        gl->Vertex2i((index % TILE_COLUMNS + right) * TILE_SIZE, (index / TILE_COLUMNS + up) * TILE_SIZE);
    }
    gl->End();
}
