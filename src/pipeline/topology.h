/* Splits GL's ten primitives into points, lines and triangles, in Mesa's order. The last index of each
 * is its provoking vertex. */
#ifndef FP_PIPELINE_TOPOLOGY_H
#define FP_PIPELINE_TOPOLOGY_H

#include "pipeline/sink.h"

#include <GL/gl.h>

/* An index is a vertex number and these flags. */
#define FP_INDEX_FIRST FP_LINE_RESET /* starts a line strip or a polygon */
#define FP_INDEX_HIDDEN 0x40000000U  /* the edge that leaves it is inside a polygon */
#define FP_INDEX_SHOWN 0x20000000U   /* that edge is drawn whatever the vertex's edge flag */
#define FP_INDEX_VERTEX 0x1fffffffU

/* The neighbouring vertices of one glBegin and glEnd, or a piece of them. */
typedef struct fp_primitive {
    GLenum mode;
    uint32_t first, count;
    bool is_resumed, is_unfinished; /* there is a piece before it, or after it */
    bool is_direct;                 /* it comes from neither a display list nor an array of indices */
} fp_primitive;

static inline int fp_arity_of(GLenum mode)
{
    return mode >= GL_TRIANGLES ? 3 : 1 + (mode != GL_POINTS);
}

/* How many points, lines or triangles the primitive gives. */
uint32_t fp_primitive_size(const fp_primitive *primitive);

/* Writes the indices of `count` of them, from number `from` on. */
void fp_split_primitive(const fp_primitive *primitive, uint32_t from, uint32_t count, uint32_t *indices);

/* Ends a piece of a primitive that goes on. Returns the next piece, which starts with the vertices in `kept`.
 */
fp_primitive fp_cut_primitive(fp_primitive *primitive, uint32_t kept[3]);

#endif
