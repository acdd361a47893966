#include "device/draw/buffers.h"

#include "device/draw/stream.h"

#include <stdlib.h>

enum { MOST_VIEWS = 64, LEAST_RENEWED = 1 << 16 };

static void forget(fp_host_buffer *mirror)
{
    *mirror->own_link = mirror->next_own;
    if (mirror->next_own)
        mirror->next_own->own_link = mirror->own_link;
    free(mirror);
}

/* Takes the device's own out of the store's orphans, and returns them. The lock is held. */
static fp_buffer_mirror *take_orphans(fp_host_buffers *buffers)
{
    fp_buffer_mirror *lists[2] = {NULL, NULL};
    for (fp_buffer_mirror *orphan = buffers->store->orphans, *next; orphan; orphan = next) {
        fp_buffer_mirror **list = &lists[orphan->owner == buffers];
        next = orphan->next;
        orphan->next = *list;
        *list = orphan;
    }
    buffers->store->orphans = lists[false];
    return lists[true];
}

static void delete_orphans(fp_host_buffers *buffers)
{
    for (fp_buffer_mirror *orphan = take_orphans(buffers), *next; orphan; orphan = next) {
        fp_host_buffer *mirror = (fp_host_buffer *)orphan;
        next = orphan->next;
        fp_host_acquire(buffers->renderer->host);
        if (mirror->frame == buffers->frame)
            fp_stream_flush(buffers->renderer);
        fp_delete_buffer(&buffers->renderer->queue.array, mirror->name);
        forget(mirror);
    }
}

void fp_start_buffer_frame(fp_host_buffers *buffers)
{
    buffers->frame++;
    buffers->flushes = 0;
}

void fp_flush_host_buffers(fp_host_buffers *buffers)
{
    /* No frame has so many. A program that gets here never clears, so from then on each flush ends a frame.
     */
    enum { MOST_FLUSHES = 4096 };
    if (buffers->flushes == MOST_FLUSHES)
        buffers->frame++;
    else
        buffers->flushes++;
    if (!buffers->store->orphans)
        return;
    fp_lock(&buffers->store->lock);
    delete_orphans(buffers);
    fp_unlock(&buffers->store->lock);
}

void fp_free_host_buffers(fp_host_buffers *buffers)
{
    fp_host *host = buffers->renderer->host;
    fp_lock(&buffers->store->lock);
    take_orphans(buffers);
    for (fp_host_buffer *mirror = buffers->own, *next; mirror; mirror = next) {
        next = mirror->next_own;
        if (mirror->base.link)
            fp_unlink_mirror(&mirror->base);
        fp_host_delete_buffer(host, mirror->name);
        free(mirror);
    }
    fp_unlock(&buffers->store->lock);
    for (size_t i = 0; i < FP_HOST_ARRAYS; i++)
        fp_host_delete_buffer(host, buffers->arrays[i].name);
    for (size_t i = 0; i < FP_COUNT_OF(buffers->patterns); i++)
        fp_host_delete_buffer(host, buffers->patterns[i].name);
    fp_host_delete_buffer(host, buffers->indices.name);
    free(buffers->memory);
}

void *fp_conversion_memory(fp_host_buffers *buffers, size_t size)
{
    if (size > buffers->memory_size) {
        free(buffers->memory);
        buffers->memory = malloc(size);
        buffers->memory_size = buffers->memory ? size : 0;
    }
    return buffers->memory;
}

/* Asking whether there was room makes a driver wait, so it is asked only for more than the buffer has had. */
static bool give_storage(fp_host_buffers *buffers, GLuint *name, GLenum target, GLenum usage,
                         const void *bytes, size_t size, bool is_larger)
{
    fp_host *host = buffers->renderer->host;
    const uint64_t start = fp_host_start_clock(host);
    if (!*name)
        host->gl.GenBuffers(1, name);
    fp_edit_buffer(&buffers->renderer->queue.array, target, *name);
    host->gl.BufferData(target, (GLsizeiptr)size, bytes, usage);
    const bool has_room = !is_larger || fp_host_has_room(host, "a buffer");
    fp_host_stop_clock(host, start);
    host->counts.bytes += size;
    return has_room;
}

bool fp_fill_loose_buffer(fp_host_buffers *buffers, fp_loose_buffer *buffer, GLenum target, const void *bytes,
                          size_t size)
{
    const bool has_room =
        give_storage(buffers, &buffer->name, target, GL_STREAM_DRAW, bytes, size, size > buffer->largest);
    buffer->largest = !has_room ? 0 : size > buffer->largest ? size : buffer->largest;
    return has_room;
}

fp_host_buffer *fp_find_mirror(fp_host_buffers *buffers, fp_mirror_list *list, const fp_buffer_view *view)
{
    fp_host_buffer *oldest = NULL;
    int count = 0;
    for (fp_buffer_mirror *known = list->first; known; known = known->next) {
        fp_host_buffer *mirror = (fp_host_buffer *)known;
        if (known->owner != buffers)
            continue;
        if (memcmp(&mirror->view, view, sizeof *view) == 0)
            return mirror;
        if (mirror->view.count && (!oldest || mirror->frame < oldest->frame))
            oldest = mirror;
        count++;
    }
    if (oldest && view->count && count >= MOST_VIEWS) {
        if (oldest->frame + 1 >= buffers->frame)
            return NULL;
        fp_unlink_mirror(&oldest->base);
        fp_delete_buffer(&buffers->renderer->queue.array, oldest->name);
        forget(oldest);
    }
    /* A program may make and delete lists without end, and never flush. */
    if (buffers->store->orphans)
        delete_orphans(buffers);
    fp_host_buffer *mirror = malloc(sizeof *mirror);
    if (!mirror)
        return NULL;
    *mirror = (fp_host_buffer){.base.owner = buffers,
                               .next_own = buffers->own,
                               .own_link = &buffers->own,
                               .view = *view,
                               .frame = buffers->frame};
    if (buffers->own)
        buffers->own->own_link = &mirror->next_own;
    buffers->own = mirror;
    fp_link_mirror(list, &mirror->base);
    return mirror;
}

bool fp_fill_mirror(fp_host_buffers *buffers, fp_host_buffer *mirror, const void *bytes, size_t size)
{
    if (mirror->size && mirror->frame == buffers->frame)
        fp_stream_flush(buffers->renderer);
    const bool has_room =
        give_storage(buffers, &mirror->name, mirror->view.target,
                     mirror->size ? GL_DYNAMIC_DRAW : GL_STATIC_DRAW, bytes, size, size > mirror->size);
    mirror->size = has_room ? size : 0;
    mirror->base.stale_count = 0;
    mirror->streamed = 0;
    return has_room;
}

bool fp_is_stale(const fp_host_buffer *mirror, fp_byte_range range)
{
    for (int i = 0; i < mirror->base.stale_count; i++)
        if (mirror->base.stale[i].start < range.end && range.start < mirror->base.stale[i].end)
            return true;
    return !mirror->size;
}

/* No draw of this frame has read the mirror. */
static bool update(fp_host_buffers *buffers, fp_host_buffer *mirror, const fp_buffer *buffer)
{
    fp_host *host = buffers->renderer->host;
    const fp_byte_range *stale = mirror->base.stale;
    size_t changed = 0;
    for (int i = 0; i < mirror->base.stale_count; i++)
        changed += stale[i].end - stale[i].start;
    if (mirror->size != (size_t)buffer->size || changed >= mirror->size)
        return fp_fill_mirror(buffers, mirror, buffer->data, (size_t)buffer->size);
    const uint64_t start = fp_host_start_clock(host);
    fp_edit_buffer(&buffers->renderer->queue.array, mirror->view.target, mirror->name);
    for (int i = 0; i < mirror->base.stale_count; i++)
        host->gl.BufferSubData(mirror->view.target, stale[i].start, stale[i].end - stale[i].start,
                               buffer->data + stale[i].start);
    fp_host_stop_clock(host, start);
    host->counts.bytes += changed;
    mirror->base.stale_count = 0;
    return true;
}

GLuint fp_mirror_bytes(fp_host_buffers *buffers, fp_buffer *buffer, GLenum target, fp_byte_range range)
{
    fp_host_buffer *mirror = fp_find_mirror(buffers, &buffer->mirrors, &(fp_buffer_view){.target = target});
    if (!mirror)
        return 0;
    if (!mirror->size || mirror->frame != buffers->frame) {
        mirror->streamed = 0;
        if ((!mirror->size || mirror->base.stale_count) && !update(buffers, mirror, buffer))
            return 0;
    } else if (fp_is_stale(mirror, range)) {
        /* Writing there would make a GPU wait for the frame's earlier draws. So the new bytes are streamed,
         * until that has cost as much as fresh storage for the whole buffer. */
        mirror->streamed += range.end - range.start;
        if (mirror->streamed < (size_t)buffer->size || mirror->streamed < LEAST_RENEWED ||
            !fp_fill_mirror(buffers, mirror, buffer->data, (size_t)buffer->size))
            return 0;
    }
    mirror->frame = buffers->frame;
    return mirror->name;
}
