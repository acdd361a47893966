/* The types in which entry points hand their arguments to handlers. */
#ifndef FP_GL_API_ARGUMENTS_H
#define FP_GL_API_ARGUMENTS_H

#include "image/image.h"
#include "state/vertex.h"

#include <GL/fixpipe.h>

/* Stands beside GL_INT, GL_FLOAT and GL_DOUBLE for GLboolean. */
#define FP_BOOLEAN 1
/* The end of a range of indices that the caller has not given. */
#define FP_ANY_INDEX UINT32_MAX

/* The value of a call such as glLightf or glFogiv, not yet scaled. */
typedef struct fp_parameter {
    double values[4];
    GLenum type;
    bool is_vector;
} fp_parameter;

/* Reads as many values as `pname` has. */
fp_parameter fp_read_parameter(GLenum pname, GLenum type, const void *values, bool is_vector);

/* Where a query's answer goes. */
typedef struct fp_result {
    void *values;
    GLenum type;
} fp_result;

#endif
