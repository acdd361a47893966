/* The text of an SVG file. Coordinates are GL's window coordinates. */
#ifndef FP_SVG_SVG_H
#define FP_SVG_SVG_H

#include "sort/array.h"

typedef enum fp_mix { FP_MIX_OVER, FP_MIX_SCREEN, FP_MIX_MULTIPLY } fp_mix;

typedef struct fp_ink {
    uint8_t rgba[4];
    fp_mix mix;
    bool has_round_ends, has_outline;
    bool is_antialiased; /* which leaves a seam where two shapes meet */
} fp_ink;

/* Starts zeroed. Its owner frees `body.items`. */
typedef struct fp_svg {
    int size[2];
    bool has_background;
    uint8_t background[3];
    FP_ARRAY(char) body;
} fp_svg;

/* These are false when memory runs out. */
bool fp_svg_polygon(fp_svg *svg, const double *vertices, int corners, size_t stride, fp_ink ink);
bool fp_svg_line(fp_svg *svg, const double from[2], const double to[2], double width, fp_ink ink);
bool fp_svg_disc(fp_svg *svg, const double center[2], double radius, fp_ink ink);

/* False, with errno set and the file as it was, if it cannot be written. */
bool fp_svg_save(const fp_svg *svg, const char *path);

#endif
