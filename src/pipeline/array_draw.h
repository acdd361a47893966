/* A draw from vertex arrays that has passed its checks. */
#ifndef FP_PIPELINE_ARRAY_DRAW_H
#define FP_PIPELINE_ARRAY_DRAW_H

#include "pipeline/fetch.h"
#include "resource/buffer.h"

typedef struct fp_array_draw {
    GLenum mode;
    size_t count;
    fp_index_array indices;       /* `data` is NULL for neighbouring elements */
    uint32_t range[2];            /* the lowest and highest element */
    fp_attribute_mask attributes; /* those whose streams are open */
    fp_stream streams[FP_ATTRIBUTE_COUNT];
    /* The buffer objects that they lie in, or NULL. */
    fp_buffer *index_buffer, *buffers[FP_ATTRIBUTE_COUNT];
} fp_array_draw;

/* Sets the range from the indices. */
void fp_find_range(const fp_index_kernels *kernels, fp_array_draw *draw);

/* Writes the indices of `count` of its points, lines or triangles, from number `from` on. They count from the
 * lowest element, and have no flags. Only a draw with indices needs the kernels. */
void fp_split_draw(const fp_index_kernels *kernels, const fp_array_draw *draw, uint32_t from, uint32_t count,
                   uint32_t *indices);

#endif
