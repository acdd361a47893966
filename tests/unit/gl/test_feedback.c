/* GL_FEEDBACK, and the raster position. */
#include "unit/gl/fixture.h"

#define TRIANGLE GL_POLYGON_TOKEN, 3, 400, 300, 600, 300, 400, 450

static void a_full_feedback_buffer_is_filled_to_its_end_and_no_further(void **state)
{
    (void)state;
    static const float whole[] = {GL_PASS_THROUGH_TOKEN, 7, TRIANGLE};
    for (size_t size = 1; size <= COUNT_OF(whole); size++) {
        feedback[size] = -1;
        glFeedbackBuffer((GLsizei)size, GL_2D, feedback);
        glRenderMode(GL_FEEDBACK);
        glPassThrough(7);
        draw_triangle();
        assert_int_equal(glRenderMode(GL_RENDER), size < COUNT_OF(whole) ? -1 : (GLint)size);
        assert_array_near(feedback, whole, size, 0);
        assert_near(feedback[size], -1, 0);
    }
}

static void entering_feedback_again_starts_over(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    draw_point(1, 1, 0);
    assert_int_equal(glRenderMode(GL_FEEDBACK), 3);
    glFeedbackBuffer(1, GL_3D, feedback);
    assert_error(GL_INVALID_OPERATION);
    draw_triangle();
    assert_feedback(TRIANGLE);
    glPassThrough(1);
    assert_int_equal(glRenderMode(GL_RENDER), 0);
}

static void the_widest_type_has_w_clamped_colour_and_texture(void **state)
{
    (void)state;
    start_feedback(GL_4D_COLOR_TEXTURE);
    glColor4f(2, -1, 0.25f, 0.5f);
    glTexCoord3f(5, 6, 7);
    glBegin(GL_POINTS);
    glVertex4f(1, 1, 1, 2);
    glEnd();
    assert_int_equal(finish_feedback(), 13);
    assert_array_near(feedback + 1, ((float[]){600, 450, 0.75f}), 3, 0);
    assert_array_near(feedback + 5, ((float[]){1, 0, 0.25f, 0.5f, 5, 6, 7, 1}), 8, 0);
}

static void flat_shading_takes_each_primitives_provoking_vertex(void **state)
{
    (void)state;
    /* The vertex whose colour the first primitive gets, for GL_LINES to GL_POLYGON. */
    static const int provoking[] = {1, 1, 1, 2, 2, 2, 3, 3, 0};
    glShadeModel(GL_FLAT);
    for (GLenum mode = GL_LINES; mode <= GL_POLYGON; mode++) {
        start_feedback(GL_3D_COLOR);
        glBegin(mode);
        for (int i = 0; i < 4; i++) {
            glColor3f((float)i / 4, 0, 0);
            /* The second vertex is outside: cuts get the same colour. */
            glVertex2f(i == 1 ? 3 : 0, (float)i / 4);
        }
        glEnd();
        assert_true(finish_feedback() > 0);
        const float *vertices = feedback + (mode < GL_TRIANGLES ? 1 : 2);
        assert_near(vertices[3] * 4, provoking[mode - GL_LINES], 0);
        assert_near(vertices[7 + 3] * 4, provoking[mode - GL_LINES], 0);
    }
}

static void an_outline_has_no_diagonal_and_obeys_edge_flags(void **state)
{
    (void)state;
    enum { LINE_SIZE = 5 };
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (GLenum mode = GL_QUADS; mode <= GL_POLYGON; mode++) {
        for (int flags = 0; flags < 16; flags++) {
            start_feedback(GL_2D);
            glBegin(mode);
            for (int i = 0; i < 4; i++) {
                glEdgeFlag(flags >> i & 1);
                glVertex2i(i == 1 || i == (mode == GL_QUAD_STRIP ? 3 : 2), i >= 2);
            }
            glEnd();
            int edges = mode == GL_QUAD_STRIP ? 4 : __builtin_popcount(flags);
            assert_int_equal(finish_feedback(), edges * LINE_SIZE);
            for (const float *line = feedback; edges-- > 0; line += LINE_SIZE)
                assert_true(line[1] == line[3] || line[2] == line[4]);
        }
    }
}

static void neighbours_share_the_point_where_their_edge_is_cut(void **state)
{
    (void)state;
    glRotatef(10, 1, 2, 3);
    start_feedback(GL_3D);
    glBegin(GL_LINE_LOOP);
    glVertex3f(0.1f, 0.2f, 0.3f);
    glVertex3f(3.7f, 0.9f, -0.4f);
    glEnd();
    assert_int_equal(finish_feedback(), 14);
    assert_array_near(feedback + 4, feedback + 8, 3, 0);
}

static void a_raster_position_is_divided_by_w(void **state)
{
    (void)state;
    set_wiki_camera();
    glColor3f(0.5f, 0, 0);
    glTexCoord2f(3, 4);
    glRasterPos3f(1.5f, 1.6f, -99.6f);
    assert_state(GL_CURRENT_RASTER_POSITION, 503.5197, 74.8730, 0.9906387, 96.6);
    assert_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
    assert_state(GL_CURRENT_RASTER_DISTANCE, 96.69938);
    assert_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 3, 4, 0, 1);

    glColor3f(1, 1, 1);
    glRasterPos3f(1.5f, 1.6f, 5);
    assert_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
    assert_state(GL_CURRENT_RASTER_COLOR, 0.5, 0, 0, 1);
}

static void a_window_position_skips_the_transform(void **state)
{
    (void)state;
    set_wiki_camera();
    glDepthRange(0.25, 0.75);
    glWindowPos3f(-5, 9000, 2);
    assert_state(GL_CURRENT_RASTER_POSITION, -5, 9000, 0.75, 1);
    assert_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
}

int run_feedback_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(a_full_feedback_buffer_is_filled_to_its_end_and_no_further),
        GL_TEST(entering_feedback_again_starts_over),
        GL_TEST(the_widest_type_has_w_clamped_colour_and_texture),
        GL_TEST(flat_shading_takes_each_primitives_provoking_vertex),
        GL_TEST(an_outline_has_no_diagonal_and_obeys_edge_flags),
        GL_TEST(neighbours_share_the_point_where_their_edge_is_cut),
        GL_TEST(a_raster_position_is_divided_by_w),
        GL_TEST(a_window_position_skips_the_transform),
    };
    return cmocka_run_group_tests_name("feedback", tests, NULL, NULL);
}
