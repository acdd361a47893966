#ifndef DEMO_MARBLE_H
#define DEMO_MARBLE_H

#include <GL/gl.h>

/* A new mipmapped texture of 2 by 2 marble tiles in two colours, which repeats seamlessly. It is left
 * bound. Returns 0 when memory runs out. */
GLuint marble_texture(const float even[3], const float odd[3]);

#endif
