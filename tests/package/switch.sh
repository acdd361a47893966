# shellcheck shell=bash
# Without FIXPIPE_GL21, a program's calls beyond GL 1.5 reach its host, and fixpipe shows none of its own.
# With it, they reach fixpipe.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
export LD_LIBRARY_PATH=$prefix/$LIBDIR
include=-I$prefix/include/fixpipe
shared=$prefix/$LIBDIR/libfixpipe.so
static=$prefix/$LIBDIR/libfixpipe.a

# The checksum is that of the gl* names of version 0.1. A new one could take over a call meant for the host.
for library in "$shared" "$static"; do
    expect_equal "the gl* names of $library" \
        "$(nm --defined-only --extern-only "$library" | awk '$3 ~ /^gl[A-Z]/ { print $3 }' | sort | cksum)" \
        "1086718421 9203"
done

source=$SOURCE_DIR/tests/package/own_modern_gl.c
"$CC" -c -o linked.o "$include" "$source"
PYTHONPATH=$GLAD_DIR "$PYTHON" -B -m glad --quiet --reproducible --api gl:core=3.3 --extensions= --out-path glad c
"$CC" -c -o loaded.o -DUSE_GLAD -Iglad/include "$include" "$source"
"$CC" -c -o glad.o -Iglad/include glad/src/gl.c

# expect_unchanged core|gles OBJECT_OR_LIBRARY...
expect_unchanged() {
    "$CC" -o program "${@:2}" -lEGL -lm
    expect_equal "the output with ${*:2}" "$(./program "$1")" \
        "left 255 0, right 0 255, version 1.5, 54 extensions, error 0x500, no more functions"
}
for library in "$shared" "$static"; do
    expect_unchanged core loaded.o glad.o "$library"
    expect_unchanged core linked.o "$library" -lGL
    expect_unchanged core linked.o "$library" -lOpenGL
    expect_unchanged gles linked.o "$library" -lGLESv2
done

source=$SOURCE_DIR/tests/package/with_switch.c
for library in "$shared" "$static"; do
    "$CC" -o program -DFIXPIPE_GL21 -DFINDS_FUNCTIONS "$include" "$source" "$library" -lOpenGL -lm
    ./program >/dev/null || fail "fixpipe_get_proc_address lacks a function under the switch"
    "$CC" -o program -DFIXPIPE_GL21 "$include" "$source" "$library" -lOpenGL -lm
    expect_equal "the output under the switch" "$(./program)" "bound 1, error 0x0"
done

"$CC" -o program linked.o "$static" -lOpenGL -lEGL -lm
expect_equal "what a program without the switch links of it" "$(nm program | grep -c ' fixpipe_gl[A-Z]' || true)" 0
expect_equal "what it links of the GLSL compiler" "$(nm program | grep -cE ' fp_glsl_(compile|link|print_stage)$' || true)" 0
