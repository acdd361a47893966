/* Where finished primitives go. They are clipped and culled, and polygon mode, flat shading and
 * two-sided colours have been applied, so a sink only interpolates. */
#ifndef FP_PIPELINE_SINK_H
#define FP_PIPELINE_SINK_H

#include "pipeline/vertex.h"

/* Set in a line's first index where the stipple pattern starts again. */
#define FP_LINE_RESET 0x80000000U

/* Flags on primitives. A sink that asks for a mark gets those that have it in lists of their own.
 */
enum {
    FP_MARK_BACK = 1,   /* it is, or outlines, a polygon that faces away */
    FP_MARK_CLAMPED = 2 /* it reaches past the near or far plane, under GL_DEPTH_CLAMP */
};

typedef struct fp_primitive_list {
    int arity; /* 1 for points, 2 for lines, 3 for triangles */
    const uint32_t *indices;
    size_t index_count;
    /* By FP_OUTPUT_*: window and clip coordinates, and what the sink asked for. */
    fp_vec4 *const *outputs;
    /* An index below `lasting` means the same vertex in every call with this `generation`. The others
     * hold for this call alone. */
    uint32_t lasting;
    uint64_t generation;
    bool is_unclipped; /* triangles for a sink that `clips_triangles` */
    unsigned marks;
} fp_primitive_list;

typedef struct fp_sink fp_sink;
struct fp_sink {
    void (*draw)(fp_sink *sink, const fp_primitive_list *primitives);
    unsigned outputs; /* a bit for each FP_OUTPUT_* that it reads */
    float depth_step; /* the unit of polygon offset; 0 if the sink sees no offset */
    bool turns_quads; /* a quad may be split along either diagonal, as assemble.c explains */
    bool tests_depth;
    bool ignores_color; /* it asks for the colours, but nothing of them shows */
    /* It transforms filled triangles itself, from FP_OUTPUT_OBJECT, and so gets them unclipped. */
    bool clips_triangles;
    unsigned fill_marks, other_marks; /* those that it asks for: on triangles, and on points and lines */
    /* Not 0 if a triangle shows only where it covers the centre of a pixel: how far, in pixels, the sink may
     * move a vertex. */
    float centre_margin;
};

static inline const fp_window_point *fp_window_points(fp_vec4 *const *outputs)
{
    return (const fp_window_point *)outputs[FP_OUTPUT_WINDOW];
}

#endif
