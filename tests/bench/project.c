/* Projecting points: whole arrays, and one call at a time. */
#include "bench/bench.h"
#include "bench/cglm_project.h"
#include "support/random.h"

#include <GL/glu.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SMALL_COUNT = 2048, LARGE_COUNT = 8000000, VERTEX_STRIDE = 32 };
enum { OURS, RIVAL };

typedef __typeof__(&gluProject) point_function;
typedef __typeof__(&fixpipe_project_f) array_function;

typedef struct scene {
    fixpipe_view view;
    GLint viewport[4];
    size_t count;
    bool doubles;
    size_t stride; /* of `in`, in bytes */
    void *in;
    void *out[2];              /* packed */
    unsigned char *clip_codes; /* may be NULL */
    array_function map_array;
    point_function map_point[2];
} scene;

static size_t point_size(const scene *s)
{
    return 3 * (s->doubles ? sizeof(double) : sizeof(float));
}

static void *point_at(const scene *s, size_t index)
{
    return (char *)s->in + index * s->stride;
}

/* The points lie in the unit cube, which is in view, and also valid as window coordinates. */
static scene make_scene(size_t count, bool doubles, size_t stride)
{
    scene s = {.view = {.viewport = {0, 0, 800, 600}, .depth_range = {0, 1}},
               .viewport = {0, 0, 800, 600},
               .count = count,
               .doubles = doubles};
    FP_FROM_FIXPIPE(fixpipe_matrix_identity)(s.view.modelview);
    FP_FROM_FIXPIPE(fixpipe_matrix_identity)(s.view.projection);
    FP_FROM_FIXPIPE(fixpipe_matrix_translate)(s.view.modelview, 0.3, -0.2, -6);
    FP_FROM_FIXPIPE(fixpipe_matrix_rotate)(s.view.modelview, 35, 1, 2, 3);
    FP_FROM_FIXPIPE(fixpipe_matrix_perspective)(s.view.projection, 60, 4 / 3.0, 1, 100);
    s.map_array = doubles ? FP_FROM_FIXPIPE(fixpipe_project_d) : FP_FROM_FIXPIPE(fixpipe_project_f);
    s.map_point[OURS] = FP_FROM_FIXPIPE(gluProject);
    s.map_point[RIVAL] = FP_FROM_LIBGLU(gluProject);

    s.stride = stride ? stride : point_size(&s);
    s.in = fp_bench_allocate(count * s.stride);
    s.out[OURS] = fp_bench_allocate(count * point_size(&s));
    s.out[RIVAL] = fp_bench_allocate(count * point_size(&s));
    fp_test_random random = {1};
    for (size_t i = 0; i < 3 * count; i++) {
        const double value = fp_test_random_double(&random, 0, 1);
        if (doubles)
            ((double *)point_at(&s, i / 3))[i % 3] = value;
        else
            ((float *)point_at(&s, i / 3))[i % 3] = (float)value;
    }
    return s;
}

static void free_scene(const scene *s)
{
    free(s->in);
    free(s->out[OURS]);
    free(s->out[RIVAL]);
}

static void map_each_point(const scene *s, int side)
{
    const point_function map = s->map_point[side];
    const fixpipe_view *view = &s->view;
    if (s->doubles) {
        for (size_t i = 0; i < s->count; i++) {
            const double *in = point_at(s, i);
            double *out = (double *)s->out[side] + 3 * i;
            map(in[0], in[1], in[2], view->modelview, view->projection, s->viewport, out, out + 1, out + 2);
        }
        return;
    }
    for (size_t i = 0; i < s->count; i++) {
        const float *in = point_at(s, i);
        double result[3];
        map(in[0], in[1], in[2], view->modelview, view->projection, s->viewport, result, result + 1,
            result + 2);
        for (size_t k = 0; k < 3; k++)
            ((float *)s->out[side])[3 * i + k] = (float)result[k];
    }
}

static void our_loop(void *data)
{
    map_each_point(data, OURS);
}

static void libglu_loop(void *data)
{
    map_each_point(data, RIVAL);
}

static void our_array(void *data)
{
    const scene *s = data;
    s->map_array(&s->view, s->count, s->in, s->stride, s->out[OURS], 0, s->clip_codes);
}

static void cglm_loop(void *data)
{
    const scene *s = data;
    fp_bench_cglm_project(&s->view, s->count, s->in, s->out[RIVAL]);
}

/* It writes to the same buffer as fixpipe, because pages differ in speed, above all in a virtual machine. */
static void copy_array(void *data)
{
    const scene *s = data;
    memcpy(s->out[OURS], s->in, s->count * s->stride);
}

static double result_at(const scene *s, int side, size_t index)
{
    return s->doubles ? ((const double *)s->out[side])[index] : ((const float *)s->out[side])[index];
}

static bool agree(void *data)
{
    const scene *s = data;
    for (size_t i = 0; i < 3 * s->count; i++) {
        if (!(fabs(result_at(s, OURS, i) - result_at(s, RIVAL, i)) < 1e-3))
            return false;
    }
    return true;
}

/* memcpy projects nothing, so libGLU checks the results. */
static bool agree_with_libglu(void *data)
{
    our_array(data);
    libglu_loop(data);
    return agree(data);
}

static void compare(const char *name, fp_bench_work *ours, const char *rival_name, fp_bench_work *rival,
                    scene *s, double target)
{
    fp_bench_compare(&(fp_bench_row){name, rival_name, ours, rival, s, s->count, target,
                                     rival == copy_array ? agree_with_libglu : agree});
}

void fp_bench_arrays(void)
{
    unsigned char clip_codes[SMALL_COUNT];
    scene s = make_scene(SMALL_COUNT, false, 0);
    compare("project 2,048 floats", our_array, "gluProject", libglu_loop, &s, 30);
    compare("project 2,048 floats", our_array, "glm_project", cglm_loop, &s, 3);
    s.clip_codes = clip_codes;
    compare("project 2,048 floats, clip codes", our_array, "gluProject", libglu_loop, &s, 0);
    free_scene(&s);

    s = make_scene(SMALL_COUNT, false, VERTEX_STRIDE);
    compare("project 2,048 floats, 32 bytes apart", our_array, "gluProject", libglu_loop, &s, 0);
    free_scene(&s);

    s = make_scene(SMALL_COUNT, true, 0);
    compare("project 2,048 doubles", our_array, "gluProject", libglu_loop, &s, 0);
    s.map_array = FP_FROM_FIXPIPE(fixpipe_unproject_d);
    s.map_point[RIVAL] = FP_FROM_LIBGLU(gluUnProject);
    compare("unproject 2,048 doubles", our_array, "gluUnProject", libglu_loop, &s, 0);
    free_scene(&s);
}

void fp_bench_large_array(void)
{
    scene s = make_scene(fp_bench_is_check_only() ? SMALL_COUNT : LARGE_COUNT, false, 0);
    compare("project 8 million floats", our_array, "memcpy", copy_array, &s, 1 / 1.4);
    free_scene(&s);
}

void fp_bench_single_points(void)
{
    scene s = make_scene(SMALL_COUNT, true, 0);
    compare("gluProject", our_loop, "libGLU", libglu_loop, &s, 1.5);
    s.map_point[OURS] = FP_FROM_FIXPIPE(gluUnProject);
    s.map_point[RIVAL] = FP_FROM_LIBGLU(gluUnProject);
    compare("gluUnProject", our_loop, "libGLU", libglu_loop, &s, 1.5);
    free_scene(&s);
}
