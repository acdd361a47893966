/* A mesh from GL calls to a sorted SVG file, beside gl2ps's BSP sort on Mesa's feedback. A run of gl2ps takes
 * seconds, so it is timed once, in processor time. */
#include "bench/bench.h"
#include "bench/clock.h"

#include <GL/fixpipe.h>

#include <gl2ps.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Steps along each side of a mesh, for 800, 9,800, 100,352 and 1,002,528 triangles. */
enum { CHECKED = 20, SMALL = 70, MEDIUM = 224, LARGE = 708 };
enum { SIDE = 1000, ROUNDS = 3, FEEDBACK_FLOATS = 32 };

// clang-format off
#define EACH_CALL(X) \
    X(glViewport) X(glEnable) X(glDisable) X(glPushMatrix) X(glPopMatrix) X(glFrustum) X(glTranslatef) \
    X(glRotatef) X(glBegin) X(glEnd) X(glColor3f) X(glVertex3fv)
// clang-format on

typedef struct library {
    EACH_CALL(FP_MEMBER)
} library;

typedef struct mesh {
    const char *name;
    void (*place)(double u, double v, float point[3]); /* both from 0 to 1 */
    int rival_steps;                                   /* along each side, where gl2ps is timed */
    size_t triangles;
    float (*corners)[3];
} mesh;

typedef struct result {
    double seconds;
    size_t polygons;
} result;

static const char *const names[] = {"fixpipe, Newell", "fixpipe, BSP"};
static char path[] = "/tmp/fixpipe-bench-XXXXXX";

static void on_hills(double u, double v, float point[3])
{
    point[0] = (float)(2 * u - 1);
    point[1] = (float)(2 * v - 1);
    point[2] = (float)(0.15 * sin(14 * u) * cos(11 * v) + 0.02 * sin(70 * u + 3 * v) * sin(90 * v));
}

static void turn(double radius, double height, double u, float point[3])
{
    point[0] = (float)(radius * cos(2 * M_PI * u));
    point[1] = (float)(radius * sin(2 * M_PI * u));
    point[2] = (float)height;
}

static void on_torus(double u, double v, float point[3])
{
    turn(1 + 0.4 * sin(2 * M_PI * v), 0.4 * cos(2 * M_PI * v), u, point);
}

static void on_sphere(double u, double v, float point[3])
{
    turn(1.4 * sin(M_PI * v), 1.4 * cos(M_PI * v), u, point);
}

static void fill(mesh *shape, int steps)
{
    static const int offsets[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}};
    shape->triangles = (size_t)2 * steps * steps;
    free(shape->corners);
    shape->corners = fp_bench_allocate(3 * shape->triangles * sizeof *shape->corners);
    for (int i = 0; i < 6 * steps * steps; i++) {
        const int column = i / 6 % steps + offsets[i % 6][0];
        const int row = i / 6 / steps + offsets[i % 6][1];
        shape->place((double)column / steps, (double)row / steps, shape->corners[i]);
    }
}

/* Each triangle has one colour, so neither side subdivides it. Nothing is culled. */
static void draw(const library *gl, const mesh *shape)
{
    gl->glViewport(0, 0, SIDE, SIDE);
    gl->glEnable(GL_DEPTH_TEST);
    gl->glPushMatrix();
    gl->glFrustum(-0.9, 0.9, -0.9, 0.9, 2, 6);
    gl->glTranslatef(0, 0, -4);
    gl->glRotatef(-60, 1, 0.2F, 0);
    gl->glBegin(GL_TRIANGLES);
    for (size_t i = 0; i < 3 * shape->triangles; i++) {
        const float *at = shape->corners[i];
        if (i % 3 == 0)
            gl->glColor3f(at[0] / 3 + 0.5F, at[1] / 3 + 0.5F, at[2] / 3 + 0.5F);
        gl->glVertex3fv(at);
    }
    gl->glEnd();
    gl->glPopMatrix();
    gl->glDisable(GL_DEPTH_TEST);
}

static size_t count_polygons(void)
{
    FILE *file = fopen(path, "r");
    if (!file)
        fp_bench_fail(path, "cannot read it");
    size_t count = 0;
    for (char line[4096]; fgets(line, sizeof line, file);)
        count += strncmp(line, "<polygon", strlen("<polygon")) == 0;
    fclose(file);
    return count;
}

/* The best of a few rounds, unless one takes seconds. */
static result with_fixpipe(const mesh *shape, fixpipe_sort_method method)
{
    const library gl = {EACH_CALL(FP_OF_FIXPIPE)};
    double best = INFINITY;
    for (int round = 0; round < ROUNDS && (round == 0 || best < 1); round++) {
        const double start = process_seconds();
        FP_FROM_FIXPIPE(fixpipe_begin_svg)(&(fixpipe_svg_options){.sort = method});
        draw(&gl, shape);
        if (!FP_FROM_FIXPIPE(fixpipe_end_svg)(path))
            fp_bench_fail(path, "fixpipe cannot write it");
        best = fmin(best, process_seconds() - start);
    }
    return (result){best, count_polygons()};
}

static result with_gl2ps(const mesh *shape, GLint options)
{
    const library gl = {EACH_CALL(FP_OF_MESA)};
    const double start = process_seconds();
    FILE *file = fopen(path, "w");
    if (!file)
        fp_bench_fail(path, "cannot write it");
    gl2psBeginPage("", "", (GLint[]){0, 0, SIDE, SIDE}, GL2PS_SVG, GL2PS_BSP_SORT, options | GL2PS_SILENT,
                   GL_RGBA, 0, NULL, 0, 0, 0, (GLint)shape->triangles * FEEDBACK_FLOATS, file, "");
    draw(&gl, shape);
    if (gl2psEndPage() != GL2PS_SUCCESS || fclose(file) != 0)
        fp_bench_fail(path, "gl2ps cannot write it");
    const double seconds = process_seconds() - start;
    return (result){seconds, count_polygons()};
}

static void print_row(const mesh *shape, const char *sort, result measured)
{
    printf("%-7s %8zu triangles  %-22s %8.3f s %9zu polygons", shape->name, shape->triangles, sort,
           measured.seconds, measured.polygons);
}

static void compare(mesh *shape)
{
    const bool is_timed = !fp_bench_is_check_only();
    fill(shape, is_timed ? shape->rival_steps : CHECKED);
    const result plain = with_gl2ps(shape, 0);
    print_row(shape, "gl2ps", plain);
    putchar('\n');
    const result careful = with_gl2ps(shape, GL2PS_BEST_ROOT);
    print_row(shape, "gl2ps, GL2PS_BEST_ROOT", careful);
    putchar('\n');
    const result rival = {fmin(plain.seconds, careful.seconds),
                          plain.polygons < careful.polygons ? plain.polygons : careful.polygons};
    for (int method = 0; method < 2; method++) {
        const result ours = with_fixpipe(shape, (fixpipe_sort_method)method);
        if (ours.polygons < shape->triangles * 9 / 10 || rival.polygons < shape->triangles * 9 / 10)
            fp_bench_fail(shape->name, "polygons are missing");
        const double speed = rival.seconds / ours.seconds;
        print_row(shape, names[method], ours);
        if (is_timed)
            printf("  %.1fx as fast; 3x and no more polygons: %s", speed,
                   speed >= 3 && ours.polygons <= rival.polygons ? "met" : "MISSED");
        putchar('\n');
    }
}

static void measure_growth(mesh *shape, fixpipe_sort_method method)
{
    fill(shape, MEDIUM);
    const result medium = with_fixpipe(shape, method);
    print_row(shape, names[method], medium);
    putchar('\n');
    fill(shape, LARGE);
    const result large = with_fixpipe(shape, method);
    const double growth = large.seconds / medium.seconds;
    print_row(shape, names[method], large);
    printf("  %.1fx the time; 20x: %s\n", growth, growth <= 20 ? "met" : "MISSED");
}

void fp_bench_svg(void)
{
    const int file = mkstemp(path);
    if (file < 0)
        fp_bench_fail(path, "cannot create it");
    close(file);
    /* Where a surface is convex, gl2ps needs memory for the square of the triangles. */
    mesh shapes[] = {{.name = "hills", .place = on_hills, .rival_steps = MEDIUM},
                     {.name = "torus", .place = on_torus, .rival_steps = SMALL},
                     {.name = "sphere", .place = on_sphere, .rival_steps = SMALL}};
    for (mesh *shape = shapes; shape < shapes + sizeof shapes / sizeof *shapes; shape++) {
        compare(shape);
        for (int method = 0; method < 2 && !fp_bench_is_check_only(); method++)
            measure_growth(shape, (fixpipe_sort_method)method);
        free(shape->corners);
        fflush(stdout);
    }
    remove(path);
}
