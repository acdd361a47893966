#include "dropin/explain/fights.h"

#include "dropin/explain/log.h"
#include "gl/context/context.h"

#include <math.h>
#include <stdlib.h>

enum { SPACING = 4, GRID_SIZE = 512, MOST_FIGHTS = 64, FEWEST_POINTS = 16 };

/* A rasteriser moves each vertex by up to this many pixels. */
static const double snap = 1.0 / 256;
/* Colours that differ by less can fight unseen. */
static const float like_colors = 0.1F;

typedef struct fp_grid_point {
    double z;
    float slope[2], color[3];
    const void *texture;
    uint32_t shape;       /* a hash of the triangle's vertices */
    uint32_t draw, rival; /* 0 for none */
} fp_grid_point;

typedef struct triangle {
    const fp_window_point *at[3];
    fp_vec4 colors[3];
    double area, tolerance;
    bool writes, prefers_greater, can_fight;
    fp_grid_point point; /* all but z and the colour */
} triangle;

static bool looks_different(const fp_grid_point *a, const fp_grid_point *b)
{
    bool differs = a->texture != b->texture;
    for (int i = 0; i < 3; i++)
        differs |= fabsf(a->color[i] - b->color[i]) > like_colors;
    return differs;
}

/* The same vertices give the same depths, and so does a level plane. Planes that only cross do not fight. */
static bool would_fight(const fp_grid_point *a, const fp_grid_point *b, double tolerance)
{
    const bool is_level = a->slope[0] == 0 && a->slope[1] == 0 && b->slope[0] == 0 && b->slope[1] == 0;
    const double parting = SPACING * (fabsf(a->slope[0] - b->slope[0]) + fabsf(a->slope[1] - b->slope[1]));
    return a->shape != b->shape && !is_level && parting <= tolerance && looks_different(a, b);
}

static void visit(const triangle *t, fp_grid_point *kept, double x, double y)
{
    fp_grid_point point = t->point;
    for (int i = 0; i < 3; i++) {
        const fp_window_point *a = t->at[(i + 1) % 3], *b = t->at[(i + 2) % 3];
        const double weight = ((a->x - x) * (b->y - y) - (a->y - y) * (b->x - x)) / t->area;
        if (!(weight > 0))
            return;
        point.z += weight * t->at[i]->z;
        for (int j = 0; j < 3; j++)
            point.color[j] += (float)weight * t->colors[i][j];
    }
    const bool is_tie = kept->draw && fabs(point.z - kept->z) <= t->tolerance;
    if (is_tie && t->can_fight && kept->shape && would_fight(&point, kept, t->tolerance))
        kept->rival = point.draw;
    else if (!is_tie && t->writes && (!kept->draw || (point.z > kept->z) == t->prefers_greater))
        *kept = point;
}

/* The grid points from the first that is at or after `low`, to the last that is at or before `high`. */
static void find_span(float a, float b, float c, int span[2])
{
    span[0] = (int)fminf(fmaxf(ceilf((fminf(a, fminf(b, c)) - 0.5F) / SPACING), 0), GRID_SIZE);
    span[1] = (int)fminf(fmaxf(floorf((fmaxf(a, fmaxf(b, c)) - 0.5F) / SPACING) + 1, 0), GRID_SIZE);
}

static void follow_triangle(fp_fights *fights, triangle *t, double step)
{
    const fp_window_point *a = t->at[0], *b = t->at[1], *c = t->at[2];
    const double u[3] = {(double)a->x - c->x, (double)a->y - c->y, (double)a->z - c->z};
    const double v[3] = {(double)b->x - c->x, (double)b->y - c->y, (double)b->z - c->z};
    t->area = u[0] * v[1] - u[1] * v[0];
    if (!(fabs(t->area) > snap) || !isfinite(t->area))
        return;
    t->point.slope[0] = (float)((u[2] * v[1] - u[1] * v[2]) / t->area);
    t->point.slope[1] = (float)((u[0] * v[2] - u[2] * v[0]) / t->area);
    t->tolerance = step + snap * (fabsf(t->point.slope[0]) + fabsf(t->point.slope[1]));
    int columns[2], rows[2];
    find_span(a->x, b->x, c->x, columns);
    find_span(a->y, b->y, c->y, rows);
    fights->used[0] = columns[1] > fights->used[0] ? columns[1] : fights->used[0];
    fights->used[1] = rows[1] > fights->used[1] ? rows[1] : fights->used[1];
    for (int row = rows[0]; row < rows[1]; row++)
        for (int column = columns[0]; column < columns[1]; column++)
            visit(t, &fights->grid[row * GRID_SIZE + column], column * SPACING + 0.5, row * SPACING + 0.5);
}

/* The sum of these does not depend on the order of the vertices. */
static uint32_t hash_of(const fp_window_point *point)
{
    uint32_t bits[3], hash = 0;
    memcpy(bits, point, sizeof bits);
    for (int i = 0; i < 3; i++)
        hash = (hash ^ hash >> 15 ^ bits[i]) * 0x9E3779B1U;
    return hash;
}

void fp_follow_triangles(fp_fights *fights, const fixpipe_context *ctx, const fp_settings_record *settings,
                         uint32_t draw, const fp_primitive_list *triangles)
{
    const fp_raster_state *raster = &settings->raster;
    const GLenum function = raster->depth_function;
    const bool prefers_greater = function == GL_GREATER || function == GL_GEQUAL;
    if (!raster->depth_test || !settings->depth_bits ||
        (!prefers_greater && function != GL_LESS && function != GL_LEQUAL))
        return;
    if (settings->framebuffer != fights->framebuffer)
        fp_log_fights(fights);
    fights->framebuffer = settings->framebuffer;
    if (!fights->grid)
        fights->grid = calloc((size_t)GRID_SIZE * GRID_SIZE, sizeof *fights->grid);
    if (!fights->grid) {
        fp_spoil_log();
        return;
    }
    /* A surface that is offset, has holes or writes no colour hides what is behind it, but never fights. */
    const bool can_fight = !settings->polygon.offset_fill && !raster->stencil.enabled &&
                           !raster->alpha_test && !raster->polygon_stipple && settings->has_color_buffer &&
                           (raster->color_mask[0] || raster->color_mask[1] || raster->color_mask[2]);
    const void *texture = settings->is_textured ? ctx->state.texture.units[0].bound[FP_TEXTURE_2D] : NULL;
    const double step = ldexp(1, -(settings->depth_bits < 24 ? settings->depth_bits : 24));
    for (size_t first = 0; first < triangles->index_count; first += 3) {
        triangle t = {.writes = raster->depth_mask,
                      .prefers_greater = prefers_greater,
                      .can_fight = can_fight,
                      .point = {.texture = texture, .draw = draw}};
        for (int i = 0; i < 3; i++) {
            const uint32_t slot = triangles->indices[first + i];
            t.at[i] = &fp_window_points(triangles->outputs)[slot];
            t.colors[i] = settings->ignores_color ? (fp_vec4){0} : triangles->outputs[FP_OUTPUT_COLOR][slot];
            t.point.shape += can_fight ? hash_of(t.at[i]) : 0;
        }
        follow_triangle(fights, &t, step);
    }
}

static void count_point(fp_fight_record found[MOST_FIGHTS], const fp_grid_point *point)
{
    for (fp_fight_record *fight = found; fight < found + MOST_FIGHTS; fight++) {
        if (!fight->pixels || (fight->draws[0] == point->draw && fight->draws[1] == point->rival)) {
            *fight = (fp_fight_record){{point->draw, point->rival}, fight->pixels + SPACING * SPACING};
            return;
        }
    }
}

void fp_log_fights(fp_fights *fights)
{
    fp_fight_record found[MOST_FIGHTS] = {0};
    for (size_t row = 0; row < (size_t)fights->used[1]; row++) {
        fp_grid_point *points = &fights->grid[row * GRID_SIZE];
        for (int column = 0; column < fights->used[0]; column++)
            if (points[column].rival)
                count_point(found, &points[column]);
        memset(points, 0, (size_t)fights->used[0] * sizeof *points);
    }
    fights->used[0] = fights->used[1] = 0;
    for (int i = 0; i < MOST_FIGHTS; i++)
        if (found[i].pixels >= FEWEST_POINTS * SPACING * SPACING)
            fp_log(FP_RECORD_FIGHT, 0, 0, &found[i], sizeof found[i]);
}
