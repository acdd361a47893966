/* A program must keep draws inside its own arrays. Those in buffer objects are the library's to check. */
#include "fuzz/caller.h"
#include "fuzz/targets.h"
#include "gl/context/context.h"

#include <math.h>

static double bytes_from(const fp_caller *caller, const void *pointer)
{
    for (size_t i = 0; i < caller->kept_count; i++) {
        const uintptr_t offset = (uintptr_t)pointer - (uintptr_t)caller->kept[i].bytes;
        if (offset < caller->kept[i].size)
            return (double)(caller->kept[i].size - offset);
    }
    return 0;
}

static double shortest_client_array(const fp_caller *caller, const fp_array_state *arrays)
{
    double shortest = INFINITY;
    for (int i = 0; i < FP_ATTRIBUTE_COUNT; i++) {
        const fp_array *array = &arrays->attributes[i];
        if (!array->enabled || array->buffer || !array->pointer)
            continue;
        const double size = array->size * (double)fp_type_size(array->type);
        const double spare = bytes_from(caller, array->pointer) - size;
        shortest = fmin(shortest, floor(spare / (array->stride ? array->stride : size)) + 1);
    }
    return shortest;
}

static double highest_index(const fp_scene_call *call, const fp_buffer *buffer, const char *indices,
                            double count)
{
    const fp_scene_type type = fp_type_of_enum((GLenum)fp_argument(call, "type", 0));
    const size_t size = fp_scene_type_size(type);
    if (buffer && size)
        count = fmin(count, floor((buffer->size - (double)(uintptr_t)indices) / (double)size));
    if (count <= 0 || !size)
        return -1;
    if (buffer)
        indices = (const char *)buffer->data + (uintptr_t)indices;
    double highest = -1;
    for (size_t i = 0; indices && i < (size_t)count; i++)
        highest = fmax(highest, fp_load(indices + i * size, type));
    return highest;
}

static double number_for_draw(const fp_scene_call *call, const char *name, int draw)
{
    const fp_scene_argument *argument = &call->arguments[fp_parameter_index(call, name)];
    return argument->pointer ? ((const GLint *)argument->pointer)[draw] : argument->number;
}

bool fp_stays_in_arrays(fp_caller *caller, const fp_scene_call *call)
{
    const fp_array_state *arrays = &fixpipe_current_context()->state.arrays;
    const double length = shortest_client_array(caller, arrays);
    if (call->function->role != FP_ROLE_DRAW)
        return call->arguments[0].number < length;

    const int indices = fp_parameter_index(call, "indices");
    const bool is_multiple = fp_parameter_index(call, "drawcount") >= 0;
    for (int draw = 0; draw < (int)fp_argument(call, "drawcount", 1); draw++) {
        const double count = number_for_draw(call, "count", draw);
        if (count <= 0)
            continue;
        /* A longer draw is not charged: no buffer is that long, so the library must end it early. */
        if (count <= FP_FUZZ_LARGEST_ALLOCATION)
            fp_spend(&caller->player, call->position, count);
        else if (fp_has_vertex_shader(fixpipe_current_context()))
            return false; /* it needs no array, so nothing bounds the draw */
        char *pointer = indices < 0 ? NULL : call->arguments[indices].pointer;
        const double highest = indices < 0
                                   ? number_for_draw(call, "first", draw) + count - 1
                                   : highest_index(call, arrays->element_buffer,
                                                   is_multiple ? ((char **)pointer)[draw] : pointer, count);
        if (highest >= length)
            return false;
    }
    return true;
}
