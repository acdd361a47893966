/* The objects that a group of contexts shares, and their names. */
#ifndef FP_GL_CONTEXT_SHARED_H
#define FP_GL_CONTEXT_SHARED_H

#include "resource/buffer.h"
#include "resource/texture.h"
#include "util/names.h"

#include <GL/fixpipe.h>

/* The body of glGenBuffers, glGenTextures and the like. */
void fp_generate_names(fixpipe_context *ctx, fp_names *names, GLsizei count, GLuint *out);

/* Raises GL_INVALID_VALUE if `count` is negative. True if there is something in the array. */
bool fp_check_name_array(fixpipe_context *ctx, GLsizei count, const GLuint *array);

typedef struct fp_shared {
    fp_object object;
    fp_names assembly_programs, lists, buffers, textures, framebuffers, renderbuffers;
    fp_texture_store texture_store;
    fp_buffer_store buffer_store;
    fp_names glsl_objects;
    fp_mutex glsl_lock;
} fp_shared;

/* NULL when memory runs out. */
fp_shared *fp_shared_create(void);

#endif
