/* The tessellator and the NURBS renderer draw, in a program that links libGLU too. */
#include "glu/system_glu.h"

#include <math.h>

/* What was drawn, in object units. */
typedef struct coverage {
    double area, length;
    double highest; /* z */
} coverage;

static coverage measure(void)
{
    coverage total = {0};
    fp_feedback feedback = finish_feedback(OURS);
    for (fp_feedback_record record; fp_feedback_next(&feedback, &record);) {
        double x[3] = {0}, y[3] = {0};
        assert_in_range(record.vertex_count, 2, 3);
        for (size_t i = 0; i < record.vertex_count; i++) {
            const fp_feedback_vertex vertex = fp_feedback_vertex_at(&record, i);
            x[i] = vertex.window[0] / 100;
            y[i] = vertex.window[1] / 100;
            total.highest = fmax(total.highest, 5 - 10 * vertex.window[2]);
        }
        if (record.vertex_count == 2)
            total.length += hypot(x[1] - x[0], y[1] - y[0]);
        else
            total.area += fabs((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / 2;
    }
    return total;
}

static void tessellator_fills_a_square_around_a_hole(void **state)
{
    (void)state;
    GLdouble contours[2][4][3] = {{{-2, -2, 0}, {2, -2, 0}, {2, 2, 0}, {-2, 2, 0}},
                                  {{-1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, -1, 0}}};
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    start_feedback(OURS);
    gluTessBeginPolygon(tess, NULL);
    for (int contour = 0; contour < 2; contour++) {
        gluTessBeginContour(tess);
        for (int i = 0; i < 4; i++)
            gluTessVertex(tess, contours[contour][i], contours[contour][i]);
        gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
    gluDeleteTess(tess);
    assert_near(measure().area, 16 - 2, 1e-4);
}

static void nurbs_curve_is_a_quarter_circle(void **state)
{
    (void)state;
    const GLfloat w = M_SQRT1_2;
    GLfloat knots[] = {0, 0, 0, 1, 1, 1};
    GLfloat points[] = {2, 0, 0, 1, 2 * w, 2 * w, 0, w, 0, 2, 0, 1};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 5);
    start_feedback(OURS);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 6, knots, 4, points, 3, GL_MAP1_VERTEX_4);
    gluEndCurve(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    assert_near(measure().length, M_PI, 1e-3);
}

/* A 3 by 3 dome of height 9/8, less a hole that takes a quarter of each side. */
static void trimmed_nurbs_surface_keeps_its_area(void **state)
{
    (void)state;
    GLfloat knots[] = {0, 0, 0, 0, 1, 1, 1, 1};
    GLfloat trims[2][10] = {{0, 0, 1, 0, 1, 1, 0, 1, 0, 0},
                            {0.125f, 0.125f, 0.125f, 0.375f, 0.375f, 0.375f, 0.375f, 0.125f, 0.125f, 0.125f}};
    GLfloat points[16][3];
    for (int i = 0; i < 16; i++) {
        const int u = i / 4, v = i % 4;
        points[i][0] = u, points[i][1] = v, points[i][2] = u % 3 && v % 3 ? 2 : 0;
    }
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 10);
    glEnable(GL_AUTO_NORMAL);
    start_feedback(OURS);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 8, knots, 8, knots, 12, 3, points[0], 4, 4, GL_MAP2_VERTEX_3);
    for (int i = 0; i < 2; i++) {
        gluBeginTrim(nurbs);
        gluPwlCurve(nurbs, 5, trims[i], 2, GLU_MAP1_TRIM_2);
        gluEndTrim(nurbs);
    }
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    const coverage drawn = measure();
    assert_near(drawn.area, 9 - 9 / 16.0, 1e-3);
    assert_near(drawn.highest, 9 / 8.0, 1e-2);
}

int run_drawing_tests(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_CONTEXT(tessellator_fills_a_square_around_a_hole),
        IN_A_CONTEXT(nurbs_curve_is_a_quarter_circle),
        IN_A_CONTEXT(trimmed_nurbs_surface_keeps_its_area),
    };
    return cmocka_run_group_tests_name("drawing", tests, NULL, NULL);
}
