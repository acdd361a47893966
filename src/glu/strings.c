/* GLU's error, version and extension strings. */
#include <GL/glu.h>

#include <string.h>

/* Later than GL 1.5, but a host's glGetError may return them. */
enum { INVALID_FRAMEBUFFER_OPERATION = 0x0506, TABLE_TOO_LARGE = 0x8031 };

/* Programs print and compare the GL errors' texts, so those are the customary ones. */
static const struct {
    GLenum error;
    const char *text;
} descriptions[] = {
    {GL_NO_ERROR, "no error"},
    {GL_INVALID_ENUM, "invalid enumerant"},
    {GL_INVALID_VALUE, "invalid value"},
    {GL_INVALID_OPERATION, "invalid operation"},
    {GL_STACK_OVERFLOW, "stack overflow"},
    {GL_STACK_UNDERFLOW, "stack underflow"},
    {GL_OUT_OF_MEMORY, "out of memory"},
    {INVALID_FRAMEBUFFER_OPERATION, "invalid framebuffer operation"},
    {TABLE_TOO_LARGE, "table too large"},
    {GLU_INVALID_ENUM, "invalid enumerant"},
    {GLU_INVALID_VALUE, "invalid value"},
    {GLU_OUT_OF_MEMORY, "out of memory"},
    {GLU_INCOMPATIBLE_GL_VERSION, "incompatible gl version"},
    {GLU_INVALID_OPERATION, "invalid operation"},
    {GLU_TESS_MISSING_BEGIN_POLYGON, "gluTessBeginPolygon is missing"},
    {GLU_TESS_MISSING_BEGIN_CONTOUR, "gluTessBeginContour is missing"},
    {GLU_TESS_MISSING_END_POLYGON, "gluTessEndPolygon is missing"},
    {GLU_TESS_MISSING_END_CONTOUR, "gluTessEndContour is missing"},
    {GLU_TESS_COORD_TOO_LARGE, "a coordinate exceeds GLU_TESS_MAX_COORD"},
    {GLU_TESS_NEED_COMBINE_CALLBACK, "edges cross, and there is no combine callback"},
    {GLU_NURBS_ERROR1, "the spline's order is not supported"},
    {GLU_NURBS_ERROR2, "there are not enough knots"},
    {GLU_NURBS_ERROR3, "the knots span no range"},
    {GLU_NURBS_ERROR4, "the knots decrease"},
    {GLU_NURBS_ERROR5, "a knot repeats more often than the spline's order"},
    {GLU_NURBS_ERROR6, "gluEndCurve is missing"},
    {GLU_NURBS_ERROR7, "gluBeginCurve is missing"},
    {GLU_NURBS_ERROR8, "there must be exactly one set of control points"},
    {GLU_NURBS_ERROR9, "the curve has no control points"},
    {GLU_NURBS_ERROR10, "the trimming data is missing or given twice"},
    {GLU_NURBS_ERROR11, "the trimming data is missing or given twice"},
    {GLU_NURBS_ERROR12, "gluEndTrim is missing before gluEndSurface"},
    {GLU_NURBS_ERROR13, "gluBeginSurface is missing before gluEndSurface"},
    {GLU_NURBS_ERROR14, "a curve of this type cannot trim"},
    {GLU_NURBS_ERROR15, "gluBeginSurface is missing before gluBeginTrim"},
    {GLU_NURBS_ERROR16, "gluEndTrim is missing"},
    {GLU_NURBS_ERROR17, "gluBeginTrim is missing before gluEndTrim"},
    {GLU_NURBS_ERROR18, "the trim has no valid curve"},
    {GLU_NURBS_ERROR19, "gluBeginTrim is missing before gluPwlCurve"},
    {GLU_NURBS_ERROR20, "a piecewise linear curve is used twice"},
    {GLU_NURBS_ERROR21, "a NURBS curve is mixed with a piecewise linear one"},
    {GLU_NURBS_ERROR22, "a trim type is used outside a trim"},
    {GLU_NURBS_ERROR23, "a NURBS curve is used twice"},
    {GLU_NURBS_ERROR24, "a piecewise linear curve is mixed with a NURBS one"},
    {GLU_NURBS_ERROR25, "a NURBS surface is used twice"},
    {GLU_NURBS_ERROR26, "there is no such property or value"},
    {GLU_NURBS_ERROR27, "gluEndSurface is missing"},
    {GLU_NURBS_ERROR28, "trimming curves cross or run the wrong way"},
    {GLU_NURBS_ERROR29, "trimming curves cross"},
    {GLU_NURBS_ERROR30, "a NURBS error that has no meaning assigned"},
    {GLU_NURBS_ERROR31, "trimming curves do not join up"},
    {GLU_NURBS_ERROR32, "the knots are invalid"},
    {GLU_NURBS_ERROR33, "a vertex count is below 0"},
    {GLU_NURBS_ERROR34, "a stride is below 0"},
    {GLU_NURBS_ERROR35, "there is no such type"},
    {GLU_NURBS_ERROR36, "the control points are NULL"},
    {GLU_NURBS_ERROR37, "a piecewise linear curve repeats a point"},
};

const GLubyte *GLAPIENTRY gluErrorString(GLenum error)
{
    for (size_t i = 0; i < sizeof descriptions / sizeof descriptions[0]; i++) {
        if (descriptions[i].error == error)
            return (const GLubyte *)descriptions[i].text;
    }
    return NULL;
}

const GLubyte *GLAPIENTRY gluGetString(GLenum name)
{
    switch (name) {
    case GLU_VERSION: return (const GLubyte *)"1.3";
    case GLU_EXTENSIONS: return (const GLubyte *)"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess ";
    default: return NULL;
    }
}

GLboolean GLAPIENTRY gluCheckExtension(const GLubyte *name, const GLubyte *extensions)
{
    if (!name || !extensions)
        return GL_FALSE;
    const size_t wanted = strlen((const char *)name);
    const char *word = (const char *)extensions;
    for (word += strspn(word, " "); *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (length == wanted && memcmp(word, name, length) == 0)
            return GL_TRUE;
        word += length;
    }
    return GL_FALSE;
}
