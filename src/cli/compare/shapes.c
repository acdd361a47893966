#include "cli/compare/shapes.h"

#include "cli/reference/feedback.h"

#include <GL/gl.h>
#include <math.h>

static double distance(const float *a, const float *b)
{
    return hypot((double)a[0] - b[0], (double)a[1] - b[1]);
}

static void add_piece(fp_shape *shape, const fp_feedback_vertex *corners, int count)
{
    const float *a = corners[0].window;
    const float *b = corners[count > 1].window;
    const float *c = corners[count - 1].window;
    const double area =
        fabs(((double)b[0] - a[0]) * ((double)c[1] - a[1]) - ((double)c[0] - a[0]) * ((double)b[1] - a[1])) /
        2;
    const double size = count == 1 ? 1 : count == 2 ? distance(a, b) : area;
    shape->size += size;
    shape->outline += count == 1 ? 0 : count == 2 ? 3 : 1 + distance(a, b) + distance(b, c) + distance(c, a);
    for (int corner = 0; corner < count; corner++)
        for (int i = 0; i < 3; i++)
            shape->moments[i] += size * corners[corner].window[i] / count;
}

static void add_record(fp_shapes *shapes, const fp_feedback_record *record)
{
    fp_feedback_vertex corners[3];
    for (size_t index = 0; index < record->vertex_count; index++) {
        const int count = index < 3 ? (int)index + 1 : 3;
        if (index >= 3)
            corners[1] = corners[2];
        corners[count - 1] = fp_feedback_vertex_at(record, index);
        const float *window = corners[count - 1].window;
        for (int i = 0; i < 3; i++) {
            shapes->low[i] = fmin(shapes->low[i], window[i]);
            shapes->high[i] = fmax(shapes->high[i], window[i]);
        }
        shapes->smallest_w = fmin(shapes->smallest_w, fabsf(window[3]));
        if (count == 3 || index + 1 == record->vertex_count)
            add_piece(&shapes->kinds[count - 1], corners, count);
    }
}

fp_shapes fp_measure_shapes(const float *feedback, int count)
{
    fp_shapes shapes = {.low = {INFINITY, INFINITY, INFINITY},
                        .high = {-INFINITY, -INFINITY, -INFINITY},
                        .smallest_w = INFINITY,
                        .overflowed = count < 0};
    fp_feedback rest = {feedback, count < 0 ? 0 : (size_t)count, GL_4D_COLOR_TEXTURE};
    for (fp_feedback_record record; fp_feedback_next(&rest, &record);)
        if (record.token < GL_BITMAP_TOKEN || record.token == GL_LINE_RESET_TOKEN)
            add_record(&shapes, &record);
    return shapes;
}

int fp_differing_shape(const fp_shapes *a, const fp_shapes *b, double pixels, double depth)
{
    for (int kind = 0; kind < FP_SHAPE_KINDS; kind++) {
        const fp_shape *ours = &a->kinds[kind];
        const fp_shape *theirs = &b->kinds[kind];
        const double size_change = ours->size - theirs->size;
        const double size_slack = fmax(ours->outline, theirs->outline) * pixels;
        if (!(fabs(size_change) <= size_slack))
            return kind;
        const double size = fmax(ours->size, theirs->size);
        for (int i = 0; size > 0 && i < 3; i++) {
            const double low = fmin(a->low[i], b->low[i]);
            const double extent = fmax(a->high[i], b->high[i]) - low;
            const double change = ours->moments[i] - theirs->moments[i] - low * size_change;
            if (!(fabs(change) <= size_slack * extent + size * (i < 2 ? pixels : depth)))
                return kind;
        }
    }
    return -1;
}
