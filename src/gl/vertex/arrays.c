/* The commands that describe vertex arrays (GL 1.5, section 2.8). */
#include "gl/context/context.h"

#define TYPE(name) FP_BIT(GL_##name - GL_BYTE)
#define REAL_TYPES (TYPE(FLOAT) | TYPE(DOUBLE) | TYPE(HALF_FLOAT))
#define WIDE_TYPES (REAL_TYPES | TYPE(SHORT) | TYPE(INT))
#define ALL_TYPES (WIDE_TYPES | TYPE(BYTE) | TYPE(UNSIGNED_BYTE) | TYPE(UNSIGNED_SHORT) | TYPE(UNSIGNED_INT))
#define NAMES(array)                                                                      \
    {                                                                                     \
        GL_##array##_ARRAY, GL_##array##_ARRAY_POINTER, GL_##array##_ARRAY_BUFFER_BINDING \
    }

static const struct array_rule {
    GLenum names[3]; /* by fp_array_name */
    int min_size, max_size;
    unsigned types;
} rules[] = {
    [FP_ATTRIBUTE_POSITION] = {NAMES(VERTEX), 2, 4, WIDE_TYPES},
    [FP_ATTRIBUTE_NORMAL] = {NAMES(NORMAL), 3, 3, WIDE_TYPES | TYPE(BYTE)},
    [FP_ATTRIBUTE_COLOR] = {NAMES(COLOR), 3, 4, ALL_TYPES},
    [FP_ATTRIBUTE_SECONDARY] = {NAMES(SECONDARY_COLOR), 3, 4, ALL_TYPES},
    [FP_ATTRIBUTE_INDEX] = {NAMES(INDEX), 1, 1, WIDE_TYPES - TYPE(HALF_FLOAT) + TYPE(UNSIGNED_BYTE)},
    [FP_ATTRIBUTE_FOG] = {NAMES(FOG_COORD), 1, 1, REAL_TYPES},
    [FP_ATTRIBUTE_EDGE_FLAG] = {NAMES(EDGE_FLAG), 1, 1, TYPE(UNSIGNED_BYTE)},
    [FP_ATTRIBUTE_TEXTURE0] = {NAMES(TEXTURE_COORD), 1, 4, WIDE_TYPES},
};

fp_array *fp_find_array(fixpipe_context *ctx, GLenum name, fp_array_name kind)
{
    fp_array_state *arrays = &ctx->state.arrays;
    for (unsigned i = 0; i < FP_COUNT_OF(rules); i++)
        if (rules[i].names[kind] == name)
            return &arrays->attributes[i == FP_ATTRIBUTE_TEXTURE0 ? i + arrays->active_texture : i];
    return NULL;
}

void fp_set_client_state(fixpipe_context *ctx, GLenum array, bool enabled)
{
    fp_array *found = fp_find_array(ctx, array, FP_ARRAY_ITSELF);
    if (found)
        found->enabled = enabled;
    else
        fp_enum_error(ctx, "array", array);
}

void fp_client_active_texture(fixpipe_context *ctx, GLenum texture)
{
    if (fp_check_texture_unit(ctx, texture))
        ctx->state.arrays.active_texture = texture - GL_TEXTURE0;
}

static bool check_stride(fixpipe_context *ctx, GLsizei stride)
{
    if (stride < 0)
        fp_error(ctx, GL_INVALID_VALUE, "stride is %d, but must not be negative", stride);
    return stride >= 0;
}

static bool check_source(fixpipe_context *ctx, bool has_pointer)
{
    if (!has_pointer || !ctx->state.arrays.object_name || ctx->state.arrays.array_buffer)
        return true;
    fp_error(ctx, GL_INVALID_OPERATION, "the arrays of a vertex array object must lie in buffer objects");
    return false;
}

void fp_describe_array(fixpipe_context *ctx, int attribute, GLint size, GLenum type, bool is_normalized,
                       GLsizei stride, const void *pointer)
{
    static const struct array_rule generic_rule = {{0}, 1, 4, ALL_TYPES};
    fp_array *target = &ctx->state.arrays.attributes[attribute];
    const bool is_generic = attribute >= FP_ATTRIBUTE_GENERIC0;
    const struct array_rule *rule =
        is_generic ? &generic_rule
                   : &rules[attribute < FP_ATTRIBUTE_TEXTURE0 ? attribute : FP_ATTRIBUTE_TEXTURE0];
    const bool is_color = attribute == FP_ATTRIBUTE_COLOR || attribute == FP_ATTRIBUTE_SECONDARY;
    const bool is_bgra = size == GL_BGRA && (is_color || is_generic) && fp_has(ctx, FP_ARB_vertex_array_bgra);
    if (!check_stride(ctx, stride) || !check_source(ctx, pointer != NULL))
        return;
    if (type < GL_BYTE || type > (fp_has(ctx, FP_ARB_half_float_vertex) ? GL_HALF_FLOAT : GL_DOUBLE) ||
        !(rule->types & FP_BIT(type - GL_BYTE))) {
        fp_enum_error(ctx, "type", type);
    } else if (is_bgra && type != GL_UNSIGNED_BYTE) {
        fp_error(ctx, GL_INVALID_OPERATION, "type is %s, but GL_BGRA needs GL_UNSIGNED_BYTE", FP_NAME(type));
    } else if (is_bgra && !is_normalized) {
        fp_error(ctx, GL_INVALID_OPERATION, "an array of GL_BGRA must be normalized");
    } else if (!is_bgra && (size < rule->min_size || size > rule->max_size)) {
        fp_error(ctx, GL_INVALID_VALUE, "size is %d, but must be from %d to %d", size, rule->min_size,
                 rule->max_size);
    } else {
        *target = (fp_array){target->enabled, is_bgra ? 4 : size, type,    stride,
                             pointer,         target->buffer,     is_bgra, is_normalized};
        fp_set_buffer(&target->buffer, ctx->state.arrays.array_buffer);
    }
}

void fp_array_pointer(fixpipe_context *ctx, GLenum array, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    const int attribute = (int)(fp_find_array(ctx, array, FP_ARRAY_ITSELF) - ctx->state.arrays.attributes);
    fp_describe_array(ctx, attribute, size, type,
                      attribute >= FP_ATTRIBUTE_NORMAL && attribute <= FP_ATTRIBUTE_SECONDARY, stride,
                      pointer);
}

void fp_interleaved_arrays(fixpipe_context *ctx, GLenum format, GLsizei stride, const void *pointer)
{
    /* By format, from GL_V2F on: the floats of each part, in their order. A colour of 1 is four unsigned
     * bytes. */
    static const GLenum parts[4] = {GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_VERTEX_ARRAY};
    static const uint8_t layouts[][4] = {{0, 0, 0, 2}, {0, 0, 0, 3}, {0, 1, 0, 2}, {0, 1, 0, 3}, {0, 3, 0, 3},
                                         {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3}, {4, 0, 0, 4}, {2, 1, 0, 3},
                                         {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3}, {4, 4, 3, 4}};
    if (!check_stride(ctx, stride))
        return;
    if (format - GL_V2F >= FP_COUNT_OF(layouts)) {
        fp_enum_error(ctx, "format", format);
        return;
    }
    /* In a format of several parts, the second's pointer is never NULL. */
    if (!check_source(ctx, pointer || format > GL_V3F))
        return;
    const uint8_t *floats = layouts[format - GL_V2F];
    if (stride == 0)
        stride = (floats[0] + floats[1] + floats[2] + floats[3]) * (GLsizei)sizeof(GLfloat);
    for (int attribute = FP_ATTRIBUTE_SECONDARY; attribute <= FP_ATTRIBUTE_EDGE_FLAG; attribute++)
        ctx->state.arrays.attributes[attribute].enabled = false;
    uintptr_t address = (uintptr_t)pointer;
    for (int i = 0; i < 4; i++) {
        const bool is_bytes = floats[i] == 1;
        fp_set_client_state(ctx, parts[i], floats[i] != 0);
        if (floats[i])
            fp_array_pointer(ctx, parts[i], is_bytes ? 4 : floats[i], is_bytes ? GL_UNSIGNED_BYTE : GL_FLOAT,
                             stride, (const void *)address);
        address += floats[i] * sizeof(GLfloat);
    }
}

/* A lock is a hint, which fixpipe has no use for: a draw already transforms each of its vertices once. */
void fp_lock_arrays(fixpipe_context *ctx, GLint first, GLsizei count)
{
    if (first < 0 || count <= 0) {
        fp_error(ctx, GL_INVALID_VALUE, "first is %d and count %d, but must be at least 0 and 1", first,
                 count);
    } else if (ctx->state.arrays.locked_count) {
        fp_error(ctx, GL_INVALID_OPERATION, "the arrays are locked already");
    } else {
        ctx->state.arrays.locked_first = first;
        ctx->state.arrays.locked_count = count;
    }
}

void fp_unlock_arrays(fixpipe_context *ctx)
{
    if (!ctx->state.arrays.locked_count)
        fp_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");
    ctx->state.arrays.locked_first = ctx->state.arrays.locked_count = 0;
}

void fp_get_array_buffer(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_array *array = fp_find_array(ctx, name, FP_ARRAY_BINDING);
    const fp_buffer *buffer = ctx->state.arrays.element_buffer;
    if (name != GL_ELEMENT_ARRAY_BUFFER_BINDING)
        buffer = array ? array->buffer : ctx->state.arrays.array_buffer;
    fp_answer(result, FP_KIND_UINT, &(GLuint){buffer ? buffer->object.name : 0}, 1);
}

void fp_get_color_array_size(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_array *array =
        &ctx->state.arrays
             .attributes[name == GL_COLOR_ARRAY_SIZE ? FP_ATTRIBUTE_COLOR : FP_ATTRIBUTE_SECONDARY];
    fp_answer_int(result, array->is_bgra ? GL_BGRA : array->size);
}
