/* The GLU calls that multiply onto the current matrix. */
#include "gl/context/debug.h"
#include "math/camera.h"
#include "math/matrix.h"

#include <GL/fixpipe_math.h>
#include <GL/glu.h>

void GLAPIENTRY gluPerspective(GLdouble fovy, GLdouble aspect, GLdouble zNear, GLdouble zFar)
{
    double m[16];
    fp_mat4_identity(m);
    if (!fixpipe_matrix_perspective(m, fovy, aspect, zNear, zFar)) {
        if (zNear == zFar)
            fp_warn(__func__, "zNear and zFar are both %g, so the call does nothing", zNear);
        else if (aspect == 0)
            fp_warn(__func__, "aspect is 0, so the call does nothing");
        else
            fp_warn(__func__, "fovy is %g, a multiple of 360 degrees, so the call does nothing", fovy);
        return;
    }
    if (zNear <= 0 || zFar <= 0)
        fp_warn(__func__, "zNear is %g and zFar is %g; depth works only if both are above 0", zNear, zFar);
    glMultMatrixd(m);
}

void GLAPIENTRY gluOrtho2D(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top)
{
    glOrtho(left, right, bottom, top, -1, 1);
}

void GLAPIENTRY gluLookAt(GLdouble eyeX, GLdouble eyeY, GLdouble eyeZ, GLdouble centerX, GLdouble centerY,
                          GLdouble centerZ, GLdouble upX, GLdouble upY, GLdouble upZ)
{
    const double eye[3] = {eyeX, eyeY, eyeZ};
    const double center[3] = {centerX, centerY, centerZ};
    const double up[3] = {upX, upY, upZ};
    double m[16];
    if (!fp_mat4_look_at(m, eye, center, up)) {
        if (eyeX == centerX && eyeY == centerY && eyeZ == centerZ)
            fp_warn(__func__, "the eye and the centre are both (%g, %g, %g), so the matrix is singular", eyeX,
                    eyeY, eyeZ);
        else if (upX == 0 && upY == 0 && upZ == 0)
            fp_warn(__func__, "up is (0, 0, 0), so the matrix is singular");
        else
            fp_warn(__func__, "up (%g, %g, %g) is parallel to the view direction, so the matrix is singular",
                    upX, upY, upZ);
    }
    glMultMatrixd(m);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is GLU's */
void GLAPIENTRY gluPickMatrix(GLdouble x, GLdouble y, GLdouble width, GLdouble height, GLint *viewport)
{
    if (!viewport) {
        fp_warn(__func__, "viewport is NULL, so the call does nothing");
        return;
    }
    const double box[4] = {viewport[0], viewport[1], viewport[2], viewport[3]};
    double m[16];
    fp_mat4_identity(m);
    if (fixpipe_matrix_pick(m, x, y, width, height, box))
        glMultMatrixd(m);
    else
        fp_warn(__func__, "the region is %g by %g; both must be above 0, so the call does nothing", width,
                height);
}
