/* A piece is halved along a line of equal colour until its colours are close. One light gives bands, so the
 * number of shapes grows with the range of colour, and not with its square. */
#include "svg/paint.h"

#include <string.h>

/* In pixels. What is thinner may be out of order, and its outline would show that. */
static const double THINNEST = 0.004;

typedef struct ranges {
    double low[FP_FIGURE_VALUES], high[FP_FIGURE_VALUES];
} ranges;

static double clamped(double value)
{
    return fp_lesser(fp_greater(value, 0), 1);
}

/* How much of the primitive's own colour is left (GL 1.5, section 3.10). */
static double clarity(const fp_fog_state *fog, double distance)
{
    if (!fog->enabled)
        return 1;
    if (fog->mode == GL_LINEAR)
        return clamped((fog->end - distance) / (fog->end == fog->start ? -1 : fog->end - fog->start));
    const double thickness = fog->density * distance;
    return clamped(exp(fog->mode == GL_EXP ? -thickness : -thickness * thickness));
}

static ranges find_ranges(const double *vertices, int corners)
{
    ranges all;
    for (int i = 0; i < corners || i == 0; i++, vertices += FP_FIGURE_VALUES) {
        const double w = 1 / vertices[FP_INVERSE_W];
        for (int k = 0; k < FP_FIGURE_VALUES; k++) {
            const double value = k < FP_RED ? vertices[k] : vertices[k] * w;
            all.low[k] = i == 0 ? value : fp_lesser(value, all.low[k]);
            all.high[k] = i == 0 ? value : fp_greater(value, all.high[k]);
        }
    }
    return all;
}

static double middle(const ranges *all, int value)
{
    return (all->low[value] + all->high[value]) / 2;
}

static double breadth(const ranges *all)
{
    return fp_greater(all->high[FP_X] - all->low[FP_X], all->high[FP_Y] - all->low[FP_Y]);
}

/* The value that changes the colour most; 0 if none changes it by more than `step`. */
static int widest_value(const ranges *all, const fp_paint *paint, double step)
{
    int widest = 0;
    for (int k = FP_RED; k <= FP_FOG && breadth(all) > 1; k++) {
        const double range =
            k == FP_FOG ? fabs(clarity(&paint->fog, all->high[k]) - clarity(&paint->fog, all->low[k]))
                        : clamped(all->high[k]) - clamped(all->low[k]);
        if (range > step && (k != FP_ALPHA || paint->opacity != FP_OPAQUE)) {
            widest = k;
            step = range;
        }
    }
    return widest;
}

static fp_ink ink_for(const ranges *all, const fp_paint *paint)
{
    const double alpha = paint->opacity == FP_OPAQUE ? 1 : clamped(middle(all, FP_ALPHA));
    const double own = (clarity(&paint->fog, all->low[FP_FOG]) + clarity(&paint->fog, all->high[FP_FOG])) / 2;
    fp_ink ink = {.rgba[3] = fp_color_level(alpha), .mix = paint->mix};
    for (int k = 0; k < 3; k++) {
        const double lit = (clamped(all->low[FP_RED + k]) + clamped(all->high[FP_RED + k])) / 2;
        const double color = own * lit + (1 - own) * paint->fog.color[k];
        ink.rgba[k] = fp_color_level(paint->opacity == FP_PREMULTIPLIED && alpha > 0 ? color / alpha : color);
    }
    /* It closes the pinholes where a corner lies on a neighbour's edge, but would show in a blend. */
    ink.has_outline = ink.rgba[3] == 255 && ink.mix == FP_MIX_OVER && !paint->only_hides;
    return ink;
}

static bool paint_flat(fp_svg *svg, const double *vertices, int corners, const ranges *all, fp_ink ink,
                       fp_shape shape)
{
    if (ink.rgba[3] == 0)
        return true;
    ink.is_antialiased = shape != FP_SHAPE_POLYGON;
    if (shape == FP_SHAPE_DISC)
        return fp_svg_disc(svg, (double[]){middle(all, FP_X), middle(all, FP_Y)}, breadth(all) / 2, ink);
    if (shape != FP_SHAPE_LINE && shape != FP_SHAPE_LINK)
        return fp_svg_polygon(svg, vertices, corners, FP_FIGURE_VALUES, ink);
    const double(*corner)[FP_FIGURE_VALUES] = (const double(*)[FP_FIGURE_VALUES])vertices;
    const double width = hypot(corner[0][0] - corner[3][0], corner[0][1] - corner[3][1]);
    const double length = hypot(corner[0][0] - corner[1][0], corner[0][1] - corner[1][1]);
    ink.has_round_ends = shape == FP_SHAPE_LINK;
    double ends[2][2];
    for (int k = 0; k < 2; k++) {
        const double cap = ink.has_round_ends ? (corner[1][k] - corner[0][k]) * width / 2 / length : 0;
        ends[0][k] = (corner[0][k] + corner[3][k]) / 2 + cap;
        ends[1][k] = (corner[1][k] + corner[2][k]) / 2 - cap;
    }
    return fp_svg_line(svg, ends[0], ends[1], width, ink);
}

/* Replaces the part at `top` by two. */
static void halve(fp_painter *painter, int top, int value, double level)
{
    const int corners = painter->parts[top].corners;
    const int depth = painter->parts[top].depth + 1;
    fp_outline whole;
    memcpy(whole, painter->parts[top].values, sizeof *whole * FP_FIGURE_VALUES * corners);
    double distances[FP_MOST_CORNERS];
    for (size_t i = 0; i < (size_t)corners; i++)
        distances[i] =
            whole[FP_FIGURE_VALUES * i + value] - level * whole[FP_FIGURE_VALUES * i + FP_INVERSE_W];
    for (int half = 0; half < 2; half++) {
        painter->parts[top + half].depth = depth;
        painter->parts[top + half].corners = fp_cut_polygon(painter->parts[top + half].values, whole, corners,
                                                            FP_FIGURE_VALUES, distances, half ? -1 : 1);
    }
}

static bool paint_shaded(fp_painter *painter, const double *vertices, int corners, const fp_paint *paint)
{
    memcpy(painter->parts[0].values, vertices, sizeof *vertices * FP_FIGURE_VALUES * corners);
    painter->parts[0].corners = corners;
    painter->parts[0].depth = 0;
    for (int top = 0; top >= 0; top--) {
        const double *part = painter->parts[top].values;
        const int count = painter->parts[top].corners;
        if (count < 3)
            continue;
        const ranges all = find_ranges(part, count);
        const int value = widest_value(&all, paint, painter->color_step / 255.0);
        if (value && painter->parts[top].depth < FP_DEEPEST_SUBDIVISION) {
            halve(painter, top, value, middle(&all, value));
            top += 2;
        } else if (!paint_flat(&painter->svg, part, count, &all, ink_for(&all, paint), FP_SHAPE_POLYGON)) {
            return false;
        }
    }
    return true;
}

static double area_of(const double *vertices, int corners)
{
    double twice = 0;
    for (size_t i = 1; i + 1 < (size_t)corners; i++) {
        const double *a = vertices + FP_FIGURE_VALUES * i;
        const double *b = a + FP_FIGURE_VALUES;
        twice += (a[0] - vertices[0]) * (b[1] - vertices[1]) - (a[1] - vertices[1]) * (b[0] - vertices[0]);
    }
    return fabs(twice) / 2;
}

bool fp_paint_piece(fp_painter *painter, const double *vertices, int corners, const fp_paint *paint)
{
    const ranges all = find_ranges(vertices, corners);
    if (!(2 * area_of(vertices, corners) > THINNEST * breadth(&all)))
        return true;
    if (widest_value(&all, paint, painter->color_step / 255.0))
        return paint_shaded(painter, vertices, corners, paint);
    return paint_flat(&painter->svg, vertices, corners, &all, ink_for(&all, paint), paint->shape);
}
