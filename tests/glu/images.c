/* gluScaleImage and the mipmap builders against libGLU's. */
#include "glu/system_glu.h"

#include <string.h>

enum { IMAGE_BYTES = 1 << 16, TEXELS = 1 << 12 };

typedef struct layout {
    GLenum format, type;
    int bits; /* of the coarsest component, but at most 8 */
} layout;

static const layout layouts[] = {
    {GL_RGBA, GL_UNSIGNED_BYTE, 8},
    {GL_RGB, GL_UNSIGNED_BYTE, 8},
    {GL_BGR, GL_UNSIGNED_BYTE, 8},
    {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 8},
    {GL_ALPHA, GL_UNSIGNED_BYTE, 8},
    {GL_LUMINANCE, GL_UNSIGNED_SHORT, 8},
    {GL_BGRA, GL_UNSIGNED_INT, 8},
    {GL_RED, GL_BYTE, 7},
    {GL_GREEN, GL_SHORT, 8},
    {GL_BLUE, GL_INT, 8},
    {GL_RGB, GL_FLOAT, 8},
    {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 2},
    {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 2},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 5},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 5},
    {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 4},
    {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 4},
    {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 1},
    {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 1},
    {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, 8},
    {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, 8},
    {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 2},
    {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 2},
};

static _Alignas(4) GLubyte source[IMAGE_BYTES];

/* Values from 0 to 1, wherever the store settings may look for them. */
static void fill_source(GLenum type)
{
    fp_test_random random = {type};
    const bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
    for (size_t i = 0; i < IMAGE_BYTES; i++)
        source[i] = fp_test_random_bits(&random) & (is_signed ? 0x7F : 0xFF);
    for (size_t i = 0; type == GL_FLOAT && i < IMAGE_BYTES; i += sizeof(float))
        memcpy(source + i, &(float){fp_test_random_double(&random, 0, 1)}, sizeof(float));
}

static void set_unpack_store(bool is_odd)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, is_odd ? 8 : 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, is_odd ? 21 : 0);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, is_odd ? 3 : 0);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, is_odd ? 2 : 0);
}

static void assert_close(const GLfloat *ours, const GLfloat *theirs, int count, double tolerance,
                         const layout *given, const int size[3])
{
    for (int i = 0; i < count; i++)
        if (!fp_test_is_near(ours[i], theirs[i], tolerance))
            fail_msg("format 0x%X, type 0x%X, %d x %d x %d: value %d of %d is %g, not %g", given->format,
                     given->type, size[0], size[1], size[2], i, count, ours[i], theirs[i]);
}

static double steps(const layout *given, double count)
{
    return count / ((1 << given->bits) - 1) + 1e-6;
}

static void scaling_reads_every_layout(void **state)
{
    (void)state;
    static const int sizes[][3] = {{6, 5}, {12, 10}, {5, 3}, {31, 17}, {1, 24}};
    for (const layout *given = layouts; given < layouts + COUNT_OF(layouts); given++) {
        fill_source(given->type);
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            static GLfloat results[LIBRARIES][4 * TEXELS];
            memset(results, 0, sizeof results);
            set_unpack_store(i % 2);
            for (int library = 0; library < LIBRARIES; library++)
                assert_int_equal(libraries[library].ScaleImage(given->format, 12, 10, given->type, source,
                                                               sizes[i][0], sizes[i][1], GL_FLOAT,
                                                               results[library]),
                                 0);
            assert_close(results[OURS], results[THEIRS], 4 * TEXELS, given->type == GL_BYTE ? 1e-2 : 1e-4,
                         given, sizes[i]);
        }
    }
}

static void scaling_writes_every_layout(void **state)
{
    (void)state;
    static const int size[3] = {9, 7, 1};
    fill_source(GL_FLOAT);
    set_unpack_store(true);
    glPixelStorei(GL_PACK_ALIGNMENT, 8);
    glPixelStorei(GL_PACK_ROW_LENGTH, 21);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 3);
    glPixelStorei(GL_PACK_SKIP_ROWS, 2);
    for (const layout *given = layouts; given < layouts + COUNT_OF(layouts); given++) {
        GLfloat results[LIBRARIES][4 * 21 * 10] = {0};
        for (int library = 0; library < LIBRARIES; library++) {
            GLuint written[TEXELS] = {0};
            libraries[library].ScaleImage(given->format, 12, 10, GL_FLOAT, source, 9, 7, given->type,
                                          written);
            gluScaleImage(given->format, 9, 7, given->type, written, 9, 7, GL_FLOAT, results[library]);
        }
        assert_close(results[OURS], results[THEIRS], COUNT_OF(results[0]), steps(given, 1), given, size);
    }
}

static void scaling_swaps_bytes_and_works_in_place(void **state)
{
    (void)state;
    GLushort pixels[4] = {0x0010, 0x0030, 0x0050, 0x0070};
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    assert_int_equal(
        gluScaleImage(GL_DEPTH_COMPONENT, 2, 1, GL_UNSIGNED_SHORT, pixels, 4, 1, GL_UNSIGNED_SHORT, pixels),
        0);
    assert_array_near(pixels, ((GLushort[]){0x1800, 0x1800, 0x2800, 0x2800}), 4, 0);
}

static void scaling_keeps_indices_and_bits(void **state)
{
    (void)state;
    const GLubyte bits[4] = {0xC0};
    GLuint indices[2];
    assert_int_equal(gluScaleImage(GL_COLOR_INDEX, 4, 1, GL_BITMAP, bits, 2, 1, GL_UNSIGNED_INT, indices), 0);
    assert_array_near(indices, ((GLuint[]){1, 0}), 2, 0);
    gluScaleImage(GL_STENCIL_INDEX, 2, 1, GL_SHORT, (GLshort[]){300, 500}, 1, 1, GL_UNSIGNED_INT, indices);
    assert_int_equal(indices[0], 400);
}

typedef struct texture {
    int sizes[16][3];
    int count;
    GLfloat values[8 * TEXELS];
} texture;

/* Builds every level, or those that `levels` names, into a new texture, and reads them back. */
static GLint build(int library, int dimensions, const layout *given, const int size[3], const int *levels,
                   texture *result)
{
    const glu_library *glu = &libraries[library];
    const GLenum target = (GLenum[]){GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D}[dimensions - 1];
    const GLenum format = given->format, type = given->type;
    const int w = size[0], h = size[1], d = size[2], *l = levels;
    GLint error;
    glBindTexture(target, 1);
    if (dimensions == 1)
        error = l ? glu->Build1DMipmapLevels(target, GL_RGBA, w, format, type, l[0], l[1], l[2], source)
                  : glu->Build1DMipmaps(target, GL_RGBA, w, format, type, source);
    else if (dimensions == 2)
        error = l ? glu->Build2DMipmapLevels(target, GL_RGBA, w, h, format, type, l[0], l[1], l[2], source)
                  : glu->Build2DMipmaps(target, GL_RGBA, w, h, format, type, source);
    else
        error = l ? glu->Build3DMipmapLevels(target, GL_RGBA, w, h, d, format, type, l[0], l[1], l[2], source)
                  : glu->Build3DMipmaps(target, GL_RGBA, w, h, d, format, type, source);

    memset(result, 0, sizeof *result);
    for (int level = 0; level < 8; level++) {
        int *found = result->sizes[level];
        glGetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &found[0]);
        glGetTexLevelParameteriv(target, level, GL_TEXTURE_HEIGHT, &found[1]);
        glGetTexLevelParameteriv(target, level, GL_TEXTURE_DEPTH, &found[2]);
        glGetTexImage(target, level, GL_RGBA, GL_FLOAT, result->values + result->count);
        result->count += 4 * found[0] * found[1] * found[2];
    }
    glDeleteTextures(1, (GLuint[]){1});
    return error;
}

static texture built[LIBRARIES];

static void assert_same_mipmaps(int dimensions, const layout *given, const int size[3], const int *levels,
                                double tolerance)
{
    for (int library = 0; library < LIBRARIES; library++)
        assert_int_equal(build(library, dimensions, given, size, levels, &built[library]), 0);
    assert_memory_equal(built[OURS].sizes, built[THEIRS].sizes, sizeof built->sizes);
    assert_true(built[OURS].count > 0);
    assert_close(built[OURS].values, built[THEIRS].values, built[OURS].count, tolerance, given, size);
}

static void halved_bytes_are_exact(void **state)
{
    (void)state;
    static const int sizes[][3] = {{16, 16, 1}, {16, 2, 1}, {4, 32, 1}, {1, 1, 1}};
    fill_source(GL_UNSIGNED_BYTE);
    for (const layout *given = layouts; given->type == GL_UNSIGNED_BYTE; given++) {
        for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
            set_unpack_store(i % 2);
            /* libGLU does not pad the rows of level 1, and so skews a narrow image. */
            if (sizes[i / 2][0] < 16)
                glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
            assert_same_mipmaps(2, given, sizes[i / 2], NULL, 0);
        }
    }
}

static void mipmaps_of_every_layout(void **state)
{
    (void)state;
    static const int sizes[][4] = {{16, 1, 1, 1}, {11, 1, 1, 1}, {13, 1, 1, 1}, {16, 8, 1, 2},
                                   {11, 5, 1, 2}, {13, 7, 1, 2}, {8, 8, 8, 3},  {5, 3, 4, 3}};
    for (const layout *given = layouts; given < layouts + COUNT_OF(layouts); given++) {
        fill_source(given->type);
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            set_unpack_store(false);
            /* In 1D, libGLU scrambles the fields of packed types. */
            if (sizes[i][3] > 1 || given->type <= GL_FLOAT)
                assert_same_mipmaps(sizes[i][3], given, sizes[i], NULL, steps(given, 2));
        }
    }
}

static void chosen_levels(void **state)
{
    (void)state;
    static const int levels[][3] = {{0, 0, 3}, {1, 2, 3}, {2, 2, 2}, {-1, 0, 2}};
    fill_source(GL_UNSIGNED_BYTE);
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        for (int dimensions = 1; dimensions <= 3; dimensions++)
            assert_same_mipmaps(dimensions, layouts, (int[]){8, 8, 8}, levels[i], steps(layouts, 1));
}

static void the_store_is_put_back(void **state)
{
    (void)state;
    GLint row_length, alignment;
    set_unpack_store(true);
    assert_int_equal(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 5, 5, GL_RGB, GL_UNSIGNED_BYTE, source), 0);
    glGetIntegerv(GL_UNPACK_ROW_LENGTH, &row_length);
    glGetIntegerv(GL_UNPACK_ALIGNMENT, &alignment);
    assert_int_equal(row_length, 21);
    assert_int_equal(alignment, 8);
}

static void an_image_beyond_the_limit_is_halved(void **state)
{
    (void)state;
    GLint largest, width;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    assert_true(2 * largest <= IMAGE_BYTES);
    assert_int_equal(gluBuild2DMipmaps(GL_TEXTURE_2D, 1, 2 * largest, 1, GL_RED, GL_UNSIGNED_BYTE, source),
                     0);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    assert_int_equal(width, largest);
}

static void bad_arguments_get_libglus_errors(void **state)
{
    (void)state;
    static const struct {
        layout given;
        int size[3], levels[3];
        GLint error;
    } cases[] = {
        {{GL_RGB8, GL_UNSIGNED_BYTE, 0}, {4, 4, 4}, {0}, GLU_INVALID_ENUM},
        {{GL_RGB, GL_DOUBLE, 0}, {4, 4, 4}, {0}, GLU_INVALID_ENUM},
        {{GL_STENCIL_INDEX, GL_INT, 0}, {4, 4, 4}, {0}, GLU_INVALID_ENUM},
        {{GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, 0}, {4, 4, 4}, {0}, GLU_INVALID_OPERATION},
        {{GL_RGB, GL_FLOAT, 0}, {0, 4, 4}, {0}, GLU_INVALID_VALUE},
        {{GL_RGB, GL_FLOAT, 0}, {-4, 4, 4}, {0}, GLU_INVALID_VALUE},
        {{GL_RGB, GL_FLOAT, 0}, {5, 5, 5}, {0}, GLU_INVALID_VALUE},
        {{GL_RGB, GL_FLOAT, 0}, {4, 4, 4}, {0, 0, 3}, GLU_INVALID_VALUE},
        {{GL_RGB, GL_FLOAT, 0}, {4, 4, 4}, {1, 0, 1}, GLU_INVALID_VALUE},
        {{GL_RGB, GL_FLOAT, 0}, {4, 4, 4}, {0, 2, 1}, GLU_INVALID_VALUE},
        {{GL_RGB, GL_FLOAT, 0}, {4, 4, 4}, {-1, -1, 0}, GLU_INVALID_VALUE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int n = 0; n < 3 * LIBRARIES; n++) {
            assert_int_equal(build(n / 3, n % 3 + 1, &cases[i].given, cases[i].size, cases[i].levels, built),
                             cases[i].error);
            assert_int_equal(built->count, 0);
        }
    }
    for (const glu_library *glu = libraries; glu < libraries + LIBRARIES; glu++) {
        assert_int_equal(glu->ScaleImage(GL_RGB, 0, 1, GL_BYTE, NULL, 1, 1, GL_BYTE, NULL), 0);
        assert_int_equal(glu->ScaleImage(GL_RGB, 1, 1, GL_BYTE, source, -1, 1, GL_BYTE, source),
                         GLU_INVALID_VALUE);
        assert_int_equal(glu->ScaleImage(GL_RGB, 1, 1, GL_BYTE, source, 1, 1, GL_DOUBLE, source),
                         GLU_INVALID_ENUM);
    }
    assert_int_equal(gluBuild1DMipmaps(GL_TEXTURE_1D, 3, 4, GL_RGB, GL_BYTE, NULL), GLU_INVALID_VALUE);
    assert_int_equal(gluScaleImage(GL_RGBA, 1, 1, GL_INT, source, INT32_MAX, INT32_MAX, GL_INT, source),
                     GLU_OUT_OF_MEMORY);
}

int run_image_tests(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_CONTEXT(scaling_reads_every_layout),
        IN_A_CONTEXT(scaling_writes_every_layout),
        IN_A_CONTEXT(scaling_swaps_bytes_and_works_in_place),
        IN_A_CONTEXT(scaling_keeps_indices_and_bits),
        IN_A_CONTEXT(halved_bytes_are_exact),
        IN_A_CONTEXT(mipmaps_of_every_layout),
        IN_A_CONTEXT(chosen_levels),
        IN_A_CONTEXT(the_store_is_put_back),
        IN_A_CONTEXT(an_image_beyond_the_limit_is_halved),
        IN_A_CONTEXT(bad_arguments_get_libglus_errors),
    };
    return cmocka_run_group_tests_name("images", tests, NULL, NULL);
}
