/* One value of glGetIntegerv. It is inline so that a file which includes glad first asks through glad. */
#ifndef FP_GPU_INTEGER_H
#define FP_GPU_INTEGER_H

#include <GL/fixpipe.h>

static inline GLint integer(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

#endif
