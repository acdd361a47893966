/* <GL/fixpipe.h>, apart from contexts and messages. */
#include "unit/gl/fixture.h"

#include "gl/command_list.h"

#include <math.h>
#include <stdio.h>

static void the_wiki_vertices_at_every_stage(void **state)
{
    (void)state;
    static const fixpipe_vertex_trace wiki[] = {
        {{1.5f, 1.6f, -99.6f, 1},
         {2.5f, 3.6f, -96.6f, 1},
         {25, -72.491f, 94.791f, 96.6f},
         {0.2588f, -0.7504f, 0.9813f},
         {503.5197f, 74.8730f, 0.9906387f},
         0},
        {{1.5f, 1.6f, 5, 1},
         {2.5f, 3.6f, 8, 1},
         {25, 13.091f, -10.018f, -8},
         {-3.125f, -1.6364f, 1.2523f},
         {-850, -190.9091f, 1.1261261f},
         FIXPIPE_CLIP_RIGHT | FIXPIPE_CLIP_TOP | FIXPIPE_CLIP_NEAR},
        {{1.5f, 1.6f, -1010, 1},
         {2.5f, 3.6f, -1007, 1},
         {25, -817.364f, 1007.014f, 1007},
         {0.0248f, -0.8117f, 1.000014f},
         {409.9305f, 56.4955f, 1.0000070f},
         FIXPIPE_CLIP_FAR},
    };
    set_wiki_camera();
    start_feedback(GL_3D);
    for (size_t i = 0; i < COUNT_OF(wiki); i++) {
        fixpipe_vertex_trace trace;
        fixpipe_trace_vertex(wiki[i].object, &trace);
        assert_array_near(trace.object, wiki[i].object, 4, 0);
        assert_array_near(trace.eye, wiki[i].eye, 4, 1e-5);
        assert_array_near(trace.clip, wiki[i].clip, 4, 1e-3);
        assert_array_near(trace.ndc, wiki[i].ndc, 3, 1e-4);
        assert_array_near(trace.window, wiki[i].window, 2, 1e-3);
        assert_near(trace.window[2], wiki[i].window[2], 1e-6);
        assert_int_equal(trace.clip_code, wiki[i].clip_code);
        draw_point(wiki[i].object[0], wiki[i].object[1], wiki[i].object[2]);
    }
    assert_feedback(GL_POINT_TOKEN, 503.5197, 74.8730, 0.9906387);
}

static fixpipe_vertex_trace trace_of(float x, float y, float z, float w)
{
    fixpipe_vertex_trace trace;
    fixpipe_trace_vertex((float[]){x, y, z, w}, &trace);
    return trace;
}

static void a_trace_names_the_planes(void **state)
{
    (void)state;
    glClipPlane(GL_CLIP_PLANE2, (double[]){-1, 0, 0, 0.5});
    assert_int_equal(trace_of(1, 1, 1, 1).clip_code, 0);
    assert_int_equal(trace_of(-2, -2, 0, 1).clip_code, FIXPIPE_CLIP_LEFT | FIXPIPE_CLIP_BOTTOM);
    glEnable(GL_CLIP_PLANE2);
    assert_int_equal(trace_of(1, 0, 0, 1).clip_code, FIXPIPE_CLIP_USER0 << 2);
    assert_true(trace_of(NAN, 0, 0, 1).clip_code & FIXPIPE_CLIP_NOT_FINITE);
    assert_true(trace_of(0, INFINITY, 0, 1).clip_code & FIXPIPE_CLIP_NOT_FINITE);
    assert_false(isfinite(trace_of(1, 0, 0, 0).window[0]));
}

static void tracing_inside_a_primitive_leaves_it_alone(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    glBegin(GL_LINES);
    glVertex2f(0, 0);
    assert_near(trace_of(-1, 0, 0, 1).window[0], 0, 0);
    glVertex2f(1, 1);
    glEnd();
    assert_feedback(GL_LINE_RESET_TOKEN, 400, 300, 800, 600);
}

static void the_mvp_is_projection_times_modelview(void **state)
{
    (void)state;
    float mvp[16];
    glMatrixMode(GL_PROJECTION);
    glScalef(2, 3, 4);
    glMatrixMode(GL_MODELVIEW);
    glPushMatrix();
    glTranslatef(1, 1, 1);
    fixpipe_get_mvp(mvp);
    assert_array_near(mvp, ((float[]){2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 2, 3, 4, 1}), 16, 0);
    glPopMatrix();
    fixpipe_get_mvp(mvp);
    assert_near(mvp[12], 0, 0);
}

static void the_normal_matrix_is_the_inverse_transpose(void **state)
{
    (void)state;
    float normal[9];
    glTranslatef(7, 8, 9);
    glRotatef(90, 0, 0, 1);
    glScalef(2, 4, 8);
    fixpipe_get_normal_matrix(normal);
    assert_array_near(normal, ((float[]){0, 0.5f, 0, -0.25f, 0, 0, 0, 0, 0.125f}), 9, 1e-7);
    glScalef(1, 0, 1);
    fixpipe_get_normal_matrix(normal);
    assert_array_near(normal, ((float[]){1, 0, 0, 0, 1, 0, 0, 0, 1}), 9, 0);
}

static void the_view_holds_the_current_transform(void **state)
{
    (void)state;
    fixpipe_view view;
    set_wiki_camera();
    glDepthRange(0.25, 0.5);
    fixpipe_get_view(&view);
    for (int i = 0; i < 16; i++) {
        assert_near(view.modelview[i], get_element(GL_MODELVIEW_MATRIX, i), 0);
        assert_near(view.projection[i], get_element(GL_PROJECTION_MATRIX, i), 0);
    }
    assert_array_near(view.viewport, ((double[]){0, 0, 800, 600}), 4, 0);
    assert_array_near(view.depth_range, ((double[]){0.25, 0.5}), 2, 0);
}

typedef struct watcher {
    size_t vertices;
    char text[200];
    int length;
} watcher;

static void watch_vertex(const fixpipe_vertex_trace *trace, void *user)
{
    assert_near(trace->object[3], 1, 0);
    ((watcher *)user)->vertices++;
}

static void watch_primitive(const size_t *vertices, int count, fixpipe_fate fate, void *user)
{
    static const char *const fates[] = {"drawn", "clipped", "culled"};
    watcher *seen = user;
    for (int i = 0; i < count; i++)
        seen->length += sprintf(seen->text + seen->length, "%zu ", vertices[i]);
    seen->length += sprintf(seen->text + seen->length, "%s; ", fates[fate]);
}

static void a_tracer_sees_each_vertex_and_fate(void **state)
{
    (void)state;
    watcher seen = {0};
    fixpipe_set_tracer(&(fixpipe_tracer){watch_vertex, watch_primitive, &seen});
    glEnable(GL_CULL_FACE);
    draw_triangle();
    glFrontFace(GL_CW);
    draw_triangle();
    glRasterPos2f(0, 0);
    glTranslatef(5, 0, 0);
    draw_triangle();
    glRasterPos2f(0, 0);
    fixpipe_set_tracer(NULL);
    draw_triangle();
    assert_int_equal(seen.vertices, 11);
    assert_string_equal(seen.text, "0 1 2 drawn; 3 4 5 culled; 6 drawn; 7 8 9 clipped; 10 clipped; ");
}

static void a_tracer_is_refused_inside_a_primitive(void **state)
{
    (void)state;
    watcher seen = {0};
    glBegin(GL_POINTS);
    fixpipe_set_tracer(&(fixpipe_tracer){watch_vertex, NULL, &seen});
    glVertex2f(0, 0);
    glEnd();
    assert_error(GL_INVALID_OPERATION);
    assert_int_equal(seen.vertices, 0);
}

static void every_command_has_its_address(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        fixpipe_proc address;
    } commands[] = {
#define COMMAND_ROW(type, name, parameters) {"gl" #name, (fixpipe_proc)gl##name},
        FP_EACH_COMMAND(COMMAND_ROW)};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_true(fixpipe_get_proc_address(commands[i].name) == commands[i].address);
    static const char *const unknown[] = {NULL, "", "g", "gl", "glVertex", "glVertex3ff", "Vertex3f"};
    for (size_t i = 0; i < COUNT_OF(unknown); i++)
        assert_true(fixpipe_get_proc_address(unknown[i]) == NULL);
}

static void the_version_string_names_the_library(void **state)
{
    (void)state;
    assert_contains(fixpipe_version(), ".");
    assert_contains((const char *)glGetString(GL_VERSION), fixpipe_version());
}

int run_api_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(the_wiki_vertices_at_every_stage),
        GL_TEST(a_trace_names_the_planes),
        GL_TEST(tracing_inside_a_primitive_leaves_it_alone),
        GL_TEST(the_mvp_is_projection_times_modelview),
        GL_TEST(the_normal_matrix_is_the_inverse_transpose),
        GL_TEST(the_view_holds_the_current_transform),
        GL_TEST(a_tracer_sees_each_vertex_and_fate),
        GL_TEST(a_tracer_is_refused_inside_a_primitive),
        GL_TEST(every_command_has_its_address),
        GL_TEST(the_version_string_names_the_library),
    };
    return cmocka_run_group_tests_name("api", tests, NULL, NULL);
}
