/* Gathers vertices and indices into a batch. */
#include "device/draw/stream.h"

#include "device/draw/submit.h"

enum { BATCH_SERIALS = 1 << 16 };
_Static_assert(FP_STREAM_VECTORS / 2 < BATCH_SERIALS - 1, "index 0xFFFF would restart the primitive");

void fp_stream_flush(fp_renderer *renderer)
{
    fp_host_stream *stream = &renderer->stream;
    if (renderer->complete_batch)
        renderer->complete_batch(renderer->complete_user);
    if (stream->next_index != stream->first_index)
        (renderer->occlusion.counting && renderer->host->limits.is_gles ? fp_count_and_submit_batch
                                                                        : fp_submit_batch)(renderer);
    stream->first_vertex = stream->next_vertex;
    stream->first_index = stream->next_index;
    stream->batch += BATCH_SERIALS;
    if (!stream->batch) {
        memset(stream->sent, 0, sizeof stream->sent);
        stream->batch = BATCH_SERIALS;
    }
    stream->generation_serial = stream->batch;
}

void fp_stream_select(fp_renderer *renderer, const fp_variant *variant, const fp_variant_values *values)
{
    static const fp_variant_values zeros;
    fp_host_stream *stream = &renderer->stream;
    values = values ? values : &zeros;
    if (variant == stream->variant && memcmp(values, &stream->values, sizeof *values) == 0)
        return;
    fp_stream_flush(renderer);
    stream->variant = variant;
    stream->values = *values;
    /* An index counts strides from the start of the host's buffer. */
    const uint32_t stride = 1 + __builtin_popcount(renderer->carried) + variant->extras;
    stream->first_vertex = stream->next_vertex = (stream->next_vertex * stream->stride + stride - 1) / stride;
    stream->stride = stride;
}

static void make_room(fp_renderer *renderer, uint32_t vertex_count, uint32_t index_count)
{
    fp_host_stream *stream = &renderer->stream;
    if (stream->next_index - stream->first_index >= FP_SOFTWARE_INDICES &&
        renderer->host->quirks.fills_after_flush)
        fp_stream_flush(renderer);
    if ((stream->next_vertex + vertex_count) * stream->stride <= FP_STREAM_VECTORS &&
        stream->next_index + index_count <= FP_STREAM_INDICES)
        return;
    fp_stream_flush(renderer);
    stream->first_vertex = stream->next_vertex = stream->first_index = stream->next_index = 0;
    stream->is_begun_again = true;
}

static fp_room next_room(fp_host_stream *stream)
{
    return (fp_room){stream->vectors + (size_t)(stream->next_vertex - stream->first_vertex) * stream->stride,
                     stream->indices + (stream->next_index - stream->first_index),
                     (uint16_t)stream->next_vertex};
}

fp_room fp_stream_room(fp_renderer *renderer, uint32_t vertex_count, uint32_t index_count)
{
    make_room(renderer, vertex_count, index_count);
    const fp_room room = next_room(&renderer->stream);
    renderer->stream.next_vertex += vertex_count;
    renderer->stream.next_index += index_count;
    return room;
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
static FP_INLINE void add_indices(fp_host_stream *stream, const fp_vec4 *const *sources, uint32_t stride,
                                  const uint32_t *slots, uint32_t count, uint32_t lasting,
                                  uint32_t call_serial)
{
    const fp_room room = next_room(stream);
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
    stream->next_index += count;
}

void fp_stream_primitives(fp_renderer *renderer, const fp_primitive_list *primitives)
{
    /* Whole points, lines and triangles. */
    enum { PART = FP_STREAM_REQUEST / 6 * 6 };
    fp_host_stream *stream = &renderer->stream;
    const fp_vec4 *sources[FP_OUTPUT_COUNT];
    uint32_t stride = 0;
    FP_EACH_BIT (output, renderer->carried | FP_BIT(FP_OUTPUT_CLIP))
        sources[stride++] = primitives->outputs[output];
    if (primitives->generation != stream->generation) {
        stream->generation = primitives->generation;
        stream->generation_serial = stream->batch + stream->next_vertex;
    }
    for (size_t done = 0; done < primitives->index_count; done += PART) {
        const uint32_t count = primitives->index_count - done < PART ? primitives->index_count - done : PART;
        const uint32_t *slots = primitives->indices + done;
        make_room(renderer, count, count);
        const uint32_t call_serial = stream->batch + stream->next_vertex;
        if (stride == 2)
            add_indices(stream, sources, 2, slots, count, primitives->lasting, call_serial);
        else if (stride == 3)
            add_indices(stream, sources, 3, slots, count, primitives->lasting, call_serial);
        else
            add_indices(stream, sources, stride, slots, count, primitives->lasting, call_serial);
    }
}
