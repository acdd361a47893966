/* Buffer objects. Their bytes stay in memory, since the software pipeline reads them, and each device that
 * draws from one keeps mirrors of it. */
#ifndef FP_RESOURCE_BUFFER_H
#define FP_RESOURCE_BUFFER_H

#include "util/object.h"
#include "util/thread.h"

#include <GL/gl.h>
#include <stdbool.h>

typedef struct fp_byte_range {
    uint32_t start, end;
} fp_byte_range;

enum { FP_STALE_RANGES = 8 };

/* The start of a block from malloc, whose rest belongs to the owner. */
typedef struct fp_buffer_mirror {
    struct fp_buffer_mirror *next, **link; /* an orphan has no link */
    const void *owner;
    int stale_count;
    fp_byte_range stale[FP_STALE_RANGES]; /* what has changed since the owner last looked */
} fp_buffer_mirror;

/* One for a group of contexts. The lock guards all mirrors, and the ranges of indices. */
typedef struct fp_buffer_store {
    fp_mutex lock;
    _Atomic(fp_buffer_mirror *) orphans; /* of what has been freed; only their owners can delete them */
} fp_buffer_store;

/* The mirrors of a buffer, or of a display list's mesh. */
typedef struct fp_mirror_list {
    fp_buffer_store *store;
    fp_buffer_mirror *first;
} fp_mirror_list;

/* The lock is held for these two. */
void fp_link_mirror(fp_mirror_list *list, fp_buffer_mirror *mirror);
void fp_unlink_mirror(fp_buffer_mirror *mirror);

/* Call it before what they mirror is freed. */
void fp_orphan_mirrors(fp_mirror_list *list);

/* The lowest and highest of some indices in a buffer. */
typedef struct fp_index_range {
    uint32_t offset, count;
    GLenum type;
    uint32_t range[2];
} fp_index_range;

/* All zeros while the buffer is not mapped. */
typedef struct fp_buffer_mapping {
    GLbitfield flags; /* GL_MAP_*_BIT */
    GLint offset, length;
} fp_buffer_mapping;

typedef struct fp_buffer {
    fp_object object;
    unsigned char *data;
    GLint size;
    GLenum usage, access;
    GLboolean is_mapped;
    fp_buffer_mapping mapping;
    fp_mirror_list mirrors;
    fp_index_range *index_ranges; /* a hash table, or NULL */
    uint32_t index_range_count;
} fp_buffer;

void fp_buffer_destroy(fp_object *object);

/* Call it after bytes have changed. A new size changes all of them. */
void fp_buffer_touch(fp_buffer *buffer, uint32_t offset, uint32_t size);

/* Finding a range takes a pass over the indices, so the buffer remembers it until they change. The first
 * fills in `range` for the other members, or returns false. */
bool fp_recall_index_range(fp_buffer *buffer, fp_index_range *indices);
void fp_keep_index_range(fp_buffer *buffer, const fp_index_range *indices);

#endif
