/* Reads vertex arrays and index arrays of any type, at any alignment. */
#ifndef FP_PIPELINE_FETCH_H
#define FP_PIPELINE_FETCH_H

#include "math/isa.h"
#include "pipeline/vertex.h"

#include <GL/gl.h>

typedef struct fp_stream {
    uintptr_t address; /* of element 0, which need not exist */
    size_t stride;
    GLenum type; /* GL_BGRA stands for unsigned bytes in that order */
    int size;
    bool is_normalized;
} fp_stream;

/* The bytes in one GL_BYTE to GL_FLOAT, or in one component of any other type of a stream. */
static inline size_t fp_type_size(GLenum type)
{
    if (type > GL_FLOAT)
        return type == GL_DOUBLE ? 8 : 1 + (type == GL_HALF_FLOAT);
    return type >= GL_INT ? 4 : 1 + (type >= GL_SHORT);
}

/* Converts elements `first` onward, or those that `indices` lists if it is not NULL. The results lie `stride`
 * apart. */
void fp_fetch_strided(const fp_stream *stream, size_t first, const uint32_t *indices, size_t count,
                      fp_vec4 *out, size_t stride);

static inline void fp_fetch(const fp_stream *stream, size_t first, const uint32_t *indices, size_t count,
                            fp_vec4 *out)
{
    fp_fetch_strided(stream, first, indices, count, out, 1);
}

typedef struct fp_index_array {
    const void *data;
    GLenum type; /* GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_UNSIGNED_INT */
} fp_index_array;

static FP_INLINE uint32_t fp_index_at(fp_index_array array, size_t i)
{
    typedef uint16_t loose_short __attribute__((aligned(1), may_alias));
    typedef uint32_t loose_int __attribute__((aligned(1), may_alias));
    if (array.type == GL_UNSIGNED_INT)
        return ((const loose_int *)array.data)[i];
    return array.type == GL_UNSIGNED_SHORT ? ((const loose_short *)array.data)[i]
                                           : ((const uint8_t *)array.data)[i];
}

typedef struct fp_index_kernels {
    /* The lowest and highest of at least one index. */
    void (*find_range)(fp_index_array array, size_t count, uint32_t range[2]);
    /* Copies `count` indices, less `lowest`, from position `first` on. */
    void (*widen)(fp_index_array array, size_t first, size_t count, uint32_t lowest, uint32_t *out);
} fp_index_kernels;
extern const fp_index_kernels FP_EACH_ISA(fp_indices);

/* Replaces each position in the array by the element there, less `lowest`. */
void fp_look_up_indices(fp_index_array array, uint32_t lowest, uint32_t *indices, size_t count);

#endif
