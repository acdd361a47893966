# shellcheck shell=bash
# What the package tests share. Each runs in a scratch directory outside the checkout, with a space
# in its name. Their variables, such as SOURCE_DIR and BUILD_DIR, come from CMakeLists.txt or scripts/ports.
set -euo pipefail
export LC_ALL=C

scratch=$(mktemp -d "${TMPDIR:-/tmp}/fixpipe test.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
prefix=$scratch/prefix

fail() {
    printf 'FAILED: %s\n' "$*" >&2
    exit 1
}

# expect_equal WHAT ACTUAL EXPECTED
expect_equal() {
    [ "$2" = "$3" ] || fail "$1 is '$2', not '$3'"
}

# expect_match WHAT TEXT EXTENDED_REGEX
expect_match() {
    grep -qE -- "$3" <<<"$2" || fail "$1 does not match '$3': $2"
}

# Installs, then moves the tree to $prefix, which shows that it is relocatable.
install_fixpipe() {
    cmake --install "$BUILD_DIR" --prefix "$scratch/first place" >/dev/null
    mv "$scratch/first place" "$prefix"
}

# Copies the sources as they are now, whether or not git knows them.
copy_sources() {
    mkdir "$1"
    (cd "$SOURCE_DIR" && cp -R CMakeLists.txt LICENSE cmake demos include scripts src tests "$scratch/$1")
}

needed_libraries() {
    readelf --dynamic "$1" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'
}

# expect_consumer_works PROGRAM shared|static
expect_consumer_works() {
    local output linkage=static
    output=$("$1")
    expect_equal "the output of $1" "$output" \
        "fixpipe $VERSION: gluProject 503.52 74.87 0.9906, feedback 503.52 74.87 0.9906"
    [[ $(needed_libraries "$1") != *libfixpipe.so.* ]] || linkage=shared
    expect_equal "the linkage of $1" "$linkage" "$2"
}

# Builds the outside project with the given CMake options, and runs both of its programs.
build_and_run_consumer() {
    cp -R "$SOURCE_DIR/tests/package/consumer" .
    cmake -S consumer -B consumer/build "$@"
    cmake --build consumer/build
    expect_consumer_works consumer/build/with_shared shared
    expect_consumer_works consumer/build/with_static static
}

# expect_run_works FIXPIPE: that command finds the drop-in beside it.
expect_run_works() {
    local output
    output=$("$SOURCE_DIR/tests/support/with-display" "$1" run sh -c 'glxinfo -B; printenv LD_LIBRARY_PATH' 2>&1)
    expect_match "glxinfo's output" "$output" '^OpenGL version string: 2.1 fixpipe'
    [[ $output == *"$(realpath "$scratch")/"*/fixpipe* ]] || fail "the drop-in is not the installed one: $output"
}

# expect_ported_programs_work FOLDER: those of tests/package/dropin just start, on a server without GLX.
expect_ported_programs_work() {
    local output
    output=$(cd "$1" && NO_GLX=1 "$SOURCE_DIR/tests/support/with-display" sh -c './with_glut; ./with_glew; ./with_glfw')
    expect_equal "the output of the programs in $1" "$output" \
        "$(printf '2.1 fixpipe%s\n' ', pixel 1 2 3' ', pixel 1 2 3' '')"
}
