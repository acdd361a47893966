/* Random vertices through random stacks: fixpipe against Mesa, gluProject and long double.
 * Prints the table in docs/conformance.md. */
#include "mesa/capture.h"
#include "mesa/scene.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

enum { SEED = 1, SCENES = 3500, VERTICES = 101, REQUIRED_WELL_CONDITIONED = 100000 };

#define WELL_CONDITIONED 6.0

typedef struct error {
    double pixels, depth;
    double pixel_squares;
} error;

typedef struct band {
    double condition_limit;
    size_t count;
    error ours_exact, mesa_exact, ours_mesa, ours_libglu;
} band;

static void add_error(error *sum, const double a[3], const double b[3])
{
    assert_true(isfinite(a[0] + a[1] + a[2] + b[0] + b[1] + b[2]));
    double pixels = fmax(fabs(a[0] - b[0]), fabs(a[1] - b[1]));
    sum->pixels = fmax(sum->pixels, pixels);
    sum->pixel_squares += pixels * pixels;
    sum->depth = fmax(sum->depth, fabs(a[2] - b[2]));
}

/* Half of the scenes come as arrays, and half in immediate mode. */
static void project(const side *gl, const float *objects, bool as_array, double windows[VERTICES][3])
{
    start_feedback(gl, GL_3D);
    if (as_array) {
        gl->EnableClientState(GL_VERTEX_ARRAY);
        gl->VertexPointer(3, GL_FLOAT, 0, objects);
        gl->DrawArrays(GL_POINTS, 0, VERTICES);
    } else {
        gl->Begin(GL_POINTS);
        for (size_t i = 0; i < VERTICES; i++)
            gl->Vertex3fv(objects + 3 * i);
        gl->End();
    }
    fp_feedback feedback = finish_feedback(gl);
    for (int i = 0; i < VERTICES; i++) {
        fp_feedback_record record;
        assert_true(fp_feedback_next(&feedback, &record));
        for (int axis = 0; axis < 3; axis++)
            windows[i][axis] = record.values[axis];
    }
    assert_int_equal(feedback.count, 0);
}

/* However badly conditioned a vertex is, its error stays in proportion. The 2 allows for the viewport. */
static void assert_error_in_proportion(const scene *view, double condition, const double window[3],
                                       const double exact[3])
{
    double ndc_error = 2 * FLT_EPSILON * (condition + 2);
    for (int i = 0; i < 2; i++)
        assert_near(window[i], exact[i],
                    ndc_error * view->viewport[2 + i] / 2 + FLT_EPSILON * fabs(exact[i]));
    assert_near(window[2], exact[2], ndc_error / 2);
}

static void measure_scene(fp_test_random *random, bool as_array, band *bands)
{
    scene view = set_random_scene(random);
    float objects[VERTICES][3];
    double our_windows[VERTICES][3];
    double mesa_windows[VERTICES][3];
    for (int i = 0; i < VERTICES; i++)
        random_visible_vertex(&view, random, objects[i]);
    project(&ours, (const float *)objects, as_array, our_windows);
    project(&mesa, (const float *)objects, as_array, mesa_windows);

    for (int i = 0; i < VERTICES; i++) {
        double exact[3];
        double libglu[3];
        double condition = exact_window(&view, objects[i], exact);
        libglu_window(&view, objects[i], libglu);
        assert_array_near(libglu, exact, 3, 1e-8);
        assert_error_in_proportion(&view, condition, our_windows[i], exact);

        band *into = bands;
        while (condition > into->condition_limit)
            into++;
        into->count++;
        add_error(&into->ours_exact, our_windows[i], exact);
        add_error(&into->mesa_exact, mesa_windows[i], exact);
        add_error(&into->ours_mesa, our_windows[i], mesa_windows[i]);
        add_error(&into->ours_libglu, our_windows[i], libglu);
    }
}

static void print_error_row(const band *from, const char *name, const error *sum)
{
    printf("| up to %g | %zu | %s | %.1e | %.1e | %.1e |\n", from->condition_limit, from->count, name,
           sum->pixels, sqrt(sum->pixel_squares / (double)from->count), sum->depth);
}

static void random_vertices_agree(void **state)
{
    (void)state;
    band bands[] = {
        {.condition_limit = WELL_CONDITIONED}, {.condition_limit = 64}, {.condition_limit = INFINITY}};
    fp_test_random random = {SEED};
    for (int i = 0; i < SCENES; i++)
        measure_scene(&random, i % 2, bands);

    printf("kernels: %s\n| Condition | Vertices | Compared | Pixels, worst | Pixels, RMS | Depth, worst |\n",
           fixpipe_instruction_set());
    for (size_t i = 0; i < COUNT_OF(bands); i++) {
        print_error_row(&bands[i], "fixpipe, long double", &bands[i].ours_exact);
        print_error_row(&bands[i], "Mesa, long double", &bands[i].mesa_exact);
        print_error_row(&bands[i], "fixpipe, Mesa", &bands[i].ours_mesa);
        print_error_row(&bands[i], "fixpipe, gluProject", &bands[i].ours_libglu);
    }
    assert_true(bands[0].count >= REQUIRED_WELL_CONDITIONED);
    assert_near(bands[0].ours_mesa.pixels, 0, PIXEL_TOLERANCE);
    assert_near(bands[0].ours_mesa.depth, 0, DEPTH_TOLERANCE);
    assert_near(bands[0].ours_libglu.pixels, 0, PIXEL_TOLERANCE);
    assert_near(bands[0].ours_libglu.depth, 0, DEPTH_TOLERANCE);
    for (size_t i = 0; i < COUNT_OF(bands); i++)
        assert_true(bands[i].ours_exact.pixel_squares <= bands[i].mesa_exact.pixel_squares);
}

static void assert_double_precision(GLenum name, const exact_matrix *exact)
{
    double matrix[16];
    ours.GetDoublev(name, matrix);
    for (int i = 0; i < 16; i++)
        assert_near(matrix[i], (double)exact->value[i], 1e-13 * (1 + (double)exact->bound[i]));
}

static void random_stacks_keep_double_precision(void **state)
{
    (void)state;
    fp_test_random random = {SEED};
    for (int i = 0; i < SCENES; i++) {
        scene view = set_random_scene(&random);
        assert_double_precision(GL_MODELVIEW_MATRIX, &view.modelview);
        assert_double_precision(GL_PROJECTION_MATRIX, &view.projection);
    }
}

static void raster_position_at(const side *gl, const float object[3], double position[4])
{
    GLboolean valid = GL_FALSE;
    gl->RasterPos3fv(object);
    gl->GetBooleanv(GL_CURRENT_RASTER_POSITION_VALID, &valid);
    gl->GetDoublev(GL_CURRENT_RASTER_POSITION, position);
    assert_true(valid);
}

static void random_raster_positions_agree(void **state)
{
    (void)state;
    fp_test_random random = {SEED + 1};
    for (int compared = 0; compared < SCENES;) {
        scene view = set_random_scene(&random);
        float object[3];
        double exact[3];
        random_visible_vertex(&view, &random, object);
        if (exact_window(&view, object, exact) > WELL_CONDITIONED)
            continue;
        double our_position[4];
        double mesa_position[4];
        raster_position_at(&ours, object, our_position);
        raster_position_at(&mesa, object, mesa_position);
        assert_array_near(our_position, mesa_position, 2, PIXEL_TOLERANCE);
        assert_near(our_position[2], mesa_position[2], DEPTH_TOLERANCE);
        assert_near(our_position[3] / mesa_position[3], 1, ATTRIBUTE_TOLERANCE);
        compared++;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SIDE_BY_SIDE(random_vertices_agree),
        SIDE_BY_SIDE(random_stacks_keep_double_precision),
        SIDE_BY_SIDE(random_raster_positions_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
