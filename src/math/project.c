/* Between object and window coordinates: a view as a map for the bulk kernels, as a matrix, or as a ray. */
#include "math/bulk.h"
#include "math/conventions.h"
#include "math/matrix.h"
#include "math/vector.h"

#include <GL/fixpipe_math.h>

/* Rounding must not put a point that lies on a plane outside it. */
static const double SLACK = 0x1p-40;

static void fold(double out[16], const fixpipe_view *view, const double to_clip[16])
{
    const fp_window_box box = fp_box_of(view);
    for (int column = 0; column < 16; column += 4) {
        const double *clip = to_clip + column;
        for (int row = 0; row < 3; row++)
            out[column + row] = clip[row] * box.scale[row] + clip[3] * box.offset[row];
        out[column + 3] = clip[3];
    }
}

static bool project(const fixpipe_view *view, fp_bulk_arrays arrays)
{
    if (!fp_is_view(view))
        return false;
    fp_bulk_map map = {.near_z = fp_near_z(view->conventions)};
    fp_mat4_multiply(map.to_clip, view->projection, view->modelview);
    fold(map.to_result, view, map.to_clip);
    for (int column = 0; arrays.rhw && column < 16; column += 4) {
        double *clip = map.to_clip + column;
        clip[2] += SLACK * (clip[3] * (map.near_z + 1) / 2 - clip[2]);
    }
    return fp_bulk_apply(&map, arrays);
}

static bool unproject(const fixpipe_view *view, fp_bulk_arrays arrays)
{
    if (!fp_is_view(view))
        return false;
    const fp_window_box box = fp_box_of(view);
    if (box.scale[0] == 0 || box.scale[1] == 0 || box.scale[2] == 0)
        return false;

    /* Inverting the factors apart keeps a far-away eye from swamping the projection's small terms. */
    double from_eye[16];
    fp_bulk_map map = {.near_z = fp_near_z(view->conventions)};
    if (!fp_mat4_invert(from_eye, view->modelview) || !fp_mat4_invert(map.to_result, view->projection))
        return false;
    fp_mat4_identity(map.to_clip);
    fp_mat4_scale(map.to_clip, 1 / box.scale[0], 1 / box.scale[1], 1 / box.scale[2]);
    fp_mat4_translate(map.to_clip, -box.offset[0], -box.offset[1], -box.offset[2]);
    fp_mat4_multiply(map.to_result, map.to_result, map.to_clip);
    fp_mat4_multiply(map.to_result, from_eye, map.to_result);

    map.to_clip[15] = 1 + SLACK;
    map.to_clip[14] += SLACK * (map.near_z + 1) / 2;
    return fp_bulk_apply(&map, arrays);
}

int fixpipe_project_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                      size_t out_stride, unsigned char *clip_codes)
{
    return project(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, false, false});
}

int fixpipe_project_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                      size_t out_stride, unsigned char *clip_codes)
{
    return project(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, true, false});
}

int fixpipe_unproject_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                        size_t out_stride, unsigned char *clip_codes)
{
    return unproject(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, false, false});
}

int fixpipe_unproject_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                        size_t out_stride, unsigned char *clip_codes)
{
    return unproject(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, true, false});
}

int fixpipe_project_rhw_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                          size_t out_stride, unsigned char *clip_codes)
{
    return project(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, false, true});
}

int fixpipe_project_rhw_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride, void *out,
                          size_t out_stride, unsigned char *clip_codes)
{
    return project(view, (fp_bulk_arrays){in, in_stride, out, out_stride, clip_codes, count, true, true});
}

int fixpipe_matrix_fold(double out[16], const fixpipe_view *view)
{
    if (!fp_is_view(view))
        return 0;
    double to_clip[16];
    fp_mat4_multiply(to_clip, view->projection, view->modelview);
    fold(out, view, to_clip);
    return 1;
}

int fixpipe_mouse_ray(double origin[3], double direction[3], const fixpipe_view *view, double x, double y,
                      double window_height)
{
    double from_clip[16];
    double from_eye[16];
    if (!fp_is_view(view) || !fp_mat4_invert(from_clip, view->projection) ||
        !fp_mat4_invert(from_eye, view->modelview))
        return 0;
    const fp_window_box box = fp_box_of(view);
    const double ndc_x = (x - box.offset[0]) / box.scale[0];
    const double ndc_y = ((window_height != 0 ? window_height - y : y) - box.offset[1]) / box.scale[1];
    double ends[2][4] = {{ndc_x, ndc_y, fp_near_z(view->conventions), 1}, {ndc_x, ndc_y, 1, 1}};
    for (int i = 0; i < 2; i++)
        fp_mat4_transform(ends[i], from_clip, ends[i]);
    /* An end's w is one over its clip w, so under reversed depth the second is the larger. */
    const bool is_reversed = ends[1][3] > ends[0][3] * (1 + SLACK);
    for (int i = 0; i < 2; i++)
        fp_mat4_transform(ends[i], from_eye, ends[i]);

    /* The far end may be at infinity, so it is not divided. */
    const double *start = ends[is_reversed];
    const double *end = ends[!is_reversed];
    double ray[6];
    for (int i = 0; i < 3; i++) {
        ray[i] = start[i] / start[3];
        ray[3 + i] = (end[i] - ray[i] * end[3]) * copysign(1, start[3]);
    }
    if (!fp_vec3_normalize(ray + 3) || !fp_are_finite(ray, 6))
        return 0;
    memcpy(origin, ray, 3 * sizeof *ray);
    memcpy(direction, ray + 3, 3 * sizeof *ray);
    return 1;
}
