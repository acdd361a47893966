#include "unit/glu/nurbs_harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ADDRESS(name) glu##name,
const nurbs_library our_nurbs = {EACH_NURBS_FUNCTION(ADDRESS)};

struct recording recorded;
static sample current;
static GLenum primitive;
static long first_sample;

static void make_knots(fp_test_random *random, int order, int count, GLfloat *knots)
{
    const bool is_clamped = fp_test_random_int(random, 0, 1);
    int sums[2 * MOST_POINTS] = {0};
    for (int i = 1, repeats = 1; i < order + count; i++) {
        const bool is_outside = i < order || i > count, is_end = i == order || i == count;
        const bool stays =
            is_outside ? is_clamped : !is_end && repeats < order - 1 && !fp_test_random_int(random, 0, 3);
        repeats = stays ? repeats + 1 : 1;
        sums[i] = sums[i - 1] + (stays ? 0 : fp_test_random_int(random, 20, 60));
    }
    for (int i = 0; i < order + count; i++)
        knots[i] = 1 + (GLfloat)(sums[i] - sums[order - 1]) / (GLfloat)(sums[count] - sums[order - 1]);
}

/* Greville's abscissa: control points there make the identity. */
static double knot_average(const spline *map, int axis, int index)
{
    double sum = 0;
    for (int k = 1; k < map->order[axis]; k++)
        sum += map->knots[axis][index + k];
    return sum / (map->order[axis] - 1);
}

void make_spline(fp_test_random *random, GLenum type, int least_order, int most_order, spline *result)
{
    result->type = type;
    for (int axis = 0; axis < 2; axis++) {
        result->order[axis] = fp_test_random_int(random, least_order, most_order);
        result->count[axis] = result->order[axis] + fp_test_random_int(random, 0, 3);
        make_knots(random, result->order[axis], result->count[axis], result->knots[axis]);
    }
    for (int i = 0; i < result->count[0]; i++) {
        for (int j = 0; j < result->count[1]; j++) {
            const double w = type == GL_MAP2_VERTEX_4 ? fp_test_random_double(random, 0.8, 1.25) : 1;
            GLfloat *point = result->points[i][j];
            point[0] = w * knot_average(result, 0, i);
            point[1] = w * knot_average(result, 1, j);
            point[2] = w * fp_test_random_double(random, 0, 0.3);
            point[3] = w;
            point[4] = NAN;
        }
    }
}

static void find_basis(const spline *map, int axis, double t, double *basis)
{
    const GLfloat *knots = map->knots[axis];
    const int spans = map->order[axis] + map->count[axis] - 1;
    t = fmin(fmax(t, 1), 2 - 1e-12);
    for (int i = 0; i < spans; i++)
        basis[i] = knots[i] <= t && t < knots[i + 1];
    for (int k = 1; k < map->order[axis]; k++) {
        for (int i = 0; i < spans - k; i++) {
            const double left = knots[i + k] - knots[i], right = knots[i + k + 1] - knots[i + 1];
            basis[i] = (left > 0 ? (t - knots[i]) / left * basis[i] : 0) +
                       (right > 0 ? (knots[i + k + 1] - t) / right * basis[i + 1] : 0);
        }
    }
}

void spline_value(const spline *map, double u, double v, double value[4])
{
    double along_u[2 * MOST_POINTS] = {0}, along_v[2 * MOST_POINTS] = {0};
    find_basis(map, 0, u, along_u);
    find_basis(map, 1, v, along_v);
    for (int c = 0; c < 4; c++) {
        value[c] = 0;
        for (int k = 0; k < map->count[0] * map->count[1]; k++) {
            const int i = k / map->count[1], j = k % map->count[1];
            value[c] += along_u[i] * along_v[j] * map->points[i][j][c];
        }
    }
    for (int c = 0; c < 4; c++)
        value[c] /= value[3];
}

void send_surface(const nurbs_library *glu, GLUnurbs *nurbs, spline *map)
{
    glu->NurbsSurface(nurbs, map->order[0] + map->count[0], map->knots[0], map->order[1] + map->count[1],
                      map->knots[1], ROW_STRIDE, POINT_STRIDE, map->points[0][0], map->order[0],
                      map->order[1], map->type);
}

void send_curve(const nurbs_library *glu, GLUnurbs *nurbs, spline *map)
{
    glu->NurbsCurve(nurbs, map->order[1] + map->count[1], map->knots[1], POINT_STRIDE, map->points[0][0],
                    map->order[1], map->type - GL_MAP2_COLOR_4 + GL_MAP1_COLOR_4);
}

static const double full_turn = 6.283185307179586;

static measure send_circle(const nurbs_library *glu, GLUnurbs *nurbs, loop shape)
{
    GLfloat knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, points[9][3];
    const double radius = fabs(shape.radius);
    for (int i = 0; i < 9; i++) {
        const double w = i % 2 ? sqrt(0.5) : 1, angle = full_turn * (i % 8) / 8;
        points[i][0] = w * shape.center[0] + radius * cos(angle);
        points[i][1] = w * shape.center[1] + shape.radius * sin(angle);
        points[i][2] = w;
    }
    glu->NurbsCurve(nurbs, 12, knots, 3, points[0], 3, GLU_MAP1_TRIM_3);
    return (measure){full_turn / 2 * radius * shape.radius, full_turn * radius};
}

static measure send_star(const nurbs_library *glu, GLUnurbs *nurbs, loop shape)
{
    GLfloat points[64][2] = {{0}};
    fp_test_random random = {shape.seed};
    const double phase = fp_test_random_double(&random, 0, 1);
    for (int i = 0; i < shape.corners; i++) {
        const double share = fp_test_random_double(&random, 0.7, 1),
                     angle = full_turn * i / shape.corners + phase;
        points[i][0] = shape.center[0] + share * fabs(shape.radius) * cos(angle);
        points[i][1] = shape.center[1] + share * shape.radius * sin(angle);
    }
    memcpy(points[shape.corners], points[0], sizeof points[0]);
    glu->PwlCurve(nurbs, 3, points[0], 2, GLU_MAP1_TRIM_2);
    glu->PwlCurve(nurbs, shape.corners - 1, points[2], 2, GLU_MAP1_TRIM_2);
    measure total = {0};
    for (int i = 0; i < shape.corners; i++) {
        total.area += ((double)points[i][0] * points[i + 1][1] - (double)points[i + 1][0] * points[i][1]) / 2;
        total.length += hypotf(points[i + 1][0] - points[i][0], points[i + 1][1] - points[i][1]);
    }
    return total;
}

measure send_loop(const nurbs_library *glu, GLUnurbs *nurbs, loop shape)
{
    glu->BeginTrim(nurbs);
    const measure total = shape.corners ? send_star(glu, nurbs, shape) : send_circle(glu, nurbs, shape);
    glu->EndTrim(nurbs);
    return total;
}

void clear_recording(void)
{
    recorded.corner_count = recorded.error_count = 0;
    recorded.sample_count = 0;
}

void GLAPIENTRY record_begin(GLenum mode)
{
    primitive = mode;
    first_sample = recorded.sample_count;
    recorded.corners_each = mode == GL_LINE_STRIP ? 2 : 3;
}

static void add_corners(int a, int b, int c)
{
    memcpy(&recorded.corners[recorded.corner_count], (int[]){a, b, c}, 3 * sizeof(int));
    recorded.corner_count += recorded.corners_each;
}

void GLAPIENTRY record_vertex(const GLfloat *position)
{
    if (++recorded.sample_count >= MOST_SAMPLES)
        return;
    const int last = (int)recorded.sample_count - 1, before = last - (int)first_sample;
    memcpy(current.position, position, sizeof current.position);
    recorded.samples[last] = current;
    if (primitive == GL_LINE_STRIP && before >= 1) {
        add_corners(last - 1, last, 0);
    } else if (primitive == GL_TRIANGLE_FAN && before >= 2) {
        add_corners((int)first_sample, last - 1, last);
    } else if (primitive == GL_TRIANGLES && before % 3 == 2) {
        add_corners(last - 2, last - 1, last);
    } else if ((primitive == GL_QUAD_STRIP || primitive == GL_TRIANGLE_STRIP) && before >= 2) {
        add_corners(last - 2 + before % 2, last - 1 - before % 2, last);
    }
}

static void GLAPIENTRY record_normal(const GLfloat *normal)
{
    memcpy(current.normal, normal, sizeof current.normal);
}

static void GLAPIENTRY record_color(const GLfloat *color)
{
    memcpy(current.color, color, sizeof current.color);
}

static void GLAPIENTRY record_texture(const GLfloat *texture)
{
    memcpy(current.texture, texture, sizeof current.texture);
}

static void GLAPIENTRY record_error(GLenum error)
{
    assert_true(recorded.error_count < MOST_ERRORS);
    recorded.errors[recorded.error_count++] = error;
}

GLUnurbs *new_recorder(const nurbs_library *glu)
{
    static const GLfloat identity[16] = {1, [5] = 1, [10] = 1, [15] = 1};
    clear_recording();
    GLUnurbs *nurbs = glu->NewNurbsRenderer();
    assert_non_null(nurbs);
    glu->NurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    glu->NurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    glu->LoadSamplingMatrices(nurbs, identity, identity, (GLint[]){0, 0, 200, 200});
    glu->NurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)record_error);
    glu->NurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)record_begin);
    glu->NurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)record_vertex);
    glu->NurbsCallback(nurbs, GLU_NURBS_NORMAL, (_GLUfuncptr)record_normal);
    glu->NurbsCallback(nurbs, GLU_NURBS_COLOR, (_GLUfuncptr)record_color);
    glu->NurbsCallback(nurbs, GLU_NURBS_TEXTURE_COORD, (_GLUfuncptr)record_texture);
    return nurbs;
}

typedef struct edge {
    GLfloat from[2], to[2];
} edge;

static int compare_edges(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(edge));
}

measure measure_recording(void)
{
    static edge edges[3 * MOST_SAMPLES];
    assert_true(recorded.sample_count < MOST_SAMPLES);
    const bool is_filled = recorded.corners_each == 3;
    size_t count = 0;
    measure total = {0};
    for (int i = 0; i < recorded.corner_count; i += is_filled ? 1 : 2) {
        const GLfloat *a = recorded_corner(i), *b = recorded_corner(is_filled && i % 3 == 2 ? i - 2 : i + 1);
        edges[count++] = (edge){{a[0], a[1]}, {b[0], b[1]}};
        total.area += ((double)a[0] * b[1] - (double)b[0] * a[1]) / 2;
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    for (const edge *e = edges; e < edges + count; e++) {
        const edge reverse = {{e->to[0], e->to[1]}, {e->from[0], e->from[1]}};
        if (!is_filled || !bsearch(&reverse, edges, count, sizeof *edges, compare_edges))
            total.length += hypotf(e->to[0] - e->from[0], e->to[1] - e->from[1]);
    }
    return total;
}
