/* Generic vertex attributes with no host: current values, arrays and lists. */
#include "unit/gl/fixture.h"

#define assert_attribute(index, ...)                                  \
    do {                                                              \
        const double expected[] = {__VA_ARGS__};                      \
        double actual[4];                                             \
        glGetVertexAttribdv(index, GL_CURRENT_VERTEX_ATTRIB, actual); \
        assert_array_near(actual, expected, 4, 1e-6);                 \
    } while (0)

static GLint array_number(GLuint index, GLenum name)
{
    GLint value = -1;
    glGetVertexAttribiv(index, name, &value);
    return value;
}

static void each_type_sets_the_current_value(void **state)
{
    (void)state;
    assert_state(GL_MAX_VERTEX_ATTRIBS, 16);
    for (GLuint i = 1; i < 16; i++)
        assert_attribute(i, 0, 0, 0, 1);
    glVertexAttrib1s(1, -3);
    assert_attribute(1, -3, 0, 0, 1);
    glVertexAttrib2dv(15, (const GLdouble[]){0.5, 7});
    assert_attribute(15, 0.5, 7, 0, 1);
    glVertexAttrib3f(2, 1, 2, 3);
    assert_attribute(2, 1, 2, 3, 1);
    glVertexAttrib4ubv(2, (const GLubyte[]){255, 0, 51, 2});
    assert_attribute(2, 255, 0, 51, 2);
    glVertexAttrib4Nub(2, 255, 0, 51, 102);
    assert_attribute(2, 1, 0, 0.2, 0.4);
    glVertexAttrib4Nsv(2, (const GLshort[]){32767, -32768, 32767, -32768});
    assert_attribute(2, 1, -1, 1, -1);
    assert_state(GL_CURRENT_NORMAL, 0, 0, 1);
}

static void wrong_arguments_change_nothing(void **state)
{
    (void)state;
    GLfloat value[4] = {9};
    void *pointer = value;
    glVertexAttrib1f(16, 1);
    assert_error(GL_INVALID_VALUE);
    glEnableVertexAttribArray(16);
    assert_error(GL_INVALID_VALUE);
    glVertexAttribPointer(16, 2, GL_SHORT, GL_FALSE, 0, value);
    assert_error(GL_INVALID_VALUE);
    glVertexAttribPointer(1, 5, GL_SHORT, GL_FALSE, 0, value);
    assert_error(GL_INVALID_VALUE);
    glVertexAttribPointer(1, 2, GL_SHORT, GL_FALSE, -1, value);
    assert_error(GL_INVALID_VALUE);
    glVertexAttribPointer(1, 2, GL_2_BYTES, GL_FALSE, 0, value);
    assert_error(GL_INVALID_ENUM);
    glVertexAttribPointer(1, GL_BGRA, GL_UNSIGNED_BYTE, GL_FALSE, 0, value);
    assert_error(GL_INVALID_OPERATION);
    glVertexAttribPointer(1, GL_BGRA, GL_SHORT, GL_TRUE, 0, value);
    assert_error(GL_INVALID_OPERATION);
    glGetVertexAttribfv(0, GL_CURRENT_VERTEX_ATTRIB, value);
    assert_error(GL_INVALID_OPERATION);
    glGetVertexAttribfv(1, GL_VERTEX_ARRAY_SIZE, value);
    assert_error(GL_INVALID_ENUM);
    glGetVertexAttribPointerv(1, GL_VERTEX_ARRAY_POINTER, &pointer);
    assert_error(GL_INVALID_ENUM);
    assert_true(value[0] == 9 && pointer == value);
    assert_int_equal(array_number(1, GL_VERTEX_ATTRIB_ARRAY_SIZE), 4);
    assert_int_equal(array_number(1, GL_VERTEX_ATTRIB_ARRAY_TYPE), GL_FLOAT);
}

static void arrays_follow_objects_buffers_and_groups(void **state)
{
    (void)state;
    GLuint object, buffer = 5;
    void *pointer;
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexAttribPointer(15, GL_BGRA, GL_UNSIGNED_BYTE, GL_TRUE, 12, (void *)8);
    glEnableVertexAttribArray(15);
    glBindVertexArray(0);
    assert_int_equal(array_number(15, GL_VERTEX_ATTRIB_ARRAY_ENABLED), 0);
    glBindVertexArray(object);
    glVertexAttrib1f(3, 4);
    glPushAttrib(GL_CURRENT_BIT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glVertexAttribPointer(15, 1, GL_HALF_FLOAT, GL_FALSE, 0, NULL);
    glDisableVertexAttribArray(15);
    glVertexAttrib1f(3, 5);
    glPopClientAttrib();
    glPopAttrib();
    assert_attribute(3, 4, 0, 0, 1);
    assert_int_equal(array_number(15, GL_VERTEX_ATTRIB_ARRAY_ENABLED), 1);
    assert_int_equal(array_number(15, GL_VERTEX_ATTRIB_ARRAY_SIZE), GL_BGRA);
    assert_int_equal(array_number(15, GL_VERTEX_ATTRIB_ARRAY_STRIDE), 12);
    assert_int_equal(array_number(15, GL_VERTEX_ATTRIB_ARRAY_NORMALIZED), 1);
    assert_int_equal(array_number(15, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING), buffer);
    glGetVertexAttribPointerv(15, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
    assert_ptr_equal(pointer, 8);
    glDeleteBuffers(1, &buffer);
    assert_int_equal(array_number(15, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING), 0);
}

static void attribute_zero_is_the_position(void **state)
{
    (void)state;
    static const GLfloat origin[] = {0, 0};
    static const GLubyte corner[] = {255, 51};
    glVertexPointer(2, GL_FLOAT, 0, origin);
    glVertexAttribPointer(0, 2, GL_UNSIGNED_BYTE, GL_TRUE, 0, corner);
    glEnableVertexAttribArray(0);
    start_feedback(GL_2D);
    glDrawArrays(GL_POINTS, 0, 1);
    glEnableClientState(GL_VERTEX_ARRAY);
    glBegin(GL_POINTS);
    glArrayElement(0);
    glVertexAttrib2f(0, 0.5F, 0);
    glEnd();
    glDisableVertexAttribArray(0);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_feedback(GL_POINT_TOKEN, 800, 360, GL_POINT_TOKEN, 800, 360, GL_POINT_TOKEN, 600, 300,
                    GL_POINT_TOKEN, 400, 300);
}

static void an_array_that_nothing_reads_may_point_nowhere(void **state)
{
    (void)state;
    static const GLfloat origin[] = {0, 0};
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, origin);
    glVertexAttribPointer(4, 4, GL_FLOAT, GL_FALSE, 0, (void *)16);
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(4);
    start_feedback(GL_2D);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_feedback(GL_POINT_TOKEN, 400, 300);
}

static void lists_record_values_and_errors(void **state)
{
    (void)state;
    static const GLshort values[] = {6, 7};
    glVertexAttribPointer(0, 1, GL_SHORT, GL_FALSE, 0, values);
    glVertexAttribPointer(9, 1, GL_SHORT, GL_FALSE, 0, values);
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(9);
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    glVertexAttrib1f(8, 2);
    glVertexAttrib1f(0, 0);
    glVertexAttrib1f(8, 3);
    glVertexAttrib1f(0, 0.5F);
    glEnd();
    glDrawArrays(GL_POINTS, 0, 2);
    glVertexAttrib1f(16, 0);
    glEndList();
    assert_error(GL_NO_ERROR);
    assert_attribute(8, 0, 0, 0, 1);
    start_feedback(GL_2D);
    glCallList(1);
    assert_error(GL_INVALID_VALUE);
    assert_feedback(GL_POINT_TOKEN, 400, 300, GL_POINT_TOKEN, 600, 300);
    assert_attribute(8, 3, 0, 0, 1);
    assert_attribute(9, 0, 0, 0, 1);
    glArrayElement(1);
    assert_attribute(9, 7, 0, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GL21_TEST(each_type_sets_the_current_value),
        GL21_TEST(wrong_arguments_change_nothing),
        GL21_TEST(arrays_follow_objects_buffers_and_groups),
        GL21_TEST(attribute_zero_is_the_position),
        GL21_TEST(an_array_that_nothing_reads_may_point_nowhere),
        GL21_TEST(lists_record_values_and_errors),
    };
    return cmocka_run_group_tests_name("generic attributes", tests, NULL, NULL);
}
