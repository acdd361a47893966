/* GLU's tessellator beside libGLU's, and how its time grows with the polygon. Times are the thread's own. */
#include "bench/bench.h"
#include "bench/clock.h"
#include "support/tessellation.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct polygon {
    double (*points)[3]; /* the vertices, and room for as many crossings */
    size_t count, contour_size;
    size_t made, corners;
    GLenum mode;
    const double *first, *recent[2];
    double area;
} polygon;

typedef struct place {
    double i, count; /* the vertex's number, and how many there are */
    size_t index;
    double noise; /* from 0 to 1 */
} place;

static void polar(double *point, double angle, double radius)
{
    point[0] += radius * cos(angle);
    point[1] += radius * sin(angle);
}

static void convex(double *point, place at)
{
    polar(point, 2 * M_PI * at.i / at.count, 1);
}

static void star(double *point, place at)
{
    polar(point, 2 * M_PI * at.i / at.count, 0.2 + 0.8 * at.noise);
}

static void spiral(double *point, place at)
{
    const bool is_back = 2 * at.i >= at.count;
    const double turns = (is_back ? at.count - 1 - at.i : at.i) / 100;
    polar(point, 2 * M_PI * turns, turns + (is_back ? 1 : 1.5));
}

static void comb(double *point, place at)
{
    const bool is_spine = at.index == 0 || at.i == at.count - 1;
    point[0] = is_spine ? -1 : at.index / 2 % 2 ? 10 + at.noise : at.noise;
    point[1] = at.i / at.count;
}

static void upright_comb(double *point, place at)
{
    double turned[2];
    comb(turned, at);
    point[0] = -turned[1];
    point[1] = turned[0];
}

/* A square page of letters O, each with an outer and an inner contour of 20 vertices. */
static void glyphs(double *point, place at)
{
    const size_t glyph = at.index / 40, columns = (size_t)sqrt(at.count / 40), row = glyph / columns;
    point[0] = (double)(glyph % columns);
    point[1] = (double)row;
    polar(point, M_PI * at.i / 10, at.index % 40 < 20 ? 0.4 : 0.2 + 0.1 * at.noise);
}

static void holes(double *point, place at)
{
    if (at.index < 40)
        polar(point, M_PI * at.i / 10, sqrt(at.count) * (at.index < 20 ? 1 : 0.01));
    else
        glyphs(point, at);
}

static void coastline(double *point, place at)
{
    const double angle = 2 * M_PI * at.i / at.count;
    double radius = 1;
    for (long waves = 3; waves < (long)at.count; waves = 2 * waves + 1)
        radius += 0.3 * sin((double)waves * (angle + 1)) / pow((double)waves, 0.8);
    polar(point, angle, radius);
}

/* A ring of loops, with a crossing for every ten vertices. */
static void loops(double *point, place at)
{
    polar(point, 2 * M_PI * at.i / at.count, at.count / 60);
    polar(point, 2 * M_PI * at.i / 10, 1.5);
}

/* Squares that share their edges. */
static void tiles(double *point, place at)
{
    const size_t tile = at.index / 4, columns = (size_t)sqrt(at.count / 4), row = tile / columns;
    point[0] = (double)(tile % columns + ((at.index + 1) % 4 >= 2));
    point[1] = (double)(row + (at.index % 4 >= 2));
}

static const struct {
    const char *name;
    void (*place)(double *point, place at);
    size_t contour_size; /* 0 for one contour */
} shapes[] = {
    {"convex", convex, 0},
    {"star", star, 0},
    {"spiral", spiral, 0},
    {"comb", comb, 0},
    {"upright comb", upright_comb, 0},
    {"glyphs", glyphs, 20},
    {"holes", holes, 20},
    {"coastline", coastline, 0},
    {"loops", loops, 0},
    {"tiles", tiles, 4},
};

static polygon make_polygon(size_t shape, size_t count)
{
    polygon made = {.points = fp_bench_allocate(2 * count * sizeof *made.points), .count = count};
    made.contour_size = shapes[shape].contour_size ? shapes[shape].contour_size : count;
    fp_test_random random = {1};
    for (size_t i = 0; i < count; i++)
        shapes[shape].place(made.points[i],
                            (place){(double)i, (double)count, i, fp_test_random_double(&random, 0, 1)});
    return made;
}

static void on_begin(GLenum mode, polygon *p)
{
    p->mode = mode;
    p->corners = 0;
}

static void on_vertex(const double *c, polygon *p)
{
    if (p->corners == 0)
        p->first = c;
    if (p->mode == GL_TRIANGLES ? p->corners % 3 == 2 : p->corners >= 2) {
        const double *a = p->mode == GL_TRIANGLE_FAN ? p->first : p->recent[0], *b = p->recent[1];
        p->area += fabs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    }
    p->recent[0] = p->recent[1];
    p->recent[1] = c;
    p->corners++;
}

static void on_combine(const double coords[3], void *data[4], const float weights[4], void **made, polygon *p)
{
    (void)data, (void)weights;
    if (p->made == p->count)
        fp_bench_fail("the tessellator", "too many crossings");
    double *point = *made = p->points[p->count + p->made++];
    point[0] = coords[0];
    point[1] = coords[1];
}

static double seconds_for(const fp_tess_library *glu, polygon *p)
{
    const double start = thread_seconds();
    GLUtesselator *tess = glu->gluNewTess();
    glu->gluTessCallback(tess, GLU_TESS_BEGIN_DATA, (_GLUfuncptr)on_begin);
    glu->gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)on_vertex);
    glu->gluTessCallback(tess, GLU_TESS_COMBINE_DATA, (_GLUfuncptr)on_combine);
    p->area = 0;
    p->made = 0;
    glu->gluTessBeginPolygon(tess, p);
    for (size_t first = 0; first < p->count; first += p->contour_size) {
        glu->gluTessBeginContour(tess);
        for (size_t i = first; i < first + p->contour_size; i++)
            glu->gluTessVertex(tess, p->points[i], p->points[i]);
        glu->gluTessEndContour(tess);
    }
    glu->gluTessEndPolygon(tess);
    glu->gluDeleteTess(tess);
    return thread_seconds() - start;
}

/* The best of `rounds`, or of those that fit in a second. A round has at least 100,000 vertices, since
 * shorter ones would be interrupted less often, and so look faster. */
static double best_seconds(const fp_tess_library *glu, polygon *p, int rounds)
{
    double best = INFINITY;
    for (const double end = thread_seconds() + 1; rounds > 0 && thread_seconds() < end; rounds--) {
        const int passes = p->count == 10000 ? 10 : 1;
        double seconds = 0;
        for (int i = 0; i < passes; i++)
            seconds += seconds_for(glu, p);
        best = fmin(best, seconds / passes);
    }
    return best;
}

void fp_bench_tessellator(void)
{
#define OURS(name) FP_FROM_FIXPIPE(name),
#define THEIRS(name) FP_FROM_LIBGLU(name),
    const fp_tess_library ours = {FP_EACH_TESS_FUNCTION(OURS)}, theirs = {FP_EACH_TESS_FUNCTION(THEIRS)};
    const bool is_timed = !fp_bench_is_check_only();
    if (is_timed)
        printf("\n%-14s %12s %12s %9s\n", "100,000 points", "ours, ms", "libGLU, ms", "speed");
    for (size_t shape = 0; shape < sizeof shapes / sizeof *shapes; shape++) {
        polygon middle = make_polygon(shape, is_timed ? 100000 : 2000);
        const double seconds = best_seconds(&ours, &middle, is_timed ? 15 : 1), area = middle.area;
        /* libGLU may never finish with so many loops, so it is not timed on them. */
        const bool has_rival = !is_timed || shapes[shape].place != loops;
        const double rival = has_rival ? best_seconds(&theirs, &middle, is_timed ? 5 : 1) : NAN;
        free(middle.points);
        if (!(area > 0 && fabs(area - middle.area) < 1e-6 * area))
            fp_bench_fail(shapes[shape].name, "the two tessellators cover different areas");
        if (is_timed)
            printf("%-14s %12.1f %12.1f %8.1fx\n", shapes[shape].name, 1e3 * seconds, 1e3 * rival,
                   rival / seconds);
        else
            printf("tessellation, %s: checked against libGLU\n", shapes[shape].name);
        fflush(stdout);
    }
}

void fp_bench_tessellator_growth(void)
{
    const fp_tess_library ours = {FP_EACH_TESS_FUNCTION(OURS)};
    if (fp_bench_is_check_only())
        return;
    printf("\n%-14s %20s %24s\n", "growth", "10,000 to 100,000", "100,000 to 1,000,000");
    for (size_t shape = 0; shape < sizeof shapes / sizeof *shapes; shape++) {
        double seconds[3];
        for (size_t i = 0, count = 10000; i < 3; i++, count *= 10) {
            polygon sized = make_polygon(shape, count);
            seconds[i] = best_seconds(&ours, &sized, i < 2 ? 15 : 5);
            free(sized.points);
        }
        printf("%-14s %19.1fx %23.1fx\n", shapes[shape].name, seconds[1] / seconds[0],
               seconds[2] / seconds[1]);
        fflush(stdout);
    }
}
