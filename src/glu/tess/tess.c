/* The tessellator object. All its functions are in this file, so that a static link takes all or none, and
 * none of libGLU's gets one of these objects. */
#include "gl/context/debug.h"
#include "glu/tess/tessellate.h"

#include <stdlib.h>

/* So many crossings take over a gigabyte, and a system that overcommits would end the program rather than
 * refuse more. */
enum { MOST_CROSSINGS = 1 << 24 };

typedef enum nesting { OUTSIDE, IN_POLYGON, IN_CONTOUR } nesting;

struct GLUtesselator {
    fp_tess_callbacks callbacks;
    fp_tess_options options;
    double tolerance; /* a hint, which exact arithmetic has no use for */
    nesting level;
    fp_tess_polygon polygon;
    bool is_out_of_memory;
};

static bool exists(const void *pointer, const char *call, const char *name)
{
    if (!pointer)
        fp_warn(call, "%s is NULL, so the call does nothing", name);
    return pointer != NULL;
}

static void report(const GLUtesselator *tess, const char *call, GLenum error)
{
    fp_warn(call, "%s", (const char *)gluErrorString(error));
    fp_tess_call_error(&tess->callbacks, error);
}

static void refuse_name(const GLUtesselator *tess, const char *call, GLenum which)
{
    fp_warn(call, "%u is not one of this function's GLU_* constants", which);
    fp_tess_call_error(&tess->callbacks, GLU_INVALID_ENUM);
}

static void free_polygon(fp_tess_polygon *polygon)
{
    free(polygon->vertices.items);
    free(polygon->ends.items);
    *polygon = (fp_tess_polygon){0};
}

static void begin_polygon(GLUtesselator *tess, void *data)
{
    free_polygon(&tess->polygon);
    tess->level = IN_POLYGON;
    tess->callbacks.data = data;
    tess->is_out_of_memory = false;
}

static void end_contour(GLUtesselator *tess)
{
    fp_id_array *ends = &tess->polygon.ends;
    const uint32_t end = (uint32_t)tess->polygon.vertices.count;
    tess->level = IN_POLYGON;
    if (end > (ends->count ? ends->items[ends->count - 1] : 0) && !FP_APPEND(*ends, end))
        tess->is_out_of_memory = true;
}

/* Reports each call that the program has left out, and makes up for it. An unfinished polygon is dropped. */
static void recover(GLUtesselator *tess, nesting level, const char *call)
{
    while (tess->level != level) {
        if (tess->level == OUTSIDE) {
            report(tess, call, GLU_TESS_MISSING_BEGIN_POLYGON);
            begin_polygon(tess, NULL);
        } else if (tess->level == IN_CONTOUR) {
            report(tess, call, GLU_TESS_MISSING_END_CONTOUR);
            end_contour(tess);
        } else {
            report(tess, call,
                   level == OUTSIDE ? GLU_TESS_MISSING_END_POLYGON : GLU_TESS_MISSING_BEGIN_CONTOUR);
            tess->level = level;
        }
    }
}

static bool enter(GLUtesselator *tess, nesting level, const char *call)
{
    if (!exists(tess, call, "tess"))
        return false;
    if (tess->level != level)
        recover(tess, level, call);
    return true;
}

GLUtesselator *GLAPIENTRY gluNewTess(void)
{
    GLUtesselator *tess = malloc(sizeof *tess);
    if (tess)
        *tess = (GLUtesselator){
            .options = {.winding_rule = GLU_TESS_WINDING_ODD, .most_crossings = MOST_CROSSINGS}};
    return tess;
}

void GLAPIENTRY gluDeleteTess(GLUtesselator *tess)
{
    if (!tess)
        return;
    recover(tess, OUTSIDE, __func__);
    free_polygon(&tess->polygon);
    free(tess);
}

void GLAPIENTRY gluTessCallback(GLUtesselator *tess, GLenum which, _GLUfuncptr callback)
{
    if (!exists(tess, __func__, "tess"))
        return;
    if (which >= GLU_TESS_BEGIN && which <= GLU_TESS_COMBINE_DATA)
        fp_tess_set_callback(&tess->callbacks, which, callback);
    else
        refuse_name(tess, __func__, which);
}

void GLAPIENTRY gluTessProperty(GLUtesselator *tess, GLenum which, GLdouble value)
{
    if (!exists(tess, __func__, "tess"))
        return;
    if (which == GLU_TESS_BOUNDARY_ONLY) {
        tess->options.is_boundary_only = value != 0;
    } else if (which == GLU_TESS_TOLERANCE && value >= 0 && value <= 1) {
        tess->tolerance = value;
    } else if (which == GLU_TESS_WINDING_RULE && value >= GLU_TESS_WINDING_ODD &&
               value <= GLU_TESS_WINDING_ABS_GEQ_TWO && value == (GLenum)value) {
        tess->options.winding_rule = (GLenum)value;
    } else if (which == GLU_TESS_TOLERANCE || which == GLU_TESS_WINDING_RULE) {
        fp_warn(__func__, "%g is not %s", value,
                which == GLU_TESS_TOLERANCE ? "a tolerance from 0 to 1" : "a winding rule");
        fp_tess_call_error(&tess->callbacks, GLU_INVALID_VALUE);
    } else {
        refuse_name(tess, __func__, which);
    }
}

void GLAPIENTRY gluGetTessProperty(GLUtesselator *tess, GLenum which, GLdouble *value)
{
    if (!exists(tess, __func__, "tess") || !exists(value, __func__, "value"))
        return;
    switch (which) {
    case GLU_TESS_BOUNDARY_ONLY: *value = tess->options.is_boundary_only; break;
    case GLU_TESS_TOLERANCE: *value = tess->tolerance; break;
    case GLU_TESS_WINDING_RULE: *value = tess->options.winding_rule; break;
    default: *value = 0; refuse_name(tess, __func__, which);
    }
}

void GLAPIENTRY gluTessNormal(GLUtesselator *tess, GLdouble x, GLdouble y, GLdouble z)
{
    if (!exists(tess, __func__, "tess"))
        return;
    /* Programs get NaN by normalising a normal of 0. */
    const bool is_number = !isnan(x) && !isnan(y) && !isnan(z);
    tess->options.normal[0] = is_number ? x : 0;
    tess->options.normal[1] = is_number ? y : 0;
    tess->options.normal[2] = is_number ? z : 0;
}

void GLAPIENTRY gluTessBeginPolygon(GLUtesselator *tess, void *data)
{
    if (enter(tess, OUTSIDE, __func__))
        begin_polygon(tess, data);
}

void GLAPIENTRY gluTessBeginContour(GLUtesselator *tess)
{
    if (enter(tess, IN_POLYGON, __func__))
        tess->level = IN_CONTOUR;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): GLU's own signature */
void GLAPIENTRY gluTessVertex(GLUtesselator *tess, GLdouble *location, void *data)
{
    if (!exists(location, __func__, "location") || !enter(tess, IN_CONTOUR, __func__))
        return;
    const double most = GLU_TESS_MAX_COORD;
    fp_tess_vertex vertex = {{location[0], location[1], location[2]}, data};
    bool is_too_large = false, is_number = true;
    for (int i = 0; i < 3; i++) {
        if (fabs(vertex.coords[i]) <= most)
            continue;
        is_too_large = true;
        is_number &= !isnan(vertex.coords[i]);
        vertex.coords[i] = copysign(most, vertex.coords[i]);
    }
    if (is_number && !tess->is_out_of_memory) {
        const size_t room = tess->polygon.vertices.count ? 1 : 16;
        tess->is_out_of_memory = !FP_RESERVE(tess->polygon.vertices, room);
        if (!tess->is_out_of_memory)
            tess->polygon.vertices.items[tess->polygon.vertices.count++] = vertex;
    }
    if (is_too_large)
        report(tess, __func__, GLU_TESS_COORD_TOO_LARGE);
}

void GLAPIENTRY gluTessEndContour(GLUtesselator *tess)
{
    if (enter(tess, IN_CONTOUR, __func__))
        end_contour(tess);
}

void GLAPIENTRY gluTessEndPolygon(GLUtesselator *tess)
{
    if (!enter(tess, IN_POLYGON, __func__))
        return;
    /* The job takes the polygon, so a callback may start another. */
    fp_tess_job job = {.polygon = tess->polygon, .options = tess->options, .callbacks = &tess->callbacks};
    tess->polygon = (fp_tess_polygon){0};
    tess->level = OUTSIDE;
    const GLenum error = tess->is_out_of_memory ? GLU_OUT_OF_MEMORY : fp_tessellate(&job);
    free_polygon(&job.polygon);
    if (error)
        report(tess, __func__, error);
    if (tess->level == OUTSIDE)
        tess->callbacks.data = NULL;
}

void GLAPIENTRY gluBeginPolygon(GLUtesselator *tess)
{
    gluTessBeginPolygon(tess, NULL);
    gluTessBeginContour(tess);
}

void GLAPIENTRY gluNextContour(GLUtesselator *tess, GLenum type)
{
    (void)type;
    gluTessEndContour(tess);
    gluTessBeginContour(tess);
}

void GLAPIENTRY gluEndPolygon(GLUtesselator *tess)
{
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}
