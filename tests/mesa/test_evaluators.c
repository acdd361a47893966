/* Evaluators, against Mesa. */
#include "mesa/capture.h"

enum { SEEDS = 24, MAP_KINDS = 9, VERTEX_3 = 7, LARGEST_ORDER = 30 };

/* Both sides sum in floats, in different orders. A normal divides by a length that may be small. */
#define SUM_TOLERANCE ((fp_feedback_distance){2e-3, 2e-6, 2e-5})
#define NORMAL_TOLERANCE ((fp_feedback_distance){2e-3, 2e-6, 2e-3})

static const GLfloat square[2][2][3] = {{{-1, -1, 0}, {-1, 1, 0}}, {{1, -1, 0}, {1, 1, 0}}};

static GLenum target_of(int dimensions, int kind)
{
    return (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4) + kind;
}

/* Control points are padded, and overwritten after the call, which must have copied them. Each one's fourth
 * value is its largest, so that as w it keeps the point in view. */
static void define_map(const side *gl, fp_test_random *random, int dimensions, int kind)
{
    static GLfloat floats[LARGEST_ORDER * 36];
    static GLdouble doubles[COUNT_OF(floats)];
    const int orders[] = {2, 3, 4, 6, kind < VERTEX_3 ? 1 : 4, LARGEST_ORDER};
    const int uorder = ONE_OF(random, orders), vorder = orders[fp_test_random_int(random, 0, 4)];
    const float u1 = fp_test_random_int(random, 0, 1) ? -0.5f : 1.5f, u2 = 1 - u1;
    const GLenum target = target_of(dimensions, kind);
    for (size_t i = 0; i < COUNT_OF(floats); i++)
        doubles[i] = floats[i] = fp_test_random_double(random, i % 6 == 3 ? 0.8 : 0.05, i % 6 == 3 ? 1 : 0.7);
    switch (2 * dimensions + fp_test_random_int(random, 0, 1)) {
    case 2: gl->Map1f(target, u1, u2, 6, uorder, floats); break;
    case 3: gl->Map1d(target, u1, u2, 12, uorder, doubles); break;
    case 4: gl->Map2f(target, u1, u2, 36, uorder, 0, 1, 6, vorder, floats); break;
    default: gl->Map2d(target, u1, u2, 6, uorder, -1, 2, 6 * uorder, vorder, doubles);
    }
    for (size_t i = 0; i < COUNT_OF(floats); i++)
        doubles[i] = floats[i] = 0;
}

static void define_maps(const side *gl, fp_test_random *random)
{
    for (int dimensions = 1; dimensions <= 2; dimensions++) {
        for (int kind = 0; kind < MAP_KINDS; kind++) {
            define_map(gl, random, dimensions, kind);
            toggle(gl, random, target_of(dimensions, kind));
        }
        gl->Enable(target_of(dimensions, VERTEX_3));
    }
    gl->MapGrid1f(fp_test_random_int(random, 4, 7), 0.1f, 0.9f);
    gl->MapGrid2d(fp_test_random_int(random, 4, 7), 1, 0, 3, 0.2, 0.8);
}

/* Mesa can lose these once a map has stood in for them, so they are set again for each kind of map. */
static void set_current_values(const side *gl)
{
    gl->Color3f(0.25f, 0.5f, 0.75f);
    gl->Normal3f(0, 1, 0);
    gl->TexCoord4f(3, 4, 0, 1);
}

static void evaluate_every_way(const side *gl, fp_test_random *random)
{
    float uv[2];
    random_floats(random, uv, 2, 0, 1);
    set_current_values(gl);
    gl->EvalMesh1(GL_POINT, 1, 4);
    gl->EvalMesh1(GL_LINE, 0, 3);
    set_current_values(gl);
    gl->EvalMesh2(GL_POINT, 0, 2, 1, 3);
    gl->EvalMesh2(GL_LINE, 1, 4, 0, 2);
    gl->EvalMesh2(GL_FILL, 0, 4, 0, 3);
    gl->EvalMesh2(GL_FILL, 3, 2, 0, 3);
    set_current_values(gl);
    gl->Begin(GL_POINTS);
    gl->EvalCoord1f(uv[0]);
    gl->EvalCoord1dv((double[]){uv[1]});
    gl->EvalPoint1(2);
    gl->End();
    set_current_values(gl);
    gl->Begin(GL_POINTS);
    gl->EvalCoord2fv(uv);
    gl->EvalCoord2d(uv[1], uv[0]);
    gl->EvalPoint2(3, 1);
    gl->End();
}

static void draw_directly(const side *gl, fp_test_random *random)
{
    define_maps(gl, random);
    evaluate_every_way(gl, random);
}

static void draw_from_a_list(const side *gl, fp_test_random *random)
{
    gl->NewList(1, GL_COMPILE);
    draw_directly(gl, random);
    gl->EndList();
    gl->CallList(1);
}

static void draw_with_normals(const side *gl, fp_test_random *random)
{
    for (int i = 0; i < 3; i++) {
        gl->TexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        gl->Enable(GL_TEXTURE_GEN_S + i);
    }
    toggle(gl, random, GL_AUTO_NORMAL);
    draw_directly(gl, random);
}

static void assert_same(drawing *draw, fp_feedback_distance tolerance)
{
    for (int seed = 0; seed < SEEDS; seed++)
        assert_true(assert_same_feedback(draw, seed, tolerance) > 50);
}

static void vertices_colors_and_texture_coordinates(void **state)
{
    (void)state;
    assert_same(draw_directly, SUM_TOLERANCE);
}

static void lists_copy_the_control_points(void **state)
{
    (void)state;
    assert_same(draw_from_a_list, SUM_TOLERANCE);
}

static void mapped_and_automatic_normals(void **state)
{
    (void)state;
    /* Mesa generates coordinates only for a unit that has a texture. */
    BOTH(TexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, square));
    BOTH(Enable(GL_TEXTURE_2D));
    assert_same(draw_with_normals, NORMAL_TOLERANCE);
}

static void assert_same_maps(void)
{
    static const GLenum queries[] = {GL_ORDER, GL_DOMAIN, GL_COEFF};
    for (int i = 0; i < 2 * MAP_KINDS * 3; i++) {
        const GLenum target = target_of(1 + i % 2, i / 2 % MAP_KINDS), query = queries[i / (2 * MAP_KINDS)];
        struct {
            GLdouble doubles[LARGEST_ORDER * 24];
            GLfloat floats[LARGEST_ORDER * 24];
            GLint integers[LARGEST_ORDER * 24];
        } answers[2] = {0};
        for (int s = 0; s < 2; s++) {
            const side *gl = s ? &mesa : &ours;
            gl->GetMapdv(target, query, answers[s].doubles);
            gl->GetMapfv(target, query, answers[s].floats);
            gl->GetMapiv(target, query, answers[s].integers);
        }
        assert_memory_equal(&answers[0], &answers[1], sizeof answers[0]);
    }
}

static void maps_read_back(void **state)
{
    (void)state;
    assert_same_maps();
    for (uint64_t seed = 0; seed < 4; seed++) {
        define_maps(&ours, &(fp_test_random){seed});
        define_maps(&mesa, &(fp_test_random){seed});
        assert_same_maps();
    }
}

static void current_values_are_left_alone(void **state)
{
    const side *gl = *state;
    GLfloat color[4], normal[3];
    gl->Map2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, square[0][0]);
    gl->Enable(GL_MAP2_VERTEX_3);
    gl->Enable(GL_MAP2_COLOR_4);
    gl->Enable(GL_AUTO_NORMAL);
    gl->Color4f(0.5f, 0.25f, 0, 1);
    gl->Normal3f(1, 0, 0);
    gl->EvalMesh2(GL_FILL, 0, 1, 0, 1);
    gl->GetFloatv(GL_CURRENT_COLOR, color);
    gl->GetFloatv(GL_CURRENT_NORMAL, normal);
    assert_array_near(color, ((float[]){0.5f, 0.25f, 0, 1}), 4, 0);
    assert_array_near(normal, ((float[]){1, 0, 0}), 3, 0);
}

static void the_attribute_group_holds_grids_and_enables_but_no_maps(void **state)
{
    const side *gl = *state;
    GLint segments[2], order;
    GLfloat domain[4];
    gl->MapGrid2f(3, 1, 2, 4, 5, 6);
    gl->Enable(GL_MAP1_NORMAL);
    gl->PushAttrib(GL_EVAL_BIT);
    gl->MapGrid2f(1, 0, 1, 1, 0, 1);
    gl->Disable(GL_MAP1_NORMAL);
    gl->Enable(GL_AUTO_NORMAL);
    gl->Map1f(GL_MAP1_NORMAL, 0, 1, 3, 4, square[0][0]);
    gl->PopAttrib();
    gl->GetIntegerv(GL_MAP2_GRID_SEGMENTS, segments);
    gl->GetFloatv(GL_MAP2_GRID_DOMAIN, domain);
    gl->GetMapiv(GL_MAP1_NORMAL, GL_ORDER, &order);
    assert_array_near(segments, ((int[]){3, 4}), 2, 0);
    assert_array_near(domain, ((int[]){1, 2, 5, 6}), 4, 0);
    assert_true(gl->IsEnabled(GL_MAP1_NORMAL) && !gl->IsEnabled(GL_AUTO_NORMAL));
    assert_int_equal(order, 4);
}

static void bad_arguments(void **state)
{
    const side *gl = *state;
    const GLfloat *points = square[0][0];
    GLint order = 0;
    assert_raises(Map1f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, points), GL_INVALID_ENUM);
    assert_raises(Map2f(GL_LIGHT0, 0, 1, 3, 2, 0, 1, 6, 2, points), GL_INVALID_ENUM);
    assert_raises(Map1f(GL_MAP1_VERTEX_3, 1, 1, 3, 2, points), GL_INVALID_VALUE);
    assert_raises(Map1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, points), GL_INVALID_VALUE);
    assert_raises(Map1f(GL_MAP1_VERTEX_3, 0, 1, 3, 0, points), GL_INVALID_VALUE);
    assert_raises(Map1f(GL_MAP1_VERTEX_3, 0, 1, 3, LARGEST_ORDER + 1, points), GL_INVALID_VALUE);
    assert_raises(Map2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 2, 2, 6, 2, points), GL_INVALID_VALUE);
    assert_raises(Map2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, -6, 2, points), GL_INVALID_VALUE);
    assert_raises(MapGrid1f(0, 0, 1), GL_INVALID_VALUE);
    assert_raises(MapGrid2f(1, 0, 1, -1, 0, 1), GL_INVALID_VALUE);
    assert_raises(EvalMesh1(GL_FILL, 0, 1), GL_INVALID_ENUM);
    assert_raises(EvalMesh2(GL_LINES, 0, 1, 0, 1), GL_INVALID_ENUM);
    assert_raises(GetMapiv(GL_LIGHT0, GL_ORDER, &order), GL_INVALID_ENUM);
    assert_raises(GetMapiv(GL_MAP1_INDEX, GL_LIGHT0, &order), GL_INVALID_ENUM);
    gl->ActiveTexture(GL_TEXTURE1);
    assert_raises(Map1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, points), GL_INVALID_OPERATION);
    gl->ActiveTexture(GL_TEXTURE0);
    gl->Begin(GL_POINTS);
    gl->Map1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, points);
    gl->End();
    assert_error(GL_INVALID_OPERATION);
    gl->GetMapiv(GL_MAP1_VERTEX_3, GL_ORDER, &order);
    assert_int_equal(order, 1);
}

static void no_vertex_map_gives_no_vertices(void **state)
{
    const side *gl = *state;
    gl->Enable(GL_MAP1_VERTEX_3);
    gl->Enable(GL_MAP2_COLOR_4);
    start_feedback(gl, GL_2D);
    gl->EvalMesh2(GL_POINT, 0, 1, 0, 1);
    assert_int_equal(finish_feedback(gl).count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SIDE_BY_SIDE(vertices_colors_and_texture_coordinates),
        SIDE_BY_SIDE(lists_copy_the_control_points),
        SIDE_BY_SIDE(mapped_and_automatic_normals),
        SIDE_BY_SIDE(maps_read_back),
        ON_EACH_SIDE(current_values_are_left_alone),
        ON_EACH_SIDE(the_attribute_group_holds_grids_and_enables_but_no_maps),
        ON_EACH_SIDE(bad_arguments),
        ON_EACH_SIDE(no_vertex_map_gives_no_vertices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
