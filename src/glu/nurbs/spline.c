/* Checks knots, and cuts B-splines into Bézier pieces. */
#include "glu/nurbs/spline.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static int point_count(const fp_knot_vector *axis)
{
    return axis->count - axis->order;
}

static fp_interval domain_of(const fp_knot_vector *axis)
{
    return (fp_interval){axis->knots[axis->order - 1], axis->knots[point_count(axis)]};
}

GLenum fp_knot_vector_error(const fp_knot_vector *axis)
{
    if (axis->order < 1 || axis->order > FP_NURBS_MAX_ORDER)
        return GLU_NURBS_ERROR1;
    if (axis->count < 2 * axis->order)
        return GLU_NURBS_ERROR2;
    if (!axis->knots)
        return GLU_NURBS_ERROR32;
    for (int i = 0; i < axis->count; i++) {
        if (!isfinite(axis->knots[i]))
            return GLU_NURBS_ERROR32;
    }
    const fp_interval domain = domain_of(axis);
    if (domain.high - domain.low < 1e-5f)
        return GLU_NURBS_ERROR3;
    for (int i = 1; i < axis->count; i++) {
        if (axis->knots[i] < axis->knots[i - 1])
            return GLU_NURBS_ERROR4;
    }
    for (int i = axis->order; i < axis->count; i++) {
        if (axis->knots[i] == axis->knots[i - axis->order])
            return GLU_NURBS_ERROR5;
    }
    return 0;
}

fp_spline *fp_spline_copy(const fp_spline *spline)
{
    const size_t rows = point_count(&spline->axes[0]), columns = point_count(&spline->axes[1]);
    const size_t size = spline->size;
    const uint64_t numbers = (uint64_t)rows * columns * size + spline->axes[0].count + spline->axes[1].count;
    if (numbers > INT32_MAX / sizeof(float))
        return NULL;
    fp_spline *copy = malloc(sizeof *copy + (size_t)numbers * sizeof(float));
    if (!copy)
        return NULL;
    *copy = *spline;
    float *next = (float *)(copy + 1);
    for (int axis = 0; axis < 2; axis++) {
        const fp_knot_vector *from = &spline->axes[axis];
        if (from->knots)
            copy->axes[axis].knots = memcpy(next, from->knots, from->count * sizeof *next);
        next += from->count;
    }
    copy->points = next;
    copy->strides[0] = columns * size;
    copy->strides[1] = size;
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++, next += size)
            memcpy(next, spline->points + i * spline->strides[0] + j * spline->strides[1],
                   size * sizeof *next);
    }
    return copy;
}

void fp_spline_set_clear(fp_spline_set *set)
{
    for (int role = 0; role < FP_SPLINE_ROLES; role++)
        free(set->of[role]);
    *set = (fp_spline_set){0};
}

/* The last knot that is at most `value`, which is in the domain and below its end. */
static int knot_before(const fp_knot_vector *axis, float value)
{
    int low = axis->order - 1, high = point_count(axis);
    while (high - low > 1) {
        const int middle = low + (high - low) / 2;
        *(axis->knots[middle] <= value ? &low : &high) = middle;
    }
    return low;
}

bool fp_find_breakpoints(const fp_spline_set *set, int axis, fp_breakpoints *breakpoints)
{
    const fp_knot_vector *vectors[FP_SPLINE_ROLES];
    int count = 0;
    size_t capacity = 1;
    fp_interval common = {-INFINITY, INFINITY};
    for (int role = 0; role < FP_SPLINE_ROLES; role++) {
        if (!set->of[role])
            continue;
        const fp_knot_vector *vector = vectors[count++] = &set->of[role]->axes[axis];
        common.low = fmaxf(common.low, domain_of(vector).low);
        common.high = fminf(common.high, domain_of(vector).high);
        capacity += vector->count;
    }
    *breakpoints = (fp_breakpoints){.values = calloc(capacity, sizeof(float))};
    if (!breakpoints->values)
        return false;
    float at = breakpoints->values[0] = common.low;
    while (count && at < common.high) {
        float next = common.high;
        for (int i = 0; i < count; i++)
            next = fminf(next, vectors[i]->knots[knot_before(vectors[i], at) + 1]);
        at = breakpoints->values[++breakpoints->spans] = next;
    }
    return true;
}

/* Turns the degree + 1 coefficients that bear on a span into Bézier's, by inserting each end of the span
 * `degree` times. `knots` are the 2 * degree around the span. */
static void insert_knots(float *numbers, size_t stride, int degree, const float *knots, fp_interval span)
{
    double d[FP_NURBS_MAX_ORDER];
    for (int i = 0; i <= degree; i++)
        d[i] = numbers[i * stride];
    for (int round = 1; round <= degree; round++) {
        for (int i = 0; i <= degree - round; i++) {
            const double left = knots[i + round - 1], right = knots[i + degree];
            const double share = (span.low - left) / (right - left);
            d[i] = (1 - share) * d[i] + share * d[i + 1];
        }
    }
    for (int round = 1; round <= degree; round++) {
        for (int i = degree; i >= round; i--) {
            const double left = span.low, right = knots[i + degree - round];
            const double share = (span.high - left) / (right - left);
            d[i] = (1 - share) * d[i - 1] + share * d[i];
        }
    }
    for (int i = 0; i <= degree; i++)
        numbers[i * stride] = (float)d[i];
}

void fp_spline_piece(const fp_spline *spline, const fp_interval domain[2], fp_bezier *piece)
{
    size_t first[2];
    for (int axis = 0; axis < 2; axis++) {
        piece->order[axis] = spline->axes[axis].order;
        first[axis] = knot_before(&spline->axes[axis], domain[axis].low) + 1 - piece->order[axis];
    }
    piece->size = spline->size;
    const size_t size = piece->size, strides[2] = {piece->order[1] * size, size};
    for (int i = 0; i < piece->order[0]; i++) {
        for (int j = 0; j < piece->order[1]; j++) {
            const size_t from = (first[0] + i) * spline->strides[0] + (first[1] + j) * spline->strides[1];
            memcpy(&piece->points[i * strides[0] + j * size], spline->points + from, size * sizeof(float));
        }
    }
    for (int axis = 0; axis < 2; axis++) {
        const float *knots = spline->axes[axis].knots + first[axis] + 1;
        for (int line = 0; line < piece->order[!axis]; line++) {
            for (size_t c = 0; c < size; c++) {
                insert_knots(&piece->points[line * strides[!axis] + c], strides[axis], piece->order[axis] - 1,
                             knots, domain[axis]);
            }
        }
    }
}
