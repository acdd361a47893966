#include "pipeline/fetch.h"

#include "image/half.h"
#include "pipeline/topology.h"

static FP_INLINE float read_component(const unsigned char *element, GLenum type, bool is_normalized, int i)
{
    union {
        int8_t b;
        uint8_t ub;
        int16_t s;
        uint16_t us;
        int32_t i;
        uint32_t ui;
        float f;
        double d;
    } value;
    if (type == GL_BGRA)
        return fp_unit_from_ubyte(element[i % 2 ? i : 2 - i]);
    memcpy(&value, element + i * fp_type_size(type), fp_type_size(type));
    switch (type) {
    case GL_BYTE: return is_normalized ? fp_unit_from_byte(value.b) : (float)value.b;
    case GL_UNSIGNED_BYTE: return is_normalized ? fp_unit_from_ubyte(value.ub) : (float)value.ub;
    case GL_SHORT: return is_normalized ? fp_unit_from_short(value.s) : (float)value.s;
    case GL_UNSIGNED_SHORT: return is_normalized ? fp_unit_from_ushort(value.us) : (float)value.us;
    case GL_INT: return is_normalized ? fp_unit_from_int(value.i) : (float)value.i;
    case GL_UNSIGNED_INT: return is_normalized ? fp_unit_from_uint(value.ui) : (float)value.ui;
    case GL_HALF_FLOAT: return fp_float_from_half(value.us);
    case GL_FLOAT: return value.f;
    default: return (float)value.d;
    }
}

/* The callers pass constants for what is worth a loop of its own. */
static FP_INLINE void fetch_as(fp_stream stream, GLenum type, int size, size_t first, const uint32_t *indices,
                               size_t count, fp_vec4 *out, size_t stride)
{
    for (size_t i = 0; i < count; i++) {
        const size_t number = indices ? indices[i] : first + i;
        const unsigned char *element = (const unsigned char *)(stream.address + number * stream.stride);
        out[i * stride] = (fp_vec4){read_component(element, type, stream.is_normalized, 0),
                                    size > 1 ? read_component(element, type, stream.is_normalized, 1) : 0,
                                    size > 2 ? read_component(element, type, stream.is_normalized, 2) : 0,
                                    size > 3 ? read_component(element, type, stream.is_normalized, 3) : 1};
    }
}

void fp_fetch_strided(const fp_stream *stream, size_t first, const uint32_t *indices, size_t count,
                      fp_vec4 *out, size_t stride)
{
    if (stream->type == GL_FLOAT && stream->size == 3)
        fetch_as(*stream, GL_FLOAT, 3, first, indices, count, out, stride);
    else if (stream->type == GL_FLOAT && stream->size == 2)
        fetch_as(*stream, GL_FLOAT, 2, first, indices, count, out, stride);
    else if (stream->type == GL_FLOAT && stream->size == 4)
        fetch_as(*stream, GL_FLOAT, 4, first, indices, count, out, stride);
    else if (stream->type == GL_UNSIGNED_BYTE && stream->size == 4)
        fetch_as(*stream, GL_UNSIGNED_BYTE, 4, first, indices, count, out, stride);
    else if (stream->type == GL_BGRA)
        fetch_as(*stream, GL_BGRA, 4, first, indices, count, out, stride);
    else if (stream->type == GL_DOUBLE && stream->size == 3)
        fetch_as(*stream, GL_DOUBLE, 3, first, indices, count, out, stride);
    else
        fetch_as(*stream, stream->type, stream->size, first, indices, count, out, stride);
}

void fp_look_up_indices(fp_index_array array, uint32_t lowest, uint32_t *indices, size_t count)
{
    for (size_t i = 0; i < count; i++)
        indices[i] =
            (indices[i] & ~FP_INDEX_VERTEX) | (fp_index_at(array, indices[i] & FP_INDEX_VERTEX) - lowest);
}
