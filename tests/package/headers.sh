# shellcheck shell=bash
# The installed headers are strict C89 and C++: each alone, twice, and before and after each other.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
headers=("$prefix"/include/fixpipe/GL/*.h)
expect_equal "the installed headers" "$(ls "$prefix/include/fixpipe/GL")" "$(ls "$SOURCE_DIR/include/GL")"

for first in "${headers[@]##*/}"; do
    for second in "${headers[@]##*/}"; do
        printf '#include <GL/%s>\n' "$first" "$second" >"$first-$second.c"
    done
done

strict=(-fsyntax-only -pedantic-errors -Wall -Wextra -Wundef -Werror -I"$prefix/include/fixpipe")
"$CC" -std=c89 -Wstrict-prototypes "${strict[@]}" ./*.c
"${CXX:-c++}" -x c++ -std=c++98 -DFIXPIPE_NO_SYSTEM_GLEXT "${strict[@]}" ./*.c

printf '#include <GL/%s>\n' "${headers[@]##*/}" >all.c
"$CC" -std=c2x -DGL_GLEXT_PROTOTYPES "${strict[@]}" all.c
"${CXX:-c++}" -x c++ -std=c++20 -DGL_GLEXT_PROTOTYPES "${strict[@]}" all.c
"$CC" -std=c89 -Wstrict-prototypes -DFIXPIPE_GL21 "${strict[@]}" all.c
"${CXX:-c++}" -x c++ -std=c++98 -DFIXPIPE_GL21 "${strict[@]}" all.c

# What compiles with the system's headers compiles with these, before or after a toolkit's.
cat >legacy.h <<'END'
PFNGLGENFRAMEBUFFERSEXTPROC glGenFramebuffersEXT;
PFNGLBINDBUFFERARBPROC glBindBufferARB;
GLhandleARB program;
void draw(GLUquadricObj *quadric)
{
    glPushClientAttrib(GL_ALL_CLIENT_ATTRIB_BITS);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 4);
    glEnable(GL_TEXTURE_RECTANGLE_ARB);
    glDisable(GL_CONVOLUTION_2D);
    glBlendEquation(GL_MAX);
    glBlendColor(0, 0, 0, 1);
    gluSphere(quadric, 1, 8, 8);
}
END
mkdir beside
for other in GL/glut.h GL/glx.h GL/glext.h GLFW/glfw3.h; do
    printf '#include <%s>\n' "$other" GL/fixpipe.h GL/glu.h legacy.h >"beside/${other##*/}-first.c"
    printf '#include <%s>\n' GL/fixpipe.h GL/glu.h "$other" legacy.h >"beside/${other##*/}-last.c"
done
"$CC" -std=c99 "${strict[@]}" -I. beside/*.c
"${CXX:-c++}" -x c++ "${strict[@]}" -I. beside/*.c
"$CC" -std=c99 -DFIXPIPE_GL21 -DFIXPIPE_NO_PROTOTYPES "${strict[@]}" -I. beside/*.c

macros() {
    "$CC" -E -dM "$@" -x c - <<<'#include <GL/gl.h>' | awk '$2 ~ /^GL_/ { print $2 }' | sort
}
missing=$(comm -23 <(macros) <(macros -I"$prefix/include/fixpipe") | grep -v 'MESA\|_ATI\|GL_OES_EGL_image')
expect_equal "what only the system's gl.h defines" "$missing" GL_ARB_imaging
expect_equal "the versions without the system's glext.h" \
    "$(macros -I"$prefix/include/fixpipe" -DFIXPIPE_NO_SYSTEM_GLEXT | grep '^GL_VERSION_' | tail -n 1)" GL_VERSION_1_5

# With FIXPIPE_PREFIX_GL, calls get fixpipe's prefix, whoever declared them, and a loader's pointers do not.
cat >prefixed.c <<'END'
#define __gl_h_
void glFlush(void);
#include <GL/fixpipe_prefix.h>
void (*glMapBuffer)(void);
void *gluNewQuadric(void);
void draw(void) { glFlush(); gluNewQuadric(); glMapBuffer(); }
END
"$CC" -c -I"$prefix/include/fixpipe" prefixed.c
expect_equal "the prefixed names" "$(nm -P prefixed.o | grep -o '^[a-z_]*gl[A-Za-z]*' | xargs)" \
    "fixpipe_glFlush fixpipe_gluNewQuadric glMapBuffer"
