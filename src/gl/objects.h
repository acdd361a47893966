/* Named objects, and the group of contexts that shares them. */
#ifndef FP_GL_OBJECTS_H
#define FP_GL_OBJECTS_H

#include "sink/texture.h"

#include <GL/fixpipe.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

/* The first member of a display list, buffer or texture. */
typedef struct fp_object fp_object;
struct fp_object {
    atomic_int references;
    GLuint name;
    void (*destroy)(fp_object *object);
};

/* Both ignore NULL. */
void fp_retain(fp_object *object);
void fp_release(fp_object *object);

typedef struct fp_name_entry {
    GLuint name;       /* 0 in a free entry */
    fp_object *object; /* NULL for a name that is only reserved */
} fp_name_entry;

/* A hash table. Each function below is atomic, and none calls `destroy` under the lock. */
typedef struct fp_names {
    pthread_mutex_t lock;
    fp_name_entry *entries;
    size_t capacity, count;
    GLuint highest;
} fp_names;

void fp_names_init(fp_names *names);
void fp_names_free(fp_names *names);

/* The first of `count` new names in a row; 0 when memory or names run out. */
GLuint fp_names_reserve(fp_names *names, GLuint count);

bool fp_names_has(fp_names *names, GLuint name);

/* A new reference to the object of that name, or NULL. */
fp_object *fp_names_acquire(fp_names *names, GLuint name);

/* Takes a reference to the object under its name, in place of any other. False when memory runs out. */
bool fp_names_put(fp_names *names, fp_object *object);

void fp_names_remove(fp_names *names, GLuint first, GLuint count);

/* glGenBuffers and its kin. */
void fp_generate_names(fixpipe_context *ctx, fp_names *names, GLsizei count, GLuint *out);

/* Raises GL_INVALID_VALUE if `count` is negative. True if there is something in the array. */
bool fp_check_name_array(fixpipe_context *ctx, GLsizei count, const GLuint *array);

typedef struct fp_shared {
    fp_object object;
    fp_names lists, buffers, textures;
    fp_texture_store texture_store;
} fp_shared;

/* NULL when memory runs out. */
fp_shared *fp_shared_create(void);

#endif
