/* GLUT's bitmap and stroke fonts against freeglut's. */
#include "glut/freeglut.h"
#include "glut/page.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { BITMAP_FONTS = 7, STROKE_FONTS = 2, VERTEX = 12 };

static const unsigned char *const texts[] = {
    (const unsigned char *)"",
    (const unsigned char *)"Sphinx of black quartz, judge my vow!",
    (const unsigned char *)"two\nlonger lines\n\tand 1 more",
    (const unsigned char *)"caf\xE9 \xA9\x7F\x90\n",
};

/* The browser's part: every letter is a block. */
bool fp_page_paint_character(const char *families, int size, int character, int x, int y, int side,
                             unsigned char *alpha)
{
    (void)families;
    memset(alpha, 0, (size_t)side * side);
    for (int row = y; row < y + (character == 'x' ? size / 2 : size * 3 / 4); row++)
        memset(alpha + (size_t)row * side + x, 255, size / 2);
    return true;
}

static void *bitmap_font(int side, int index)
{
    void *const fonts[BITMAP_FONTS] = {ON(side, glutBitmap8By13),        ON(side, glutBitmap9By15),
                                       ON(side, glutBitmapTimesRoman10), ON(side, glutBitmapTimesRoman24),
                                       ON(side, glutBitmapHelvetica10),  ON(side, glutBitmapHelvetica12),
                                       ON(side, glutBitmapHelvetica18)};
    return fonts[index];
}

static void *stroke_font(int side, int index)
{
    return index ? ON(side, glutStrokeMonoRoman) : ON(side, glutStrokeRoman);
}

#define BITMAP(side, name, ...) ON(side, glutBitmap##name)(bitmap_font(side, font), __VA_ARGS__)
#define STROKE(side, name, ...) ON(side, glutStroke##name)(stroke_font(side, font), __VA_ARGS__)
#define ASSERT_ALIKE(call, ...) assert_near(call(OURS, __VA_ARGS__), call(THEIRS, __VA_ARGS__), 0)

static void bitmap_metrics_are_freegluts(void **state)
{
    (void)state;
    for (int font = 0; font < BITMAP_FONTS; font++) {
        for (int character = -2; character < 260; character++)
            ASSERT_ALIKE(BITMAP, Width, character);
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            ASSERT_ALIKE(BITMAP, Length, texts[i]);
        assert_int_equal(glutBitmapHeight(bitmap_font(OURS, font)),
                         ON(THEIRS, glutBitmapHeight)(bitmap_font(THEIRS, font)));
    }
}

static void stroke_metrics_are_freegluts(void **state)
{
    (void)state;
    for (int font = 0; font < STROKE_FONTS; font++) {
        for (int character = -2; character < 260; character++) {
            ASSERT_ALIKE(STROKE, Width, character);
            ASSERT_ALIKE(STROKE, Widthf, character);
        }
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            ASSERT_ALIKE(STROKE, Length, texts[i]);
            ASSERT_ALIKE(STROKE, Lengthf, texts[i]);
        }
        assert_near(glutStrokeHeight(stroke_font(OURS, font)),
                    ON(THEIRS, glutStrokeHeight)(stroke_font(THEIRS, font)), 0);
    }
}

static void bitmap_text_moves_the_raster_position_as_in_freeglut(void **state)
{
    (void)state;
    for (int font = 0; font < BITMAP_FONTS; font++) {
        fp_feedback drawn[LIBRARIES];
        for (int side = 0; side < LIBRARIES; side++) {
            glNewList(1, GL_COMPILE);
            for (size_t i = 0; i < COUNT_OF(texts); i++)
                BITMAP(side, String, texts[i]);
            for (int character = -2; character < 260; character++)
                BITMAP(side, Character, character);
            glEndList();
            start_feedback(side);
            glRasterPos2i(-4, 4);
            glCallList(1);
            drawn[side] = finish_feedback(side);
        }
        fp_feedback_report report;
        assert_true(fp_feedback_compare(drawn[OURS], drawn[THEIRS], (fp_feedback_distance){0}, &report));
        assert_true(report.records > 255);
    }
}

static void stroke_text_moves_the_matrix_as_in_freeglut(void **state)
{
    (void)state;
    for (int font = 0; font < STROKE_FONTS; font++) {
        GLfloat matrices[LIBRARIES][16];
        for (int side = 0; side < LIBRARIES; side++) {
            glLoadIdentity();
            for (size_t i = 0; i < COUNT_OF(texts); i++)
                STROKE(side, String, texts[i]);
            for (int character = -2; character < 260; character++)
                STROKE(side, Character, character);
            glGetFloatv(GL_MODELVIEW_MATRIX, matrices[side]);
        }
        assert_array_near(matrices[OURS], matrices[THEIRS], 16, 0);
    }
}

/* Left, right, bottom and top, in the font's units. */
static void measure_strokes(int side, int font, int character, float box[4])
{
    glLoadIdentity();
    glScaled(0.01, 0.01, 1); /* a unit becomes a pixel */
    start_feedback(side);
    STROKE(side, Character, character);
    const fp_feedback lines = finish_feedback(side);
    box[0] = box[2] = INFINITY;
    box[1] = box[3] = -INFINITY;
    for (size_t at = 0; at < lines.count; at += 1 + 2 * VERTEX) {
        for (size_t i = 0; i < 4; i++) {
            const float value = lines.values[at + 1 + i / 2 * VERTEX + i % 2] - 500;
            box[i % 2 * 2] = fminf(box[i % 2 * 2], value);
            box[i % 2 * 2 + 1] = fmaxf(box[i % 2 * 2 + 1], value);
        }
    }
}

static void stroke_letters_fill_the_room_of_freegluts(void **state)
{
    (void)state;
    for (int font = 0; font < STROKE_FONTS; font++) {
        for (int character = '!'; character <= '~'; character++) {
            float ours[4], theirs[4];
            measure_strokes(OURS, font, character, ours);
            measure_strokes(THEIRS, font, character, theirs);
            assert_true(ours[0] >= -2 && ours[1] <= STROKE(OURS, Widthf, character) + 2 &&
                        ours[0] <= ours[1]);
            if (isalnum(character))
                assert_array_near(ours + 2, theirs + 2, 2, 5);
        }
    }
}

static void text_leaves_the_pixel_store_alone(void **state)
{
    (void)state;
    const GLenum names[] = {GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                            GL_UNPACK_SKIP_PIXELS, GL_UNPACK_ALIGNMENT};
    const GLint values[] = {1, 100000, 100000, 7, 8};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        glPixelStorei(names[i], values[i]);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glutBitmapString(GLUT_BITMAP_9_BY_15, texts[2]);
    glutBitmapCharacter(GLUT_BITMAP_9_BY_15, 'a');
    glEndList();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        GLint value;
        glGetIntegerv(names[i], &value);
        assert_int_equal(value, values[i]);
    }
}

static void a_wrong_font_warns_once(void **state)
{
    (void)state;
    take_warnings();
    start_feedback(OURS);
    glutBitmapCharacter(GLUT_STROKE_ROMAN, 'a');
    glutBitmapString(NULL, texts[1]);
    glutBitmapString(GLUT_BITMAP_8_BY_13, NULL);
    assert_int_equal(glutBitmapLength(NULL, texts[1]) + glutBitmapHeight(NULL) + glutBitmapWidth(NULL, 'a'),
                     0);
    assert_int_equal(take_warnings(), 1);
    glutStrokeCharacter(GLUT_BITMAP_8_BY_13, 'a');
    glutStrokeString(GLUT_STROKE_ROMAN, NULL);
    assert_int_equal(glutStrokeLength(NULL, texts[1]) + glutStrokeWidth(NULL, 'a'), 0);
    assert_int_equal(take_warnings(), 1);
    assert_int_equal(finish_feedback(OURS).count, 0);
}

int run_text_tests(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_CONTEXT(bitmap_metrics_are_freegluts),
        IN_A_CONTEXT(stroke_metrics_are_freegluts),
        IN_A_CONTEXT(bitmap_text_moves_the_raster_position_as_in_freeglut),
        IN_A_CONTEXT(stroke_text_moves_the_matrix_as_in_freeglut),
        IN_A_CONTEXT(stroke_letters_fill_the_room_of_freegluts),
        IN_A_CONTEXT(text_leaves_the_pixel_store_alone),
        IN_A_CONTEXT(a_wrong_font_warns_once),
    };
    return cmocka_run_group_tests_name("text", tests, NULL, NULL);
}
