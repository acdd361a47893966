/* Chooses a node's plane by trying a few on a sample of its pieces. On a convex surface every polygon's plane
 * has all the others on one side, which would take quadratic time, so a large set is then halved across an
 * axis.
 */
#include "sort/bsp.h"

enum { CANDIDATES = 6, SAMPLES = 48, COST_OF_A_SPLIT = 8, LARGE_SET = 256 };

typedef struct sample {
    const fp_polygon_mesh *mesh;
    uint32_t ids[SAMPLES];
    int count;
} sample;

typedef struct trial {
    fp_divider divider;
    int counts[4]; /* by sides */
} trial;

/* Steps of the golden ratio do not fall in with the rows of a mesh. */
static size_t scattered(int step, size_t count)
{
    const uint32_t fraction = 0x80000000U + (uint32_t)step * 0x9E3779B9U;
    return (size_t)((uint64_t)fraction * count >> 32);
}

static trial try_divider(const sample *some, fp_divider divider)
{
    trial result = {.divider = divider};
    for (int i = 0; i < some->count; i++)
        result.counts[fp_piece_sides(some->mesh, &some->mesh->pieces.items[some->ids[i]], divider.plane,
                                     divider.tolerance)]++;
    return result;
}

static int larger_side(const trial *result)
{
    const int *counts = result->counts;
    return (counts[FP_ABOVE] > counts[FP_BELOW] ? counts[FP_ABOVE] : counts[FP_BELOW]) + counts[FP_ACROSS];
}

static int cost(const trial *result)
{
    return larger_side(result) + COST_OF_A_SPLIT * result->counts[FP_ACROSS];
}

static fp_divider plane_of(const fp_polygon_mesh *mesh, uint32_t id)
{
    const fp_piece *piece = &mesh->pieces.items[id];
    return (fp_divider){
        {piece->plane[0], piece->plane[1], piece->plane[2], piece->plane[3]}, piece->tolerance, id, false};
}

/* Through a vertex, since edges of a regular mesh often lie there. */
static trial try_axis(const sample *some, int axis)
{
    fp_keyed places[SAMPLES];
    for (int i = 0; i < some->count; i++)
        places[i] =
            (fp_keyed){.key = fp_piece_vertices(some->mesh, &some->mesh->pieces.items[some->ids[i]])[axis]};
    fp_sort_keyed(places, (size_t)some->count);
    fp_divider divider = {.piece = UINT32_MAX};
    divider.plane[axis] = 1;
    divider.plane[3] = -places[some->count / 2].key;
    return try_divider(some, divider);
}

/* A small polygon's plane is too rough to hold the wall that it lies on, so the wall's is taken. */
static uint32_t largest_coplanar(const fp_polygon_mesh *mesh, const uint32_t *ids, size_t count, uint32_t id)
{
    const fp_piece *chosen = &mesh->pieces.items[id];
    for (size_t i = 0; i < count; i++) {
        const fp_piece *other = &mesh->pieces.items[ids[i]];
        if (other->size > mesh->pieces.items[id].size &&
            fp_piece_sides(mesh, chosen, other->plane, other->tolerance) == 0)
            id = ids[i];
    }
    return id;
}

static trial best_polygon(const sample *some, const uint32_t *ids, size_t count)
{
    const fp_piece *pieces = some->mesh->pieces.items;
    size_t first = count / 2;
    for (size_t i = 0; i < count && pieces[ids[first]].size == 0; i++)
        first = i;
    trial best = try_divider(some, plane_of(some->mesh, ids[first]));
    for (int i = 1; i < CANDIDATES && (size_t)i < count && (best.counts[FP_ACROSS] || count > LARGE_SET);
         i++) {
        const uint32_t id = ids[scattered(SAMPLES + i, count)];
        if (pieces[id].size == 0)
            continue;
        const trial next = try_divider(some, plane_of(some->mesh, id));
        if (cost(&next) < cost(&best))
            best = next;
    }
    return best;
}

static bool is_convex(const sample *some)
{
    bool is_flat = true;
    for (int i = 0; i < some->count; i++) {
        const trial result = try_divider(some, plane_of(some->mesh, some->ids[i]));
        if (result.counts[FP_ACROSS] || (result.counts[FP_ABOVE] && result.counts[FP_BELOW]))
            return false;
        is_flat &= larger_side(&result) == 0;
    }
    return !is_flat;
}

fp_divider fp_choose_divider(const fp_polygon_mesh *mesh, const uint32_t *ids, size_t count)
{
    sample some = {.mesh = mesh, .count = count < SAMPLES ? (int)count : SAMPLES};
    for (int i = 0; i < some.count; i++)
        some.ids[i] = ids[count <= SAMPLES ? (size_t)i : scattered(i, count)];
    trial best = best_polygon(&some, ids, count);
    const int balanced = SAMPLES * 7 / 8;
    for (int axis = 0; axis < 3 && count > LARGE_SET; axis++) {
        const trial next = try_axis(&some, axis);
        if (larger_side(&next) <= balanced && (cost(&next) < cost(&best) || larger_side(&best) > balanced))
            best = next;
    }
    fp_divider chosen = best.divider;
    if (chosen.piece != UINT32_MAX)
        chosen = plane_of(mesh, largest_coplanar(mesh, ids, count, chosen.piece));
    chosen.may_be_hull = count > LARGE_SET && is_convex(&some);
    return chosen;
}
