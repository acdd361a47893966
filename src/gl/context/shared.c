#include "gl/context/shared.h"

#include "gl/context/debug.h"

#include <stdlib.h>

bool fp_check_name_array(fixpipe_context *ctx, GLsizei count, const GLuint *array)
{
    if (count < 0)
        fp_error(ctx, GL_INVALID_VALUE, "n is %d, but must not be negative", count);
    return count > 0 && array;
}

void fp_generate_names(fixpipe_context *ctx, fp_names *names, GLsizei count, GLuint *out)
{
    if (!fp_check_name_array(ctx, count, out))
        return;
    const GLuint first = fp_names_reserve(names, (GLuint)count);
    if (!first)
        fp_memory_error(ctx, "that many names");
    for (GLsizei i = 0; first && i < count; i++)
        out[i] = first + (GLuint)i;
}

static void destroy_shared(fp_object *object)
{
    fp_shared *shared = (fp_shared *)object;
    fp_names_free(&shared->assembly_programs);
    fp_names_free(&shared->lists);
    fp_names_free(&shared->buffers);
    fp_names_free(&shared->textures);
    fp_names_free(&shared->framebuffers);
    fp_names_free(&shared->renderbuffers);
    fp_mutex_destroy(&shared->texture_store.lock);
    fp_mutex_destroy(&shared->buffer_store.lock);
    fp_names_free(&shared->glsl_objects);
    fp_mutex_destroy(&shared->glsl_lock);
    free(shared);
}

fp_shared *fp_shared_create(void)
{
    fp_shared *shared = calloc(1, sizeof *shared);
    if (!shared)
        return NULL;
    shared->object = (fp_object){.references = 1, .destroy = destroy_shared};
    fp_names_init(&shared->assembly_programs);
    fp_names_init(&shared->lists);
    fp_names_init(&shared->buffers);
    fp_names_init(&shared->textures);
    fp_names_init(&shared->framebuffers);
    fp_names_init(&shared->renderbuffers);
    fp_mutex_init(&shared->texture_store.lock);
    fp_mutex_init(&shared->buffer_store.lock);
    fp_names_init(&shared->glsl_objects);
    fp_mutex_init(&shared->glsl_lock);
    return shared;
}
