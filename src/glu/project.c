/* gluProject and its inverses. */
#include "gl/context/debug.h"
#include "math/solve.h"

#include <GL/glu.h>

static const char NULL_POINTER[] = "a pointer is NULL";

/* Out of line, so that a call that succeeds needs no stack frame for it. */
static __attribute__((cold, noinline)) GLint refuse(const char *call, const char *reason)
{
    fp_warn(call, "%s, so the result is GL_FALSE", reason);
    return GL_FALSE;
}

static inline fp_pair pair_of_ints(const GLint values[2])
{
    return (fp_pair){values[0], values[1]};
}

GLint GLAPIENTRY gluProject(GLdouble objX, GLdouble objY, GLdouble objZ, const GLdouble *model,
                            const GLdouble *proj, const GLint *view, GLdouble *winX, GLdouble *winY,
                            GLdouble *winZ)
{
    if (!model || !proj || !view || !winX || !winY || !winZ)
        return refuse(__func__, NULL_POINTER);
    double point[4] = {objX, objY, objZ, 1};
    fp_mat4_transform(point, model, point);
    fp_mat4_transform(point, proj, point);
    if (point[3] == 0)
        return refuse(__func__, "the point's clip w is 0");

    const fp_pair window =
        (fp_pair_load(point) / point[3] * 0.5 + 0.5) * pair_of_ints(view + 2) + pair_of_ints(view);
    *winX = window[0];
    *winY = window[1];
    *winZ = point[2] / point[3] * 0.5 + 0.5;
    return GL_TRUE;
}

/* Takes window x and y, depth from 0 to 1, and w to object coordinates times `factor`. Returns NULL,
 * or why it cannot. Solving for each matrix in turn keeps a far-away eye from swamping the
 * projection's small terms, as it does in their product. */
static inline __attribute__((always_inline)) const char *
unproject(double point[4], const double *model, const double *proj, const GLint *view, double *factor)
{
    if (!model || !proj || !view)
        return NULL_POINTER;
    const fp_pair ndc = ((fp_pair){point[0], point[1]} - pair_of_ints(view)) / pair_of_ints(view + 2) * 2 - 1;
    point[0] = ndc[0];
    point[1] = ndc[1];
    point[2] = point[2] * 2 - 1;

    const double proj_determinant = fp_mat4_solve(proj, point);
    if (proj_determinant == 0)
        return "the projection matrix is singular";
    const double model_determinant = fp_mat4_solve(model, point);
    if (model_determinant == 0)
        return "the modelview matrix is singular";
    *factor = proj_determinant * model_determinant;
    return point[3] == 0 ? "the point's object w is 0" : NULL;
}

GLint GLAPIENTRY gluUnProject(GLdouble winX, GLdouble winY, GLdouble winZ, const GLdouble *model,
                              const GLdouble *proj, const GLint *view, GLdouble *objX, GLdouble *objY,
                              GLdouble *objZ)
{
    if (!objX || !objY || !objZ)
        return refuse(__func__, NULL_POINTER);
    double point[4] = {winX, winY, winZ, 1};
    double factor;
    const char *failure = unproject(point, model, proj, view, &factor);
    if (failure)
        return refuse(__func__, failure);

    const fp_pair xz = (fp_pair){point[0], point[2]} / point[3];
    *objX = xz[0];
    *objY = point[1] / point[3];
    *objZ = xz[1];
    return GL_TRUE;
}

GLint GLAPIENTRY gluUnProject4(GLdouble winX, GLdouble winY, GLdouble winZ, GLdouble clipW,
                               const GLdouble *model, const GLdouble *proj, const GLint *view,
                               GLdouble nearVal, GLdouble farVal, GLdouble *objX, GLdouble *objY,
                               GLdouble *objZ, GLdouble *objW)
{
    if (!objX || !objY || !objZ || !objW)
        return refuse(__func__, NULL_POINTER);
    double point[4] = {winX, winY, (winZ - nearVal) / (farVal - nearVal), clipW};
    double factor;
    const char *failure = unproject(point, model, proj, view, &factor);
    if (failure)
        return refuse(__func__, failure);

    *objX = point[0] / factor;
    *objY = point[1] / factor;
    *objZ = point[2] / factor;
    *objW = point[3] / factor;
    return GL_TRUE;
}
