/* Ordering polygons by depth, for translucency or for drawing without a depth buffer. <GL/fixpipe.h>
 * includes it. Nothing here needs a context or raises a GL error. A sorter belongs to one thread at a time.
 */
#ifndef FIXPIPE_SORT_H
#define FIXPIPE_SORT_H

#include "fixpipe_math.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum fixpipe_sort_method {
    FIXPIPE_SORT_NEWELL,    /* exact; splits only what the view at hand needs */
    FIXPIPE_SORT_BSP,       /* exact; splits once, and then any view takes linear time */
    FIXPIPE_SORT_BARYCENTER /* never splits, so it fails on cycles and on polygons that pierce each other */
} fixpipe_sort_method;

typedef enum fixpipe_sort_direction { FIXPIPE_BACK_TO_FRONT, FIXPIPE_FRONT_TO_BACK } fixpipe_sort_direction;

/* A polygon of one corner is a point, and one of two a line. One that is not flat and convex, or has more
 * than 32 corners, is taken as a fan of triangles. One with a NaN or infinite position is left out. */
typedef struct fixpipe_polygons {
    size_t count;
    const float *vertices;   /* each is x, y, z and then the attributes */
    size_t attributes;       /* floats after x, y, z; a split interpolates them linearly */
    const unsigned *corners; /* how many each polygon has; NULL if all are triangles */
    const unsigned *indices; /* each corner's vertex; NULL if the vertices are in that order */
} fixpipe_polygons;

/* A polygon or a convex part of one, with the same winding. */
typedef struct fixpipe_piece {
    size_t source;           /* which of the polygons it comes from */
    unsigned first, corners; /* its vertices */
} fixpipe_piece;

/* The arrays belong to the sorter, and last until it sorts again or is destroyed. */
typedef struct fixpipe_sorted {
    const fixpipe_piece *pieces;
    size_t count;
    const float *vertices; /* laid out like those that were given */
    size_t vertex_count;
    const unsigned *indices; /* the pieces of three or more corners as GL_TRIANGLES, for glDrawElements */
    size_t index_count;
    int is_exact; /* 0 by barycentre, or if the order would take over 2 million splits and 8 a polygon */
} fixpipe_sorted;

typedef struct fixpipe_sorter fixpipe_sorter;

/* Copies the polygons, and for FIXPIPE_SORT_BSP builds the tree. NULL on failure, with errno EINVAL for
 * missing vertices, more than 1024 attributes or an unknown method, or ENOMEM. */
FIXPIPE_API fixpipe_sorter *fixpipe_create_sorter(const fixpipe_polygons *polygons,
                                                  fixpipe_sort_method method);

/* Orders the polygons as `mvp` sees them: a column-major matrix from their coordinates to clip coordinates,
 * such as fixpipe_get_mvp gives. Of coplanar polygons that overlap, the later one counts as in front.
 * Returns 1, or 0 with `sorted` empty and errno EINVAL for a NULL, an unknown direction or a matrix that has
 * no viewpoint, or ENOMEM. The sorter stays usable. */
FIXPIPE_API int fixpipe_sort(fixpipe_sorter *sorter, const float mvp[16], fixpipe_sort_direction direction,
                             fixpipe_sorted *sorted);

/* Ignores NULL. */
FIXPIPE_API void fixpipe_destroy_sorter(fixpipe_sorter *sorter);

#ifdef __cplusplus
}
#endif

#endif
