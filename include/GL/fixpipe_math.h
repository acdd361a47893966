/* The part of fixpipe's API that needs no context. <GL/fixpipe.h> includes it.
 *
 * Every function here may be called from any thread, allocates nothing and raises no GL error. One
 * that can fail returns 1 for success, or 0 with nothing changed. NaN and infinity pass through. */
#ifndef FIXPIPE_MATH_H
#define FIXPIPE_MATH_H

#include <stddef.h>

#ifndef FIXPIPE_API
#if defined(_WIN32) && !defined(FIXPIPE_STATIC)
#define FIXPIPE_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define FIXPIPE_API __attribute__((visibility("default")))
#else
#define FIXPIPE_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Matrices ----
 * Column-major, as in GL. No pointer may be NULL. An output may be the same array as an input. */

FIXPIPE_API void fixpipe_matrix_identity(double m[16]);

/* out = a b, so b acts on a point first. */
FIXPIPE_API void fixpipe_matrix_multiply(double out[16], const double a[16], const double b[16]);

FIXPIPE_API void fixpipe_matrix_transpose(double out[16], const double m[16]);

/* Fails when the determinant is 0. */
FIXPIPE_API int fixpipe_matrix_invert(double out[16], const double m[16]);

/* The inverse transpose of m's upper 3 x 3, which transforms normals. Fails when there is none. */
FIXPIPE_API int fixpipe_matrix_normal(double out[9], const double m[16]);

/* out = m v, with no divide by w. */
FIXPIPE_API void fixpipe_matrix_transform(double out[4], const double m[16], const double v[4]);

/* To and from the floats of glUniformMatrix4fv and glGetFloatv. The arrays must not overlap. */
FIXPIPE_API void fixpipe_matrix_to_float(float out[16], const double m[16]);
FIXPIPE_API void fixpipe_matrix_from_float(double out[16], const float m[16]);

/* The rest multiply onto m, as their GL and GLU namesakes do onto the current matrix. */

FIXPIPE_API void fixpipe_matrix_translate(double m[16], double x, double y, double z);
FIXPIPE_API void fixpipe_matrix_scale(double m[16], double x, double y, double z);

/* A zero axis changes nothing, nor does one no longer than 1e-4 unless it lies along x, y or z. */
FIXPIPE_API void fixpipe_matrix_rotate(double m[16], double degrees, double x, double y, double z);

/* Fails when opposite planes are equal, or z_near or z_far is 0 or less. */
FIXPIPE_API int fixpipe_matrix_frustum(double m[16], double left, double right, double bottom, double top,
                                       double z_near, double z_far);

/* Fails when opposite planes are equal. */
FIXPIPE_API int fixpipe_matrix_ortho(double m[16], double left, double right, double bottom, double top,
                                     double z_near, double z_far);

/* Fails when z_near equals z_far, aspect is 0, or the field of view is a multiple of 360. */
FIXPIPE_API int fixpipe_matrix_perspective(double m[16], double fovy_degrees, double aspect, double z_near,
                                           double z_far);

/* Fails when the eye is at the target, or `up` is zero or parallel to the line between them. */
FIXPIPE_API int fixpipe_matrix_look_at(double m[16], const double eye[3], const double target[3],
                                       const double up[3]);

/* Narrows the view to a region centred on window position (x, y). Fails when its width or height is
 * 0 or less. */
FIXPIPE_API int fixpipe_matrix_pick(double m[16], double x, double y, double width, double height,
                                    const double viewport[4]);

/* ---- Other conventions ----
 * A `conventions` argument or member is 0 for GL's defaults, or a sum of these bits. A function uses those
 * that concern it, and fails on a bit that is not listed here. */

enum {
    FIXPIPE_UPPER_LEFT = 1 << 0,  /* window y grows as NDC y falls: glClipControl's GL_UPPER_LEFT */
    FIXPIPE_ZERO_TO_ONE = 1 << 1, /* clip depth runs from 0 to w: glClipControl's GL_ZERO_TO_ONE */
    FIXPIPE_LEFT_HANDED = 1 << 2, /* the eye looks down +z */
    FIXPIPE_DIRECT3D = FIXPIPE_UPPER_LEFT | FIXPIPE_ZERO_TO_ONE | FIXPIPE_LEFT_HANDED
};

/* `first` acts on a point, and then `second`: their product as row-vector code writes it. A row-vector
 * matrix stored by rows is the same 16 numbers as GL's, so it goes in and out of every function as it is. */
FIXPIPE_API void fixpipe_matrix_concatenate(double out[16], const double first[16], const double second[16]);

/* The next three multiply onto m, and also fail when the result would not be finite. */

/* A perspective in which NDC x is zoom_x times x over the distance, and y likewise. A zoom is the cotangent
 * of half the field of view. The planes may be swapped for reversed depth, and one may be infinite. Fails
 * when a zoom is 0, the planes are equal, or one is 0 or less. */
FIXPIPE_API int fixpipe_matrix_lens(double m[16], double zoom_x, double zoom_y, double z_near, double z_far,
                                    unsigned conventions);

/* Projects through the origin onto the plane z = d: w is z / d, and (x, y, z) lands at
 * (d x / z, d y / z, (z - 1) / z). A negative d looks down -z. Fails when d is 0. */
FIXPIPE_API int fixpipe_matrix_pinhole(double m[16], double d);

/* Makes this rectangle of NDC fill the viewport; -1, 1, 2, 2 changes nothing. Call it before the
 * projection. Fails when its width or height is 0. */
FIXPIPE_API int fixpipe_matrix_clip_rectangle(double m[16], double left, double top, double width,
                                              double height);

/* ---- Cameras ----
 * Angles are in degrees, and mean the same in either handedness. None of these ever writes a NaN: they
 * fail when the result would not be finite. */

/* Multiplies onto m the view from `position` along `direction`, with the top of the picture towards `up`,
 * after which the camera is turned clockwise by `roll`. Where `up` is zero or along the direction, +y or
 * else z stands in for it. Fails when the direction is zero. */
FIXPIPE_API int fixpipe_matrix_uvn(double m[16], const double position[3], const double direction[3],
                                   const double up[3], double roll, unsigned conventions);

/* In a world whose up is +y. A zeroed camera is at the origin and looks down -z. */
typedef struct fixpipe_camera {
    double pivot[3];
    double radius;           /* the eye is this far behind the pivot: 0 to fly, more to orbit */
    double yaw, pitch, roll; /* to the right, upwards, and clockwise */
    unsigned conventions;
} fixpipe_camera;

/* Multiplies the camera's view onto m. */
FIXPIPE_API int fixpipe_matrix_camera(double m[16], const fixpipe_camera *camera);

/* Moves the pivot along the camera's own axes. */
FIXPIPE_API int fixpipe_camera_move(fixpipe_camera *camera, double forward, double right, double up);

/* ---- Whole arrays ---- */

/* Everything between object and window coordinates. Matrices are column-major, as in GL. */
typedef struct fixpipe_view {
    double modelview[16];
    double projection[16];
    double viewport[4];    /* x, y, width, height */
    double depth_range[2]; /* near, far */
    unsigned conventions;
} fixpipe_view;

/* The bits of a clip code: the planes that a vertex lies outside. */
enum {
    FIXPIPE_CLIP_RIGHT = 1 << 0,
    FIXPIPE_CLIP_LEFT = 1 << 1,
    FIXPIPE_CLIP_TOP = 1 << 2,
    FIXPIPE_CLIP_BOTTOM = 1 << 3,
    FIXPIPE_CLIP_NEAR = 1 << 4,
    FIXPIPE_CLIP_FAR = 1 << 5,
    FIXPIPE_CLIP_NOT_FINITE = 1 << 6, /* a clip coordinate is NaN or infinite */
    FIXPIPE_CLIP_USER0 = 1 << 8       /* shifted left by i for GL_CLIP_PLANEi */
};

/* Takes `count` points from object to window coordinates. A point is x, y, z: three floats for _f,
 * three doubles for _d, at any alignment. The arithmetic is double for both.
 *
 * A stride is the distance in bytes from one point to the next, or 0 for packed points; the bytes in
 * between are neither read nor written. `out` may be `in` if the strides are equal, but no other
 * points may overlap.
 *
 * `clip_codes` is NULL, or receives a byte of FIXPIPE_CLIP_* bits for each point: 0 if it is in view.
 * Where w is 0 the result is not finite, and the code has FIXPIPE_CLIP_NOT_FINITE.
 *
 * Fails when `view` is NULL, a stride is shorter than a point, or there are points and `in` or `out`
 * is NULL, or they are one array with two strides. */
FIXPIPE_API int fixpipe_project_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                  void *out, size_t out_stride, unsigned char *clip_codes);
FIXPIPE_API int fixpipe_project_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                  void *out, size_t out_stride, unsigned char *clip_codes);

/* The same, but an output point has a fourth number: RHW, which is 1 / w. A point outside the near or far
 * plane, or whose w is 0 or less, is not divided: it gets x w, y w, z w and an RHW of 0. */
FIXPIPE_API int fixpipe_project_rhw_f(const fixpipe_view *view, size_t count, const void *in,
                                      size_t in_stride, void *out, size_t out_stride,
                                      unsigned char *clip_codes);
FIXPIPE_API int fixpipe_project_rhw_d(const fixpipe_view *view, size_t count, const void *in,
                                      size_t in_stride, void *out, size_t out_stride,
                                      unsigned char *clip_codes);

/* The way back, from window to object coordinates, with the same arguments. The clip codes tell which
 * points lie outside the viewport or the depth range. Also fails when a matrix is singular, or the
 * viewport or depth range has no extent. */
FIXPIPE_API int fixpipe_unproject_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                    void *out, size_t out_stride, unsigned char *clip_codes);
FIXPIPE_API int fixpipe_unproject_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                    void *out, size_t out_stride, unsigned char *clip_codes);

/* The whole view as one matrix: divide its product with a point by w to get window coordinates. Fails when
 * `view` is NULL. */
FIXPIPE_API int fixpipe_matrix_fold(double out[16], const fixpipe_view *view);

/* The ray of the points that are drawn under the mouse, in object coordinates: where it leaves the nearer
 * plane, and its unit direction. (x, y) counts pixels from the top left of a window that is `window_height`
 * high; with a height of 0 it is taken as window coordinates. Fails when `view` is NULL, a matrix is
 * singular, the viewport is empty, or the ray would not be finite. */
FIXPIPE_API int fixpipe_mouse_ray(double origin[3], double direction[3], const fixpipe_view *view, double x,
                                  double y, double window_height);

/* ---- Depth buffers ----
 * `bits` is from 1 to 32, for a scale of 2^bits - 1, or FIXPIPE_DEPTH_0_32. Any other fails. */

/* The 0.32 fixed point of float arithmetic, whose scale is 4294967040. */
enum { FIXPIPE_DEPTH_0_32 = -32 };

/* Window z, clamped to [0, 1], times the scale and rounded. Fails on NaN. */
FIXPIPE_API int fixpipe_depth_encode(unsigned long *stored, double window_z, int bits);

/* The way back. Fails when `stored` is above the scale. */
FIXPIPE_API int fixpipe_depth_decode(double *window_z, unsigned long stored, int bits);

/* How far in front of the eye, along its axis, a window z lies; infinite at an infinite far plane. Fails
 * when `view` is NULL, its depth does not change with distance, or the result would be NaN. */
FIXPIPE_API int fixpipe_depth_distance(double *distance, const fixpipe_view *view, double window_z);

/* The distance that one stored step spans there: surfaces closer together than this fight. Fails likewise. */
FIXPIPE_API int fixpipe_depth_step(double *step, const fixpipe_view *view, double distance, int bits);

/* The kernels in use: "sse2", "avx2", "avx512", "neon", "wasm-simd" or "generic". They are the widest
 * that the processor has, unless the environment variable FIXPIPE_ISA names narrower ones. */
FIXPIPE_API const char *fixpipe_instruction_set(void);

#ifdef __cplusplus
}
#endif

#endif
