/* Convex polygons that can be split. A split adds two pieces and leaves the one that was split as it is. */
#ifndef FP_SORT_MESH_H
#define FP_SORT_MESH_H

#include "math/vector.h"
#include "sort/array.h"

enum { FP_MOST_CORNERS = 64, FP_MOST_GIVEN_CORNERS = 32 };

/* What a polygon hands down to its pieces. */
typedef struct fp_traits {
    uint32_t source;
    uint32_t rank; /* of two coplanar polygons, the higher is in front */
    /* A polygon that ignores depth covers all earlier phases, and lies under what is visible of later ones.
     * It shares its phase only with its like, among which rank decides. */
    uint32_t phase;
    bool ignores_depth;
    bool is_opaque; /* a split may drop a part of such a polygon that another hides */
    bool is_stroke; /* a widened line or point: two that meet are not worth a split */
} fp_traits;

typedef struct fp_piece {
    double plane[4]; /* with a unit normal, about which the corners run anticlockwise */
    float tolerance; /* the distance that rounding to float can account for */
    float size;      /* the root of its area; 0 if it is too thin to have a plane */
    uint32_t first;  /* in the mesh's values */
    int corners;
    fp_traits traits;
} fp_piece;

typedef struct fp_polygon_mesh {
    size_t stride; /* values in a vertex: x, y, z and the attributes */
    float least_tolerance;
    FP_ARRAY(double) values;
    FP_ARRAY(fp_piece) pieces;
} fp_polygon_mesh;

/* Sides of a plane, as bits. What has neither lies in it. */
enum { FP_ABOVE = 1, FP_BELOW = 2, FP_ACROSS = FP_ABOVE | FP_BELOW };

static inline const double *fp_piece_vertices(const fp_polygon_mesh *mesh, const fp_piece *piece)
{
    return mesh->values.items + piece->first;
}

static inline double fp_plane_distance(const double plane[4], const double point[3])
{
    return fp_vec3_dot(plane, point) + plane[3];
}

/* Unlike fmin and fmax, these are single instructions. */
static inline double fp_lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double fp_greater(double a, double b)
{
    return a > b ? a : b;
}

static inline unsigned fp_sides_of(const double *vertices, int corners, size_t stride, const double plane[4],
                                   double tolerance)
{
    unsigned sides = 0;
    for (int i = 0; i < corners; i++, vertices += stride) {
        const double distance = fp_plane_distance(plane, vertices);
        sides |= (distance > tolerance ? FP_ABOVE : 0) | (distance < -tolerance ? FP_BELOW : 0);
    }
    return sides;
}

/* The larger of the two tolerances applies. */
static inline unsigned fp_piece_sides(const fp_polygon_mesh *mesh, const fp_piece *piece,
                                      const double plane[4], double tolerance)
{
    return fp_sides_of(fp_piece_vertices(mesh, piece), piece->corners, mesh->stride, plane,
                       fp_greater(tolerance, piece->tolerance));
}

/* Writes the part of a polygon where `sign` times the corners' distances is not negative, and returns how
 * many corners that has: at most FP_MOST_CORNERS. */
int fp_cut_polygon(double *kept, const double *vertices, int corners, size_t stride, const double *distances,
                   double sign);

/* Adds one piece, a fan of them, or none if a position is not finite. False when memory runs out. */
bool fp_mesh_add(fp_polygon_mesh *mesh, const double *vertices, size_t corners, fp_traits traits);

/* Adds the part above the plane and then the part below, of a piece that fp_piece_sides finds across it.
 * False when memory runs out. */
bool fp_mesh_split(fp_polygon_mesh *mesh, uint32_t id, const double plane[4], double tolerance);

void fp_piece_center(const fp_polygon_mesh *mesh, const fp_piece *piece, double center[3]);

/* Forgets all but the first `count` pieces. */
void fp_mesh_truncate(fp_polygon_mesh *mesh, size_t count);
void fp_mesh_free(fp_polygon_mesh *mesh);

/* How many pieces splitting may bring `count` polygons to. */
static inline uint64_t fp_most_pieces(size_t count)
{
    return count + 2 * (2000000 + 8 * (uint64_t)count);
}

#endif
