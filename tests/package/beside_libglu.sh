# shellcheck shell=bash
# A C++ program that still links libGLU uses one tessellator throughout, with either glu.h.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
lib=$prefix/$LIBDIR

# A library of the program's makes the object, and the program goes on with it.
cat >helper.cpp <<'END'
#include <GL/glu.h>
GLUtriangulatorObj *start()
{
    GLUtriangulatorObj *tess = gluNewTess();
    gluBeginPolygon(tess);
    return tess;
}
END
cat >program.cpp <<'END'
#include <GL/glu.h>
#include <stdio.h>
GLUtriangulatorObj *start();
static void GLAPIENTRY vertex(void *name) { fputs(static_cast<char *>(name), stdout); }
static void GLAPIENTRY error(GLenum code) { printf("%u", code); }
int main()
{
    GLdouble corners[3][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    char names[3][2] = {"a", "b", "c"};
    GLUtesselator *tess = start();
    gluTessCallback(tess, GLU_TESS_VERTEX, (GLvoid(GLAPIENTRY *)())vertex);
    gluTessCallback(tess, GLU_TESS_ERROR, reinterpret_cast<_GLUfuncptr>(error));
    for (int i = 0; i < 3; i++)
        gluTessVertex(tess, corners[i], names[i]);
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
    gluDeleteTess(tess);
}
END

c++ -shared -fPIC helper.cpp -lGLU -o libhelper.so
c++ -c program.cpp -o system.o
c++ -c -I"$prefix/include/fixpipe" program.cpp -o ours.o
for object in system.o ours.o; do
    for library in libfixpipe.so libfixpipe.a; do
        c++ -Wl,--no-as-needed "$object" "$lib/$library" -L. -lhelper -lGLU -o program
        expect_equal "the output of $object with $library" "$(LD_LIBRARY_PATH=$lib:. ./program)" abc
    done
done
