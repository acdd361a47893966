/* Objects that are counted by reference. */
#ifndef FP_UTIL_OBJECT_H
#define FP_UTIL_OBJECT_H

#include <stdatomic.h>
#include <stdint.h>

/* The first member of a context, display list, texture or the like. */
typedef struct fp_object fp_object;
struct fp_object {
    atomic_int references;
    uint32_t name;
    void (*destroy)(fp_object *object);
};

/* Both ignore NULL. */
void fp_retain(fp_object *object);
void fp_release(fp_object *object);

#endif
