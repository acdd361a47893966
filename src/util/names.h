/* Tables of objects by name. */
#ifndef FP_UTIL_NAMES_H
#define FP_UTIL_NAMES_H

#include "util/object.h"
#include "util/thread.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct fp_name_entry {
    uint32_t name;     /* 0 in a free entry */
    fp_object *object; /* NULL for a name that is only reserved */
} fp_name_entry;

/* A hash table. Each function below is atomic, and none calls `destroy` under the lock. */
typedef struct fp_names {
    fp_mutex lock;
    fp_name_entry *entries;
    size_t capacity, count;
    uint32_t highest;
} fp_names;

void fp_names_init(fp_names *names);
void fp_names_free(fp_names *names);

/* The first of `count` new names in a row; 0 when memory or names run out. */
uint32_t fp_names_reserve(fp_names *names, uint32_t count);

bool fp_names_has(fp_names *names, uint32_t name);

/* False for a name that is only reserved. */
bool fp_names_has_object(fp_names *names, uint32_t name);

/* A new reference to the object of that name, or NULL. */
fp_object *fp_names_acquire(fp_names *names, uint32_t name);

/* Takes a reference to the object under its name, in place of any other. False when memory runs out. */
bool fp_names_put(fp_names *names, fp_object *object);

void fp_names_remove(fp_names *names, uint32_t first, uint32_t count);

#endif
