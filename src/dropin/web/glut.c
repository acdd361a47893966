/* What the drop-in must hear from GLUT. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"

FP_WRAP(void, glutInitDisplayMode, (unsigned mode))
{
    enum { GLUT_DOUBLE = 2 };
    fp_web_ask_for_back_buffer(mode & GLUT_DOUBLE);
    FP_REAL(glutInitDisplayMode)(mode);
}

FP_WRAP(void, glutSwapBuffers, (void))
{
    FP_REAL(glutSwapBuffers)();
    fp_web_swap();
}
