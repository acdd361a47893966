/* What the stages after transform and lighting share: the queue, the scratch slots, and the clipper. */
#ifndef FP_PIPELINE_QUEUE_H
#define FP_PIPELINE_QUEUE_H

#include "pipeline/pipeline.h"

enum {
    /* Each plane adds a vertex to a convex polygon. The rest is for one that rounding has made concave. */
    FP_POLYGON_VERTICES = 32,
    /* The most that one primitive can use. */
    FP_PRIMITIVE_INDICES = 3 * FP_POLYGON_VERTICES,
    FP_PRIMITIVE_CUTS = 2 * FP_POLYGON_VERTICES,
    FP_PRIMITIVE_SLOTS = FP_PRIMITIVE_CUTS + 2 * FP_POLYGON_VERTICES
};

/* Beside the sink's marks: triangles that were cut, although the sink `clips_triangles`. */
enum { FP_MARK_CUT = 1 << 8 };

/* An index is a slot, with FP_INDEX_HIDDEN if the edge that leaves it is not drawn. */
typedef struct fp_polygon {
    int count;
    uint32_t indices[FP_POLYGON_VERTICES];
} fp_polygon;

/* Whether filled triangles go to the sink unclipped. It transforms their object positions again, which it
 * cannot do for a vertex shader's. */
static inline bool fp_leaves_clipping(const fp_pipeline *pipeline)
{
    return pipeline->sink->clips_triangles && !pipeline->tnl.shader.run;
}

/* Like fp_deliver, but the scratch slots stay in use. */
void fp_empty_queue(fp_pipeline *pipeline);

/* Call it before each primitive. */
static inline void fp_make_room(fp_pipeline *pipeline)
{
    if (pipeline->index_count > FP_PENDING_INDICES - FP_PRIMITIVE_INDICES ||
        pipeline->scratch_next - pipeline->scratch_first > FP_SCRATCH_SLOTS - FP_PRIMITIVE_SLOTS)
        fp_deliver(pipeline);
}

/* The queue holds one kind of primitive at a time. */
static inline void fp_queue_kind(fp_pipeline *pipeline, int arity, unsigned marks)
{
    if (pipeline->arity != arity || pipeline->marks != marks) {
        fp_empty_queue(pipeline);
        pipeline->arity = arity;
        pipeline->marks = marks;
    }
}

/* The same, with those marks of this primitive that the sink asks for, and the marks in `kept`. */
static inline void fp_queue_marked(fp_pipeline *pipeline, int arity, int face, const uint32_t *indices,
                                   int count, unsigned kept)
{
    const unsigned wanted = arity == 3 ? pipeline->sink->fill_marks : pipeline->sink->other_marks;
    unsigned marks = face == FP_BACK ? FP_MARK_BACK : 0;
    for (int i = 0; FP_UNLIKELY(wanted & FP_MARK_CLAMPED) && i < count; i++) {
        const fp_vec4 clip = pipeline->out[FP_OUTPUT_CLIP][indices[i] & FP_INDEX_VERTEX];
        if (clip[2] > clip[3] || clip[2] < clip[3] * pipeline->tnl.near_z)
            marks |= FP_MARK_CLAMPED;
    }
    fp_queue_kind(pipeline, arity, (marks & wanted) | kept);
}

static inline void fp_queue_index(fp_pipeline *pipeline, uint32_t slot)
{
    pipeline->indices[pipeline->index_count++] = slot;
}

static inline void fp_queue_line(fp_pipeline *pipeline, uint32_t from, uint32_t to)
{
    fp_queue_index(pipeline, from | (pipeline->resets_stipple ? FP_LINE_RESET : 0));
    fp_queue_index(pipeline, to);
    pipeline->resets_stipple = false;
}

/* Twice the signed area. */
static inline float fp_triangle_area(const fp_window_point *a, const fp_window_point *b,
                                     const fp_window_point *c)
{
    return (a->x - c->x) * (b->y - c->y) - (a->y - c->y) * (b->x - c->x);
}

/* A slot like `slot`, but with the colours that `source` has on that face. */
uint32_t fp_recolor(fp_pipeline *pipeline, uint32_t slot, uint32_t source, int face);

/* These cut at the planes in `codes`, and return false if nothing is left. */
bool fp_clip_line(fp_pipeline *pipeline, uint32_t ends[2], uint32_t codes);
bool fp_clip_polygon(fp_pipeline *pipeline, fp_polygon *polygon, uint32_t codes);

/* The number of a new scratch slot. */
static inline uint32_t fp_take_scratch(fp_pipeline *pipeline)
{
    pipeline->twin_of[pipeline->scratch_next - pipeline->scratch_first] = UINT32_MAX;
    return pipeline->scratch_next++;
}

/* Queues a filled triangle that no plane cuts, with the colours of that face. */
void fp_queue_triangle(fp_pipeline *pipeline, const uint32_t indices[3], int face);

/* Clips, culls and queues one triangle, under any state. */
fixpipe_fate fp_draw_triangle(fp_pipeline *pipeline, const uint32_t indices[3]);

#endif
