#include "device/host/area.h"

static int clamp_edge(int64_t edge, int low, int high)
{
    return edge < low ? low : edge > high ? high : (int)edge;
}

fp_area fp_clip_area(fp_area bounds, GLint x, GLint y, GLsizei width, GLsizei height)
{
    const int64_t corner[2] = {x, y}, size[2] = {width, height};
    fp_area box;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = clamp_edge(corner[axis], bounds.low[axis], bounds.high[axis]);
        box.high[axis] = clamp_edge(corner[axis] + size[axis], bounds.low[axis], bounds.high[axis]);
    }
    return box;
}
