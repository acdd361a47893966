/* The metrics of GLUT's bitmap fonts, and the browser's fonts that lend them their shapes. */
#ifndef FP_GLUT_TEXT_BITMAP_FONTS_H
#define FP_GLUT_TEXT_BITMAP_FONTS_H

#include <stdbool.h>

enum { FP_BITMAP_FONTS = 7, FP_MAX_GLYPH_WIDTH = 24, FP_MAX_GLYPH_HEIGHT = 29 };

/* Lengths are in pixels. */
typedef struct fp_bitmap_font {
    int index;
    const void *name;     /* such as GLUT_BITMAP_8_BY_13 */
    const char *families; /* for CSS */
    int size;
    int height, descent; /* of every glyph's bitmap */
    int x_height, capital_height;
    int advance; /* of control characters, and of all if there are no `advances` */
    const unsigned char *advances;
} fp_bitmap_font;

/* Warns and returns NULL if the name is not a bitmap font's. */
const fp_bitmap_font *fp_glut_bitmap_font(const void *name);

/* The fonts are Latin-1. Any other character has no width. */
int fp_glut_bitmap_advance(const fp_bitmap_font *font, int character);

static inline bool fp_glut_is_printable(int character)
{
    return (character >= 32 && character < 127) || (character >= 160 && character < 256);
}

#endif
