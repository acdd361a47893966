/* NURBS calls in any order, with any knots, points, loops and properties. */
#include "fuzz/targets.h"
#include "support/allocations.h"

#include <GL/glu.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { SMALL_SURFACE_BYTES = 100000, ENOUGH_VERTICES = 5000, MOST_VERTICES = 1 << 23 };

typedef struct watcher {
    GLenum mode; /* 0 between primitives */
    long in_primitive, in_all;
} watcher;

static void GLAPIENTRY on_begin(GLenum mode, watcher *seen)
{
    FP_REQUIRE(!seen->mode && (mode == GL_TRIANGLES || mode == GL_QUAD_STRIP || mode == GL_LINE_STRIP));
    seen->mode = mode;
    seen->in_primitive = 0;
}

static void GLAPIENTRY on_attribute(const GLfloat *numbers, const watcher *seen)
{
    FP_REQUIRE(numbers && seen->mode);
}

static void GLAPIENTRY on_vertex(const GLfloat *numbers, watcher *seen)
{
    on_attribute(numbers, seen);
    seen->in_primitive++;
    FP_REQUIRE(++seen->in_all < MOST_VERTICES);
}

static void GLAPIENTRY on_end(watcher *seen)
{
    const int multiple = seen->mode == GL_TRIANGLES ? 3 : seen->mode == GL_QUAD_STRIP ? 2 : 1;
    FP_REQUIRE(seen->mode && seen->in_primitive >= 2 && seen->in_primitive % multiple == 0);
    seen->mode = 0;
}

static GLenum last_error;

static void GLAPIENTRY on_error(GLenum error)
{
    last_error = error;
    FP_REQUIRE(gluErrorString(error) != NULL);
}

/* Odd values are rare enough that most shapes have none. */
static GLfloat take_float(fp_input *input)
{
    if (!fp_take_one_in(input, 16))
        return (GLfloat)fp_take_below(input, 17) / 16;
    const double value = fp_take_real(input);
    return fabs(value) > FLT_MAX ? (GLfloat)copysign(INFINITY, value) : (GLfloat)value;
}

static GLfloat *take_floats(fp_input *input, int count)
{
    GLfloat *numbers = fp_exact_block(count * sizeof *numbers);
    for (int i = 0; i < count; i++)
        numbers[i] = take_float(input);
    return numbers;
}

typedef struct axis {
    int order, points;
    GLfloat *knots;
} axis;

static axis take_axis(fp_input *input)
{
    const int order =
        fp_take_one_in(input, 64) ? (int)fp_take_below(input, 26) : 2 + (int)fp_take_below(input, 3);
    const int points = order + (int)fp_take_below(input, 3);
    GLfloat *knots = fp_exact_block((order + points) * sizeof *knots);
    for (int i = 0; i < order + points; i++) {
        knots[i] = (GLfloat)(i - order + 1) / (GLfloat)(points - order + 1);
        if (fp_take_one_in(input, 16))
            knots[i] = i && !fp_take_one_in(input, 4) ? knots[i - 1] : take_float(input);
    }
    return (axis){order, points, knots};
}

static int size_of(unsigned kind)
{
    static const int sizes[] = {4, 1, 3, 1, 2, 3, 4, 3, 4, 1};
    return sizes[kind];
}

/* Mostly positions. The last kind is none. */
static unsigned take_kind(fp_input *input)
{
    return fp_take_one_in(input, 4) ? fp_take_below(input, 10) : 7 + fp_take_below(input, 2);
}

static void add_curve(fp_input *input, GLUnurbs *nurbs, GLenum type, int size)
{
    const axis u = take_axis(input);
    GLfloat *points = take_floats(input, u.points * size);
    gluNurbsCurve(nurbs, u.order + u.points, u.knots, size, points, u.order, type);
    free(points);
    free(u.knots);
}

static void add_surface(fp_input *input, GLUnurbs *nurbs)
{
    const unsigned kind = take_kind(input);
    const axis u = take_axis(input), v = take_axis(input);
    const int size = size_of(kind);
    GLfloat *points = take_floats(input, u.points * v.points * size);
    for (int i = 0; size == 4 && i < u.points * v.points; i++)
        points[4 * i + 3] += 0.25f;
    gluNurbsSurface(nurbs, u.order + u.points, u.knots, v.order + v.points, v.knots, v.points * size, size,
                    points, u.order, v.order, GL_MAP2_COLOR_4 + kind);
    free(points);
    free(u.knots);
    free(v.knots);
}

static void add_trim_curve(fp_input *input, GLUnurbs *nurbs)
{
    const int size = 2 + fp_take_one_in(input, 4);
    if (fp_take_one_in(input, 4)) {
        add_curve(input, nurbs, GLU_MAP1_TRIM_2 + size - 2, size);
        return;
    }
    const int count = (int)fp_take_below(input, 6);
    GLfloat *points = take_floats(input, count * size);
    for (int c = 0; c < size && count > 3; c++)
        points[(count - 1) * size + c] = points[c];
    gluPwlCurve(nurbs, count, points, size, GLU_MAP1_TRIM_2 + size - 2);
    free(points);
}

static void set_property(fp_input *input, GLUnurbs *nurbs)
{
    static const GLfloat methods[] = {GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE,
                                      GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR};
    static const GLfloat display_modes[] = {GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH};
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, methods[fp_take_below(input, 5)]);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, display_modes[fp_take_below(input, 3)]);
    const GLenum property = GLU_AUTO_LOAD_MATRIX + fp_take_below(input, 9);
    gluNurbsProperty(nurbs, property, 8 * take_float(input));
}

static void begin_surface(fp_input *input, GLUnurbs *nurbs)
{
    gluBeginSurface(nurbs);
    for (unsigned maps = 1 + fp_take_one_in(input, 4); maps; maps--)
        add_surface(input, nurbs);
}

static void add_whole_surface(fp_input *input, GLUnurbs *nurbs)
{
    begin_surface(input, nurbs);
    for (unsigned loops = fp_take_below(input, 4); loops; loops--) {
        gluBeginTrim(nurbs);
        for (unsigned curves = 1 + fp_take_one_in(input, 4); curves; curves--)
            add_trim_curve(input, nurbs);
        gluEndTrim(nurbs);
    }
    gluEndSurface(nurbs);
}

/* Whether the next surface has few samples, since the finest sampling takes seconds. A trimmed surface keeps
 * its samples in memory, so a trial with a trim, under a small limit, runs out if it has many. */
static bool is_small(fp_input input, GLUnurbs *nurbs)
{
    begin_surface(&input, nurbs);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 1, (GLfloat[]){0, 0}, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    last_error = 0;
    fp_test_limit_allocations(SMALL_SURFACE_BYTES);
    gluEndSurface(nurbs);
    fp_test_limit_allocations(FP_FUZZ_LARGEST_ALLOCATION);
    return last_error != GLU_OUT_OF_MEMORY;
}

static void make_call(fp_input *input, GLUnurbs *nurbs)
{
    static void(GLAPIENTRY *const brackets[])(GLUnurbs *) = {gluBeginCurve, gluEndCurve,  gluBeginSurface,
                                                             gluEndSurface, gluBeginTrim, gluEndTrim};
    const unsigned choice = fp_take_below(input, 8);
    if (choice == 0) {
        brackets[fp_take_below(input, 6)](nurbs);
    } else if (choice == 1) {
        const unsigned kind = take_kind(input);
        add_curve(input, nurbs, GL_MAP1_COLOR_4 + kind, size_of(kind));
    } else if (choice == 2) {
        GLfloat *matrices = take_floats(input, 32);
        gluLoadSamplingMatrices(nurbs, matrices, matrices + 16,
                                (GLint[]){0, 0, (GLint)fp_take_byte(input), 9});
        free(matrices);
    } else if (choice == 3) {
        set_property(input, nurbs);
    } else if (is_small(*input, nurbs)) {
        add_whole_surface(input, nurbs);
    }
}

void fp_fuzz_nurbs(fp_input input)
{
    watcher seen = {0};
    fixpipe_context *context = fixpipe_create_context(NULL);
    FP_REQUIRE(context && fixpipe_make_current(context));
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    /* Through GL, nothing counts the vertices, so there are only a few calls. */
    const bool renders = fp_take_one_in(&input, 8);
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, renders ? GLU_NURBS_RENDERER : GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 6);
    gluNurbsProperty(nurbs, GLU_V_STEP, 6);
    gluNurbsCallbackData(nurbs, &seen);
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)on_error);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN_DATA, (_GLUfuncptr)on_begin);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX_DATA, (_GLUfuncptr)on_vertex);
    gluNurbsCallback(nurbs, GLU_NURBS_END_DATA, (_GLUfuncptr)on_end);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL_DATA + fp_take_below(&input, 3), (_GLUfuncptr)on_attribute);
    fp_test_limit_allocations(FP_FUZZ_LARGEST_ALLOCATION);
    for (int left = renders ? 4 : 200; left && input.size && seen.in_all < ENOUGH_VERTICES; left--) {
        make_call(&input, nurbs);
        FP_REQUIRE(!seen.mode);
    }
    fp_test_limit_allocations(0);
    gluDeleteNurbsRenderer(nurbs);
    FP_REQUIRE(glGetError() == GL_NO_ERROR);
    fixpipe_destroy_context(context);
}
