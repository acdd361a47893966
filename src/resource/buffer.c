#include "resource/buffer.h"

#include <stdlib.h>

enum { BYTES_A_RANGE = 256, LEAST_RANGES = 8, MOST_RANGES = 1 << 13 };

void fp_link_mirror(fp_mirror_list *list, fp_buffer_mirror *mirror)
{
    mirror->link = &list->first;
    mirror->next = list->first;
    if (mirror->next)
        mirror->next->link = &mirror->next;
    list->first = mirror;
}

void fp_unlink_mirror(fp_buffer_mirror *mirror)
{
    *mirror->link = mirror->next;
    if (mirror->next)
        mirror->next->link = mirror->link;
    mirror->link = NULL;
}

void fp_orphan_mirrors(fp_mirror_list *list)
{
    fp_lock(&list->store->lock);
    for (fp_buffer_mirror *mirror = list->first, *next; mirror; mirror = next) {
        next = mirror->next;
        fp_unlink_mirror(mirror);
        mirror->next = list->store->orphans;
        list->store->orphans = mirror;
    }
    fp_unlock(&list->store->lock);
}

void fp_buffer_destroy(fp_object *object)
{
    fp_buffer *buffer = (fp_buffer *)object;
    fp_orphan_mirrors(&buffer->mirrors);
    free(buffer->index_ranges);
    free(buffer->data);
    free(buffer);
}

static uint32_t gap_between(fp_byte_range a, fp_byte_range b)
{
    return a.end < b.start ? b.start - a.end : b.end < a.start ? a.start - b.end : 0;
}

/* A range joins one that it touches, or the nearest when there is no room for more. */
static void add_stale(fp_buffer_mirror *mirror, fp_byte_range changed)
{
    fp_byte_range *nearest = NULL;
    for (fp_byte_range *range = mirror->stale; range < mirror->stale + mirror->stale_count; range++)
        if (!nearest || gap_between(*range, changed) < gap_between(*nearest, changed))
            nearest = range;
    if (!nearest || (gap_between(*nearest, changed) && mirror->stale_count < FP_STALE_RANGES)) {
        mirror->stale[mirror->stale_count++] = changed;
        return;
    }
    nearest->start = changed.start < nearest->start ? changed.start : nearest->start;
    nearest->end = changed.end > nearest->end ? changed.end : nearest->end;
}

void fp_buffer_touch(fp_buffer *buffer, uint32_t offset, uint32_t size)
{
    const bool is_whole = size == (uint32_t)buffer->size;
    fp_lock(&buffer->mirrors.store->lock);
    for (fp_buffer_mirror *mirror = buffer->mirrors.first; mirror; mirror = mirror->next) {
        if (is_whole)
            mirror->stale_count = 0;
        add_stale(mirror, (fp_byte_range){offset, offset + size});
    }
    free(buffer->index_ranges);
    buffer->index_ranges = NULL;
    fp_unlock(&buffer->mirrors.store->lock);
}

/* Each has two places in the table, side by side. */
static fp_index_range *places_of(const fp_buffer *buffer, const fp_index_range *indices)
{
    const uint32_t hash = (indices->offset + indices->count * 31) * 2654435769U;
    return &buffer->index_ranges[(uint64_t)hash * (buffer->index_range_count - 1) >> 32];
}

bool fp_recall_index_range(fp_buffer *buffer, fp_index_range *indices)
{
    bool is_known = false;
    fp_lock(&buffer->mirrors.store->lock);
    for (int i = 0; i < 2 && buffer->index_ranges && !is_known; i++) {
        const fp_index_range *known = places_of(buffer, indices) + i;
        is_known = known->offset == indices->offset && known->count == indices->count &&
                   known->type == indices->type;
        if (is_known)
            *indices = *known;
    }
    fp_unlock(&buffer->mirrors.store->lock);
    return is_known;
}

void fp_keep_index_range(fp_buffer *buffer, const fp_index_range *indices)
{
    fp_lock(&buffer->mirrors.store->lock);
    if (!buffer->index_ranges) {
        const uint32_t wanted = LEAST_RANGES + (uint32_t)buffer->size / BYTES_A_RANGE;
        buffer->index_range_count = wanted < MOST_RANGES ? wanted : MOST_RANGES;
        buffer->index_ranges = calloc(buffer->index_range_count, sizeof *indices);
    }
    if (buffer->index_ranges) {
        fp_index_range *places = places_of(buffer, indices);
        places[places[0].count != 0] = *indices;
    }
    fp_unlock(&buffer->mirrors.store->lock);
}
