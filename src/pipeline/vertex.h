/* What a vertex holds on its way into and out of the pipeline. */
#ifndef FP_PIPELINE_VERTEX_H
#define FP_PIPELINE_VERTEX_H

#include "state/vertex.h"

/* Kernels work on whole vectors, so they read and write up to this many vertices past the last. */
enum { FP_PADDING = 16 };

/* Vertices to be transformed. */
typedef struct fp_vertices {
    const fp_vec4 *const *arrays; /* by attribute; each is followed by FP_PADDING readable elements */
    const fp_vec4 *constants;     /* by attribute */
    fp_attribute_mask per_vertex; /* a bit for each attribute that comes from its array */
    size_t first;
    size_t count;
} fp_vertices;

/* With the position, they fill the 16 vertex attributes that every host has. */
enum { FP_VARYINGS = 15 };

enum {
    FP_OUTPUT_WINDOW, /* an fp_window_point */
    FP_OUTPUT_CLIP,
    FP_OUTPUT_EYE,
    FP_OUTPUT_OBJECT, /* the position as it was given */
    FP_OUTPUT_COLOR,
    FP_OUTPUT_SECONDARY,
    FP_OUTPUT_BACK_COLOR,
    FP_OUTPUT_BACK_SECONDARY,
    FP_OUTPUT_SCALARS,  /* indexed by FP_SCALAR_* */
    FP_OUTPUT_VARYING0, /* a vertex shader's own, as the linker has packed them */
    FP_OUTPUT_TEXTURE0 = FP_OUTPUT_VARYING0 + FP_VARYINGS,
    FP_OUTPUT_COUNT = FP_OUTPUT_TEXTURE0 + FP_TEXTURE_UNITS
};
_Static_assert(FP_OUTPUT_COUNT <= 32, "a bit for each");
#define FP_VARYING_OUTPUTS (FP_BIT(FP_OUTPUT_TEXTURE0) - FP_BIT(FP_OUTPUT_VARYING0))

/* The point size is attenuated, and clamped to GL_POINT_SIZE_MIN and GL_POINT_SIZE_MAX. */
enum { FP_SCALAR_FOG, FP_SCALAR_POINT_SIZE, FP_SCALAR_EDGE_FLAG };

typedef struct __attribute__((may_alias)) fp_window_point {
    float x, y, z;
    uint32_t code; /* FIXPIPE_CLIP_* bits */
} fp_window_point;

#endif
