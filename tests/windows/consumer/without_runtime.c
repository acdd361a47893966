/* Uses GL 1.1, GL 2.0, GLU and fixpipe's own API, and exits with 0 if they answer. It needs no C library, so
 * that it can be built as MSVC would build it, without Microsoft's. */
#define FIXPIPE_GL21
#include <GL/fixpipe.h>
#include <GL/glu.h>

int main(void)
{
    float matrix[16];
    gluOrtho2D(0, 4, 0, 4);
    glScaled(6, 1, 1);
    fixpipe_get_mvp(matrix);
    return matrix[0] != 3 || glCreateProgram() == 0 || sizeof(GLsizeiptr) != sizeof(void *);
}

#ifdef _MSC_VER
/* What Microsoft's runtime does before main. */
#pragma section(".CRT$XCA", read)
#pragma section(".CRT$XCZ", read)
__declspec(allocate(".CRT$XCA")) void (*first_constructor[])(void) = {0};
__declspec(allocate(".CRT$XCZ")) void (*last_constructor[])(void) = {0};
int _fltused;

int start(void)
{
    for (void (**volatile constructor)(void) = first_constructor; constructor != last_constructor;
         constructor++)
        if (*constructor)
            (*constructor)();
    return main();
}
#endif
