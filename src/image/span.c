#include "image/span.h"

#include "image/half.h"
#include "image/transfer.h"

#include <string.h>

static size_t element_count(const fp_span *span)
{
    return span->count * (span->type->size ? span->image->pixel_size / span->type->size : 1);
}

void fp_read_elements(const fp_span *span, uint32_t *elements)
{
    const uint8_t *bytes = span->row + span->first * span->image->pixel_size;
    const size_t count = element_count(span);
    const bool swap = span->image->swap_bytes;
    switch (span->type->size) {
    case 0:
        for (size_t i = 0; i < count; i++)
            elements[i] = fp_image_bit(span->image, span->row, span->first + i);
        break;
    case 1:
        for (size_t i = 0; i < count; i++)
            elements[i] = bytes[i];
        break;
    case 2:
        for (size_t i = 0; i < count; i++) {
            uint16_t element;
            memcpy(&element, bytes + 2 * i, 2);
            elements[i] = swap ? __builtin_bswap16(element) : element;
        }
        break;
    default:
        memcpy(elements, bytes, 4 * count);
        for (size_t i = 0; swap && i < count; i++)
            elements[i] = __builtin_bswap32(elements[i]);
    }
}

static void write_bits(const fp_span *span, const uint32_t *elements)
{
    for (size_t i = 0; i < span->count; i++) {
        const size_t bit = span->image->first_bit + span->first + i;
        const unsigned place = span->image->lsb_first ? bit % 8 : 7 - bit % 8;
        span->row[bit / 8] = (span->row[bit / 8] & ~(1U << place)) | (elements[i] & 1) << place;
    }
}

void fp_write_elements(const fp_span *span, const uint32_t *elements)
{
    uint8_t *bytes = span->row + span->first * span->image->pixel_size;
    const size_t count = element_count(span);
    const bool swap = span->image->swap_bytes;
    switch (span->type->size) {
    case 0: write_bits(span, elements); break;
    case 1:
        for (size_t i = 0; i < count; i++)
            bytes[i] = (uint8_t)elements[i];
        break;
    case 2:
        for (size_t i = 0; i < count; i++) {
            const uint16_t element = swap ? __builtin_bswap16((uint16_t)elements[i]) : (uint16_t)elements[i];
            memcpy(bytes + 2 * i, &element, 2);
        }
        break;
    default:
        for (size_t i = 0; i < count; i++) {
            const uint32_t element = swap ? __builtin_bswap32(elements[i]) : elements[i];
            memcpy(bytes + 4 * i, &element, 4);
        }
    }
}

static bool is_signed(const fp_pixel_type *type)
{
    return type->name == GL_BYTE || type->name == GL_SHORT || type->name == GL_INT;
}

/* The largest value of a plain integer type or a bitmap, which stands for 1. */
static uint32_t largest(const fp_pixel_type *type)
{
    return type->size ? UINT32_MAX >> (32 - 8 * type->size + is_signed(type)) : 1;
}

static int32_t sign_extend(const fp_pixel_type *type, uint32_t element)
{
    const int spare = 32 - 8 * type->size;
    return (int32_t)(element << spare) >> spare;
}

static bool is_floating(const fp_pixel_type *type)
{
    return type->name == GL_FLOAT || type->name == GL_HALF_FLOAT;
}

static float decode_float(const fp_pixel_type *type, uint32_t element)
{
    return type->size == 2 ? fp_float_from_half((uint16_t)element) : fp_float_from_bits(element);
}

static uint32_t encode_float(const fp_pixel_type *type, float value)
{
    return type->size == 2 ? fp_half_from_float(value) : fp_bits_from_float(value);
}

/* Signed integers follow GL 4.2 and later, as drivers do, so that 0 stands for exactly 0. */
static void read_plain(const fp_span *span, double *values)
{
    uint32_t elements[FP_SPAN_PIXELS * 4] = {0};
    const size_t count = element_count(span);
    const double step = 1.0 / largest(span->type);
    fp_read_elements(span, elements);
    if (is_floating(span->type)) {
        for (size_t i = 0; i < count; i++)
            values[i] = decode_float(span->type, elements[i]);
    } else if (is_signed(span->type)) {
        for (size_t i = 0; i < count; i++) {
            const double value = sign_extend(span->type, elements[i]) * step;
            values[i] = value < -1 ? -1 : value;
        }
    } else {
        for (size_t i = 0; i < count; i++)
            values[i] = elements[i] * step;
    }
}

static void write_plain(const fp_span *span, const double *values)
{
    uint32_t elements[FP_SPAN_PIXELS * 4] = {0};
    const size_t count = element_count(span);
    const double one = largest(span->type);
    const bool is_unclamped = span->image->is_unclamped;
    if (is_floating(span->type)) {
        for (size_t i = 0; i < count; i++)
            elements[i] =
                encode_float(span->type, (float)(is_unclamped ? values[i] : fp_saturate(values[i])));
    } else if (is_unclamped && is_signed(span->type)) {
        for (size_t i = 0; i < count; i++)
            elements[i] = (uint32_t)(fp_saturate(values[i]) * one + 0.5) -
                          (uint32_t)(fp_saturate(-values[i]) * one + 0.5);
    } else {
        for (size_t i = 0; i < count; i++)
            elements[i] = (uint32_t)(fp_saturate(values[i]) * one + 0.5);
    }
    fp_write_elements(span, elements);
}

static void read_packed(const fp_span *span, double *values)
{
    uint32_t elements[FP_SPAN_PIXELS] = {0};
    const fp_pixel_type *type = span->type;
    fp_read_elements(span, elements);
    for (int field = 0; field < type->fields; field++) {
        const uint32_t mask = (1U << type->bits[field]) - 1;
        const double step = 1.0 / mask;
        for (size_t i = 0; i < span->count; i++)
            values[i * type->fields + field] = (elements[i] >> type->shifts[field] & mask) * step;
    }
}

static void write_packed(const fp_span *span, const double *values)
{
    uint32_t elements[FP_SPAN_PIXELS] = {0};
    const fp_pixel_type *type = span->type;
    for (int field = 0; field < type->fields; field++) {
        const double one = (1U << type->bits[field]) - 1;
        for (size_t i = 0; i < span->count; i++)
            elements[i] |= (uint32_t)(fp_saturate(values[i * type->fields + field]) * one + 0.5)
                           << type->shifts[field];
    }
    fp_write_elements(span, elements);
}

void fp_read_colors(const fp_span *span, float (*colors)[4])
{
    double values[FP_SPAN_PIXELS * 4] = {0};
    const int components = span->format->components;
    (span->type->fields ? read_packed : read_plain)(span, values);
    for (size_t i = 0; i < span->count; i++)
        memcpy(colors[i], (const float[]){0, 0, 0, 1}, sizeof colors[i]);
    for (int component = 0; component < components; component++) {
        const int channel = span->format->channels[component];
        if (span->image->absent >> channel & 1)
            continue;
        for (size_t i = 0; i < span->count; i++) {
            const float value = (float)values[i * components + component];
            if (channel == FP_CHANNEL_LUMINANCE)
                colors[i][0] = colors[i][1] = colors[i][2] = value;
            else
                colors[i][channel] = value;
        }
    }
}

void fp_write_colors(const fp_span *span, float (*colors)[4])
{
    double values[FP_SPAN_PIXELS * 4] = {0};
    const int components = span->format->components;
    for (int component = 0; component < components; component++) {
        const int channel = span->format->channels[component] % FP_CHANNEL_LUMINANCE;
        for (size_t i = 0; i < span->count; i++)
            values[i * components + component] = colors[i][channel];
    }
    (span->type->fields ? write_packed : write_plain)(span, values);
}

void fp_read_depths(const fp_span *span, double *depths)
{
    if (!fp_packs_depth(span->type->name)) {
        read_plain(span, depths);
        return;
    }
    uint32_t elements[FP_SPAN_PIXELS * 2] = {0};
    fp_read_elements(span, elements);
    for (size_t i = 0; i < span->count; i++)
        depths[i] =
            span->type->fields ? (elements[i] >> 8) / (double)0xFFFFFF : fp_float_from_bits(elements[2 * i]);
}

void fp_write_depths(const fp_span *span, const double *depths)
{
    if (!fp_packs_depth(span->type->name)) {
        write_plain(span, depths);
        return;
    }
    uint32_t elements[FP_SPAN_PIXELS * 2] = {0};
    fp_read_elements(span, elements);
    for (size_t i = 0; i < span->count; i++) {
        const double depth = fp_saturate(depths[i]);
        if (span->type->fields)
            elements[i] = (uint32_t)(depth * 0xFFFFFF + 0.5) << 8 | (elements[i] & 255);
        else
            elements[2 * i] = fp_bits_from_float((float)depth);
    }
    fp_write_elements(span, elements);
}

/* The element whose low byte is the stencil index of a packed pixel. */
static size_t stencil_element(const fp_span *span, size_t pixel)
{
    return span->type->fields ? pixel : 2 * pixel + 1;
}

void fp_read_indices(const fp_span *span, uint32_t *indices)
{
    const fp_pixel_type *type = span->type;
    uint32_t elements[FP_SPAN_PIXELS * 2] = {0};
    fp_read_elements(span, elements);
    for (size_t i = 0; i < span->count; i++) {
        if (fp_packs_depth(type->name))
            indices[i] = elements[stencil_element(span, i)] & 255;
        else if (is_floating(type))
            indices[i] = fp_index_from_float(decode_float(type, elements[i]));
        else
            indices[i] = is_signed(type) ? (uint32_t)sign_extend(type, elements[i]) : elements[i];
    }
}

void fp_write_indices(const fp_span *span, const uint32_t *indices)
{
    const fp_pixel_type *type = span->type;
    uint32_t elements[FP_SPAN_PIXELS * 2] = {0};
    if (fp_packs_depth(type->name)) {
        fp_read_elements(span, elements);
        for (size_t i = 0; i < span->count; i++)
            elements[stencil_element(span, i)] =
                (type->fields ? elements[i] & ~255U : 0) | (indices[i] & 255);
    } else {
        const uint32_t mask = largest(type);
        for (size_t i = 0; i < span->count; i++)
            elements[i] = is_floating(type) ? encode_float(type, (float)indices[i]) : indices[i] & mask;
    }
    fp_write_elements(span, elements);
}
