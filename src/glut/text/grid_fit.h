/* Makes a crisp one-bit glyph from a large picture of the character. */
#ifndef FP_GLUT_TEXT_GRID_FIT_H
#define FP_GLUT_TEXT_GRID_FIT_H

#include "glut/text/bitmap_fonts.h"

/* Rows for glBitmap, from the bottom up. Only as many bits as the character's advance are used. */
typedef struct fp_bitmap_glyph {
    unsigned char rows[FP_MAX_GLYPH_HEIGHT][4];
} fp_bitmap_glyph;

/* False if memory runs out, or the browser cannot draw text. */
bool fp_glut_fit_glyph(const fp_bitmap_font *font, int character, fp_bitmap_glyph *glyph);

#endif
