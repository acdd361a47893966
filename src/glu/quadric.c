/* The quadric object and its settings. */
#include "glu/quadric.h"

#include "gl/context/debug.h"

#include <stdlib.h>

bool fp_quadric_exists(const GLUquadric *quadric, const char *call)
{
    if (!quadric)
        fp_warn(call, "quadric is NULL, so the call does nothing");
    return quadric != NULL;
}

void fp_quadric_report(const GLUquadric *quadric, GLenum error)
{
    if (quadric->on_error)
        quadric->on_error(error);
}

static bool accepts(const GLUquadric *quadric, const char *call, GLenum value, GLenum first, GLenum last)
{
    if (!fp_quadric_exists(quadric, call))
        return false;
    if (value >= first && value <= last)
        return true;
    fp_warn(call, "%u is not one of this function's GLU_* constants", value);
    fp_quadric_report(quadric, GLU_INVALID_ENUM);
    return false;
}

GLUquadric *GLAPIENTRY gluNewQuadric(void)
{
    GLUquadric *quadric = malloc(sizeof *quadric);
    if (quadric)
        *quadric = (GLUquadric){.style = GLU_FILL, .normals = GLU_SMOOTH, .orientation = GLU_OUTSIDE};
    return quadric;
}

void GLAPIENTRY gluDeleteQuadric(GLUquadric *quadric)
{
    free(quadric);
}

void GLAPIENTRY gluQuadricCallback(GLUquadric *quadric, GLenum which, _GLUfuncptr callback)
{
    if (accepts(quadric, __func__, which, GLU_ERROR, GLU_ERROR))
        quadric->on_error = (void(GLAPIENTRY *)(GLenum))callback;
}

void GLAPIENTRY gluQuadricDrawStyle(GLUquadric *quadric, GLenum style)
{
    if (accepts(quadric, __func__, style, GLU_POINT, GLU_SILHOUETTE))
        quadric->style = style;
}

void GLAPIENTRY gluQuadricNormals(GLUquadric *quadric, GLenum normals)
{
    if (accepts(quadric, __func__, normals, GLU_SMOOTH, GLU_NONE))
        quadric->normals = normals;
}

void GLAPIENTRY gluQuadricOrientation(GLUquadric *quadric, GLenum orientation)
{
    if (accepts(quadric, __func__, orientation, GLU_OUTSIDE, GLU_INSIDE))
        quadric->orientation = orientation;
}

void GLAPIENTRY gluQuadricTexture(GLUquadric *quadric, GLboolean texture)
{
    if (fp_quadric_exists(quadric, __func__))
        quadric->textured = texture != GL_FALSE;
}
