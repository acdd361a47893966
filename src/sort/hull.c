/* Finds out whether pieces lie on the surface of one convex body. Such a set needs no splitting: its far side
 * comes first from any viewpoint. Each plane is tried against a tree of thin discs around the pieces. A disc
 * follows the surface, as a box does not, so a plane has only its own neighbourhood to look into. */
#include "sort/bsp.h"

#include <stdlib.h>

enum { LEAF_PIECES = 6, DEEPEST = 64, WORK_FOR_EACH_PIECE = 2000 };

typedef struct disc {
    double center[3], axis[3], radius, half_height;
    uint32_t first, count;
    uint32_t children; /* the first of two neighbours; 0 in a leaf */
} disc;

typedef struct hull {
    const fp_polygon_mesh *mesh;
    const double *inside;
    uint32_t *ids;
    FP_ARRAY(disc) discs;
    int64_t work_left;
} hull;

static const fp_piece *piece_at(const hull *self, uint32_t place)
{
    return &self->mesh->pieces.items[self->ids[place]];
}

/* What turns the piece's normal outwards. */
static double outwards(const hull *self, const fp_piece *piece)
{
    return fp_plane_distance(piece->plane, self->inside) < 0 ? 1 : -1;
}

/* Returns the coordinate along which the pieces spread most. */
static int fit(const hull *self, disc *node)
{
    for (uint32_t i = node->first; i < node->first + node->count; i++) {
        const fp_piece *piece = piece_at(self, i);
        const double sign = outwards(self, piece);
        for (int k = 0; k < 3; k++) {
            node->center[k] += fp_piece_vertices(self->mesh, piece)[k] / node->count;
            node->axis[k] += sign * piece->plane[k];
        }
    }
    if (!fp_vec3_normalize(node->axis))
        node->axis[0] = 1;
    double spread[3] = {0};
    double square = 0;
    for (uint32_t i = node->first; i < node->first + node->count; i++) {
        const double *vertex = fp_piece_vertices(self->mesh, piece_at(self, i));
        for (int corner = 0; corner < piece_at(self, i)->corners; corner++, vertex += self->mesh->stride) {
            const double spoke[3] = {vertex[0] - node->center[0], vertex[1] - node->center[1],
                                     vertex[2] - node->center[2]};
            for (int k = 0; k < 3; k++)
                spread[k] += fabs(spoke[k]);
            square = fp_greater(square, fp_vec3_dot(spoke, spoke));
            node->half_height = fp_greater(node->half_height, fabs(fp_vec3_dot(spoke, node->axis)));
        }
    }
    node->radius = sqrt(square);
    const int wider = spread[1] > spread[0];
    return spread[2] > spread[wider] ? 2 : wider;
}

static bool build_discs(hull *self, uint32_t count)
{
    if (!FP_APPEND(self->discs, (disc){.count = count}))
        return false;
    for (size_t id = 0; id < self->discs.count && self->work_left > 0; id++) {
        disc *node = &self->discs.items[id];
        const int along = fit(self, node);
        self->work_left -= (int64_t)node->count * LEAF_PIECES;
        if (node->count <= LEAF_PIECES)
            continue;
        uint32_t *ids = self->ids + node->first;
        uint32_t before = 0;
        for (uint32_t i = 0; i < node->count; i++) {
            const uint32_t moved = ids[i];
            const double place = fp_piece_vertices(self->mesh, piece_at(self, node->first + i))[along];
            ids[i] = ids[before];
            ids[before] = moved;
            before += place < node->center[along];
        }
        if (before == 0 || before == node->count)
            before = node->count / 2;
        node->children = (uint32_t)self->discs.count;
        const disc halves[2] = {{.first = node->first, .count = before},
                                {.first = node->first + before, .count = node->count - before}};
        if (!FP_APPEND(self->discs, halves[0]) || !FP_APPEND(self->discs, halves[1]))
            return false;
    }
    return true;
}

static bool has_all_inside(hull *self, const fp_piece *piece)
{
    const double sign = outwards(self, piece);
    const double *given = piece->plane;
    const double plane[4] = {sign * given[0], sign * given[1], sign * given[2], sign * given[3]};
    if (fp_plane_distance(plane, self->inside) >= -piece->tolerance)
        return false;
    uint32_t waiting[DEEPEST];
    waiting[0] = 0;
    for (int count = 1; count > 0;) {
        const disc *node = &self->discs.items[waiting[--count]];
        if (--self->work_left < 0 || count + 2 > DEEPEST)
            return false;
        const double cosine = fabs(fp_vec3_dot(plane, node->axis));
        const double room =
            piece->tolerance - fp_plane_distance(plane, node->center) - cosine * node->half_height;
        if (room >= 0 && room * room >= node->radius * node->radius * (1 - cosine * cosine))
            continue;
        if (node->children) {
            waiting[count++] = node->children;
            waiting[count++] = node->children + 1;
        }
        for (uint32_t i = 0; i < node->count && !node->children; i++)
            if (fp_piece_sides(self->mesh, piece_at(self, node->first + i), plane, piece->tolerance) &
                FP_ABOVE)
                return false;
    }
    return true;
}

bool fp_find_hull(const fp_polygon_mesh *mesh, uint32_t *ids, size_t count, double inside[3], bool *is_hull)
{
    inside[0] = inside[1] = inside[2] = 0;
    for (size_t i = 0; i < count; i++) {
        double center[3];
        fp_piece_center(mesh, &mesh->pieces.items[ids[i]], center);
        for (int k = 0; k < 3; k++)
            inside[k] += center[k] / (double)count;
    }
    hull self = {.mesh = mesh, .inside = inside, .work_left = WORK_FOR_EACH_PIECE * (int64_t)count};
    self.ids = ids;
    const bool has_room = build_discs(&self, (uint32_t)count);
    *is_hull = has_room && self.work_left > 0;
    for (uint32_t i = 0; i < count && *is_hull; i++)
        *is_hull = piece_at(&self, i)->size == 0 || has_all_inside(&self, piece_at(&self, i));
    free(self.discs.items);
    return has_room;
}
