#ifndef FP_GLUT_TEXT_STROKE_GLYPHS_H
#define FP_GLUT_TEXT_STROKE_GLYPHS_H

/* In a path, x runs from 0 to 8 across the letter, however wide that is. y is 0 at the baseline, 8 at the top
 * of a small letter and 12 at the top of a capital. A letter says how the points after it are reached: M with
 * the pen lifted L     by straight lines X, Y  by quarters of ellipses. The first sets out along that axis,
 * and each goes on as the last ended */
typedef struct fp_stroke_glyph {
    float advance;
    const char *path; /* NULL if the font lacks the character */
} fp_stroke_glyph;

extern const fp_stroke_glyph fp_stroke_glyphs[128];

#endif
