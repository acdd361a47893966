# shellcheck shell=bash
# Linking the installed fixpipe::dropin or fixpipe-dropin is the whole port.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
sources=$SOURCE_DIR/tests/package/dropin
cmake -S "$sources" -B build -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_SKIP_RPATH=ON
cmake --build build
expect_ported_programs_work build

# link OUTPUT WORD...: xargs undoes the backslashes with which pkg-config protects spaces.
link() {
    PKG_CONFIG_PATH=$prefix/$LIBDIR/pkgconfig pkg-config --cflags --libs fixpipe-dropin |
        xargs "$CC" -Werror=implicit-function-declaration -Wl,--as-needed -o "$@"
}
# This time our headers come first.
link with_glut -I"$prefix/include/fixpipe" "$sources/glut.c" -lglut
link with_glew -I"$prefix/include/fixpipe" -DWITH_GLEW "$sources/glut.c" -lglut -lGLEW
link with_glfw "$sources/glfw.c" -lglfw
expect_ported_programs_work .

# A program that is shipped with the folder needs no prefix.
mkdir shipped
link shipped/with_glut "$sources/glut.c" -lglut "-Wl,-rpath,\$ORIGIN/gl"
cp -R "$prefix/$LIBDIR/fixpipe/gl" shipped
mv "$prefix" absent
expect_equal "the output of the shipped program" "$("$SOURCE_DIR/tests/support/with-display" shipped/with_glut)" \
    "2.1 fixpipe, pixel 1 2 3"
mv absent "$prefix"

# The library path outranks the run path. The driver's fixed function must not stand in silently.
mkdir system
ln -s "$("$CC" -print-file-name=libGL.so.1)" system/libGL.so.1
if output=$(LD_LIBRARY_PATH=system ./with_glfw 2>&1); then
    fail "it ran on the system's libGL"
fi
expect_match "the refusal" "$output" "another was loaded"
