#include "pipeline/array_draw.h"

#include "pipeline/topology.h"

/* Below this, scanning the indices is quicker than the buffer's cache of ranges. */
enum { MANY_INDICES = 256 };

void fp_find_range(const fp_index_kernels *kernels, fp_array_draw *draw)
{
    fp_buffer *buffer = draw->index_buffer;
    if (!buffer || draw->count < MANY_INDICES) {
        kernels->find_range(draw->indices, draw->count, draw->range);
        return;
    }
    const size_t offset = (size_t)((const unsigned char *)draw->indices.data - buffer->data);
    fp_index_range indices = {(uint32_t)offset, (uint32_t)draw->count, draw->indices.type, {0}};
    if (!fp_recall_index_range(buffer, &indices)) {
        kernels->find_range(draw->indices, draw->count, indices.range);
        fp_keep_index_range(buffer, &indices);
    }
    memcpy(draw->range, indices.range, sizeof draw->range);
}

void fp_split_draw(const fp_index_kernels *kernels, const fp_array_draw *draw, uint32_t from, uint32_t count,
                   uint32_t *indices)
{
    const size_t arity = (size_t)fp_arity_of(draw->mode), length = count * arity;
    if (draw->indices.data &&
        (draw->mode == GL_TRIANGLES || draw->mode == GL_LINES || draw->mode == GL_POINTS)) {
        kernels->widen(draw->indices, from * arity, length, draw->range[0], indices);
        return;
    }
    fp_split_primitive(&(fp_primitive){.mode = draw->mode, .count = (uint32_t)draw->count}, from, count,
                       indices);
    for (size_t i = 0; i < length; i++)
        indices[i] &= FP_INDEX_VERTEX;
    if (draw->indices.data)
        fp_look_up_indices(draw->indices, draw->range[0], indices, length);
}
