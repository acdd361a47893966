/* glEvalCoord, glEvalPoint and glEvalMesh. A surface is first cut at one v into a curve, which a mesh
 * then uses for a whole row. Every command takes these same steps, so that they meet without cracks. */
#include "gl/context/context.h"

#include <math.h>

/* Position, normal, colour and texture coordinates. An index has no effect on an RGBA framebuffer. */
enum { MOST_MAPS = 4 };

/* The maps that take effect, each as a curve in u. The position's is the first. */
typedef struct section {
    int count;
    const fp_map *maps[MOST_MAPS];
    int attributes[MOST_MAPS];
    bool finds_normal;
    fp_vec4 curves[MOST_MAPS][FP_MAX_EVAL_ORDER];
    fp_vec4 slopes[FP_MAX_EVAL_ORDER]; /* of the position along v */
} section;

/* The Bernstein polynomials at one point: of a map's order, and of the order below for its slope. */
typedef struct basis {
    int order;
    float value[FP_MAX_EVAL_ORDER], lower[FP_MAX_EVAL_ORDER];
} basis;

static void find_basis(basis *out, const fp_map *map, size_t axis, float coordinate)
{
    const float *domain = map->domain + 2 * axis;
    const float t = (coordinate - domain[0]) / (domain[1] - domain[0]);
    out->order = map->orders[axis];
    out->value[0] = 1;
    for (int order = 1; order < out->order; order++) {
        float carried = 0;
        for (int i = 0; i < order; i++) {
            const float lower = out->lower[i] = out->value[i];
            out->value[i] = carried + (1 - t) * lower;
            carried = t * lower;
        }
        out->value[order] = carried;
    }
}

static fp_vec4 value_at(const basis *at, const fp_vec4 *points)
{
    fp_vec4 sum = {0};
    for (int i = 0; i < at->order; i++)
        sum += points[i] * at->value[i];
    return sum;
}

/* Up to a positive factor. From differences, so that it is exactly 0 where control points coincide. */
static fp_vec4 slope_at(const basis *at, const fp_vec4 *points)
{
    fp_vec4 sum = {0};
    for (int i = 0; i + 1 < at->order; i++)
        sum += (points[i + 1] - points[i]) * at->lower[i];
    return sum;
}

/* Of the kinds from `first` to `last`, the enabled one with the most components counts. */
static bool choose(const fixpipe_context *ctx, section *out, int dimensions, int attribute, int first,
                   int last)
{
    for (int kind = last; kind >= first; kind--) {
        if (ctx->state.eval.enabled[dimensions - 1][kind]) {
            out->maps[out->count] = &ctx->maps.of[dimensions - 1][kind];
            out->attributes[out->count++] = attribute;
            return true;
        }
    }
    return false;
}

/* False if no map gives a position, so that there are no vertices. */
static bool choose_maps(const fixpipe_context *ctx, section *out, int dimensions)
{
    out->count = 0;
    if (!choose(ctx, out, dimensions, FP_ATTRIBUTE_POSITION, FP_MAP_VERTEX_3, FP_MAP_VERTEX_4))
        return false;
    out->finds_normal = dimensions == 2 && ctx->state.eval.auto_normal;
    if (!out->finds_normal)
        choose(ctx, out, dimensions, FP_ATTRIBUTE_NORMAL, FP_MAP_NORMAL, FP_MAP_NORMAL);
    choose(ctx, out, dimensions, FP_ATTRIBUTE_COLOR, FP_MAP_COLOR_4, FP_MAP_COLOR_4);
    choose(ctx, out, dimensions, FP_ATTRIBUTE_TEXTURE0, FP_MAP_TEXTURE_1, FP_MAP_TEXTURE_4);
    return true;
}

static void cut(section *out, float v)
{
    for (int m = 0; m < out->count; m++) {
        const fp_map *map = out->maps[m];
        basis at;
        find_basis(&at, map, 1, v);
        for (size_t i = 0; i < (size_t)map->orders[0]; i++) {
            out->curves[m][i] = value_at(&at, map->points + i * at.order);
            if (m == 0 && out->finds_normal)
                out->slopes[i] = slope_at(&at, map->points + i * at.order);
        }
    }
}

static fp_vec4 normal_at(const section *row, const basis *at, fp_vec4 position)
{
    fp_vec4 du = slope_at(at, row->curves[0]), dv = value_at(at, row->slopes);
    /* The quotient rule, less its positive denominator. It changes nothing where w is constant. */
    du = du * position[3] - position * du[3];
    dv = dv * position[3] - position * dv[3];
    const double x = (double)du[1] * dv[2] - (double)du[2] * dv[1];
    const double y = (double)du[2] * dv[0] - (double)du[0] * dv[2];
    const double z = (double)du[0] * dv[1] - (double)du[1] * dv[0];
    const double length = sqrt(x * x + y * y + z * z), scale = length > 0 ? 1 / length : 0;
    return (fp_vec4){x * scale, y * scale, z * scale, 1};
}

static void emit(fixpipe_context *ctx, const section *row, float u)
{
    fp_vec4 *current = ctx->state.current;
    const fp_vec4 normal = current[FP_ATTRIBUTE_NORMAL], color = current[FP_ATTRIBUTE_COLOR];
    const fp_vec4 texture = current[FP_ATTRIBUTE_TEXTURE0];
    fp_vec4 position = {0};
    for (int m = 0; m < row->count; m++) {
        basis at;
        find_basis(&at, row->maps[m], 0, u);
        fp_vec4 value = value_at(&at, row->curves[m]);
        if (row->maps[m]->components < 4)
            value[3] = 1;
        if (m > 0)
            fp_set_attribute(ctx, row->attributes[m], value);
        else
            position = value;
        if (m == 0 && row->finds_normal)
            fp_set_attribute(ctx, FP_ATTRIBUTE_NORMAL, normal_at(row, &at, value));
    }
    fp_vertex(ctx, position);
    /* Evaluation leaves the current values as they were. */
    fp_set_attribute(ctx, FP_ATTRIBUTE_NORMAL, normal);
    fp_set_attribute(ctx, FP_ATTRIBUTE_COLOR, color);
    fp_set_attribute(ctx, FP_ATTRIBUTE_TEXTURE0, texture);
}

void fp_eval_coord(fixpipe_context *ctx, int dimensions, fp_vec4 value)
{
    section row;
    if (!choose_maps(ctx, &row, dimensions))
        return;
    cut(&row, value[1]);
    emit(ctx, &row, value[0]);
}

static float on_grid(const fp_eval_grid *grid, size_t axis, int64_t index)
{
    const float *ends = grid->domain + 2 * axis;
    const int segments = grid->segments[axis];
    return index == segments ? ends[1]
                             : (float)(ends[0] + (double)index * ((double)ends[1] - ends[0]) / segments);
}

void fp_eval_point(fixpipe_context *ctx, int dimensions, GLint i, GLint j)
{
    const fp_eval_grid *grid = &ctx->state.eval.grids[dimensions - 1];
    fp_eval_coord(ctx, dimensions, (fp_vec4){on_grid(grid, 0, i), on_grid(grid, 1, j)});
}

typedef struct mesh {
    const fp_eval_grid *grid;
    int64_t i1, i2, j1, j2;
    section rows[2];
} mesh;

/* GL asks for quads. Where their diagonals do not show, this splits them as Mesa does. */
static GLenum strip_mode(const fixpipe_context *ctx)
{
    const fp_geometry_state *geometry = &ctx->state.geometry;
    const bool is_filled =
        geometry->polygon.modes[FP_FRONT] == GL_FILL && geometry->polygon.modes[FP_BACK] == GL_FILL;
    return is_filled && geometry->shade_model == GL_SMOOTH ? GL_TRIANGLE_STRIP : GL_QUAD_STRIP;
}

static void draw_strips(fixpipe_context *ctx, mesh *m)
{
    section *below = &m->rows[0], *above = &m->rows[1];
    cut(below, on_grid(m->grid, 1, m->j1));
    for (int64_t j = m->j1; j < m->j2; j++) {
        cut(above, on_grid(m->grid, 1, j + 1));
        fp_begin(ctx, strip_mode(ctx));
        for (int64_t i = m->i1; i <= m->i2; i++) {
            const float u = on_grid(m->grid, 0, i);
            emit(ctx, below, u);
            emit(ctx, above, u);
        }
        fp_end(ctx);
        section *spare = below;
        below = above;
        above = spare;
    }
}

static void draw_rows(fixpipe_context *ctx, mesh *m, GLenum primitive)
{
    for (int64_t j = m->j1; j <= m->j2; j++) {
        cut(m->rows, on_grid(m->grid, 1, j));
        fp_begin(ctx, primitive);
        for (int64_t i = m->i1; i <= m->i2; i++)
            emit(ctx, m->rows, on_grid(m->grid, 0, i));
        fp_end(ctx);
    }
}

static void draw_columns(fixpipe_context *ctx, mesh *m)
{
    for (int64_t i = m->i1; i <= m->i2; i++) {
        fp_begin(ctx, GL_LINE_STRIP);
        for (int64_t j = m->j1; j <= m->j2; j++) {
            cut(m->rows, on_grid(m->grid, 1, j));
            emit(ctx, m->rows, on_grid(m->grid, 0, i));
        }
        fp_end(ctx);
    }
}

void fp_eval_mesh(fixpipe_context *ctx, int dimensions, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (mode != GL_POINT && mode != GL_LINE && (mode != GL_FILL || dimensions == 1)) {
        fp_enum_error(ctx, "mode", mode);
        return;
    }
    mesh m;
    if (i1 > i2 || j1 > j2 || !choose_maps(ctx, &m.rows[0], dimensions) || !fp_can_render(ctx))
        return;
    m.grid = &ctx->state.eval.grids[dimensions - 1];
    m.i1 = i1, m.i2 = i2, m.j1 = j1, m.j2 = j2;
    if (mode == GL_FILL) {
        choose_maps(ctx, &m.rows[1], dimensions);
        draw_strips(ctx, &m);
        return;
    }
    draw_rows(ctx, &m, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP);
    if (mode == GL_LINE && dimensions == 2)
        draw_columns(ctx, &m);
}
