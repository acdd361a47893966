/* Turns a piece, with its colours at the corners, into shapes of one colour each. */
#ifndef FP_SVG_PAINT_H
#define FP_SVG_PAINT_H

#include "sort/mesh.h"
#include "state/raster.h"
#include "svg/svg.h"

/* A vertex in window coordinates. Colour and fog are divided by clip w, which makes every value linear there.
 */
enum { FP_X, FP_Y, FP_Z, FP_RED, FP_ALPHA = FP_RED + 3, FP_FOG, FP_INVERSE_W, FP_FIGURE_VALUES };

typedef double fp_outline[FP_MOST_CORNERS * FP_FIGURE_VALUES];

/* A line is a rectangle whose first and third edges are its sides. A link is an opaque line within a strip,
 * whose round ends fill the notches of a curve; its rectangle includes them. A disc is a regular polygon. */
typedef enum fp_shape {
    FP_SHAPE_POLYGON,
    FP_SHAPE_LINE,
    FP_SHAPE_LINK,
    FP_SHAPE_DISC,
    FP_SHAPE_PART_OF_STROKE
} fp_shape;

typedef enum fp_opacity { FP_OPAQUE, FP_BY_ALPHA, FP_PREMULTIPLIED } fp_opacity;

/* The state that colours a primitive. Compared as bytes. */
typedef struct fp_paint {
    fp_shape shape;
    fp_opacity opacity;
    fp_mix mix;
    bool only_hides; /* it writes depth but no colour, which the background's colour stands in for */
    fp_fog_state fog;
} fp_paint;

static inline bool fp_is_opaque(const fp_paint *paint)
{
    return paint->opacity == FP_OPAQUE && paint->mix == FP_MIX_OVER;
}

/* Enough to halve five values down to one level in 255. */
enum { FP_DEEPEST_SUBDIVISION = 40 };

typedef struct fp_painter {
    fp_svg svg;
    int color_step; /* the widest range, of 255, that one colour may stand for */
    struct {
        int corners, depth;
        fp_outline values;
    } parts[FP_DEEPEST_SUBDIVISION + 2];
} fp_painter;

/* False when memory runs out. */
bool fp_paint_piece(fp_painter *painter, const double *vertices, int corners, const fp_paint *paint);

static inline uint8_t fp_color_level(double value)
{
    return (uint8_t)(fp_lesser(fp_greater(value, 0), 1) * 255 + 0.5);
}

#endif
