/* The calls that describe curves, surfaces and trimming loops. A missing end is reported, and then supplied.
 */
#include "glu/nurbs/object.h"

#include "gl/context/debug.h"

#include <stdlib.h>

static const float unit_knots[] = {0, 1};

/* In the order of the enums from GL_MAP1_COLOR_4 and from GL_MAP2_COLOR_4. */
static const struct {
    fp_spline_role role;
    int size;
} map_types[] = {{FP_SPLINE_COLOR, 4},   {FP_SPLINE_INDEX, 1},    {FP_SPLINE_NORMAL, 3},
                 {FP_SPLINE_TEXTURE, 1}, {FP_SPLINE_TEXTURE, 2},  {FP_SPLINE_TEXTURE, 3},
                 {FP_SPLINE_TEXTURE, 4}, {FP_SPLINE_POSITION, 3}, {FP_SPLINE_POSITION, 4}};

static bool is_curve_type(GLenum type)
{
    return type >= GL_MAP1_COLOR_4 && type <= GL_MAP1_VERTEX_4;
}

static bool is_trim_type(GLenum type)
{
    return type == GLU_MAP1_TRIM_2 || type == GLU_MAP1_TRIM_3;
}

/* This file and object.c need each other, so a static link takes both or neither, and never hands one
 * library's object to the other's functions. */
void fp_nurbs_shape_clear(fp_nurbs_shape *shape)
{
    fp_spline_set_clear(&shape->splines);
    while (shape->trims) {
        fp_trim_curve *curve = shape->trims;
        shape->trims = curve->next;
        free(curve->spline);
        free(curve);
    }
    *shape = (fp_nurbs_shape){0};
}

static GLenum draw(const fp_nurbs_settings *settings, const fp_nurbs_shape *shape, bool is_surface)
{
    fp_patches patches;
    GLenum error = 0;
    if (!fp_patches_create(&patches, settings, &shape->splines, is_surface, shape->trims != NULL))
        error = GLU_OUT_OF_MEMORY;
    else if (patches.count && shape->trims)
        error = fp_patches_draw_trimmed(&patches, shape->trims);
    else if (patches.count)
        fp_patches_draw(&patches);
    fp_patches_free(&patches);
    return error;
}

/* Works on copies, since a callback may use the object. */
static void finish(GLUnurbs *nurbs, const char *call, fp_nurbs_shape *open, bool is_surface)
{
    fp_nurbs_shape shape = *open;
    *open = (fp_nurbs_shape){0};
    GLenum error = 0;
    if (!shape.is_invalid && shape.splines.of[FP_SPLINE_POSITION]) {
        fp_update_sampling_matrices(&nurbs->settings);
        const fp_nurbs_settings settings = nurbs->settings;
        error = draw(&settings, &shape, is_surface);
    } else if (!shape.is_invalid) {
        fp_warn(call, "there are no control points of a vertex type, so nothing is drawn");
    }
    fp_nurbs_shape_clear(&shape);
    fp_nurbs_report(nurbs, call, error);
}

static GLenum layout_error(const GLfloat *points, GLint stride, GLint other_stride)
{
    if (!points)
        return GLU_NURBS_ERROR36;
    return stride < 0 || other_stride < 0 ? GLU_NURBS_ERROR34 : 0;
}

static GLenum knot_error(const fp_spline *spline)
{
    const GLenum error = fp_knot_vector_error(&spline->axes[0]);
    return error ? error : fp_knot_vector_error(&spline->axes[1]);
}

static void refuse(GLUnurbs *nurbs, const char *call, fp_nurbs_shape *shape, GLenum error)
{
    shape->is_invalid |= shape->is_open;
    fp_nurbs_report(nurbs, call, error);
}

/* With no begin before it, a map is a whole curve or surface. */
static void add_map(GLUnurbs *nurbs, const char *call, fp_spline *spline, bool is_surface)
{
    fp_nurbs_shape *shape = is_surface ? &nurbs->surface : &nurbs->curve;
    const GLenum kind = spline->type - (is_surface ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
    spline->size = map_types[kind].size;
    const GLenum error = knot_error(spline);
    fp_spline *copy = error ? NULL : fp_spline_copy(spline);
    shape->has_data |= shape->is_open && !error;
    if (!copy) {
        refuse(nurbs, call, shape, error ? error : GLU_OUT_OF_MEMORY);
        return;
    }
    free(shape->splines.of[map_types[kind].role]);
    shape->splines.of[map_types[kind].role] = copy;
    if (!shape->is_open)
        finish(nurbs, call, shape, is_surface);
}

/* 2 for (u, v), 3 for (u, v, w), or 0 if the type cannot trim. As in libGLU, a type of GL's trims by its
 * first numbers, and is rational if it has four. */
static int trim_size(GLenum type)
{
    if (is_trim_type(type))
        return type == GLU_MAP1_TRIM_2 ? 2 : 3;
    const int size = is_curve_type(type) ? map_types[type - GL_MAP1_COLOR_4].size : 0;
    return size < 2 ? 0 : size < 4 ? 2 : 3;
}

static GLenum add_trim(fp_nurbs_shape *surface, fp_spline *spline)
{
    spline->size = trim_size(spline->type);
    fp_trim_curve *curve = malloc(sizeof *curve);
    if (!curve)
        return GLU_OUT_OF_MEMORY;
    *curve = (fp_trim_curve){.spline = fp_spline_copy(spline), .starts_loop = !surface->loop_has_curve};
    if (!curve->spline) {
        free(curve);
        return GLU_OUT_OF_MEMORY;
    }
    *(surface->trims ? &surface->last_trim->next : &surface->trims) = curve;
    surface->last_trim = curve;
    surface->loop_has_curve = true;
    return 0;
}

static GLenum trim_type_error(GLenum type)
{
    if (trim_size(type))
        return 0;
    return is_curve_type(type) ? GLU_NURBS_ERROR14 : GLU_NURBS_ERROR35;
}

void GLAPIENTRY gluBeginCurve(GLUnurbs *nurbs)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (nurbs->curve.is_open) {
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR6);
        gluEndCurve(nurbs);
    }
    nurbs->curve.is_open = true;
    /* Programs also put this pair around a trimming curve. */
    nurbs->curve.has_data = nurbs->curve.is_invalid = nurbs->surface.in_loop;
}

/* GLU's signature has no const. NOLINTNEXTLINE(readability-non-const-parameter) */
void GLAPIENTRY gluNurbsCurve(GLUnurbs *nurbs, GLint knotCount, GLfloat *knots, GLint stride,
                              GLfloat *control, GLint order, GLenum type)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    fp_spline spline = {type, 0, {{knots, knotCount, order}, {unit_knots, 2, 1}}, {stride, 0}, control};
    GLenum error = layout_error(control, stride, 0);
    if (nurbs->surface.in_loop) {
        error = error ? error : trim_type_error(type);
        error = error ? error : knot_error(&spline);
        error = error ? error : add_trim(&nurbs->surface, &spline);
        if (error)
            refuse(nurbs, __func__, &nurbs->surface, error);
        return;
    }
    if (!error && !is_curve_type(type))
        error = is_trim_type(type) ? GLU_NURBS_ERROR22 : GLU_NURBS_ERROR35;
    if (error) {
        nurbs->curve.has_data |= nurbs->curve.is_open;
        refuse(nurbs, __func__, &nurbs->curve, error);
    } else {
        add_map(nurbs, __func__, &spline, false);
    }
}

void GLAPIENTRY gluEndCurve(GLUnurbs *nurbs)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (!nurbs->curve.is_open) {
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR7);
    } else if (!nurbs->curve.has_data) {
        fp_nurbs_shape_clear(&nurbs->curve);
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR9);
    } else {
        finish(nurbs, __func__, &nurbs->curve, false);
    }
}

void GLAPIENTRY gluBeginSurface(GLUnurbs *nurbs)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (nurbs->surface.is_open) {
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR27);
        gluEndSurface(nurbs);
    }
    nurbs->surface.is_open = true;
}

/* GLU's signature has no const. NOLINTBEGIN(readability-non-const-parameter) */
void GLAPIENTRY gluNurbsSurface(GLUnurbs *nurbs, GLint sKnotCount, GLfloat *sKnots, GLint tKnotCount,
                                GLfloat *tKnots, GLint sStride, GLint tStride, GLfloat *control, GLint sOrder,
                                GLint tOrder, GLenum type)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    fp_spline spline = {
        type, 0, {{sKnots, sKnotCount, sOrder}, {tKnots, tKnotCount, tOrder}}, {sStride, tStride}, control};
    GLenum error = layout_error(control, sStride, tStride);
    if (!error && (type < GL_MAP2_COLOR_4 || type > GL_MAP2_VERTEX_4))
        error = GLU_NURBS_ERROR35;
    if (error)
        refuse(nurbs, __func__, &nurbs->surface, error);
    else
        add_map(nurbs, __func__, &spline, true);
}
/* NOLINTEND(readability-non-const-parameter) */

void GLAPIENTRY gluEndSurface(GLUnurbs *nurbs)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (nurbs->surface.in_loop) {
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR12);
        gluEndTrim(nurbs);
    }
    if (nurbs->surface.is_open)
        finish(nurbs, __func__, &nurbs->surface, true);
    else
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR13);
}

void GLAPIENTRY gluBeginTrim(GLUnurbs *nurbs)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (nurbs->surface.in_loop) {
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR16);
        gluEndTrim(nurbs);
    }
    nurbs->surface.in_loop = nurbs->surface.is_open;
    nurbs->surface.loop_has_curve = false;
    if (!nurbs->surface.is_open)
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR15);
}

void GLAPIENTRY gluPwlCurve(GLUnurbs *nurbs, GLint count, GLfloat *data, GLint stride, GLenum type)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (!nurbs->surface.in_loop) {
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR19);
        return;
    }
    fp_spline line = {type, 0, {{NULL, count, 0}, {unit_knots, 2, 1}}, {stride, 0}, data};
    GLenum error = count < 0 ? GLU_NURBS_ERROR33 : layout_error(data, stride, 0);
    error = error ? error : trim_type_error(type);
    error = error ? error : add_trim(&nurbs->surface, &line);
    if (error)
        refuse(nurbs, __func__, &nurbs->surface, error);
}

void GLAPIENTRY gluEndTrim(GLUnurbs *nurbs)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    const bool was_open = nurbs->surface.in_loop;
    nurbs->surface.in_loop = false;
    if (!was_open)
        fp_nurbs_report(nurbs, __func__, GLU_NURBS_ERROR17);
    else if (!nurbs->surface.loop_has_curve)
        refuse(nurbs, __func__, &nurbs->surface, GLU_NURBS_ERROR18);
}
