#include "dropin/wgl/glyph_outline.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHORDS = 64 };

const MAT2 fp_untransformed = {.eM11 = {.value = 1}, .eM22 = {.value = 1}};

typedef struct point {
    double x, y;
} point;

typedef struct reader {
    fp_glyph_outline *outline;
    double em, deviation;
    size_t first; /* of the open contour */
    point pen;
    bool has_failed;
} reader;

static point read_point(const reader *self, POINTFX from)
{
    return (point){(from.x.value + from.x.fract / 65536.0) / self->em,
                   (from.y.value + from.y.fract / 65536.0) / self->em};
}

static bool is_at(const fp_outline_point *corner, point place)
{
    return corner->at[0] == place.x && corner->at[1] == place.y;
}

static void line_to(reader *self, point to)
{
    fp_glyph_outline *outline = self->outline;
    self->pen = to;
    if (outline->count > self->first && is_at(&outline->points[outline->count - 1], to))
        return;
    if (outline->count == outline->capacity) {
        fp_outline_point *points = realloc(outline->points, (2 * outline->capacity + 64) * sizeof *points);
        self->has_failed |= !points;
        if (!points)
            return;
        outline->points = points;
        outline->capacity = 2 * outline->capacity + 64;
    }
    outline->points[outline->count++] = (fp_outline_point){.at = {to.x, to.y, 0}};
}

static void curve_to(reader *self, point control, point to)
{
    const point from = self->pen;
    /* A parabola strays this far from its chord, and n chords bring that down by the square of n. */
    const double bulge = hypot(from.x - 2 * control.x + to.x, from.y - 2 * control.y + to.y) / 4;
    const int chords = (int)fmin(ceil(sqrt(bulge / self->deviation)), MOST_CHORDS);
    for (int i = 1; i < chords; i++) {
        const double t = (double)i / chords, s = 1 - t;
        line_to(self, (point){s * s * from.x + 2 * s * t * control.x + t * t * to.x,
                              s * s * from.y + 2 * s * t * control.y + t * t * to.y});
    }
    line_to(self, to);
}

static void read_curve(reader *self, const TTPOLYCURVE *curve)
{
    const POINTFX *points = curve->apfx;
    for (int i = 0; i < curve->cpfx; i++) {
        const point here = read_point(self, points[i]);
        if (curve->wType != TT_PRIM_QSPLINE) {
            line_to(self, here);
        } else if (i + 1 < curve->cpfx) {
            /* All but the last are control points, and the curve passes midway between each two. */
            const point next = read_point(self, points[i + 1]);
            curve_to(self, here,
                     i + 2 == curve->cpfx ? next : (point){(here.x + next.x) / 2, (here.y + next.y) / 2});
        }
    }
}

static void read_contour(reader *self, const TTPOLYGONHEADER *header)
{
    fp_glyph_outline *outline = self->outline;
    const point start = read_point(self, header->pfxStart);
    self->first = outline->count;
    line_to(self, start);
    for (const char *at = (const char *)(header + 1); at < (const char *)header + header->cb;) {
        const TTPOLYCURVE *curve = (const TTPOLYCURVE *)at;
        read_curve(self, curve);
        at += offsetof(TTPOLYCURVE, apfx) + curve->cpfx * sizeof(POINTFX);
    }
    if (outline->count > self->first && is_at(&outline->points[outline->count - 1], start))
        outline->count--;
    if (outline->count < self->first + 3)
        outline->count = self->first;
    for (size_t i = self->first; i < outline->count; i++) {
        outline->points[i].previous = (i > self->first ? i : outline->count) - 1;
        outline->points[i].next = i + 1 < outline->count ? i + 1 : self->first;
    }
}

/* TrueType's outer contours run clockwise, and PostScript's the other way. */
static void turn_anticlockwise(fp_glyph_outline *outline)
{
    fp_outline_point *points = outline->points;
    double area = 0;
    for (size_t i = 0; i < outline->count; i++)
        area +=
            points[i].at[0] * points[points[i].next].at[1] - points[i].at[1] * points[points[i].next].at[0];
    for (size_t first = 0; area < 0 && first < outline->count; first = points[first].previous + 1) {
        for (size_t low = first, high = points[first].previous; low < high; low++, high--) {
            const fp_outline_point kept = points[low];
            memcpy(points[low].at, points[high].at, sizeof kept.at);
            memcpy(points[high].at, kept.at, sizeof kept.at);
        }
    }
}

bool fp_read_glyph_outline(fp_glyph_outline *outline, HDC dc, UINT code, bool is_wide, double em,
                           double deviation)
{
    const UINT format = GGO_NATIVE | GGO_UNHINTED;
    __typeof__(GetGlyphOutlineW) *get = is_wide ? GetGlyphOutlineW : GetGlyphOutlineA;
    GLYPHMETRICS box = {0};
    const DWORD size = get(dc, code, format, &box, 0, NULL, &fp_untransformed);
    char *contours = size == GDI_ERROR ? NULL : malloc((size_t)size + 1);
    reader self = {.outline = outline, .em = em, .deviation = deviation};
    self.has_failed =
        !contours || (size && get(dc, code, format, &box, size, contours, &fp_untransformed) != size);
    outline->count = 0;
    for (DWORD at = 0; !self.has_failed && at < size; at += ((const TTPOLYGONHEADER *)(contours + at))->cb)
        read_contour(&self, (const TTPOLYGONHEADER *)(contours + at));
    free(contours);
    if (self.has_failed)
        return false;
    turn_anticlockwise(outline);
    outline->metrics =
        (GLYPHMETRICSFLOAT){(FLOAT)(box.gmBlackBoxX / em),
                            (FLOAT)(box.gmBlackBoxY / em),
                            {(FLOAT)(box.gmptGlyphOrigin.x / em), (FLOAT)(box.gmptGlyphOrigin.y / em)},
                            (FLOAT)(box.gmCellIncX / em),
                            (FLOAT)(box.gmCellIncY / em)};
    return true;
}
