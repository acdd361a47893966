/* Inserts points in a random order with Lawson's flips, and constraints by flipping the edges that they
 * cross. */
#include "glu/nurbs/delaunay.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The square's sides come first, and their odd halves have no triangle. */
enum { SIDE_EDGES = 8, ROUNDS = 12 };

static int next(const fp_delaunay *mesh, int edge)
{
    return mesh->edges[edge].next;
}

static int origin(const fp_delaunay *mesh, int edge)
{
    return mesh->edges[edge].origin;
}

static int target(const fp_delaunay *mesh, int edge)
{
    return origin(mesh, edge ^ 1);
}

static int apex(const fp_delaunay *mesh, int edge)
{
    return target(mesh, next(mesh, edge));
}

/* 1 if c is to the left of the line from a to b, -1 if to the right, and 0 if on it. */
static int side(const fp_delaunay *mesh, int a, int b, int c)
{
    const int32_t *p = mesh->points[a].at, *q = mesh->points[b].at, *r = mesh->points[c].at;
    const int64_t area = (int64_t)(q[0] - p[0]) * (r[1] - p[1]) - (int64_t)(q[1] - p[1]) * (r[0] - p[0]);
    return (area > 0) - (area < 0);
}

static int add_edge(fp_delaunay *mesh, int from, int to)
{
    mesh->edges[mesh->edge_count++] = (fp_delaunay_edge){.origin = from};
    mesh->edges[mesh->edge_count++] = (fp_delaunay_edge){.origin = to};
    return mesh->edge_count - 2;
}

static void make_triangle(fp_delaunay *mesh, int a, int b, int c)
{
    const int edges[4] = {a, b, c, a};
    for (int i = 0; i < 3; i++) {
        mesh->edges[edges[i]].next = edges[i + 1];
        mesh->leaving[origin(mesh, edges[i])] = edges[i];
    }
}

static bool can_flip(const fp_delaunay *mesh, int edge)
{
    if (mesh->edges[edge].fixed)
        return false;
    const int left = apex(mesh, edge), right = apex(mesh, edge ^ 1);
    return side(mesh, right, left, origin(mesh, edge)) > 0 && side(mesh, right, left, target(mesh, edge)) < 0;
}

/* The edge then runs from the apex that was on its right to the one on its left. */
static void flip(fp_delaunay *mesh, int edge)
{
    const int a = next(mesh, edge), b = next(mesh, a), c = next(mesh, edge ^ 1), d = next(mesh, c);
    mesh->edges[edge].origin = origin(mesh, d);
    mesh->edges[edge ^ 1].origin = origin(mesh, b);
    make_triangle(mesh, edge, b, c);
    make_triangle(mesh, edge ^ 1, d, a);
    mesh->work_left--;
}

/* Whether the apex on the right is clearly inside the circle of the triangle on the left. A slight shear
 * makes all the cells of a grid choose the rising diagonal. */
static bool should_flip(const fp_delaunay *mesh, int edge)
{
    if (!can_flip(mesh, edge))
        return false;
    const int corners[3] = {origin(mesh, edge), target(mesh, edge), apex(mesh, edge)};
    const int32_t *tested = mesh->points[apex(mesh, edge ^ 1)].at;
    double x[3], y[3], sum = 0, magnitude = 0;
    for (int i = 0; i < 3; i++) {
        y[i] = (mesh->points[corners[i]].at[1] - tested[1]) * mesh->aspect;
        x[i] = mesh->points[corners[i]].at[0] - tested[0] - y[i] / 1024;
    }
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        const double lifted = x[i] * x[i] + y[i] * y[i];
        sum += lifted * (x[j] * y[k] - x[k] * y[j]);
        magnitude += lifted * (fabs(x[j] * y[k]) + fabs(x[k] * y[j]));
    }
    return sum > 1e-12 * magnitude;
}

/* Walks from `edge` to an edge of the triangle that holds the point; -1 if that takes too long. */
static int locate(fp_delaunay *mesh, int edge, int point)
{
    for (int passed = 0; passed < 3; edge = next(mesh, edge)) {
        if (--mesh->work_left < 0)
            return -1;
        if (side(mesh, origin(mesh, edge), target(mesh, edge), point) < 0) {
            edge ^= 1;
            passed = 0;
        }
        passed++;
    }
    return edge;
}

static void insert(fp_delaunay *mesh, int edge, int point)
{
    int rim[3], spokes[3], count = 0;
    for (int i = 0; i < 3; i++, edge = next(mesh, edge)) {
        rim[i] = edge;
        if (memcmp(&mesh->points[origin(mesh, edge)], &mesh->points[point], sizeof *mesh->points) == 0) {
            mesh->merged[point] = origin(mesh, edge);
            return;
        }
    }
    mesh->merged[point] = point;
    for (int i = 0; i < 3; i++)
        spokes[i] = add_edge(mesh, point, origin(mesh, rim[i]));
    for (int i = 0; i < 3; i++) {
        make_triangle(mesh, spokes[i], rim[i], spokes[(i + 1) % 3] ^ 1);
        mesh->pending[count++] = rim[i];
    }
    /* Each pending edge has the point on its left, or on itself, which makes a triangle with no area. */
    while (count) {
        edge = mesh->pending[--count];
        if (side(mesh, origin(mesh, edge), target(mesh, edge), point) != 0 && !should_flip(mesh, edge))
            continue;
        mesh->pending[count++] = next(mesh, edge ^ 1);
        mesh->pending[count++] = next(mesh, next(mesh, edge ^ 1));
        flip(mesh, edge);
    }
}

static void start_with_square(fp_delaunay *mesh, int first)
{
    for (int i = 0; i < 4; i++) {
        const int32_t low = -FP_LATTICE_SIZE, high = 2 * FP_LATTICE_SIZE;
        mesh->points[first + i] = (fp_lattice_point){{i == 1 || i == 2 ? high : low, i >= 2 ? high : low}};
        const int edge = add_edge(mesh, first + i, first + (i + 1) % 4);
        mesh->edges[edge].fixed = mesh->edges[edge ^ 1].fixed = true;
    }
    const int diagonal = add_edge(mesh, first, first + 2);
    make_triangle(mesh, 0, 2, diagonal ^ 1);
    make_triangle(mesh, 4, 6, diagonal);
}

/* Each round has about four times the points of the one before. */
static int round_of(uint32_t point)
{
    uint32_t hash = (point + 1) * 0x9E3779B1U;
    hash = (hash ^ hash >> 15) * 0x85EBCA6BU;
    hash ^= hash >> 13;
    return ROUNDS - 1 - __builtin_ctz(hash | 1U << (2 * ROUNDS - 1)) / 2;
}

fp_delaunay_result fp_delaunay_create(fp_delaunay *mesh, const fp_lattice_point *points, int count,
                                      double aspect)
{
    const size_t all = (size_t)count + 4;
    *mesh = (fp_delaunay){.points = calloc(all, sizeof *mesh->points),
                          .leaving = calloc(all, sizeof(int)),
                          .merged = calloc(all, sizeof(int)),
                          .edges = calloc(6 * all, sizeof *mesh->edges),
                          .pending = calloc(3 * all, sizeof(int)),
                          .aspect = aspect,
                          .work_left = 20000000 + 200 * (int64_t)count};
    if (!mesh->points || !mesh->leaving || !mesh->merged || !mesh->edges || !mesh->pending)
        return FP_DELAUNAY_TOO_LARGE;
    memcpy(mesh->points, points, count * sizeof *points);
    start_with_square(mesh, count);
    int edge = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int point = 0; point < count; point++) {
            if (round_of(point) != round)
                continue;
            edge = locate(mesh, edge, point);
            if (edge < 0)
                return FP_DELAUNAY_TOO_LARGE;
            insert(mesh, edge, point);
            edge = mesh->leaving[mesh->merged[point]];
        }
    }
    return FP_DELAUNAY_DONE;
}

void fp_delaunay_free(fp_delaunay *mesh)
{
    free(mesh->points);
    free(mesh->leaving);
    free(mesh->merged);
    free(mesh->edges);
    free(mesh->pending);
}

/* The edge from `from` that points at `to`, or whose triangle lies in that direction. */
static int edge_towards(fp_delaunay *mesh, int from, int to)
{
    int edge = mesh->leaving[from];
    while (side(mesh, from, target(mesh, edge), to) < 0 || side(mesh, from, apex(mesh, edge), to) >= 0) {
        edge = next(mesh, edge ^ 1);
        mesh->work_left--;
    }
    return edge;
}

/* Lists as pending what the line crosses, from the triangle of `edge` up to the next point on the line, which
 * becomes *to. Returns how many, or -1 if one is fixed. */
static int list_crossed(fp_delaunay *mesh, int edge, int *to)
{
    const int from = origin(mesh, edge);
    int count = 0;
    for (edge = next(mesh, edge); !mesh->edges[edge].fixed; mesh->work_left--) {
        mesh->pending[count++] = edge;
        const int beyond = apex(mesh, edge ^ 1), where = side(mesh, from, *to, beyond);
        if (where == 0) {
            *to = beyond;
            return count;
        }
        edge = next(mesh, edge ^ 1);
        if (where < 0)
            edge = next(mesh, edge);
    }
    return -1;
}

/* Flips the pending edges until none crosses the line. One of them can always be flipped. */
static void clear_line(fp_delaunay *mesh, int count, int from, int to)
{
    for (int i = 0; count && mesh->work_left-- > 0; i = i + 1 < count ? i + 1 : 0) {
        const int edge = mesh->pending[i];
        if (!can_flip(mesh, edge))
            continue;
        const int left = side(mesh, from, to, apex(mesh, edge)),
                  right = side(mesh, from, to, apex(mesh, edge ^ 1));
        flip(mesh, edge);
        if (left * right >= 0) {
            mesh->pending[i] = mesh->pending[--count];
            mesh->pending[count] = edge;
        }
    }
}

static void improve_pending(fp_delaunay *mesh, int count)
{
    for (bool changed = true; changed && mesh->work_left > 0; mesh->work_left -= count) {
        changed = false;
        for (int i = 0; i < count; i++) {
            if (should_flip(mesh, mesh->pending[i])) {
                flip(mesh, mesh->pending[i]);
                changed = true;
            }
        }
    }
}

fp_delaunay_result fp_delaunay_constrain(fp_delaunay *mesh, int from, int to, int weight)
{
    from = mesh->merged[from];
    to = mesh->merged[to];
    while (from != to) {
        int edge = edge_towards(mesh, from, to), crossed = 0;
        if (side(mesh, from, to, target(mesh, edge)) != 0) {
            int reached = to;
            crossed = list_crossed(mesh, edge, &reached);
            if (crossed < 0)
                return FP_DELAUNAY_CROSSING;
            clear_line(mesh, crossed, from, reached);
            edge = edge_towards(mesh, from, to);
        }
        if (--mesh->work_left < 0)
            return FP_DELAUNAY_TOO_LARGE;
        mesh->edges[edge].fixed = mesh->edges[edge ^ 1].fixed = true;
        mesh->edges[edge].weight += weight;
        mesh->edges[edge ^ 1].weight -= weight;
        improve_pending(mesh, crossed);
        from = target(mesh, edge);
    }
    return FP_DELAUNAY_DONE;
}

static void set_winding(fp_delaunay *mesh, int edge, int winding)
{
    for (int i = 0; i < 3; i++, edge = next(mesh, edge)) {
        mesh->edges[edge].winding = winding;
        mesh->edges[edge].seen = true;
    }
}

void fp_delaunay_find_windings(fp_delaunay *mesh)
{
    int count = 0;
    set_winding(mesh, 0, 0);
    mesh->pending[count++] = 0;
    while (count) {
        int edge = mesh->pending[--count];
        for (int i = 0; i < 3; i++, edge = next(mesh, edge)) {
            if (edge < SIDE_EDGES || mesh->edges[edge ^ 1].seen)
                continue;
            set_winding(mesh, edge ^ 1, mesh->edges[edge].winding - mesh->edges[edge].weight);
            mesh->pending[count++] = edge ^ 1;
        }
    }
    for (int edge = 0; edge < mesh->edge_count; edge++)
        mesh->edges[edge].seen = false;
}
