/* Project and unproject of whole arrays: turns a view into a map for the bulk kernels. */
#include "math/bulk.h"
#include "math/matrix.h"

#include <GL/fixpipe_math.h>

/* Window coordinates are NDC times `half_size` plus `centre`. */
typedef struct window_box {
    double half_size[3];
    double centre[3];
} window_box;

static window_box box_of(const fixpipe_view *view)
{
    const double *viewport = view->viewport;
    const double *range = view->depth_range;
    return (window_box){
        {viewport[2] / 2, viewport[3] / 2, (range[1] - range[0]) / 2},
        {viewport[0] + viewport[2] / 2, viewport[1] + viewport[3] / 2, (range[1] + range[0]) / 2}};
}

static bool project(const fixpipe_view *view, fp_bulk_arrays arrays)
{
    if (!view)
        return false;
    const window_box box = box_of(view);
    fp_bulk_map map;
    fp_mat4_multiply(map.to_clip, view->projection, view->modelview);
    for (int column = 0; column < 16; column += 4) {
        const double *clip = map.to_clip + column;
        for (int row = 0; row < 3; row++)
            map.to_result[column + row] = clip[row] * box.half_size[row] + clip[3] * box.centre[row];
        map.to_result[column + 3] = clip[3];
    }
    return fp_bulk_apply(&map, arrays);
}

static bool unproject(const fixpipe_view *view, fp_bulk_arrays arrays)
{
    if (!view)
        return false;
    const window_box box = box_of(view);
    if (box.half_size[0] == 0 || box.half_size[1] == 0 || box.half_size[2] == 0)
        return false;

    /* Inverting the factors apart keeps a far-away eye from swamping the projection's small terms. */
    double from_eye[16];
    fp_bulk_map map;
    if (!fp_mat4_invert(from_eye, view->modelview) || !fp_mat4_invert(map.to_result, view->projection))
        return false;
    fp_mat4_identity(map.to_clip);
    fp_mat4_scale(map.to_clip, 1 / box.half_size[0], 1 / box.half_size[1], 1 / box.half_size[2]);
    fp_mat4_translate(map.to_clip, -box.centre[0], -box.centre[1], -box.centre[2]);
    fp_mat4_multiply(map.to_result, map.to_result, map.to_clip);
    fp_mat4_multiply(map.to_result, from_eye, map.to_result);

    /* Rounding in the reciprocals must not put the viewport's own edge outside. */
    map.to_clip[15] = 1 + 0x1p-40;
    return fp_bulk_apply(&map, arrays);
}

int fixpipe_project_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                      size_t out_stride, unsigned char *clip_codes)
{
    return project(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, false});
}

int fixpipe_project_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                      size_t out_stride, unsigned char *clip_codes)
{
    return project(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, true});
}

int fixpipe_unproject_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                        size_t out_stride, unsigned char *clip_codes)
{
    return unproject(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, false});
}

int fixpipe_unproject_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                        size_t out_stride, unsigned char *clip_codes)
{
    return unproject(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, true});
}
