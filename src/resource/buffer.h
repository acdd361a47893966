/* Buffer objects. */
#ifndef FP_RESOURCE_BUFFER_H
#define FP_RESOURCE_BUFFER_H

#include "util/object.h"

#include <GL/gl.h>

/* Its bytes stay in memory, since the CPU reads them. */
typedef struct fp_buffer {
    fp_object object;
    unsigned char *data;
    GLint size;
    GLenum usage, access;
    GLboolean is_mapped;
} fp_buffer;

#endif
