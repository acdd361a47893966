/* Arrays and images may lie at any address, though 32-bit ARM traps some loads that are not aligned. */
#include "unit/gl/fixture.h"

#include <string.h>

enum { COUNT = 12, LARGEST_ELEMENT = 4 * sizeof(double), ROOM = 1024 };

/* Bytes that make small finite numbers in every type. */
static unsigned char *fill(unsigned char *bytes)
{
    for (int i = 0; i < ROOM; i++)
        bytes[i] = (unsigned char)(0x3E + i * 5 % 7 % 2);
    return bytes;
}

static GLint draw(GLenum type, int size, const unsigned char *bytes, const unsigned char *indices)
{
    glVertexPointer(size, type, 0, bytes);
    glNormalPointer(type, 0, bytes);
    glColorPointer(size < 3 ? 3 : size, type, 0, bytes);
    glTexCoordPointer(size, type, 0, bytes);
    start_feedback(GL_4D_COLOR_TEXTURE);
    glDrawArrays(GL_POINTS, 0, COUNT);
    glDrawElements(GL_POINTS, COUNT, GL_UNSIGNED_INT, indices);
    glBegin(GL_POINTS);
    glArrayElement(1);
    glEnd();
    return finish_feedback();
}

static void arrays_at_odd_addresses_give_the_same_bits(void **state)
{
    (void)state;
    static const GLenum types[] = {GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE};
    static const GLuint order[COUNT] = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8};
    _Alignas(16) unsigned char bytes[ROOM + 8], indices[sizeof order + 8];
    _Static_assert(COUNT * LARGEST_ELEMENT <= ROOM, "the arrays fit");
    glOrtho(-2e9, 2e9, -2e9, 2e9, -2e9, 2e9);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    for (size_t i = 0; i < COUNT_OF(types) * 3; i++) {
        GLfloat expected[(2 * COUNT + 1) * 13];
        for (int offset = 0; offset < 8; offset++) {
            const GLint length = draw(types[i / 3], 2 + (int)(i % 3), fill(bytes + offset),
                                      memcpy(indices + offset, order, sizeof order));
            assert_int_equal(length, COUNT_OF(expected));
            if (offset == 0)
                memcpy(expected, feedback, sizeof expected);
            assert_memory_equal(feedback, expected, sizeof expected);
        }
    }
}

static void images_at_odd_addresses_give_the_same_texels(void **state)
{
    (void)state;
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT,         GL_INT,
                                   GL_FLOAT,         GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_INT_8_8_8_8};
    _Alignas(16) unsigned char given[ROOM + 8], expected[ROOM];
    for (size_t i = 0; i < COUNT_OF(types) * 2; i++) {
        const GLenum format = i % 2 ? GL_BGRA : GL_RGBA;
        for (int offset = 0; offset < 8; offset++) {
            _Alignas(16) unsigned char taken[ROOM + 8] = {0};
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 8, 8, 0, format, types[i / 2], fill(given + offset));
            glGetTexImage(GL_TEXTURE_2D, 0, format, types[i / 2], taken + offset);
            if (offset == 0)
                memcpy(expected, taken, ROOM);
            assert_memory_not_equal(expected, (unsigned char[4]){0}, 4);
            assert_memory_equal(taken + offset, expected, ROOM);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(arrays_at_odd_addresses_give_the_same_bits),
        GL_TEST(images_at_odd_addresses_give_the_same_texels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
