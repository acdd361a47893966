/* Display lists. */
#include "unit/gl/fixture.h"

#include <string.h>

static void define_marker(GLuint list)
{
    glNewList(list, GL_COMPILE);
    glPassThrough((float)list);
    glEndList();
}

static void a_list_copies_what_pointers_point_to(void **state)
{
    (void)state;
    struct {
        float matrix[16], vertex[2], array[2], color[4];
        GLubyte index, list;
    } data = {{0.5f, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}, {1, 1}, {-1, -1}, {0.5f}, 0, 2};
    define_marker(2);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, data.array);
    glNewList(1, GL_COMPILE);
    glLoadMatrixf(data.matrix);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, data.color);
    glBegin(GL_POINTS);
    glVertex2fv(data.vertex);
    glArrayElement(0);
    glEnd();
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, &data.index);
    glCallLists(1, GL_UNSIGNED_BYTE, &data.list);
    glEndList();
    memset(&data, 0x7f, sizeof data);
    glDisableClientState(GL_VERTEX_ARRAY);
    assert_state(GL_MODELVIEW_MATRIX, 1);

    start_feedback(GL_2D);
    glCallList(1);
    assert_feedback(GL_POINT_TOKEN, 600, 600, GL_POINT_TOKEN, 200, 0, GL_POINT_TOKEN, 200, 0,
                    GL_PASS_THROUGH_TOKEN, 2);
    glGetLightfv(GL_LIGHT0, GL_DIFFUSE, data.color);
    assert_near(data.color[0], 0.5, 0);
}

static void lists_nest_64_deep(void **state)
{
    (void)state;
    assert_state(GL_MAX_LIST_NESTING, 64);
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    assert_near(get_element(GL_MODELVIEW_MATRIX, 12), 64, 0);
}

static void a_list_is_replaced_only_by_end_list(void **state)
{
    (void)state;
    define_marker(1);
    start_feedback(GL_2D);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    assert_state(GL_LIST_INDEX, 1);
    glPassThrough(9);
    glCallList(1);
    glNewList(2, GL_COMPILE);
    assert_error(GL_INVALID_OPERATION);
    glEndList();
    assert_feedback(GL_PASS_THROUGH_TOKEN, 9, GL_PASS_THROUGH_TOKEN, 1);
}

static void a_primitive_may_span_lists_and_takes_the_callers_colour(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_LINES);
    glVertex2i(0, 0);
    glColor3f(0, 1, 0);
    glEndList();
    glNewList(2, GL_COMPILE);
    glVertex2i(1, 1);
    glEndList();
    glColor3f(1, 0, 0);
    start_feedback(GL_3D_COLOR);
    glCallList(1);
    glCallList(2);
    glEnd();
    assert_feedback(GL_LINE_RESET_TOKEN, 400, 300, 0.5, 1, 0, 0, 1, 800, 600, 0.5, 0, 1, 0, 1);
    assert_state(GL_CURRENT_COLOR, 0, 1, 0, 1);
}

static void call_lists_reads_every_type_from_the_base(void **state)
{
    (void)state;
    const struct {
        GLenum type;
        GLuint base;
        const void *names;
    } calls[] = {{GL_BYTE, 260, (GLbyte[]){-2}},        {GL_UNSIGNED_BYTE, 3, (GLubyte[]){255}},
                 {GL_SHORT, 260, (GLshort[]){-2}},      {GL_UNSIGNED_SHORT, 0, (GLushort[]){258}},
                 {GL_INT, 260, (GLint[]){-2}},          {GL_UNSIGNED_INT, 0, (GLuint[]){258}},
                 {GL_FLOAT, 1, (GLfloat[]){257}},       {GL_2_BYTES, 0, (GLubyte[]){1, 2}},
                 {GL_3_BYTES, 0, (GLubyte[]){0, 1, 2}}, {GL_4_BYTES, 0, (GLubyte[]){0, 0, 1, 2}}};
    define_marker(258);
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        glListBase(calls[i].base);
        start_feedback(GL_2D);
        glCallLists(1, calls[i].type, calls[i].names);
        assert_feedback(GL_PASS_THROUGH_TOKEN, 258);
    }
}

static void generated_names_are_contiguous_and_unused(void **state)
{
    (void)state;
    define_marker(3);
    define_marker(UINT32_MAX);
    GLuint first = glGenLists(5);
    assert_true(first > 3);
    assert_true(glIsList(first) && glIsList(first + 4));
    assert_int_equal(glGenLists(0), 0);
    glDeleteLists(UINT32_MAX, 10);
    assert_true(glIsList(3));
    glDeleteLists(1, INT32_MAX);
    assert_false(glIsList(0) || glIsList(3) || glIsList(UINT32_MAX));
}

static void a_compiled_draw_is_refused_inside_a_primitive(void **state)
{
    (void)state;
    static const float positions[] = {1, 1, -1, -1};
    glVertexPointer(2, GL_FLOAT, 0, positions);
    for (int variant = 0; variant < 6; variant++) {
        (variant < 4 ? glEnableClientState : glDisableClientState)(GL_VERTEX_ARRAY);
        const GLsizei count = variant / 2 == 1 ? 0 : 2;
        glNewList(1, GL_COMPILE);
        if (variant % 2)
            glDrawArrays(GL_POINTS, 0, count);
        else
            glDrawElements(GL_POINTS, count, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1});
        glEndList();
        start_feedback(GL_2D);
        glBegin(GL_POINTS);
        glCallList(1);
        glVertex2f(0, 0);
        glEnd();
        assert_error(GL_INVALID_OPERATION);
        assert_feedback(GL_POINT_TOKEN, 400, 300);
    }
}

int run_lists_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(a_list_copies_what_pointers_point_to),
        GL_TEST(lists_nest_64_deep),
        GL_TEST(a_list_is_replaced_only_by_end_list),
        GL_TEST(a_primitive_may_span_lists_and_takes_the_callers_colour),
        GL_TEST(a_compiled_draw_is_refused_inside_a_primitive),
        GL_TEST(call_lists_reads_every_type_from_the_base),
        GL_TEST(generated_names_are_contiguous_and_unused),
    };
    return cmocka_run_group_tests_name("lists", tests, NULL, NULL);
}
