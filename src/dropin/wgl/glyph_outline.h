/* A TrueType glyph as closed polygons, in units of the em square. */
#ifndef FP_DROPIN_WGL_GLYPH_OUTLINE_H
#define FP_DROPIN_WGL_GLYPH_OUTLINE_H

#include <stdbool.h>
#include <windows.h>

/* For GetGlyphOutline. */
extern const MAT2 fp_untransformed;

typedef struct fp_outline_point {
    double at[3];          /* z is 0 */
    size_t previous, next; /* around its contour, whose last point's `next` is not above its own index */
} fp_outline_point;

/* The ink is on the left of each edge. Its owner frees `points`. */
typedef struct fp_glyph_outline {
    fp_outline_point *points;
    size_t count, capacity;
    GLYPHMETRICSFLOAT metrics;
} fp_glyph_outline;

/* Reads a character of the font in `dc`, whose em square is `em` pixels. No chord is further than `deviation`
 * from its curve. Replaces what the outline held, which starts zeroed. */
bool fp_read_glyph_outline(fp_glyph_outline *outline, HDC dc, UINT code, bool is_wide, double em,
                           double deviation);

#endif
