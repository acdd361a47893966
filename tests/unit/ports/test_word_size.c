/* Sizes and addresses that wrap round in 32 bits get the same answer as in 64. */
#include "unit/gl/fixture.h"

#include "gl/context/context.h"

static void bind_buffer(GLenum target, GLsizeiptr size, const void *data)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_STATIC_DRAW);
}

static void an_element_4_gib_into_a_buffer_does_not_exist(void **state)
{
    (void)state;
    static const float vertices[2][4] = {{0, 0, 0, 1}, {0.5F, 0.5F, 0, 1}};
    bind_buffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(4, GL_FLOAT, 0, NULL);
    start_feedback(GL_2D);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, (GLuint[]){1 << 28});
    glDrawArrays(GL_POINTS, 1 << 28, 2);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, (GLuint[]){1, (1 << 28) + 1});
    assert_feedback(GL_POINT_TOKEN, 600, 450);
}

static void indices_of_4_gib_keep_to_their_buffer(void **state)
{
    (void)state;
    bind_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof(GLuint), (GLuint[]){0});
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, (float[]){0, 0});
    start_feedback(GL_2D);
    glDrawElements(GL_POINTS, 1 << 30, GL_UNSIGNED_INT, NULL);
    assert_feedback(GL_POINT_TOKEN, 400, 300);
}

static void a_range_that_wraps_is_outside_a_buffer(void **state)
{
    (void)state;
    char bytes[16] = {0};
    bind_buffer(GL_ARRAY_BUFFER, sizeof bytes, bytes);
    assert_raises(glBufferSubData(GL_ARRAY_BUFFER, PTRDIFF_MAX, 2, bytes), GL_INVALID_VALUE);
    assert_raises(glGetBufferSubData(GL_ARRAY_BUFFER, 8, PTRDIFF_MAX, bytes), GL_INVALID_VALUE);
    assert_raises(glBufferData(GL_ARRAY_BUFFER, PTRDIFF_MAX, NULL, GL_STATIC_DRAW), GL_OUT_OF_MEMORY);
}

static void rows_4_gib_apart_are_outside_a_buffer(void **state)
{
    (void)state;
    bind_buffer(GL_PIXEL_UNPACK_BUFFER, 64, NULL);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 30);
    assert_raises(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL),
                  GL_INVALID_OPERATION);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1 << 29);
    assert_raises(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL),
                  GL_INVALID_OPERATION);
    assert_int_equal(level_value(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

static void slots_beyond_the_address_space_are_refused(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    draw_point(0, 0, 0);
    assert_feedback(GL_POINT_TOKEN, 400, 300);
    fp_pipeline *pipeline = &fixpipe_current_context()->pipeline;
    /* Once a quarter is added for growth, the size in bytes of these counts wraps round to a small number. */
    assert_false(fp_reserve_slots(pipeline, SIZE_MAX / 20 + 1));
    assert_false(fp_reserve_slots(pipeline, SIZE_MAX / 4));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(an_element_4_gib_into_a_buffer_does_not_exist),
        GL_TEST(indices_of_4_gib_keep_to_their_buffer),
        GL_TEST(a_range_that_wraps_is_outside_a_buffer),
        GL21_TEST(rows_4_gib_apart_are_outside_a_buffer),
        GL_TEST(slots_beyond_the_address_space_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
