/* Geometric questions, with exact answers. Each tries doubles with a bound on their error first. */
#ifndef FP_GLU_TESS_PREDICATES_H
#define FP_GLU_TESS_PREDICATES_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct fp_tess_xy {
    double x, y;
} fp_tess_xy;

/* Through two sites, which are the distinct positions of the polygon's vertices. */
typedef struct fp_tess_line {
    uint32_t from, to;
} fp_tess_line;

/* Where two lines cross; or a site, which is then all four of their ends. */
typedef struct fp_tess_point {
    fp_tess_xy near, error; /* the true position is within `error` of `near` */
    fp_tess_line lines[2];
} fp_tess_point;

static inline fp_tess_point fp_tess_site_point(const fp_tess_xy *sites, uint32_t site)
{
    return (fp_tess_point){sites[site], {0, 0}, {{site, site}, {site, site}}};
}

static inline bool fp_tess_is_site(const fp_tess_point *point)
{
    return point->lines[0].from == point->lines[0].to;
}

static inline bool fp_tess_same_xy(fp_tess_xy a, fp_tess_xy b)
{
    return a.x == b.x && a.y == b.y;
}

/* Bounds the error of left - right, where each is a product of two differences. */
static inline double fp_tess_rounding(double left, double right)
{
    return 0x1p-51 * (fabs(left) + fabs(right)) + 4 * DBL_MIN;
}

int fp_tess_exact_turn(fp_tess_xy a, fp_tess_xy b, fp_tess_xy c, fp_tess_xy d);

/* 1 if the direction from c to d is anticlockwise of that from a to b, -1 if clockwise, 0 if parallel. */
static inline int fp_tess_turn(fp_tess_xy a, fp_tess_xy b, fp_tess_xy c, fp_tess_xy d)
{
    const double left = (b.x - a.x) * (d.y - c.y), right = (b.y - a.y) * (d.x - c.x);
    if (fabs(left - right) > fp_tess_rounding(left, right))
        return left > right ? 1 : -1;
    return fp_tess_exact_turn(a, b, c, d);
}

/* 1 if c is to the left of the line from a to b, -1 if to the right, 0 if on it. */
static inline int fp_tess_side(fp_tess_xy a, fp_tess_xy b, fp_tess_xy c)
{
    return fp_tess_turn(a, b, a, c);
}

/* The same for any points. */
int fp_tess_point_side(const fp_tess_xy *sites, const fp_tess_point *a, const fp_tess_point *b,
                       const fp_tess_point *c);

bool fp_tess_exactly_precedes(const fp_tess_xy *sites, const fp_tess_point *a, const fp_tess_point *b);

/* The order of the sweep: by x, then by y. */
static inline bool fp_tess_precedes(const fp_tess_xy *sites, const fp_tess_point *a, const fp_tess_point *b)
{
    if (fabs(a->near.x - b->near.x) > a->error.x + b->error.x)
        return a->near.x < b->near.x;
    return fp_tess_exactly_precedes(sites, a, b);
}

/* How far along `line` it is crossed by `other`, from 0 to 1, within `tolerance` or 2^-50. */
double fp_tess_fraction(const fp_tess_xy *sites, fp_tess_line line, fp_tess_line other, double tolerance);

/* The lines cross between their ends. */
fp_tess_point fp_tess_crossing(const fp_tess_xy *sites, fp_tess_line first, fp_tess_line second);

#endif
