/* Every platform rounds as IEEE 754 does: no x87 precision, fused multiply-adds or estimates. */
#include "unit/gl/fixture.h"

#include <GL/fixpipe_math.h>
#include <float.h>
#include <string.h>

enum { COUNT = 600, VALUES = 13 };

static float vertices[COUNT][3];

/* Nothing here calls libm, whose last bits differ between C libraries. */
static void set_scene(void)
{
    uint32_t seed = 1;
    for (int i = 0; i < 3 * COUNT; i++) {
        seed = seed * 1664525 + 1013904223;
        vertices[i / 3][i % 3] = (float)((int32_t)(seed >> 8) - (1 << 23)) * 0x1p-23F;
    }
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.7, 0.9, -0.6, 0.7, 1.1, 30);
    glMatrixMode(GL_MODELVIEW);
    glMultMatrixd((double[]){0.9, 0.1, 0.3, 0, -0.2, 0.8, 0.1, 0, 0.1, -0.3, 1.1, 0, 0.1, 0.2, -7, 1});
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){1, 2, 3, 1});
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.3F);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    static const GLenum flags[] = {GL_LIGHTING,      GL_LIGHT0,        GL_NORMALIZE,
                                   GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_2D};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        glEnable(flags[i]);
}

enum { IMMEDIATE, ARRAYS, LIST, PATHS };

/* FNV-1a of the feedback. */
static uint32_t digest_of_path(int path)
{
    start_feedback(GL_4D_COLOR_TEXTURE);
    if (path == ARRAYS) {
        glEnableClientState(GL_VERTEX_ARRAY);
        glEnableClientState(GL_NORMAL_ARRAY);
        glVertexPointer(3, GL_FLOAT, 0, vertices);
        glNormalPointer(GL_FLOAT, 0, vertices);
        glDrawArrays(GL_POINTS, 0, COUNT);
    } else {
        if (path == LIST)
            glNewList(1, GL_COMPILE);
        glBegin(GL_POINTS);
        for (int i = 0; i < COUNT; i++) {
            glNormal3fv(vertices[i]);
            glVertex3fv(vertices[i]);
        }
        glEnd();
        if (path == LIST) {
            glEndList();
            glCallList(1);
        }
    }
    assert_int_equal(finish_feedback(), COUNT * VALUES);
    uint32_t digest = 2166136261U;
    for (size_t i = 0; i < sizeof(float) * COUNT * VALUES; i++)
        digest = (digest ^ ((const unsigned char *)feedback)[i]) * 16777619U;
    return digest;
}

/* The digest is that of x86-64 with SSE2. A change to the order of the arithmetic needs a new one. */
static void lit_vertices_have_the_same_bits_on_every_platform(void **state)
{
    (void)state;
    set_scene();
    for (int path = 0; path < PATHS; path++)
        assert_int_equal(digest_of_path(path), 0x9D558B56U);
}

static void denormals_have_the_same_bits_on_every_path(void **state)
{
    (void)state;
    set_scene();
    for (int i = 0; i < COUNT; i++)
        vertices[i][i % 3] *= FLT_MIN;
    const uint32_t digest = digest_of_path(IMMEDIATE);
    assert_int_equal(digest_of_path(ARRAYS), digest);
    assert_int_equal(digest_of_path(LIST), digest);
}

static void only_32_bit_neon_flushes_denormals(void **state)
{
    (void)state;
    const bool flushes = sizeof(void *) == 4 && strcmp(fixpipe_instruction_set(), "neon") == 0;
    glMatrixMode(GL_TEXTURE);
    glScalef(0.25F, 1, 1);
    glTexCoord1f(FLT_MIN);
    start_feedback(GL_4D_COLOR_TEXTURE);
    draw_point(0, 0, 0);
    assert_int_equal(finish_feedback(), VALUES);
    assert_true(feedback[9] == (flushes ? 0 : FLT_MIN / 4));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(lit_vertices_have_the_same_bits_on_every_platform),
        GL_TEST(denormals_have_the_same_bits_on_every_path),
        GL_TEST(only_32_bit_neon_flushes_denormals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
