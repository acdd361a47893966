/* The part of fixpipe's API that needs no context. <GL/fixpipe.h> includes it. */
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

/* The kernels in use: "sse2", "avx2", "avx512", "neon", "wasm-simd" or "generic". */
FIXPIPE_API const char *fixpipe_instruction_set(void);

#ifdef __cplusplus
}
#endif

#endif
