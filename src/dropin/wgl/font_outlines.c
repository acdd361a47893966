/* wglUseFontOutlines: a display list for each glyph, as lines or as a solid. The face is at z = 0, and the
 * solid reaches back along -z. Outer surfaces run anticlockwise. */
#include "dropin/font_lists.h"
#include "dropin/wgl/glyph_outline.h"
#include "dropin/wgl/wgl.h"

#include <GL/glu.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* Two walls that meet at less than 30 degrees are shaded as one. */
#define SMOOTH_COSINE 0.866

/* A point where a glyph's contours cross. */
typedef struct crossing {
    double at[3];
    struct crossing *next;
} crossing;

typedef struct builder {
    HDC dc;
    DWORD first;
    bool is_wide, is_solid, has_failed;
    double em, deviation, extrusion;
    GLYPHMETRICSFLOAT *metrics;
    fp_glyph_outline outline;
    GLUtesselator *tess;
    crossing *crossings;
    double z; /* of the face that is being made */
} builder;

static void GLAPIENTRY give_vertex(const double *at, const builder *self)
{
    glVertex3d(at[0], at[1], self->z);
}

static void GLAPIENTRY cross(const double at[3], void *near_points[4], const float weights[4], void **made,
                             builder *self)
{
    (void)weights;
    crossing *point = malloc(sizeof *point);
    self->has_failed |= !point;
    *made = point ? point : near_points[0];
    if (point) {
        *point = (crossing){{at[0], at[1], 0}, self->crossings};
        self->crossings = point;
    }
}

static void GLAPIENTRY note_error(GLenum error, builder *self)
{
    (void)error;
    self->has_failed = true;
}

/* `side` is 1 for the front, and -1 for the back. */
static void make_face(builder *self, double z, double side)
{
    self->z = z;
    glNormal3d(0, 0, side);
    gluTessNormal(self->tess, 0, 0, side);
    gluTessBeginPolygon(self->tess, self);
    for (size_t i = 0; i < self->outline.count; i++) {
        fp_outline_point *point = &self->outline.points[i];
        if (point->previous > i)
            gluTessBeginContour(self->tess);
        gluTessVertex(self->tess, point->at, point->at);
        if (point->next < i)
            gluTessEndContour(self->tess);
    }
    gluTessEndPolygon(self->tess);
    for (crossing *next; self->crossings; self->crossings = next) {
        next = self->crossings->next;
        free(self->crossings);
    }
}

/* Of the wall that starts at a point. */
static void wall_normal(const fp_outline_point *points, size_t index, double normal[2])
{
    const double *from = points[index].at, *to = points[points[index].next].at;
    const double length = hypot(to[0] - from[0], to[1] - from[1]);
    normal[0] = (to[1] - from[1]) / length;
    normal[1] = (from[0] - to[0]) / length;
}

static void give_wall_normal(const fp_outline_point *points, size_t wall, size_t neighbour)
{
    double own[2], other[2];
    wall_normal(points, wall, own);
    wall_normal(points, neighbour, other);
    const double share = own[0] * other[0] + own[1] * other[1] > SMOOTH_COSINE;
    const double x = own[0] + share * other[0], y = own[1] + share * other[1];
    glNormal3d(x / hypot(x, y), y / hypot(x, y), 0);
}

static void make_walls(const builder *self)
{
    const fp_outline_point *points = self->outline.points;
    glBegin(GL_QUADS);
    for (size_t i = 0; i < self->outline.count; i++) {
        const double *from = points[i].at, *to = points[points[i].next].at;
        give_wall_normal(points, i, points[i].previous);
        glVertex3d(from[0], from[1], 0);
        glVertex3d(from[0], from[1], -self->extrusion);
        give_wall_normal(points, i, points[i].next);
        glVertex3d(to[0], to[1], -self->extrusion);
        glVertex3d(to[0], to[1], 0);
    }
    glEnd();
}

static void make_loops(const fp_glyph_outline *outline, double z)
{
    for (size_t i = 0; i < outline->count; i++) {
        const fp_outline_point *point = &outline->points[i];
        if (point->previous > i)
            glBegin(GL_LINE_LOOP);
        glVertex3d(point->at[0], point->at[1], z);
        if (point->next < i)
            glEnd();
    }
}

static void make_wire(const builder *self)
{
    make_loops(&self->outline, 0);
    if (self->extrusion == 0)
        return;
    make_loops(&self->outline, -self->extrusion);
    glBegin(GL_LINES);
    for (size_t i = 0; i < self->outline.count; i++) {
        const double *at = self->outline.points[i].at;
        glVertex3d(at[0], at[1], 0);
        glVertex3d(at[0], at[1], -self->extrusion);
    }
    glEnd();
}

static void make_solid(builder *self)
{
    if (self->extrusion > 0) {
        make_walls(self);
        make_face(self, -self->extrusion, -1);
    }
    make_face(self, 0, 1);
}

static bool compile_glyph(void *font, GLuint index)
{
    builder *self = font;
    fp_glyph_outline *outline = &self->outline;
    if (!fp_read_glyph_outline(outline, self->dc, self->first + index, self->is_wide, self->em,
                               self->deviation))
        return false;
    if (self->metrics)
        self->metrics[index] = outline->metrics;
    if (outline->count && self->is_solid)
        make_solid(self);
    else if (outline->count)
        make_wire(self);
    glTranslatef(outline->metrics.gmfCellIncX, outline->metrics.gmfCellIncY, 0);
    return !self->has_failed;
}

/* Gives the builder the source's font at the size that it was designed in. NULL if it has no outlines. */
static HFONT select_design_size(builder *self, HDC source)
{
    HGDIOBJ given = GetCurrentObject(source, OBJ_FONT);
    OUTLINETEXTMETRICW metrics = {.otmSize = sizeof metrics};
    LOGFONTW description;
    if (!GetObjectW(given, sizeof description, &description) || !SelectObject(self->dc, given) ||
        !GetOutlineTextMetricsW(self->dc, sizeof metrics, &metrics) || !metrics.otmEMSquare)
        return NULL;
    self->em = metrics.otmEMSquare;
    const TEXTMETRICW *text = &metrics.otmTextMetrics;
    description.lfWidth = MulDiv(description.lfWidth, (int)metrics.otmEMSquare,
                                 max(text->tmHeight - text->tmInternalLeading, 1));
    description.lfHeight = -(LONG)metrics.otmEMSquare;
    description.lfEscapement = description.lfOrientation = 0;
    /* At another size, the same description might find another font. */
    GetTextFaceW(self->dc, LF_FACESIZE, description.lfFaceName);
    HFONT font = CreateFontIndirectW(&description);
    if (font)
        SelectObject(self->dc, font);
    return font;
}

static bool start_tessellator(builder *self)
{
    self->tess = gluNewTess();
    if (!self->tess)
        return false;
    gluTessProperty(self->tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    gluTessCallback(self->tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(self->tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)give_vertex);
    gluTessCallback(self->tess, GLU_TESS_COMBINE_DATA, (_GLUfuncptr)cross);
    gluTessCallback(self->tess, GLU_TESS_ERROR_DATA, (_GLUfuncptr)note_error);
    gluTessCallback(self->tess, GLU_TESS_END, glEnd);
    return true;
}

static BOOL use_font(HDC dc, DWORD first, DWORD count, DWORD base, FLOAT deviation, FLOAT extrusion,
                     int format, GLYPHMETRICSFLOAT *metrics, bool is_wide)
{
    fixpipe_context *ctx = fp_admit_font("wglUseFontOutlines");
    if (!ctx)
        return fp_fail_with(ERROR_INVALID_OPERATION);
    if (count > INT_MAX || !(deviation >= 0) || !(extrusion >= 0) ||
        (format != WGL_FONT_LINES && format != WGL_FONT_POLYGONS))
        return fp_fail_with(ERROR_INVALID_PARAMETER);
    builder self = {.dc = CreateCompatibleDC(NULL),
                    .first = first,
                    .is_wide = is_wide,
                    .is_solid = format == WGL_FONT_POLYGONS,
                    .extrusion = extrusion,
                    .metrics = metrics};
    HFONT font = self.dc ? select_design_size(&self, dc) : NULL;
    /* A deviation of 0 stands for one unit of the design. */
    self.deviation = font ? fmax(deviation, 1 / self.em) : 0;
    const bool is_done =
        font && start_tessellator(&self) && fp_compile_font_lists(ctx, base, count, 1, compile_glyph, &self);
    if (self.tess)
        gluDeleteTess(self.tess);
    free(self.outline.points);
    DeleteDC(self.dc);
    DeleteObject(font);
    return is_done || fp_fail_with(font ? ERROR_NOT_ENOUGH_MEMORY : ERROR_INVALID_PARAMETER);
}

BOOL WINAPI fp_export_wglUseFontOutlinesA(HDC dc, DWORD first, DWORD count, DWORD base, FLOAT deviation,
                                          FLOAT extrusion, int format, GLYPHMETRICSFLOAT *metrics)
{
    if (fp_is_legacy_current())
        return use_font(dc, first, count, base, deviation, extrusion, format, metrics, false);
    return fp_check_context() &&
           FP_SYSTEM(wglUseFontOutlinesA, dc, first, count, base, deviation, extrusion, format, metrics);
}

BOOL WINAPI fp_export_wglUseFontOutlinesW(HDC dc, DWORD first, DWORD count, DWORD base, FLOAT deviation,
                                          FLOAT extrusion, int format, GLYPHMETRICSFLOAT *metrics)
{
    if (fp_is_legacy_current())
        return use_font(dc, first, count, base, deviation, extrusion, format, metrics, true);
    return fp_check_context() &&
           FP_SYSTEM(wglUseFontOutlinesW, dc, first, count, base, deviation, extrusion, format, metrics);
}
