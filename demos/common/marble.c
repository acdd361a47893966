#include "marble.h"

#include <GL/glu.h>
#include <math.h>

enum { SIZE = 256, OCTAVES = 5 };

/* From 0 to 1, the same again every `period` steps. */
static double lattice(unsigned x, unsigned y, unsigned period)
{
    unsigned bits = x % period * 374761393u + y % period * 668265263u + period;
    bits = (bits ^ bits >> 13) * 1274126177u;
    return (bits >> 16) / 65535.0;
}

static double ease(double from, double to, double along)
{
    return from + (to - from) * along * along * (3 - 2 * along);
}

static double turbulence(double s, double t)
{
    double sum = 0;
    for (unsigned octave = 0; octave < OCTAVES; octave++) {
        const unsigned period = 4u << octave, x = s * period, y = t * period;
        const double below = ease(lattice(x, y, period), lattice(x + 1, y, period), s * period - x);
        const double above = ease(lattice(x, y + 1, period), lattice(x + 1, y + 1, period), s * period - x);
        sum += ease(below, above, t * period - y) / (2 << octave);
    }
    return sum;
}

GLuint marble_texture(const float even[3], const float odd[3])
{
    static GLubyte texels[SIZE][SIZE][3];
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            const double s = (double)x / SIZE, t = (double)y / SIZE, swirl = turbulence(s, t);
            const double vein = pow(1 - fabs(sin(M_PI * (2 * s + 3 * t + 4 * swirl))), 5);
            const float *color = (s < 0.5) == (t < 0.5) ? even : odd;
            for (int i = 0; i < 3; i++)
                texels[y][x][i] = 255 * ease(color[i] * (0.85 + 0.15 * swirl), 0.45, 0.45 * vein);
        }
    }
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, SIZE, SIZE, GL_RGB, GL_UNSIGNED_BYTE, texels) ? 0
                                                                                                  : texture;
}
