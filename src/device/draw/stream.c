/* Gathers vertices and indices into a batch. */
#include "device/draw/stream.h"

#include "device/draw/sample_count.h"
#include "device/draw/submit.h"

enum { BATCH_SERIALS = 1 << 16 };
_Static_assert(FP_RING_VECTORS / 2 < BATCH_SERIALS - 1, "index 0xFFFF would restart the primitive");

/* A software host gets a batch once it has this many indices, so that it starts early. */
enum { SOFTWARE_INDICES = 3 << 12, INDICES_LIKE_A_DRAW = 300 };

/* Starts a batch where the rings end. */
static void start_batch(fp_renderer *renderer)
{
    fp_host_stream *stream = &renderer->stream;
    const fp_ring *vertices = &renderer->queue.rings[FP_VERTEX_RING],
                  *indices = &renderer->queue.rings[FP_INDEX_RING];
    const uint32_t stride = stream->stride ? stream->stride : 1;
    stream->first_vertex = stream->next_vertex =
        (vertices->end / (uint32_t)sizeof(fp_vec4) + stride - 1) / stride;
    stream->first_index = stream->next_index = indices->end / sizeof(uint16_t);
    stream->vector_origin = vertices->start / sizeof(fp_vec4);
    stream->index_origin = indices->start / sizeof(uint16_t);
    stream->instanced.call.instances = 0;
    stream->batch += BATCH_SERIALS;
    if (!stream->batch) {
        memset(stream->sent, 0, sizeof stream->sent);
        stream->batch = BATCH_SERIALS;
    }
    stream->generation_serial = stream->batch;
}

/* llvmpipe sets triangles up in this thread, and its own threads start to fill them only at a flush. An early
 * one lets both work at once. A fence flushes, and unlike glFlush it shows no front buffer. */
static void start_filling(fp_renderer *renderer)
{
    fp_host_stream *stream = &renderer->stream;
    const GladGLContext *gl = &renderer->host->gl;
    stream->unfilled_indices += stream->next_index - stream->first_index + INDICES_LIKE_A_DRAW;
    if (stream->unfilled_indices < SOFTWARE_INDICES * 3 / 4)
        return;
    fp_submit_queue(renderer);
    const uint64_t start = fp_host_start_clock(renderer->host);
    gl->DeleteSync(gl->FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    fp_host_stop_clock(renderer->host, start);
    stream->unfilled_indices = 0;
}

void fp_stream_end_batch(fp_renderer *renderer)
{
    const fp_host_stream *stream = &renderer->stream;
    fp_ring *rings = renderer->queue.rings;
    if (renderer->complete_batch)
        renderer->complete_batch(renderer->complete_user);
    if (stream->next_index == stream->first_index && !stream->instanced.call.instances)
        return;
    if (stream->next_vertex != stream->first_vertex)
        rings[FP_VERTEX_RING].end = stream->next_vertex * stream->stride * (uint32_t)sizeof(fp_vec4);
    const uint32_t scale = fp_index_scale(stream);
    for (uint32_t i = stream->first_index; scale > 1 && i < stream->next_index; i++)
        renderer->queue.indices[i - stream->index_origin] *= scale;
    rings[FP_INDEX_RING].end = stream->next_index * (uint32_t)sizeof(uint16_t);
    if (renderer->occlusion.counting && renderer->host->limits.is_gles)
        fp_count_and_queue_batch(renderer);
    else
        fp_queue_batch(renderer, &renderer->draw_state);
    if (renderer->host->quirks.fills_after_flush)
        start_filling(renderer);
    if (fp_queue_is_full(&renderer->queue))
        fp_submit_queue(renderer);
    start_batch(renderer);
}

void fp_stream_flush(fp_renderer *renderer)
{
    fp_stream_end_batch(renderer);
    if (renderer->queue.size ||
        renderer->queue.rings[FP_UNIFORM_RING].end != renderer->queue.rings[FP_UNIFORM_RING].start)
        fp_submit_queue(renderer);
    start_batch(renderer);
}

void fp_stream_select_source(fp_renderer *renderer, const fp_variant *variant,
                             const fp_variant_values *values, fp_vertex_source source, uint32_t stride)
{
    static const fp_variant_values zeros;
    fp_host_stream *stream = &renderer->stream;
    values = values ? values : &zeros;
    fp_follow_state(renderer);
    if (variant == stream->variant && source == stream->source && stride == stream->stride &&
        memcmp(values, &stream->values, sizeof *values) == 0)
        return;
    fp_stream_end_batch(renderer);
    stream->variant = variant;
    stream->values = *values;
    stream->source = source;
    stream->stride = stride;
    start_batch(renderer);
}

void fp_stream_select(fp_renderer *renderer, const fp_variant *variant, const fp_variant_values *values)
{
    fp_stream_select_source(renderer, variant, values, FP_VERTICES_FINISHED,
                            1 + renderer->carried_count + variant->extras);
}

void fp_stream_reserve(fp_renderer *renderer, uint32_t vertex_count, uint32_t index_count)
{
    const fp_host_stream *stream = &renderer->stream;
    if (stream->next_index - stream->first_index >= SOFTWARE_INDICES &&
        renderer->host->quirks.fills_after_flush)
        fp_stream_end_batch(renderer);
    if ((stream->next_vertex + vertex_count) * stream->stride <= FP_RING_VECTORS &&
        stream->next_index + index_count <= FP_RING_INDICES)
        return;
    fp_stream_end_batch(renderer);
    fp_submit_queue(renderer);
    fp_begin_ring_again(&renderer->queue.rings[FP_VERTEX_RING]);
    fp_begin_ring_again(&renderer->queue.rings[FP_INDEX_RING]);
    start_batch(renderer);
}

fp_room fp_stream_room(fp_renderer *renderer, uint32_t vertex_count, uint32_t index_count)
{
    fp_stream_reserve(renderer, vertex_count, index_count);
    return fp_stream_take(renderer, vertex_count, index_count);
}

fp_vec4 *fp_stream_quad(fp_renderer *renderer)
{
    static const uint16_t quad[] = {0, 1, 2, 0, 2, 3};
    const fp_room room = fp_stream_room(renderer, 4, FP_COUNT_OF(quad));
    for (size_t i = 0; i < FP_COUNT_OF(quad); i++)
        room.indices[i] = room.first + quad[i];
    return room.vertices;
}

/* A slot's vertex is copied when its first index comes by. `sources` has one array for each of its values. */
static FP_INLINE void add_indices(fp_renderer *renderer, const fp_vec4 *const *sources, uint32_t stride,
                                  const uint32_t *slots, uint32_t count, uint32_t lasting,
                                  uint32_t call_serial)
{
    fp_host_stream *stream = &renderer->stream;
    const fp_room room = fp_stream_take(renderer, 0, count);
    const uint32_t generation_serial = stream->generation_serial;
    fp_vec4 *vertex = room.vertices;
    uint32_t serial = stream->batch + stream->next_vertex;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t slot = slots[i] & ~FP_LINE_RESET;
        struct fp_sent_slot *sent = &stream->sent[slot % FP_STREAM_SENT];
        if (sent->serial < (slot < lasting ? generation_serial : call_serial) || sent->slot != slot) {
            *sent = (struct fp_sent_slot){slot, serial++};
            for (uint32_t j = 0; j < stride; j++)
                *vertex++ = sources[j][slot];
        }
        room.indices[i] = (uint16_t)sent->serial;
    }
    stream->next_vertex = serial - stream->batch;
}

void fp_stream_slots(fp_renderer *renderer, const fp_primitive_list *primitives, size_t first, uint32_t count,
                     uint32_t entry)
{
    fp_host_stream *stream = &renderer->stream;
    const uint32_t *slots = primitives->indices + first;
    const uint32_t first_vertex = stream->next_vertex, call_serial = stream->batch + first_vertex;
    const fp_vec4 *sources[FP_OUTPUT_COUNT + 1];
    uint32_t stride = 0;
    FP_EACH_BIT (output, renderer->carried | FP_BIT(FP_OUTPUT_CLIP))
        sources[stride++] = primitives->outputs[output];
    if (primitives->generation != stream->generation) {
        stream->generation = primitives->generation;
        stream->generation_serial = call_serial;
    }
    if (stream->source == FP_VERTICES_LIT) {
        fp_vec4 *vertex = fp_stream_take(renderer, 0, 0).vertices;
        sources[stride] = sources[stride + 1] = primitives->outputs[FP_OUTPUT_OBJECT];
        stride += 2;
        add_indices(renderer, sources, stride, slots, count, primitives->lasting, call_serial);
        for (uint32_t i = first_vertex; i < stream->next_vertex; i++, vertex += stride)
            vertex[stride - 1] = (fp_vec4){(float)entry};
    } else if (stride == 2) {
        add_indices(renderer, sources, 2, slots, count, primitives->lasting, call_serial);
    } else if (stride == 3) {
        add_indices(renderer, sources, 3, slots, count, primitives->lasting, call_serial);
    } else {
        add_indices(renderer, sources, stride, slots, count, primitives->lasting, call_serial);
    }
}

void fp_stream_primitives(fp_renderer *renderer, const fp_primitive_list *primitives)
{
    for (size_t done = 0; done < primitives->index_count; done += FP_STREAM_SLOTS) {
        const size_t left = primitives->index_count - done;
        const uint32_t count = left < FP_STREAM_SLOTS ? (uint32_t)left : FP_STREAM_SLOTS;
        fp_stream_reserve(renderer, count, count);
        fp_stream_slots(renderer, primitives, done, count, 0);
    }
}
