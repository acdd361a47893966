/* Vertex array objects, mapped ranges, BGRA and half attributes, and pixel buffer objects. */
#include "unit/gl/fixture.h"

#include "gl/vertex/arrays.h"

#include <string.h>

#define OFFSET(bytes) ((void *)(size_t)(bytes))

static GLuint make_buffer(GLenum target, GLsizeiptr size, const void *data)
{
    GLuint name = 0;
    glGenBuffers(1, &name);
    glBindBuffer(target, name);
    glBufferData(target, size, data, GL_STATIC_DRAW);
    return name;
}

static GLint buffer_parameter(GLenum name)
{
    GLint value = -1;
    glGetBufferParameteriv(GL_ARRAY_BUFFER, name, &value);
    return value;
}

static void array_objects_exist_once_bound(void **state)
{
    (void)state;
    GLuint name = 0;
    glBindVertexArray(7);
    assert_error(GL_INVALID_OPERATION);
    glGenVertexArrays(-1, &name);
    assert_error(GL_INVALID_VALUE);
    glGenVertexArrays(1, &name);
    assert_false(glIsVertexArray(name));
    glBindVertexArray(name);
    assert_true(glIsVertexArray(name));
    assert_state(GL_VERTEX_ARRAY_BINDING, name);
    glDeleteVertexArrays(2, (const GLuint[]){0, name});
    assert_false(glIsVertexArray(name));
    assert_state(GL_VERTEX_ARRAY_BINDING, 0);
    glBindVertexArray(name);
    assert_error(GL_INVALID_OPERATION);
}

static void an_array_object_holds_arrays_and_indices(void **state)
{
    (void)state;
    static const float memory[4];
    GLuint name = 0;
    glVertexPointer(2, GL_SHORT, 0, memory);
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    assert_state(GL_VERTEX_ARRAY_SIZE, 4);
    glVertexPointer(3, GL_FLOAT, 0, memory);
    assert_error(GL_INVALID_OPERATION);
    glInterleavedArrays(GL_C3F_V3F, 0, NULL);
    assert_error(GL_INVALID_OPERATION);
    assert_false(glIsEnabled(GL_COLOR_ARRAY));
    const GLuint vertices = make_buffer(GL_ARRAY_BUFFER, sizeof memory, memory);
    const GLuint indices = make_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof memory, memory);
    glInterleavedArrays(GL_V3F, 0, NULL);

    glBindVertexArray(0);
    assert_state(GL_VERTEX_ARRAY_SIZE, 2);
    assert_state(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0);
    assert_state(GL_ARRAY_BUFFER_BINDING, vertices);
    glDeleteBuffers(2, (const GLuint[]){vertices, indices});
    glBindVertexArray(name);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glPopClientAttrib();
    start_feedback(GL_2D);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, NULL);
    assert_feedback(GL_POINT_TOKEN, 400, 300);
}

static void a_pop_returns_to_the_pushed_array_object(void **state)
{
    (void)state;
    GLuint names[2];
    glGenVertexArrays(2, names);
    make_buffer(GL_ARRAY_BUFFER, 16, NULL);
    glBindVertexArray(names[0]);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glVertexPointer(4, GL_FLOAT, 0, NULL);
    glBindVertexArray(names[1]);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glPopClientAttrib();
    assert_state(GL_VERTEX_ARRAY_BINDING, names[0]);
    assert_state(GL_VERTEX_ARRAY_SIZE, 2);
    glBindVertexArray(names[1]);
    glDeleteVertexArrays(1, names);
    glPopClientAttrib();
    assert_state(GL_VERTEX_ARRAY_BINDING, names[1]);
    assert_state(GL_VERTEX_ARRAY_SIZE, 3);
}

static void a_range_is_mapped_and_described(void **state)
{
    (void)state;
    make_buffer(GL_ARRAY_BUFFER, 8, "abcdefgh");
    const GLbitfield flags = GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT;
    char *bytes = glMapBufferRange(GL_ARRAY_BUFFER, 2, 4, flags);
    void *pointer = NULL;
    glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &pointer);
    assert_true(bytes && pointer == bytes);
    assert_int_equal(buffer_parameter(GL_BUFFER_ACCESS), GL_WRITE_ONLY);
    assert_int_equal(buffer_parameter(FP_BUFFER_ACCESS_FLAGS), flags);
    assert_int_equal(buffer_parameter(FP_BUFFER_MAP_OFFSET), 2);
    assert_int_equal(buffer_parameter(FP_BUFFER_MAP_LENGTH), 4);
    assert_null(glMapBufferRange(GL_ARRAY_BUFFER, 0, 1, GL_MAP_READ_BIT));
    assert_error(GL_INVALID_OPERATION);
    bytes[1] = 'X';
    glFlushMappedBufferRange(GL_ARRAY_BUFFER, 1, 4);
    assert_error(GL_INVALID_VALUE);
    glFlushMappedBufferRange(GL_ARRAY_BUFFER, 1, 3);
    assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));
    assert_int_equal(buffer_parameter(FP_BUFFER_MAP_LENGTH), 0);
    glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 0);
    assert_error(GL_INVALID_OPERATION);
    assert_memory_equal(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY), "abcXefgh", 8);
    assert_int_equal(buffer_parameter(FP_BUFFER_ACCESS_FLAGS), GL_MAP_READ_BIT);
}

static void bad_ranges_map_nothing(void **state)
{
    (void)state;
    static const struct {
        GLintptr offset, length;
        GLbitfield access;
        GLenum error;
    } calls[] = {{-1, 2, GL_MAP_READ_BIT, GL_INVALID_VALUE},
                 {0, -1, GL_MAP_READ_BIT, GL_INVALID_VALUE},
                 {5, 4, GL_MAP_READ_BIT, GL_INVALID_VALUE},
                 {PTRDIFF_MAX, PTRDIFF_MAX, GL_MAP_READ_BIT, GL_INVALID_VALUE},
                 {0, 4, GL_MAP_READ_BIT | 0x40, GL_INVALID_VALUE},
                 {0, 0, GL_MAP_READ_BIT, GL_INVALID_OPERATION},
                 {0, 4, GL_MAP_INVALIDATE_RANGE_BIT, GL_INVALID_OPERATION},
                 {0, 4, GL_MAP_READ_BIT | GL_MAP_UNSYNCHRONIZED_BIT, GL_INVALID_OPERATION},
                 {0, 4, GL_MAP_READ_BIT | GL_MAP_FLUSH_EXPLICIT_BIT, GL_INVALID_OPERATION}};
    make_buffer(GL_ARRAY_BUFFER, 8, NULL);
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        assert_null(glMapBufferRange(GL_ARRAY_BUFFER, calls[i].offset, calls[i].length, calls[i].access));
        assert_error(calls[i].error);
        assert_false(buffer_parameter(GL_BUFFER_MAPPED));
    }
}

static void bgra_and_half_arrays_are_read(void **state)
{
    (void)state;
    static const GLubyte color[] = {255, 51, 0, 102};
    static const GLushort position[] = {0x3800, 0xB400};
    glColorPointer(GL_BGRA, GL_FLOAT, 0, color);
    assert_error(GL_INVALID_OPERATION);
    glVertexPointer(GL_BGRA, GL_SHORT, 0, color);
    assert_error(GL_INVALID_VALUE);
    glIndexPointer(GL_HALF_FLOAT, 0, position);
    assert_error(GL_INVALID_ENUM);
    glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, color);
    glVertexPointer(2, GL_HALF_FLOAT, 0, position);
    assert_state(GL_COLOR_ARRAY_SIZE, GL_BGRA);
    assert_state(GL_SECONDARY_COLOR_ARRAY_SIZE, 3);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_VERTEX_ARRAY);
    start_feedback(GL_3D_COLOR);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_feedback(GL_POINT_TOKEN, 600, 225, 0.5, 0, 0.2, 1, 0.4);
}

static void pixels_stay_inside_their_buffer(void **state)
{
    (void)state;
    make_buffer(GL_PIXEL_UNPACK_BUFFER, 16, NULL);
    glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 64, 64, 0, GL_RGB, GL_FLOAT, NULL);
    glBitmap(0, 0, 0, 0, 1, 1, OFFSET(99));
    assert_error(GL_NO_ERROR);
    glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, OFFSET(1));
    assert_error(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_RED, GL_FLOAT, OFFSET(2));
    assert_error(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_RED, GL_BYTE, OFFSET(SIZE_MAX));
    assert_error(GL_INVALID_OPERATION);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 5, NULL);
    assert_error(GL_INVALID_OPERATION);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_error(GL_INVALID_OPERATION);
    glNewList(1, GL_COMPILE);
    glPolygonStipple(NULL);
    glEndList();
    assert_error(GL_NO_ERROR);
    glCallList(1);
    assert_error(GL_INVALID_OPERATION);
    glMapBuffer(GL_PIXEL_UNPACK_BUFFER, GL_READ_ONLY);
    glDrawPixels(1, 1, GL_RED, GL_BYTE, NULL);
    assert_error(GL_INVALID_OPERATION);
}

static void maps_and_blocks_pass_through_buffers(void **state)
{
    (void)state;
    static const GLushort given[8] = {1, 2, 3, 4, 0xF800, 0x001F, 0x1B1B, 0xE4E4};
    GLushort taken[8] = {0};
    const GLuint source = make_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof given, given);
    make_buffer(GL_PIXEL_PACK_BUFFER, sizeof taken, taken);
    glNewList(1, GL_COMPILE);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 4, NULL);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8, OFFSET(8));
    glEndList();
    glBufferSubData(GL_PIXEL_UNPACK_BUFFER, 0, sizeof taken, taken);
    glCallList(1);
    glGetPixelMapusv(GL_PIXEL_MAP_I_TO_I, NULL);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, OFFSET(8));
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof taken, taken);
    assert_memory_equal(taken, given, sizeof given);
    assert_error(GL_NO_ERROR);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, OFFSET(9));
    assert_error(GL_INVALID_OPERATION);

    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glPopClientAttrib();
    assert_state(GL_PIXEL_UNPACK_BUFFER_BINDING, source);
    glDeleteBuffers(1, &source);
    assert_state(GL_PIXEL_UNPACK_BUFFER_BINDING, 0);
    glPopClientAttrib();
    assert_state(GL_PIXEL_UNPACK_BUFFER_BINDING, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GL21_TEST(array_objects_exist_once_bound),
        GL21_TEST(an_array_object_holds_arrays_and_indices),
        GL21_TEST(a_pop_returns_to_the_pushed_array_object),
        GL21_TEST(a_range_is_mapped_and_described),
        GL21_TEST(bad_ranges_map_nothing),
        GL21_TEST(bgra_and_half_arrays_are_read),
        GL21_TEST(pixels_stay_inside_their_buffer),
        GL21_TEST(maps_and_blocks_pass_through_buffers),
    };
    return cmocka_run_group_tests_name("buffer_objects", tests, NULL, NULL);
}
