#include "glu/tess/predicates.h"

#include "glu/tess/exact.h"

/* (x / w, y / w), with w above 0. */
typedef struct homogeneous {
    fp_exact x, y, w;
} homogeneous;

static int compare(double a, double b)
{
    return (a > b) - (a < b);
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static void difference(fp_exact *result, double a, double b)
{
    fp_exact first, second;
    fp_exact_set(&first, a);
    fp_exact_set(&second, b);
    fp_exact_subtract(result, &first, &second);
}

static void cross_product(fp_exact *result, fp_tess_xy a, fp_tess_xy b, fp_tess_xy c, fp_tess_xy d)
{
    fp_exact ux, uy, vx, vy;
    difference(&ux, b.x, a.x);
    difference(&uy, b.y, a.y);
    difference(&vx, d.x, c.x);
    difference(&vy, d.y, c.y);
    fp_exact_determinant(result, &ux, &vy, &uy, &vx);
}

int fp_tess_exact_turn(fp_tess_xy a, fp_tess_xy b, fp_tess_xy c, fp_tess_xy d)
{
    /* Signs alone decide for edges along the axes. */
    const int left = compare(b.x, a.x) * compare(d.y, c.y), right = compare(b.y, a.y) * compare(d.x, c.x);
    if (left != right || left == 0)
        return compare(left, right);
    fp_exact product;
    cross_product(&product, a, b, c, d);
    return product.sign;
}

/* The heights of the ends of `line` over `other`, in some unit. */
static void exact_heights(fp_exact heights[2], const fp_tess_xy *sites, fp_tess_line line, fp_tess_line other)
{
    cross_product(&heights[0], sites[other.from], sites[other.to], sites[other.from], sites[line.from]);
    cross_product(&heights[1], sites[other.from], sites[other.to], sites[other.from], sites[line.to]);
}

static void interpolate(fp_exact *result, const fp_exact heights[2], double from, double to)
{
    fp_exact start, end;
    fp_exact_set(&start, from);
    fp_exact_set(&end, to);
    fp_exact_determinant(result, &heights[0], &end, &heights[1], &start);
}

static void locate(homogeneous *result, const fp_tess_xy *sites, const fp_tess_point *point)
{
    if (point->error.x == 0 && point->error.y == 0) {
        fp_exact_set(&result->x, point->near.x);
        fp_exact_set(&result->y, point->near.y);
        fp_exact_set(&result->w, 1);
        return;
    }
    const fp_tess_line line = point->lines[0];
    fp_exact heights[2];
    exact_heights(heights, sites, line, point->lines[1]);
    heights[0].sign = 1;
    heights[1].sign = -1;
    interpolate(&result->x, heights, sites[line.from].x, sites[line.to].x);
    interpolate(&result->y, heights, sites[line.from].y, sites[line.to].y);
    fp_exact_subtract(&result->w, &heights[0], &heights[1]);
}

static bool is_known_on(const fp_tess_point *point, fp_tess_line line)
{
    if (fp_tess_is_site(point))
        return point->lines[0].from == line.from || point->lines[0].from == line.to;
    return (point->lines[0].from == line.from && point->lines[0].to == line.to) ||
           (point->lines[1].from == line.from && point->lines[1].to == line.to);
}

static bool share_a_line(const fp_tess_point *a, const fp_tess_point *b, const fp_tess_point *c)
{
    const fp_tess_line *lines = (!fp_tess_is_site(a) ? a : !fp_tess_is_site(b) ? b : c)->lines;
    for (int i = 0; i < 2; i++) {
        if (is_known_on(a, lines[i]) && is_known_on(b, lines[i]) && is_known_on(c, lines[i]))
            return true;
    }
    return false;
}

static int exact_side(const fp_tess_xy *sites, const fp_tess_point *a, const fp_tess_point *b,
                      const fp_tess_point *c)
{
    homogeneous p, q, line;
    locate(&p, sites, a);
    locate(&q, sites, b);
    fp_exact_determinant(&line.x, &p.y, &q.w, &p.w, &q.y);
    fp_exact_determinant(&line.y, &p.x, &q.w, &p.w, &q.x);
    fp_exact_determinant(&line.w, &p.y, &q.x, &p.x, &q.y);
    locate(&p, sites, c);
    /* line.x p.x - line.y p.y - line.w p.w, with q as scratch. */
    fp_exact_determinant(&q.x, &line.x, &p.x, &line.y, &p.y);
    fp_exact_set(&q.y, 1);
    fp_exact_determinant(&q.w, &q.x, &q.y, &line.w, &p.w);
    return q.w.sign;
}

int fp_tess_point_side(const fp_tess_xy *sites, const fp_tess_point *a, const fp_tess_point *b,
                       const fp_tess_point *c)
{
    const fp_tess_xy u_error = {a->error.x + b->error.x, a->error.y + b->error.y};
    const fp_tess_xy v_error = {a->error.x + c->error.x, a->error.y + c->error.y};
    if (u_error.x + u_error.y + v_error.x + v_error.y == 0)
        return fp_tess_side(a->near, b->near, c->near);
    const fp_tess_xy u = {b->near.x - a->near.x, b->near.y - a->near.y};
    const fp_tess_xy v = {c->near.x - a->near.x, c->near.y - a->near.y};
    const double left = u.x * v.y, right = u.y * v.x;
    const double error = (fabs(u.x) + u_error.x) * v_error.y + fabs(v.y) * u_error.x +
                         (fabs(u.y) + u_error.y) * v_error.x + fabs(v.x) * u_error.y;
    if (fabs(left - right) > error + 2 * fp_tess_rounding(left, right))
        return compare(left, right);
    return share_a_line(a, b, c) ? 0 : exact_side(sites, a, b, c);
}

bool fp_tess_exactly_precedes(const fp_tess_xy *sites, const fp_tess_point *a, const fp_tess_point *b)
{
    /* The caller found no difference in x. Along an upright edge there is none. */
    if (a->error.x + b->error.x == 0 && fabs(a->near.y - b->near.y) > a->error.y + b->error.y)
        return a->near.y < b->near.y;
    homogeneous p, q;
    fp_exact order;
    locate(&p, sites, a);
    locate(&q, sites, b);
    fp_exact_determinant(&order, &p.x, &q.w, &q.x, &p.w);
    if (order.sign == 0)
        fp_exact_determinant(&order, &p.y, &q.w, &q.y, &p.w);
    return order.sign < 0;
}

double fp_tess_fraction(const fp_tess_xy *sites, fp_tess_line line, fp_tess_line other, double tolerance)
{
    const fp_tess_xy from = sites[other.from], to = sites[other.to];
    const fp_tess_xy ends[2] = {sites[line.from], sites[line.to]};
    double heights[2], error = 0;
    for (int i = 0; i < 2; i++) {
        const double left = (to.x - from.x) * (ends[i].y - from.y);
        const double right = (to.y - from.y) * (ends[i].x - from.x);
        heights[i] = fabs(left - right);
        error = larger(error, fp_tess_rounding(left, right));
    }
    if (error < (tolerance - 0x1p-51) * (heights[0] + heights[1]))
        return heights[0] / (heights[0] + heights[1]);

    fp_exact exact[2], sum;
    exact_heights(exact, sites, line, other);
    fp_exact_subtract(&sum, &exact[0], &exact[1]);
    return fmin(fp_exact_ratio(&exact[0], &sum), 1);
}

static double extent(const fp_tess_xy *sites, fp_tess_line line)
{
    return larger(fabs(sites[line.to].x - sites[line.from].x), fabs(sites[line.to].y - sites[line.from].y));
}

fp_tess_point fp_tess_crossing(const fp_tess_xy *sites, fp_tess_line first, fp_tess_line second)
{
    /* The shorter edge places the point better. */
    const bool is_first_shorter = extent(sites, first) <= extent(sites, second);
    const fp_tess_line line = is_first_shorter ? first : second, other = is_first_shorter ? second : first;
    const fp_tess_xy a = sites[line.from], b = sites[line.to], c = sites[other.from], d = sites[other.to];
    const double size = larger(larger(fabs(a.x), fabs(a.y)), larger(fabs(b.x), fabs(b.y)));
    const double tolerance = 0x1p-47 * (size / extent(sites, line));
    const double t = fp_tess_fraction(sites, line, other, tolerance);
    /* Four times the bound, which leaves room for the rounding of the sums that use it. */
    const double error = 0x1p-45 * size + DBL_MIN;

    fp_tess_point point = {{a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)}, {error, error}, {line, other}};
    if (a.x == b.x || c.x == d.x) {
        point.near.x = a.x == b.x ? a.x : c.x;
        point.error.x = 0;
    }
    if (a.y == b.y || c.y == d.y) {
        point.near.y = a.y == b.y ? a.y : c.y;
        point.error.y = 0;
    }
    return point;
}
