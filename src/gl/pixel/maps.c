/* The lookup tables of the pixel transfer (GL 1.5, section 3.6.3). */
#include "gl/context/context.h"

#include <math.h>

/* A checked call of glPixelMap. */
typedef struct map_call {
    unsigned index;
    fp_pixel_map contents;
} map_call;

static bool check_map(fixpipe_context *ctx, fp_reporter *report, GLenum map)
{
    if (map - GL_PIXEL_MAP_I_TO_I < FP_MAP_COUNT)
        return true;
    report(ctx, GL_INVALID_ENUM, "map cannot be %s", FP_NAME(map));
    return false;
}

static float read_entry(unsigned index, GLenum type, const void *values, int i)
{
    const double value = type == GL_FLOAT          ? (double)((const GLfloat *)values)[i]
                         : type == GL_UNSIGNED_INT ? (double)((const GLuint *)values)[i]
                                                   : (double)((const GLushort *)values)[i];
    if (index == FP_MAP_I_TO_I || index == FP_MAP_S_TO_S)
        return (float)(index == FP_MAP_S_TO_S ? round(value) : value);
    return (float)fp_saturate(value / (type == GL_FLOAT          ? 1
                                       : type == GL_UNSIGNED_INT ? UINT32_MAX
                                                                 : UINT16_MAX));
}

static bool locate_values(fixpipe_context *ctx, fp_reporter *report, fp_pixel_direction direction,
                          GLenum type, size_t count, const void **values)
{
    if (!fp_locate_bytes(ctx, report, direction, values, count * fp_type_size(type), fp_type_size(type)))
        return false;
    if (!*values)
        fp_warn(ctx->call, "values is NULL");
    return *values != NULL;
}

static bool read_call(fixpipe_context *ctx, fp_reporter *report, GLenum map, GLsizei size, GLenum type,
                      const void *values, map_call *call)
{
    if (size < 1 || size > FP_PIXEL_MAP_CAPACITY) {
        report(ctx, GL_INVALID_VALUE, "mapsize is %d, but must be from 1 to %d", size, FP_PIXEL_MAP_CAPACITY);
        return false;
    }
    if (!check_map(ctx, report, map))
        return false;
    *call = (map_call){.index = map - GL_PIXEL_MAP_I_TO_I, .contents.last = size - 1};
    if (call->index < FP_MAP_R_TO_R && (size & (size - 1))) {
        report(ctx, GL_INVALID_VALUE, "mapsize is %d, but %s needs a power of two", size, FP_NAME(map));
        return false;
    }
    if (!locate_values(ctx, report, FP_UNPACK, type, (size_t)size, &values))
        return false;
    for (int i = 0; i < size; i++)
        call->contents.values[i] = read_entry(call->index, type, values, i);
    return true;
}

static void run_call(fixpipe_context *ctx, const void *arguments)
{
    const map_call *call = arguments;
    if (fp_admit(ctx, FP_GATE_PRIMITIVE))
        ctx->state.pixel.transfer.maps[call->index] = call->contents;
}

void fp_pixel_map_values(fixpipe_context *ctx, GLenum map, GLsizei mapsize, GLenum type, const void *values)
{
    map_call call;
    if (read_call(ctx, fp_error, map, mapsize, type, values, &call))
        run_call(ctx, &call);
}

void fp_compile_pixel_map_values(fixpipe_context *ctx, GLenum map, GLsizei mapsize, GLenum type,
                                 const void *values)
{
    map_call call;
    if (read_call(ctx, fp_record_error, map, mapsize, type, values, &call))
        fp_list_append_call(ctx, run_call, &call, sizeof call);
}

void fp_get_pixel_map(fixpipe_context *ctx, GLenum map, GLenum type, void *values)
{
    if (!check_map(ctx, fp_error, map))
        return;
    const fp_pixel_map *contents = &ctx->state.pixel.transfer.maps[map - GL_PIXEL_MAP_I_TO_I];
    const void *place = values;
    if (!locate_values(ctx, fp_error, FP_PACK, type, contents->last + 1, &place))
        return;
    const double largest = type == GL_UNSIGNED_INT ? UINT32_MAX : UINT16_MAX;
    const double scale = map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S ? 1 : largest;
    for (unsigned i = 0; i <= contents->last; i++) {
        const double whole = fmin(fmax(round(contents->values[i] * scale), 0), largest);
        if (type == GL_FLOAT)
            ((GLfloat *)place)[i] = contents->values[i];
        else if (type == GL_UNSIGNED_INT)
            ((GLuint *)place)[i] = (GLuint)whole;
        else
            ((GLushort *)place)[i] = (GLushort)whole;
    }
}

void fp_get_pixel_map_size(fixpipe_context *ctx, GLenum name, fp_result result)
{
    fp_answer_int(result, (GLint)ctx->state.pixel.transfer.maps[name - GL_PIXEL_MAP_I_TO_I_SIZE].last + 1);
}
