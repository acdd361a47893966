/* The diamond-exit rule, with llvmpipe's choices where the specification leaves room. */
#include "device/draw/diamond.h"

#include <math.h>

/* A position within its pixel, from the centre, or a direction. */
typedef struct offset {
    float along, across;
} offset;

static bool same_side(float a, float b)
{
    return (a >= 0) == (b >= 0);
}

static bool is_in_diamond(offset end)
{
    return fabsf(end.along) + fabsf(end.across) < 0.5F;
}

/* For an end in a corner of its pixel, where the line may pass the diamond by. */
static bool grazes_diamond(offset end, offset travel)
{
    return fabsf(end.across + end.along * (travel.across / travel.along)) < 0.5F;
}

static bool lights_first_pixel(offset start, offset travel)
{
    if (is_in_diamond(start))
        return true;
    if (same_side(start.along, travel.along))
        return false;
    return !same_side(start.across, travel.across) || grazes_diamond(start, travel);
}

static bool lights_last_pixel(offset end, offset travel)
{
    if (is_in_diamond(end) || !same_side(end.along, travel.along))
        return false;
    const bool is_on_edge = fabsf(end.across) == 0.5F;
    return is_on_edge || same_side(end.across, travel.across) || grazes_diamond(end, travel);
}

static offset by_axis(float x, float y, int major)
{
    return major == 0 ? (offset){x, y} : (offset){y, x};
}

/* Here y runs against the rows in memory, and an edge belongs to the later row. */
static offset within_pixel(const float point[2], float up, int major)
{
    const float y = point[1] * up;
    return by_axis(point[0] - floorf(point[0]) - 0.5F, y - ceilf(y) + 0.5F, major);
}

void fp_diamond_shifts(const float from[2], const float to[2], int major, bool top_down, float shifts[2])
{
    const float up = top_down ? 1 : -1;
    const offset start = within_pixel(from, up, major);
    const offset end = within_pixel(to, up, major);
    const offset travel = by_axis(to[0] - from[0], (to[1] - from[1]) * up, major);

    /* An end on the wrong side of its pixel's centre goes to the edge by which the line enters the pixel. */
    const bool spans_first = (start.along <= 0) == (travel.along > 0);
    const bool spans_last = same_side(end.along, travel.along) || end.along == 0;
    const float entry = travel.along > 0 ? -0.5F : 0.5F;
    const float sense = major == 0 ? 1 : up;
    shifts[0] = spans_first == lights_first_pixel(start, travel) ? 0 : (entry - start.along) * sense;
    shifts[1] = spans_last == lights_last_pixel(end, travel) ? 0 : (entry - end.along) * sense;
}
