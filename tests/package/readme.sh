# shellcheck shell=bash
# The first program of the README and of the guide builds with that page's command, and draws its triangle.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

ln -s "$SOURCE_DIR/include" include
ln -s "$BUILD_DIR" build
"$CC" -Wall -Wextra -Werror -shared -fPIC -o close_window.so "$SOURCE_DIR/tests/package/close_window.c" -ldl

for page in README.md docs/guide.md; do
    awk '/^```$/ && inside { exit } inside { print } /^```c$/ { inside = 1 }' "$SOURCE_DIR/$page" >triangle.c
    command=$(grep -m 1 '^cc triangle\.c ' "$SOURCE_DIR/$page") || fail "$page has no command for triangle.c"
    "$CC" -Wall -Wextra -Werror -fsyntax-only -Iinclude triangle.c

    # The loader splits LD_PRELOAD at spaces, so the path is relative.
    # Mesa offers no fixed function of its own here.
    output=$("$SOURCE_DIR/tests/support/with-display" env LD_PRELOAD=./close_window.so \
        MESA_GL_VERSION_OVERRIDE=3.3FC FIXPIPE_DEBUG=1 sh -c "$command" 2>&1) || fail "$command: $output"
    expect_equal "the picture of $page after a quarter turn" "$output" \
        "left red, lower right green, upper right blue, top black"

    # With no display it gives up by itself. The loader's status would be 127.
    status=0
    (cd / && env -u DISPLAY -u WAYLAND_DISPLAY XDG_RUNTIME_DIR=/absent "$scratch/triangle") || status=$?
    expect_equal "the status of the program of $page, started elsewhere" $status 1
    mv triangle "$(basename "$page" .md)"
done

# GLFW ends the first frame before the program draws.
save_figure() {
    "$SOURCE_DIR/tests/support/with-display" build/bin/fixpipe run --svg figure.svg "$@" ./README 2>&1
}
expect_match "the note on the first frame" "$(save_figure)" '^fixpipe: the figure is blank.*Try --frame 2$'
expect_equal "the note on the second frame" "$(save_figure --frame 2)" ""
expect_match "its figure" "$(head figure.svg)" '<polygon'
