#include "pipeline/select.h"

void fp_select_hit(fp_select *select, float window_z)
{
    if (!select->has_hit || window_z < select->nearest)
        select->nearest = window_z;
    if (!select->has_hit || window_z > select->farthest)
        select->farthest = window_z;
    select->has_hit = true;
}

static void draw(fp_sink *sink, const fp_primitive_list *primitives)
{
    const fp_window_point *window = fp_window_points(primitives->outputs);
    float nearest = 1;
    float farthest = 0;
    for (size_t i = 0; i < primitives->index_count; i++) {
        const float z = window[primitives->indices[i] & ~FP_LINE_RESET].z;
        nearest = z < nearest ? z : nearest;
        farthest = z > farthest ? z : farthest;
    }
    fp_select_hit((fp_select *)sink, nearest);
    fp_select_hit((fp_select *)sink, farthest);
}

static void append(fp_select *select, GLuint value)
{
    if (select->count < (size_t)select->size)
        select->buffer[select->count] = value;
    if (select->count <= (size_t)select->size)
        select->count++;
}

static GLuint stored_depth(float z)
{
    if (!(z > 0))
        return 0;
    return z < 1 ? (GLuint)(z * 4294967295.0 + 0.5) : UINT32_MAX;
}

void fp_select_record(fp_select *select)
{
    if (!select->has_hit)
        return;
    append(select, (GLuint)select->depth);
    append(select, stored_depth(select->nearest));
    append(select, stored_depth(select->farthest));
    for (int i = 0; i < select->depth; i++)
        append(select, select->names[i]);
    select->records += select->count <= (size_t)select->size;
    select->has_hit = false;
}

void fp_select_start(fp_select *select, GLuint *buffer, GLint size)
{
    *select = (fp_select){.sink = {.draw = draw}, .size = size};
    select->buffer = buffer;
}

GLint fp_select_finish(fp_select *select)
{
    fp_select_record(select);
    const GLint result = select->count > (size_t)select->size ? -1 : select->records;
    fp_select_start(select, select->buffer, select->size);
    return result;
}
