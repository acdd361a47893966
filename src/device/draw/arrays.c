/* Each array, and the indices, come from the best place that there is: the mirror of a buffer, a converted
 * mirror, or an upload for this draw alone. Small draws join the stream instead. */
#include "device/draw/arrays.h"

#include "device/draw/route.h"
#include "device/draw/stream.h"
#include "device/draw/streaming.h"

enum {
    LARGEST_STRIDE = 252, /* WebGL's */
    FEW_INDICES = 256,    /* cheaper to convert each time than to keep */
    MOST_UNUSED = 8       /* vertices of the range that may be uploaded for each index */
};

/* A draw on its way to the host. Its arrays start at the lowest element of its range. */
typedef struct placement {
    fp_host_buffers *buffers;
    const fp_array_draw *draw;
    fp_primitive primitive;
    size_t vertex_count;
    fp_attribute_mask missing; /* the arrays that have no place on the host yet */
    bool is_rebased;           /* one of them cannot start at element 0 instead */
    fp_geometry geometry;
} placement;

/* The host reads it as the software pipeline does, and without converting it on the CPU. */
static bool is_native(const fp_stream *stream)
{
    const bool is_exact = stream->type == GL_FLOAT || stream->type == GL_HALF_FLOAT ||
                          stream->type == GL_UNSIGNED_BYTE || stream->type == GL_UNSIGNED_SHORT ||
                          (stream->type == GL_SHORT && !stream->is_normalized);
    return is_exact && stream->address % 4 == 0 && stream->stride % 4 == 0 && stream->stride &&
           stream->stride <= LARGEST_STRIDE;
}

static uintptr_t start_of(const placement *self, const fp_stream *stream)
{
    return stream->address + self->draw->range[0] * stream->stride;
}

static size_t length_of(const placement *self, const fp_stream *stream)
{
    return (self->vertex_count - 1) * stream->stride + stream->size * fp_type_size(stream->type);
}

static fp_host_array *array_of(placement *self, unsigned attribute)
{
    return &self->geometry.layout
                .arrays[fp_count_attributes(self->draw->attributes & (FP_ATTRIBUTE_BIT(attribute) - 1))];
}

static fp_host_array native_array(GLuint buffer, size_t offset, const fp_stream *stream)
{
    return (fp_host_array){buffer,
                           (uint32_t)offset,
                           (uint32_t)stream->stride,
                           (uint16_t)stream->type,
                           (uint8_t)stream->size,
                           stream->is_normalized && stream->type != GL_FLOAT};
}

static fp_host_array converted_array(GLuint buffer)
{
    return (fp_host_array){buffer, 0, sizeof(fp_vec4), GL_FLOAT, 4, false};
}

/* NULL if memory runs out. */
static const void *convert_array(const placement *self, const fp_stream *stream)
{
    fp_vec4 *values = fp_conversion_memory(self->buffers, self->vertex_count * sizeof *values);
    if (values)
        fp_fetch(stream, self->draw->range[0], NULL, self->vertex_count, values);
    return values;
}

/* Converted bytes that change within a frame are better streamed. */
static bool may_refill(const placement *self, const fp_host_buffer *mirror)
{
    return !mirror->size || mirror->frame != self->buffers->frame;
}

static bool mirror_array(placement *self, fp_buffer *buffer, const fp_stream *stream, fp_host_array *array)
{
    const uint32_t start = (uint32_t)(start_of(self, stream) - (uintptr_t)buffer->data);
    const fp_byte_range range = {start, start + (uint32_t)length_of(self, stream)};
    if (is_native(stream)) {
        *array = native_array(fp_mirror_bytes(self->buffers, buffer, GL_ARRAY_BUFFER, range), start, stream);
        self->is_rebased |= start < (uint64_t)self->draw->range[0] * stream->stride;
        return array->buffer;
    }
    const fp_buffer_view view = {
        GL_ARRAY_BUFFER, start, (uint32_t)self->vertex_count, (uint32_t)stream->stride,
        stream->type,    0,     (uint16_t)stream->size,       stream->is_normalized};
    fp_host_buffer *mirror = fp_find_mirror(self->buffers, &buffer->mirrors, &view);
    if (!mirror)
        return false;
    if (fp_is_stale(mirror, range)) {
        const void *values = may_refill(self, mirror) ? convert_array(self, stream) : NULL;
        if (!values || !fp_fill_mirror(self->buffers, mirror, values, self->vertex_count * sizeof(fp_vec4)))
            return false;
    }
    mirror->frame = self->buffers->frame;
    *array = converted_array(mirror->name);
    self->is_rebased = true;
    return true;
}

/* The missing arrays that lie interleaved with the first of them go up in one piece. */
static bool upload_arrays(placement *self, fp_loose_buffer *loose)
{
    const unsigned first = (unsigned)__builtin_ctzll(self->missing);
    const fp_stream *streams = self->draw->streams, *leader = &streams[first];
    if (!is_native(leader)) {
        const void *values = convert_array(self, leader);
        if (!values || !fp_fill_loose_buffer(self->buffers, loose, GL_ARRAY_BUFFER, values,
                                             self->vertex_count * sizeof(fp_vec4)))
            return false;
        *array_of(self, first) = converted_array(loose->name);
        self->missing -= FP_ATTRIBUTE_BIT(first);
        return true;
    }
    fp_attribute_mask group = 0;
    uintptr_t start = UINTPTR_MAX, end = 0;
    FP_EACH_ATTRIBUTE (attribute, self->missing) {
        const fp_stream *stream = &streams[attribute];
        const uintptr_t from = start_of(self, stream), to = from + length_of(self, stream);
        if (!is_native(stream) || stream->stride != leader->stride ||
            stream->address - leader->address + leader->stride - 1 >= 2 * leader->stride - 1)
            continue;
        group |= FP_ATTRIBUTE_BIT(attribute);
        start = from < start ? from : start;
        end = to > end ? to : end;
    }
    if (!fp_fill_loose_buffer(self->buffers, loose, GL_ARRAY_BUFFER, (const void *)start, end - start))
        return false;
    FP_EACH_ATTRIBUTE (attribute, group)
        *array_of(self, (unsigned)attribute) =
            native_array(loose->name, start_of(self, &streams[attribute]) - start, &streams[attribute]);
    self->missing -= group;
    return true;
}

static GLenum split_mode(GLenum mode)
{
    return mode == GL_POINTS ? GL_POINTS : fp_arity_of(mode) == 2 ? GL_LINES : GL_TRIANGLES;
}

/* The indices of points, lines or triangles, counted from the lowest element. NULL if memory runs out. */
static const uint32_t *split_indices(const placement *self)
{
    uint32_t *indices = fp_conversion_memory(self->buffers, self->geometry.call.count * sizeof *indices);
    if (indices)
        fp_split_draw(&self->buffers->renderer->sources.pipeline->index_kernels, self->draw, 0,
                      fp_primitive_size(&self->primitive), indices);
    return indices;
}

/* Gives the draw to the host in its own mode, with the elements that the program named. */
static void keep_elements(placement *self, GLenum index_type, size_t first)
{
    const fp_array_draw *draw = self->draw;
    fp_vertex_layout *layout = &self->geometry.layout;
    self->geometry.call = (fp_draw_call){
        draw->mode, index_type, (uint32_t)first, (uint32_t)draw->count, draw->range[0], draw->range[1], 0};
    for (uint32_t i = 0; i < layout->count; i++)
        layout->arrays[i].offset -= draw->range[0] * layout->arrays[i].stride;
}

static bool place_consecutive(placement *self)
{
    const fp_array_draw *draw = self->draw;
    fp_draw_call *call = &self->geometry.call;
    if (draw->mode < GL_QUADS) {
        /* Draws of one array then share their layout. */
        if (self->is_rebased)
            *call = (fp_draw_call){draw->mode, 0, 0, (uint32_t)draw->count, 0, call->highest, 0};
        else
            keep_elements(self, 0, draw->range[0]);
        return true;
    }
    fp_loose_buffer *pattern = &self->buffers->patterns[draw->mode - GL_QUADS];
    if (call->count * sizeof(uint32_t) > pattern->largest) {
        fp_array_draw longer = {.mode = draw->mode, .count = draw->count + draw->count / 2};
        const uint32_t size =
            fp_primitive_size(&(fp_primitive){.mode = longer.mode, .count = (uint32_t)longer.count});
        uint32_t *indices = fp_conversion_memory(self->buffers, sizeof *indices * 3 * size);
        if (!indices)
            return false;
        fp_split_draw(NULL, &longer, 0, size, indices);
        /* Draws that wait read the start of it, which stays the same. */
        if (!fp_fill_loose_buffer(self->buffers, pattern, GL_ELEMENT_ARRAY_BUFFER, indices,
                                  sizeof *indices * 3 * size))
            return false;
    }
    self->geometry.layout.index_buffer = pattern->name;
    return true;
}

/* The highest value of its type would restart the primitive on WebGL. */
static bool has_native_indices(const placement *self)
{
    const fp_array_draw *draw = self->draw;
    const GLenum type = draw->indices.type;
    const uint32_t restart = type == GL_UNSIGNED_INT     ? UINT32_MAX
                             : type == GL_UNSIGNED_SHORT ? UINT16_MAX
                                                         : UINT8_MAX;
    return draw->mode < GL_QUADS && (!self->is_rebased || draw->range[0] == 0) && draw->range[1] != restart;
}

static bool mirror_indices(placement *self)
{
    const fp_array_draw *draw = self->draw;
    fp_buffer *buffer = draw->index_buffer;
    const size_t size = fp_type_size(draw->indices.type);
    const uint32_t start = (uint32_t)((const unsigned char *)draw->indices.data - buffer->data);
    const fp_byte_range range = {start, start + (uint32_t)(draw->count * size)};
    GLuint *name = &self->geometry.layout.index_buffer;
    if (has_native_indices(self) && start % size == 0) {
        *name = fp_mirror_bytes(self->buffers, buffer, GL_ELEMENT_ARRAY_BUFFER, range);
        if (*name)
            keep_elements(self, draw->indices.type, start);
        return *name;
    }
    const fp_buffer_view view = {
        GL_ELEMENT_ARRAY_BUFFER, start, (uint32_t)draw->count, 0, draw->indices.type, draw->mode, 0, 0};
    fp_host_buffer *mirror =
        draw->count > FEW_INDICES ? fp_find_mirror(self->buffers, &buffer->mirrors, &view) : NULL;
    if (!mirror)
        return false;
    if (fp_is_stale(mirror, range)) {
        const uint32_t *indices = may_refill(self, mirror) ? split_indices(self) : NULL;
        if (!indices ||
            !fp_fill_mirror(self->buffers, mirror, indices, self->geometry.call.count * sizeof *indices))
            return false;
    }
    mirror->frame = self->buffers->frame;
    *name = mirror->name;
    return true;
}

static bool upload_indices(placement *self)
{
    const fp_array_draw *draw = self->draw;
    fp_loose_buffer *loose = &self->buffers->indices;
    const bool is_as_given = has_native_indices(self);
    const void *indices = is_as_given ? draw->indices.data : split_indices(self);
    if (is_as_given)
        keep_elements(self, draw->indices.type, 0);
    const fp_draw_call *call = &self->geometry.call;
    if (!indices || !fp_fill_loose_buffer(self->buffers, loose, GL_ELEMENT_ARRAY_BUFFER, indices,
                                          call->count * fp_type_size(call->index_type)))
        return false;
    self->geometry.layout.index_buffer = loose->name;
    return true;
}

static bool stream_indices(placement *self, const fp_vec4 *current)
{
    const uint32_t *indices = split_indices(self);
    if (!indices)
        return false;
    uint16_t *narrow = fp_add_indexed_instance(self->buffers->renderer, &self->geometry, current);
    for (uint32_t i = 0; i < self->geometry.call.count; i++)
        narrow[i] = (uint16_t)indices[i];
    return true;
}

/* Returns whether every array has one. */
static bool use_mirrors(placement *self)
{
    const fp_array_draw *draw = self->draw;
    fp_lock(&self->buffers->store->lock);
    FP_EACH_ATTRIBUTE (attribute, draw->attributes)
        if (draw->buffers[attribute] &&
            mirror_array(self, draw->buffers[attribute], &draw->streams[attribute],
                         array_of(self, (unsigned)attribute)))
            self->missing -= FP_ATTRIBUTE_BIT(attribute);
    fp_unlock(&self->buffers->store->lock);
    self->is_rebased |= self->missing != 0;
    return !self->missing;
}

static bool has_mirrored_indices(placement *self)
{
    if (!self->draw->index_buffer)
        return false;
    fp_lock(&self->buffers->store->lock);
    const bool is_mirrored = mirror_indices(self);
    fp_unlock(&self->buffers->store->lock);
    return is_mirrored;
}

static bool draw_placed(placement *self, const fp_vec4 *current)
{
    fp_renderer *renderer = self->buffers->renderer;
    const fp_array_draw *draw = self->draw;
    bool is_loose = self->missing != 0;
    for (fp_loose_buffer *loose = self->buffers->arrays; self->missing; loose++)
        if (!upload_arrays(self, loose))
            return false;
    fp_select_route(renderer, FP_VERTICES_INSTANCED, fp_arity_of(draw->mode), draw->attributes);
    if (!draw->indices.data) {
        if (!place_consecutive(self))
            return false;
        fp_add_instance(renderer, &self->geometry, current);
    } else if (has_mirrored_indices(self)) {
        fp_add_instance(renderer, &self->geometry, current);
    } else if (self->vertex_count < UINT16_MAX && self->geometry.call.count <= FP_STREAMED_INDICES) {
        if (!stream_indices(self, current))
            return false;
    } else {
        if (!upload_indices(self))
            return false;
        fp_add_instance(renderer, &self->geometry, current);
        is_loose = true;
    }
    /* The next draw will want the same buffers. */
    if (is_loose)
        fp_stream_flush(renderer);
    return true;
}

bool fp_draw_host_arrays(fp_host_buffers *buffers, const fp_array_draw *draw, const fp_vec4 *current)
{
    enum { MOST_VERTICES = INT32_MAX / 256 };
    if (draw->count > INT32_MAX / 32)
        return false;
    placement self;
    self.buffers = buffers;
    self.draw = draw;
    self.primitive = (fp_primitive){.mode = draw->mode, .count = (uint32_t)draw->count};
    self.vertex_count = (size_t)(draw->range[1] - draw->range[0]) + 1;
    self.missing = draw->attributes;
    self.is_rebased = false;
    const uint32_t index_count = fp_primitive_size(&self.primitive) * fp_arity_of(draw->mode);
    if (!index_count)
        return true;
    self.geometry.call = (fp_draw_call){
        split_mode(draw->mode), GL_UNSIGNED_INT, 0, index_count, 0, draw->range[1] - draw->range[0], 0};
    self.geometry.layout.index_buffer = 0;
    self.geometry.layout.count = (uint32_t)fp_count_attributes(draw->attributes);

    const size_t streamed = fp_streamed_vertices(draw);
    const bool fits_stream = streamed <= FP_STREAMED_VERTICES && index_count <= FP_STREAMED_INDICES;
    const bool is_bounded = draw->range[1] - draw->range[0] < FP_INDEX_VERTEX / 8;
    const bool is_resident = (streamed > FP_FEW_VERTICES || !fits_stream) && is_bounded && use_mirrors(&self);
    if (!is_resident && fits_stream) {
        fp_stream_arrays(buffers->renderer, draw, current);
        return true;
    }
    return (is_resident || (self.vertex_count / MOST_UNUSED <= draw->count &&
                            draw->range[1] - draw->range[0] < MOST_VERTICES)) &&
           draw_placed(&self, current);
}
