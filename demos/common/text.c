#include "text.h"

#include <GL/gl.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

/* Pairs of digits are points, x from 0 to 4 and y from 0 to 6. A space lifts the pen. */
static const char *const glyphs[128] = {
    ['0'] = "103041453616050110",
    ['1'] = "152620 1030",
    ['2'] = "05163645440040",
    ['3'] = "05163645443323 334241301001",
    ['4'] = "30360242",
    ['5'] = "460604344341301001",
    ['6'] = "36160501103041433404",
    ['7'] = "064610",
    ['8'] = "13040516364544331302011030414233",
    ['9'] = "10304145361605031242",
    ['A'] = "002640 1232",
    ['B'] = "00063645443303 3342413000",
    ['C'] = "4536160501103041",
    ['D'] = "00063645413000",
    ['E'] = "46060040 0333",
    ['F'] = "460600 0333",
    ['G'] = "45361605011030414323",
    ['H'] = "0006 4046 0343",
    ['I'] = "1636 2620 1030",
    ['J'] = "4641301001",
    ['K'] = "0006 4602 1340",
    ['L'] = "060040",
    ['M'] = "0006234640",
    ['N'] = "00064046",
    ['O'] = "103041453616050110",
    ['P'] = "00063645443303",
    ['Q'] = "103041453616050110 2240",
    ['R'] = "00063645443303 2340",
    ['S'] = "453616050413334241301001",
    ['T'] = "0646 2620",
    ['U'] = "060110304146",
    ['V'] = "062046",
    ['W'] = "0610243046",
    ['X'] = "0046 0640",
    ['Y'] = "062346 2320",
    ['Z'] = "06460040",
    ['-'] = "0343",
    ['.'] = "2021",
    [','] = "2110",
    [':'] = "2122 2425",
    ['\''] = "2624",
    ['/'] = "1036",
};

static void draw_glyph(const char *strokes, float x, float y, float unit)
{
    while (*strokes) {
        glBegin(GL_LINE_STRIP);
        for (; *strokes && *strokes != ' '; strokes += 2)
            glVertex2f(x + unit * (float)(strokes[0] - '0'), y + unit * (float)(strokes[1] - '0'));
        glEnd();
        strokes += *strokes == ' ';
    }
}

void text_draw(float x, float y, float size, const char *format, ...)
{
    char text[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (int i = 0; text[i]; i++) {
        const char *strokes = glyphs[toupper(text[i] & 127)];
        if (strokes)
            draw_glyph(strokes, x + size * (float)i, y, size / 6);
    }
}
