#include "glut/text/bitmap_fonts.h"

#include "glut/notice.h"

#include <GL/freeglut.h>

/* Only their addresses matter. */
void *glutBitmap8By13, *glutBitmap9By15, *glutBitmapTimesRoman10, *glutBitmapTimesRoman24,
    *glutBitmapHelvetica10, *glutBitmapHelvetica12, *glutBitmapHelvetica18;

/* Advances as freeglut measures them, for the characters 32 to 126 and 160 to 255. */
// clang-format off
static const unsigned char times_10[] = {
     2,  3,  4,  5,  5,  8,  8,  3,  4,  4,  5,  6,  3,  7,  3,  3,  5,  5,  5,  5,  5,  5,  5,  5,
     5,  5,  3,  3,  5,  6,  5,  4,  9,  8,  6,  7,  7,  6,  6,  7,  8,  4,  4,  7,  6, 10,  8,  7,
     6,  7,  7,  5,  6,  8,  8, 10,  8,  8,  6,  3,  3,  3,  5,  5,  3,  4,  5,  4,  5,  4,  4,  5,
     5,  3,  3,  5,  4,  8,  5,  5,  5,  5,  4,  4,  4,  5,  5,  8,  6,  5,  5,  4,  2,  4,  7,
     2,  3,  5,  5,  5,  5,  2,  5,  5,  9,  4,  5,  7,  4,  9,  4,  4,  6,  3,  3,  3,  5,  6,  2,
     4,  3,  4,  5,  8,  8,  8,  4,  8,  8,  8,  8,  8,  8,  9,  7,  6,  6,  6,  6,  4,  4,  4,  4,
     7,  8,  7,  7,  7,  7,  7,  6,  8,  8,  8,  8,  8,  8,  6,  5,  4,  4,  4,  4,  4,  4,  6,  4,
     4,  4,  4,  4,  4,  4,  4,  4,  5,  5,  5,  5,  5,  5,  5,  6,  5,  5,  5,  5,  5,  5,  5,  5,
};
static const unsigned char times_24[] = {
     6,  8, 10, 13, 12, 19, 18,  8,  8,  8, 12, 14,  7, 14,  6,  7, 12, 12, 12, 12, 12, 12, 12, 12,
    12, 12,  6,  7, 13, 14, 13, 11, 22, 17, 16, 16, 17, 15, 14, 18, 19,  8, 11, 17, 14, 22, 18, 18,
    15, 18, 16, 13, 16, 18, 17, 23, 18, 16, 15,  8,  7,  8, 11, 13,  7, 11, 12, 11, 12, 11,  7, 12,
    13,  6,  6, 12,  6, 20, 13, 12, 12, 12,  8, 10,  7, 13, 11, 17, 13, 11, 10, 10,  6, 10, 13,
     6,  8, 12, 12, 13, 14,  6, 12,  8, 19,  8, 13, 14,  9, 19,  8,  9, 14,  7,  7,  8, 13, 11,  6,
     8,  7,  8, 12, 18, 18, 18, 11, 17, 17, 17, 17, 17, 17, 21, 16, 15, 15, 15, 15,  8,  8,  8,  8,
    17, 18, 18, 18, 18, 18, 18, 14, 18, 18, 18, 18, 18, 16, 15, 12, 11, 11, 11, 11, 11, 11, 16, 11,
    11, 11, 11, 11,  6,  6,  6,  6, 12, 13, 12, 12, 12, 12, 12, 14, 12, 13, 13, 13, 13, 11, 12, 11,
};
static const unsigned char helvetica_10[] = {
     3,  3,  4,  6,  6,  9,  8,  3,  4,  4,  4,  6,  3,  7,  3,  3,  6,  6,  6,  6,  6,  6,  6,  6,
     6,  6,  3,  3,  6,  5,  6,  6, 11,  7,  7,  8,  8,  7,  6,  8,  8,  3,  5,  7,  6,  9,  8,  8,
     7,  8,  7,  7,  5,  8,  7,  9,  7,  7,  7,  3,  3,  3,  6,  6,  3,  5,  6,  5,  6,  5,  4,  6,
     6,  2,  2,  5,  2,  8,  6,  6,  6,  6,  4,  5,  4,  5,  6,  8,  6,  5,  5,  3,  3,  3,  7,
     3,  3,  6,  6,  5,  6,  3,  6,  3,  9,  4,  6,  7,  4,  9,  3,  4,  6,  3,  3,  3,  5,  6,  3,
     3,  3,  4,  6,  9,  9,  9,  6,  7,  7,  7,  7,  7,  7, 10,  8,  7,  7,  7,  7,  3,  3,  3,  3,
     8,  8,  8,  8,  8,  8,  8,  6,  8,  8,  8,  8,  8,  7,  7,  5,  5,  5,  5,  5,  5,  5,  8,  5,
     5,  5,  5,  5,  2,  2,  2,  2,  6,  5,  6,  6,  6,  6,  6,  6,  6,  5,  5,  5,  5,  5,  6,  5,
};
static const unsigned char helvetica_12[] = {
     4,  3,  5,  7,  7, 11,  9,  3,  4,  4,  5,  7,  4,  8,  3,  4,  7,  7,  7,  7,  7,  7,  7,  7,
     7,  7,  3,  3,  7,  7,  7,  7, 12,  9,  8,  9,  9,  8,  8,  9,  9,  3,  7,  8,  7, 11,  9, 10,
     8, 10,  8,  8,  7,  8,  9, 11,  9,  9,  9,  3,  4,  3,  6,  7,  3,  7,  7,  7,  7,  7,  3,  7,
     7,  3,  3,  6,  3,  9,  7,  7,  7,  7,  4,  6,  3,  7,  7,  9,  6,  7,  6,  4,  3,  4,  7,
     4,  3,  7,  7,  7,  7,  3,  6,  3, 11,  5,  7,  8,  5, 11,  4,  5,  7,  4,  4,  2,  7,  7,  3,
     3,  4,  5,  7, 10, 10, 10,  7,  9,  9,  9,  9,  9,  9, 11,  9,  8,  8,  8,  8,  3,  3,  3,  3,
     9,  9, 10, 10, 10, 10, 10,  7, 10,  8,  8,  8,  8,  9,  8,  7,  7,  7,  7,  7,  7,  7, 11,  7,
     7,  7,  7,  7,  3,  3,  3,  3,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,
};
static const unsigned char helvetica_18[] = {
     5,  6,  5, 10, 10, 16, 13,  4,  6,  6,  7, 10,  5, 11,  5,  5, 10, 10, 10, 10, 10, 10, 10, 10,
    10, 10,  5,  5, 10, 11, 10, 10, 18, 12, 13, 14, 13, 11, 11, 14, 13,  6, 10, 13, 10, 16, 13, 15,
    12, 15, 12, 13, 12, 13, 14, 18, 13, 14, 12,  5,  5,  5,  9, 10,  4,  9, 11, 10, 11, 10,  6, 11,
    10,  4,  4,  9,  4, 14, 10, 11, 11, 11,  6,  9,  6, 10, 10, 14, 10, 10,  9,  6,  4,  6, 10,
     5,  6, 10, 10, 10, 10,  4, 10,  6, 15,  7,  9, 11,  7, 14,  5,  7, 10,  6,  6,  4, 10, 10,  4,
     5,  6,  7,  9, 15, 15, 15, 10, 12, 12, 12, 12, 12, 12, 18, 14, 11, 11, 11, 11,  6,  6,  6,  6,
    13, 13, 15, 15, 15, 15, 15, 10, 15, 13, 13, 13, 13, 14, 12,  9,  9,  9,  9,  9,  9,  9, 15, 10,
    10, 10, 10, 10,  4,  4,  4,  4, 11, 10, 11, 11, 11, 11, 11, 10, 11, 10, 10, 10, 10, 10, 11, 10,
};
// clang-format on

#define MONO "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace"
#define SERIF "'Times New Roman', Times, 'Liberation Serif', Tinos, serif"
#define SANS "Helvetica, Arial, 'Liberation Sans', Arimo, sans-serif"

static const fp_bitmap_font fonts[FP_BITMAP_FONTS] = {
    {0, &glutBitmap8By13, MONO, 13, 14, 3, 6, 9, 8, NULL},
    {1, &glutBitmap9By15, MONO, 14, 16, 4, 7, 10, 9, NULL},
    {2, &glutBitmapTimesRoman10, SANS, 10, 14, 4, 5, 7, 2, times_10}, /* serifs blot letters this small */
    {3, &glutBitmapTimesRoman24, SERIF, 24, 29, 7, 12, 17, 6, times_24},
    {4, &glutBitmapHelvetica10, SANS, 10, 14, 3, 6, 8, 3, helvetica_10},
    {5, &glutBitmapHelvetica12, SANS, 12, 16, 4, 7, 9, 4, helvetica_12},
    {6, &glutBitmapHelvetica18, SANS, 18, 23, 5, 10, 14, 5, helvetica_18},
};

const fp_bitmap_font *fp_glut_bitmap_font(const void *name)
{
    for (int i = 0; i < FP_BITMAP_FONTS; i++) {
        if (fonts[i].name == name)
            return &fonts[i];
    }
    FP_GLUT_WARN_ONCE("%p is none of the GLUT_BITMAP fonts", name);
    return NULL;
}

int fp_glut_bitmap_advance(const fp_bitmap_font *font, int character)
{
    if (character < 1 || character > 255)
        return 0;
    if (!font->advances || !fp_glut_is_printable(character))
        return font->advance;
    return font->advances[character < 127 ? character - 32 : character - 160 + 95];
}
