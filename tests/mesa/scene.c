/* Makes each random call three times: in fixpipe, in Mesa, and in long double. */
#include "mesa/scene.h"

#include <math.h>

enum { MAX_STEPS = 8 };

/* Rounded to float, so that the float and double form of a call are given the same numbers. */
static void fill(fp_test_random *random, double *values, int count, double low, double high)
{
    for (int i = 0; i < count; i++)
        values[i] = (float)fp_test_random_double(random, low, high);
}

static bool coin(fp_test_random *random)
{
    return fp_test_random_int(random, 0, 1);
}

static void translate(fp_test_random *random, exact_matrix *matrix)
{
    double a[3];
    fill(random, a, 3, -3, 3);
    coin(random) ? BOTH(Translatef(a[0], a[1], a[2])) : BOTH(Translated(a[0], a[1], a[2]));
    exact_translate(matrix, a);
}

static void rotate(fp_test_random *random, exact_matrix *matrix)
{
    double a[4] = {0};
    fill(random, a, 1, -360, 360);
    if (coin(random))
        fill(random, a + 1, 3, -2, 2);
    else
        fill(random, a + fp_test_random_int(random, 1, 3), 1, -2, 2);
    coin(random) ? BOTH(Rotatef(a[0], a[1], a[2], a[3])) : BOTH(Rotated(a[0], a[1], a[2], a[3]));
    exact_rotate(matrix, a);
}

static void scale(fp_test_random *random, exact_matrix *matrix)
{
    double a[3];
    fill(random, a, 3, 0.4, 2.5);
    if (coin(random))
        a[fp_test_random_int(random, 0, 2)] *= -1;
    coin(random) ? BOTH(Scalef(a[0], a[1], a[2])) : BOTH(Scaled(a[0], a[1], a[2]));
    exact_scale(matrix, a);
}

static void shear(fp_test_random *random, exact_matrix *matrix)
{
    double a[16];
    float transposed[16];
    fill(random, a, 16, -0.3, 0.3);
    for (int i = 0; i < 16; i++) {
        a[i] = (float)((i % 4 == 3 ? 0 : a[i]) + (i % 5 == 0));
        transposed[i % 4 * 4 + i / 4] = (float)a[i];
    }
    coin(random) ? BOTH(MultMatrixd(a)) : BOTH(MultTransposeMatrixf(transposed));
    exact_mult(matrix, a);
}

/* Up stays well away from the line of sight: that cancellation is not in the condition number. */
static void look_at(fp_test_random *random, exact_matrix *matrix)
{
    double a[9] = {[7] = 1};
    fill(random, a, 2, -2, 2);
    fill(random, a + 2, 1, 3, 6);
    fill(random, a + 3, 3, -1, 1);
    fill(random, a + 6, 1, -1, 1);
    BOTH(glu.LookAt(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]));
    exact_look_at(matrix, a);
}

static void set_modelview(fp_test_random *random, exact_matrix *matrix)
{
    static void (*const steps[])(fp_test_random *, exact_matrix *) = {translate, rotate, scale, shear,
                                                                      look_at};
    BOTH(MatrixMode(GL_MODELVIEW));
    GLint depth = 0;
    for (mesa.GetIntegerv(GL_MODELVIEW_STACK_DEPTH, &depth); depth > 1; depth--)
        BOTH(PopMatrix());
    BOTH(LoadIdentity());
    *matrix = exact_identity();

    exact_matrix stack[MAX_STEPS];
    int pushed = 0;
    for (int left = fp_test_random_int(random, 1, MAX_STEPS); left > 0; left--) {
        int stack_call = fp_test_random_int(random, 0, 3);
        if (stack_call == 0) {
            BOTH(PushMatrix());
            stack[pushed++] = *matrix;
        } else if (stack_call == 1 && pushed > 0) {
            BOTH(PopMatrix());
            *matrix = stack[--pushed];
        }
        steps[fp_test_random_int(random, 0, COUNT_OF(steps) - 1)](random, matrix);
    }
}

static void set_projection(fp_test_random *random, exact_matrix *matrix)
{
    BOTH(MatrixMode(GL_PROJECTION));
    BOTH(LoadIdentity());
    *matrix = exact_identity();

    int kind = fp_test_random_int(random, 0, 2);
    double a[6];
    fill(random, a + 4, 1, 0.1, 4);
    fill(random, a + 5, 1, 10, 1000);
    double half_size = kind == 0 ? 20 : a[4];
    for (int i = 0; i < 4; i++)
        fill(random, a + i, 1, half_size * (i % 2 ? 0.2 : -1), half_size * (i % 2 ? 1 : -0.2));
    if (kind == 0) {
        BOTH(Ortho(a[0], a[1], a[2], a[3], a[4], a[5]));
        exact_ortho(matrix, a);
    } else if (kind == 1) {
        BOTH(Frustum(a[0], a[1], a[2], a[3], a[4], a[5]));
        exact_frustum(matrix, a);
    } else {
        fill(random, a + 2, 1, 25, 100);
        fill(random, a + 3, 1, 0.75, 2);
        BOTH(glu.Perspective(a[2], a[3], a[4], a[5]));
        exact_perspective(matrix, a + 2);
    }
}

scene set_random_scene(fp_test_random *random)
{
    static const int low[4] = {-100, -100, 1, 1};
    static const int high[4] = {100, 100, 1920, 1080};
    scene view = {.depth_range = {0, 1}};
    set_projection(random, &view.projection);
    set_modelview(random, &view.modelview);
    for (int i = 0; i < 4; i++)
        view.viewport[i] = fp_test_random_int(random, low[i], high[i]);
    if (coin(random))
        fill(random, view.depth_range, 2, 0, 1);
    BOTH(Viewport(view.viewport[0], view.viewport[1], view.viewport[2], view.viewport[3]));
    BOTH(DepthRange(view.depth_range[0], view.depth_range[1]));
    return view;
}

/* gluProject or gluUnProject. */
static void call_libglu(__typeof__(gluProject) *function, const scene *view, const double in[3],
                        double out[3])
{
    double modelview[16];
    double projection[16];
    for (int i = 0; i < 16; i++) {
        modelview[i] = (double)view->modelview.value[i];
        projection[i] = (double)view->projection.value[i];
    }
    assert_true(
        function(in[0], in[1], in[2], modelview, projection, view->viewport, &out[0], &out[1], &out[2]));
}

void random_visible_vertex(const scene *view, fp_test_random *random, float object[3])
{
    double window[3];
    double unprojected[3];
    fill(random, window, 3, 0.001, 0.999);
    for (int i = 0; i < 2; i++)
        window[i] = view->viewport[i] + window[i] * view->viewport[2 + i];
    /* Under perspective, most of the volume has depths close to 1. */
    if (coin(random))
        window[2] = fmin(pow(window[2], 0.05), 0.9999);
    call_libglu(mesa.glu.UnProject, view, window, unprojected);
    for (int i = 0; i < 3; i++)
        object[i] = (float)unprojected[i];
}

static double to_depth_range(const scene *view, long double depth)
{
    return (double)(view->depth_range[0] + depth * (view->depth_range[1] - view->depth_range[0]));
}

double exact_window(const scene *view, const float object[3], double window[3])
{
    long double ndc[3];
    double condition = exact_project(&view->modelview, &view->projection, object, ndc);
    for (int i = 0; i < 2; i++)
        window[i] = (double)(view->viewport[i] + (ndc[i] + 1) * view->viewport[2 + i] / 2);
    window[2] = to_depth_range(view, (ndc[2] + 1) / 2);
    return condition;
}

void libglu_window(const scene *view, const float object[3], double window[3])
{
    call_libglu(mesa.glu.Project, view, (const double[]){object[0], object[1], object[2]}, window);
    window[2] = to_depth_range(view, window[2]);
}
