#include "support/tessellation.h"

#include "support/require.h"

#include <math.h>
#include <string.h>

#define ADDRESS(name) name,
const fp_tess_library fp_linked_tess = {FP_EACH_TESS_FUNCTION(ADDRESS)};

typedef struct recorder {
    fp_test_tessellation *result;
    GLenum mode; /* 0 outside a primitive */
    size_t count;
    uint32_t first, recent[2];
    bool flag, flags[2];
} recorder;

void fp_test_add_contour(fp_test_polygon *polygon, const double *xy, size_t count)
{
    FP_REQUIRE(polygon->count + count <= FP_TEST_VERTICES);
    for (size_t i = 0; i < count; i++, polygon->count++) {
        polygon->starts_contour[polygon->count] = i == 0;
        memcpy(polygon->vertices[polygon->count], (double[3]){xy[2 * i], xy[2 * i + 1]}, sizeof(double[3]));
    }
}

void fp_test_random_contours(fp_test_polygon *polygon, fp_test_random *random, int steps)
{
    for (int left = fp_test_random_int(random, 1, 4); left > 0; left--) {
        double xy[2 * 9];
        for (size_t i = 0; i < sizeof xy / sizeof *xy; i++)
            xy[i] = steps ? fp_test_random_int(random, 0, steps) / (double)steps
                          : fp_test_random_double(random, 0, 1);
        fp_test_add_contour(polygon, xy, (size_t)fp_test_random_int(random, 3, 9));
    }
}

static void add_side(recorder *r, uint32_t from, uint32_t to, bool is_boundary)
{
    FP_REQUIRE(r->result->side_count < FP_TEST_CORNERS);
    r->result->sides[r->result->side_count++] = (fp_test_side){from, to, is_boundary};
}

static void GLAPIENTRY on_begin(GLenum mode, recorder *r)
{
    FP_REQUIRE(r->mode == 0 && (mode == GL_LINE_LOOP || (mode >= GL_TRIANGLES && mode <= GL_TRIANGLE_FAN)));
    r->mode = mode;
    r->count = 0;
    r->result->primitives++;
}

static void GLAPIENTRY on_edge_flag(GLboolean flag, recorder *r)
{
    FP_REQUIRE(r->mode == GL_TRIANGLES && (flag == GL_TRUE || flag == GL_FALSE));
    r->flag = flag;
}

static void GLAPIENTRY on_vertex(double (*point)[3], recorder *r)
{
    const uint32_t id = (uint32_t)(point - r->result->points);
    FP_REQUIRE(r->mode && id < r->result->point_count);
    if (r->count == 0) {
        r->first = id;
    } else if (r->mode == GL_LINE_LOOP) {
        add_side(r, r->recent[1], id, true);
    } else if (r->mode == GL_TRIANGLES ? r->count % 3 == 2 : r->count >= 2) {
        const bool is_turned = r->mode == GL_TRIANGLE_STRIP && r->count % 2;
        const uint32_t a = r->mode == GL_TRIANGLE_FAN ? r->first : r->recent[is_turned],
                       b = r->recent[!is_turned];
        add_side(r, a, b, r->flags[0]);
        add_side(r, b, id, r->flags[1]);
        add_side(r, id, a, r->flag);
    }
    r->recent[0] = r->recent[1], r->recent[1] = id;
    r->flags[0] = r->flags[1], r->flags[1] = r->flag;
    r->count++;
}

static void GLAPIENTRY on_end(recorder *r)
{
    FP_REQUIRE(r->mode && r->count > 0 && (r->mode != GL_TRIANGLES || r->count % 3 == 0));
    if (r->mode == GL_LINE_LOOP)
        add_side(r, r->recent[1], r->first, true);
    r->mode = 0;
}

static void GLAPIENTRY on_error(GLenum error, recorder *r)
{
    r->result->error = error;
}

static void GLAPIENTRY on_combine(const GLdouble coords[3], double *data[4], const GLfloat weights[4],
                                  void **made, recorder *r)
{
    fp_test_tessellation *result = r->result;
    FP_REQUIRE(r->mode == 0 && result->point_count < FP_TEST_POINTS);
    double sum[3] = {0, 0, 0}, size = 1e-280;
    for (int i = 0; i < 4; i++) {
        for (int axis = 0; axis < 3 && data[i]; axis++) {
            sum[axis] += weights[i] * data[i][axis];
            size = fmax(size, fabs(data[i][axis]));
        }
    }
    double miss = fabs((double)weights[0] + weights[1] + weights[2] + weights[3] - 1);
    /* Vertices that merge may differ in z, and the first one's is kept. */
    const bool is_merge = weights[2] == 0 && weights[3] == 0;
    for (int axis = 0; axis < (is_merge ? 2 : 3); axis++)
        miss += fabs(sum[axis] - coords[axis]) / size;
    result->worst_weights = isnan(miss) ? INFINITY : fmax(result->worst_weights, miss);
    *made = memcpy(result->points[result->point_count++], coords, sizeof *result->points);
}

bool fp_test_tessellate(const fp_tess_library *glu, const fp_test_polygon *polygon,
                        fp_test_tessellation *result)
{
    recorder r = {.result = result};
    result->side_count = result->primitives = result->error = 0;
    result->worst_weights = 0;
    result->point_count = polygon->count;
    memcpy(result->points, polygon->vertices, polygon->count * sizeof *result->points);
    GLUtesselator *tess = glu->gluNewTess();
    if (!tess)
        return false;
    glu->gluTessCallback(tess, GLU_TESS_BEGIN_DATA, (_GLUfuncptr)on_begin);
    glu->gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)on_vertex);
    glu->gluTessCallback(tess, GLU_TESS_END_DATA, (_GLUfuncptr)on_end);
    glu->gluTessCallback(tess, GLU_TESS_ERROR_DATA, (_GLUfuncptr)on_error);
    glu->gluTessCallback(tess, GLU_TESS_EDGE_FLAG_DATA,
                         polygon->has_edge_flags ? (_GLUfuncptr)on_edge_flag : NULL);
    glu->gluTessCallback(tess, GLU_TESS_COMBINE_DATA,
                         polygon->lacks_combine ? NULL : (_GLUfuncptr)on_combine);
    glu->gluTessProperty(tess, GLU_TESS_WINDING_RULE, polygon->rule ? polygon->rule : GLU_TESS_WINDING_ODD);
    glu->gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, polygon->is_boundary_only);
    glu->gluTessNormal(tess, polygon->normal[0], polygon->normal[1], polygon->normal[2]);
    glu->gluTessBeginPolygon(tess, &r);
    for (size_t i = 0; i < polygon->count; i++) {
        if (polygon->starts_contour[i])
            glu->gluTessBeginContour(tess);
        glu->gluTessVertex(tess, result->points[i], result->points[i]);
        if (i + 1 == polygon->count || polygon->starts_contour[i + 1])
            glu->gluTessEndContour(tess);
    }
    glu->gluTessEndPolygon(tess);
    glu->gluDeleteTess(tess);
    FP_REQUIRE(r.mode == 0);
    return true;
}

double fp_test_area(const fp_test_tessellation *result)
{
    double area = 0;
    for (size_t i = 0; i < result->side_count; i++) {
        const double *a = result->points[result->sides[i].from], *b = result->points[result->sides[i].to];
        area += (a[0] * b[1] - a[1] * b[0]) / 2;
    }
    return area;
}

double fp_test_perimeter(const fp_test_tessellation *result)
{
    double length = 0;
    for (size_t i = 0; i < result->side_count; i++) {
        const double *a = result->points[result->sides[i].from], *b = result->points[result->sides[i].to];
        length += result->sides[i].is_boundary ? hypot(b[0] - a[0], b[1] - a[1]) : 0;
    }
    return length;
}
