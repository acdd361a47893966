/* Which of two pieces hides the other. */
#ifndef FP_SORT_OVERLAP_H
#define FP_SORT_OVERLAP_H

#include "sort/viewpoint.h"

typedef enum fp_relation {
    FP_NOT_BEHIND, /* it is in front, or they do not overlap on the screen */
    FP_BEHIND,
    FP_PIERCING /* the larger one's plane cuts the smaller where they overlap */
} fp_relation;

/* Of two pieces in one mesh. A larger one's plane is the more exact. */
static inline bool fp_is_larger(const fp_piece *a, const fp_piece *b)
{
    return a->size != b->size ? a->size > b->size : a < b;
}

/* How `other` lies to `piece`. Two pieces are never each behind the other. */
fp_relation fp_relate(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece,
                      const fp_piece *other);

/* Whether all of `other` lies behind `piece` and within its outline. */
bool fp_hides(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece,
              const fp_piece *other);

/* The plane through the eye and the edge that leaves a corner, with the piece above it. False if there is
 * none. */
bool fp_edge_plane(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece, int corner,
                   double plane[4]);

#endif
