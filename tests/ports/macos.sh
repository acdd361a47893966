# shellcheck shell=bash
# Source written for macOS links against the installed build for it. Nothing can be run.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/../package/common.sh"

install_fixpipe
mkdir program
cat >program/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(program C)
find_package(fixpipe 0.1 REQUIRED)
add_compile_options(-Wall -Wextra -Werror)
foreach(library fixpipe static)
    add_executable(with_${library} main.c)
    target_link_libraries(with_${library} PRIVATE fixpipe::${library})
endforeach()
END
cat >program/main.c <<'END'
#define FIXPIPE_GL21
#include <OpenGL/gl.h>
#include <OpenGL/glext.h>
#include <OpenGL/glu.h>

int main(void)
{
    GLhandleARB program = NULL; /* a pointer, as Apple has it */
    gluPerspective(60, 1, 1, 10);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glUseProgramObjectARB(program);
    return glGetError() != GL_NO_ERROR;
}
END
cmake -S program -B build --toolchain "$SOURCE_DIR/cmake/toolchains/MacOS.cmake" -DCMAKE_FIND_ROOT_PATH="$prefix" \
    -DCMAKE_PREFIX_PATH=/
cmake --build build

for file in "$prefix"/{bin/fixpipe,lib/libfixpipe.0.dylib} build/with_{fixpipe,static}; do
    expect_equal "the start of $file (Mach-O for arm64)" "$(od -An -tx1 -N8 "$file" | tr -d ' ')" cffaedfe0c000001
done
grep -qa '@rpath/libfixpipe\.0\.dylib' build/with_fixpipe || fail "the program does not name the library by its soname"
