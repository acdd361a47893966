/* Draws the teapot, teacup and teaspoon from their bicubic Bezier patches. */
#include "glut/shapes/mesh.h"
#include "glut/shapes/teaset_points.h"
#include "math/vector.h"

#include <stdlib.h>
#include <string.h>

/* Vertices along the side of a patch. */
enum { SOLID_SIDE = 8, WIRE_SIDE = 10 };

typedef struct patch {
    double points[4][4][3];
} patch;

typedef struct piece {
    patch (*patch_at)(size_t index);
    size_t patch_count;
    double middle, scale;        /* the height that goes to the origin, and the scale at size 1 */
    fp_glut_vertex *vertices[2]; /* at size 1, wire and solid; made at first use */
} piece;

/* A quarter of a surface of revolution. Newell's circles have their inner control points at 0.56. */
static patch turned(const fp_tea_outline *outline, size_t quarter)
{
    static const double arc[4][2] = {{1, 0}, {1, -0.56}, {0.56, -1}, {0, -1}};
    static const double cosines[4] = {1, 0, -1, 0}, sines[4] = {0, 1, 0, -1};
    patch result;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            const double *at = arc[outline->runs_outward ? 3 - column : column];
            const double radius = outline->points[row][0];
            result.points[row][column][0] = radius * (at[0] * cosines[quarter] - at[1] * sines[quarter]);
            result.points[row][column][1] = radius * (at[0] * sines[quarter] + at[1] * cosines[quarter]);
            result.points[row][column][2] = outline->points[row][1];
        }
    }
    return result;
}

/* The near or the far half of a length of tube. */
static patch half_of(const fp_tea_tube *tube, bool is_far)
{
    patch result;
    for (int row = 0; row < 4; row++) {
        const double *section = tube->sections[is_far ? 3 - row : row];
        for (int column = 0; column < 4; column++) {
            const double *edge = section + (column < 2 ? 0 : 2);
            result.points[row][column][0] = edge[0];
            result.points[row][column][1] = column % 3 == 0 ? 0 : is_far ? section[4] : -section[4];
            result.points[row][column][2] = edge[1];
        }
    }
    return result;
}

static patch vessel_patch(const fp_tea_outline *outlines, const fp_tea_tube *tubes, size_t index)
{
    if (index / 4 < FP_TEA_OUTLINES)
        return turned(&outlines[index / 4], index % 4);
    return half_of(&tubes[index / 2 - 2 * (size_t)FP_TEA_OUTLINES], index % 2);
}

static patch teapot_patch(size_t index)
{
    return vessel_patch(fp_teapot_outlines, fp_teapot_tubes, index);
}

static patch teacup_patch(size_t index)
{
    return vessel_patch(fp_teacup_outlines, fp_teacup_tubes, index);
}

static patch teaspoon_patch(size_t index)
{
    /* Newell's order: from the bowl to the handle, and round each length. */
    const size_t length = 3 - index / 4, quarter = index == 2 || index == 3 ? 5 - index : index % 4;
    patch result;
    for (size_t row = 0; row < 4; row++) {
        for (size_t column = 0; column < 4; column++) {
            for (int k = 0; k < 3; k++)
                result.points[row][column][k] =
                    fp_teaspoon_rings[3 * length + row][(3 * quarter + column) % 12][k];
        }
    }
    return result;
}

static piece teapot = {teapot_patch, 32, 1.575, 0.5, {0}};
static piece teacup = {teacup_patch, 26, 1.5121, 0.2, {0}};
static piece teaspoon = {teaspoon_patch, 16, -0.0315, 0.2, {0}};

/* The four Bernstein polynomials at t, and their derivatives. */
static void bernstein(double t, double value[4], double slope[4])
{
    const double s = 1 - t;
    const double square[5] = {0, s * s, 2 * s * t, t * t, 0};
    for (int i = 0; i < 4; i++) {
        value[i] = square[i] * t + square[i + 1] * s;
        slope[i] = 3 * (square[i] - square[i + 1]);
    }
}

static void evaluate(const patch *surface, double u, double v, double position[3], double normal[3])
{
    double rows[4], row_slopes[4], columns[4], column_slopes[4], along_u[3] = {0}, along_v[3] = {0};
    bernstein(u, rows, row_slopes);
    bernstein(v, columns, column_slopes);
    for (int k = 0; k < 3; k++) {
        position[k] = 0;
        for (int i = 0; i < 16; i++) {
            const double point = surface->points[i / 4][i % 4][k];
            position[k] += point * rows[i / 4] * columns[i % 4];
            along_u[k] += point * row_slopes[i / 4] * columns[i % 4];
            along_v[k] += point * rows[i / 4] * column_slopes[i % 4];
        }
    }
    fp_vec3_cross(normal, along_v, along_u);
}

static fp_glut_vertex vertex_at(const piece *model, const patch *surface, double u, double v)
{
    double at[3], normal[3], nearby[3];
    evaluate(surface, u, v, at, normal);
    /* Where an edge shrinks to a point, the normal is that just inside. */
    if (fp_vec3_dot(normal, normal) < 1e-20)
        evaluate(surface, u + (0.5 - u) * 1e-5, v + (0.5 - v) * 1e-5, nearby, normal);
    fp_vec3_normalize(normal);
    /* Newell has z up, and GLUT y. */
    return (fp_glut_vertex){
        {at[0] * model->scale, (at[2] - model->middle) * model->scale, -at[1] * model->scale},
        {normal[0], normal[2], -normal[1]},
        {u, v}};
}

static void tessellate(const piece *model, size_t side, fp_glut_vertex *vertices)
{
    const double step = 1 / (double)(side - 1);
    for (size_t index = 0; index < model->patch_count; index++) {
        const patch surface = model->patch_at(index);
        for (size_t row = 0; row < side; row++) {
            for (size_t column = 0; column < side; column++)
                *vertices++ = vertex_at(model, &surface, (double)row * step, (double)column * step);
        }
    }
}

static void add_cells(fp_glut_mesh *mesh)
{
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        if (i % SOLID_SIDE < SOLID_SIDE - 1 && i / SOLID_SIDE % SOLID_SIDE < SOLID_SIDE - 1) {
            fp_glut_add_triangle(mesh, i, i + SOLID_SIDE, i + SOLID_SIDE + 1);
            fp_glut_add_triangle(mesh, i, i + SOLID_SIDE + 1, i + 1);
        }
    }
}

static void draw_wires(fp_glut_mesh *mesh)
{
    for (size_t first = 0; first < mesh->vertex_count; first += (size_t)WIRE_SIDE * WIRE_SIDE) {
        for (size_t column = 0; column < WIRE_SIDE; column++)
            fp_glut_draw_line(mesh, GL_LINE_STRIP, first + column, WIRE_SIDE, WIRE_SIDE);
    }
    for (size_t first = 0; first < mesh->vertex_count; first += WIRE_SIDE)
        fp_glut_draw_line(mesh, GL_LINE_STRIP, first, 1, WIRE_SIDE);
}

static void draw(piece *model, double size, bool is_solid)
{
    const size_t side = is_solid ? SOLID_SIDE : WIRE_SIDE, count = model->patch_count * side * side;
    fp_glut_mesh mesh;
    if (!fp_glut_open_mesh(&mesh, count, is_solid))
        return;
    fp_glut_vertex **kept = &model->vertices[is_solid];
    if (*kept) {
        memcpy(mesh.vertices, *kept, count * sizeof **kept);
    } else {
        tessellate(model, side, mesh.vertices);
        *kept = malloc(count * sizeof **kept);
        if (*kept)
            memcpy(*kept, mesh.vertices, count * sizeof **kept);
    }
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; k < 3; k++)
            mesh.vertices[i].position[k] *= (float)size;
    }
    if (is_solid)
        add_cells(&mesh);
    else
        draw_wires(&mesh);
    fp_glut_close_mesh(&mesh);
}

void glutWireTeapot(double size)
{
    draw(&teapot, size, false);
}

void glutSolidTeapot(double size)
{
    draw(&teapot, size, true);
}

void glutWireTeacup(double size)
{
    draw(&teacup, size, false);
}

void glutSolidTeacup(double size)
{
    draw(&teacup, size, true);
}

void glutWireTeaspoon(double size)
{
    draw(&teaspoon, size, false);
}

void glutSolidTeaspoon(double size)
{
    draw(&teaspoon, size, true);
}
