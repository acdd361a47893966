/* The part of fixpipe's API that needs no context. <GL/fixpipe.h> includes it.
 *
 * Every function here may be called from any thread, allocates nothing and raises no GL error. One
 * that can fail returns 1 for success, or 0 with nothing changed. NaN and infinity pass through. */
#ifndef FIXPIPE_MATH_H
#define FIXPIPE_MATH_H

#include <stddef.h>

#ifndef FIXPIPE_API
#if defined(__GNUC__)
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

/* ---- Whole arrays ---- */

/* Everything between object and window coordinates. Matrices are column-major, as in GL. */
typedef struct fixpipe_view {
    double modelview[16];
    double projection[16];
    double viewport[4];    /* x, y, width, height */
    double depth_range[2]; /* near, far */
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
 * is NULL. */
FIXPIPE_API int fixpipe_project_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                  void *out, size_t out_stride, unsigned char *clip_codes);
FIXPIPE_API int fixpipe_project_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                  void *out, size_t out_stride, unsigned char *clip_codes);

/* The way back, from window to object coordinates, with the same arguments. The clip codes tell which
 * points lie outside the viewport or the depth range. Also fails when a matrix is singular, or the
 * viewport or depth range has no extent. */
FIXPIPE_API int fixpipe_unproject_f(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                    void *out, size_t out_stride, unsigned char *clip_codes);
FIXPIPE_API int fixpipe_unproject_d(const fixpipe_view *view, size_t count, const void *in, size_t in_stride,
                                    void *out, size_t out_stride, unsigned char *clip_codes);

/* The kernels in use: "sse2", "avx2", "avx512", "neon", "wasm-simd" or "generic". They are the widest
 * that the processor has, unless the environment variable FIXPIPE_ISA names narrower ones. */
FIXPIPE_API const char *fixpipe_instruction_set(void);

#ifdef __cplusplus
}
#endif

#endif
