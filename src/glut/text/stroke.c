/* glutStroke*: text as line strips. */
#include "glut/notice.h"
#include "glut/settings.h"
#include "glut/text/stroke_glyphs.h"
#include "math/angle.h"

#include <GL/freeglut.h>

/* Only their addresses matter. */
void *glutStrokeRoman, *glutStrokeMonoRoman;

#define LINE_HEIGHT 152.381F
#define MONO_ADVANCE 104.762F
#define CAPITAL_HEIGHT 100.0

static bool is_font(const void *font)
{
    if (font == GLUT_STROKE_ROMAN || font == GLUT_STROKE_MONO_ROMAN)
        return true;
    FP_GLUT_WARN_ONCE("%p is none of the GLUT_STROKE fonts", font);
    return false;
}

static float advance_of(const void *font, int character)
{
    if (character < 0 || character > 127 || !fp_stroke_glyphs[character].path)
        return 0;
    return font == GLUT_STROKE_MONO_ROMAN ? MONO_ADVANCE : fp_stroke_glyphs[character].advance;
}

/* Unlike strtod, this does not depend on the locale. There is at most one decimal. */
static double read_number(const char **path)
{
    const char *next = *path + (**path == ' ');
    const bool is_negative = *next == '-';
    double value = 0;
    for (next += is_negative; *next >= '0' && *next <= '9'; next++)
        value = 10 * value + (*next - '0');
    if (*next == '.') {
        value += (next[1] - '0') / 10.0;
        next += 2;
    }
    *path = next;
    return is_negative ? -value : value;
}

static void draw_quarter(fp_pair from, fp_pair to, bool starts_along_x)
{
    enum { STEPS = 5 };
    for (int i = 1; i < STEPS; i++) {
        const fp_pair angle = fp_sincos_degrees(90.0 * i / STEPS);
        const double early = angle[0], late = 1 - angle[1];
        const fp_pair at =
            from + (to - from) * (starts_along_x ? (fp_pair){early, late} : (fp_pair){late, early});
        glVertex2d(at[0], at[1]);
    }
}

static void draw_path(GLenum mode, const char *path, double middle, double width)
{
    char command = 0;
    fp_pair pen = {0, 0};
    while (*path) {
        if (*path == 'M') {
            if (command)
                glEnd();
            glBegin(mode);
        }
        if (*path >= 'A')
            command = *path++;
        const double x = middle + (read_number(&path) - 4) / 8 * width;
        const fp_pair to = {x, read_number(&path) / 12 * CAPITAL_HEIGHT};
        if (command == 'X' || command == 'Y') {
            draw_quarter(pen, to, command == 'X');
            command = command == 'X' ? 'Y' : 'X';
        }
        glVertex2d(to[0], to[1]);
        pen = to;
    }
    if (command)
        glEnd();
}

void glutStrokeCharacter(void *font, int character)
{
    const float advance = glutStrokeWidthf(font, character);
    if (advance == 0)
        return;
    const fp_stroke_glyph *glyph = &fp_stroke_glyphs[character];
    const double width = fmaxf(fminf(glyph->advance, advance) - 18, 0);
    draw_path(GL_LINE_STRIP, glyph->path, advance / 2, width);
    if (fp_glut.draws_join_dots)
        draw_path(GL_POINTS, glyph->path, advance / 2, width);
    glTranslatef(advance, 0, 0);
}

void glutStrokeString(void *font, const unsigned char *string)
{
    if (!is_font(font) || !string)
        return;
    float line = 0;
    for (; *string; string++) {
        if (*string == '\n') {
            glTranslatef(-line, -LINE_HEIGHT, 0);
            line = 0;
        }
        glutStrokeCharacter(font, *string);
        line += advance_of(font, *string);
    }
}

GLfloat glutStrokeWidthf(void *font, int character)
{
    return is_font(font) ? advance_of(font, character) : 0;
}

GLfloat glutStrokeLengthf(void *font, const unsigned char *string)
{
    if (!is_font(font) || !string)
        return 0;
    float longest = 0;
    float line = 0;
    for (; *string; string++) {
        line = *string == '\n' ? 0 : line + advance_of(font, *string);
        longest = fmaxf(longest, line);
    }
    return longest;
}

int glutStrokeWidth(void *font, int character)
{
    return (int)lroundf(glutStrokeWidthf(font, character));
}

int glutStrokeLength(void *font, const unsigned char *string)
{
    return (int)lroundf(glutStrokeLengthf(font, string));
}

GLfloat glutStrokeHeight(void *font)
{
    return is_font(font) ? LINE_HEIGHT : 0;
}
