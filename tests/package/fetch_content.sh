# shellcheck shell=bash
# An outside project fetches fixpipe from a git URL, and gets the library and nothing else.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

# Neither the user's git settings nor the repository of a hook that runs the tests may take part.
unset "${!GIT_@}"
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1

copy_sources repository
git -C repository init --quiet --initial-branch=main
git -C repository add --all
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message=Snapshot

# optimisation_of SOURCE: the -O options that it is compiled with.
optimisation_of() {
    grep "\"command\":.*/$1" consumer/build/compile_commands.json | { grep -oE ' -O[^ ]*' || true; } | xargs
}

build_and_run_consumer -DFIXPIPE_URL="file://$scratch/repository" -DCMAKE_C_FLAGS=-O0 -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
expect_equal "the library's optimisation, where the parent chooses" "$(optimisation_of glu/project.c)" -O0

[ ! -e consumer/build/_deps/fixpipe-build/lib/fixpipe/gl/libGL.so.1 ] || fail "the drop-in was built unasked"
cp "$SOURCE_DIR"/tests/package/dropin/{programs.cmake,*.c} consumer
echo 'include(programs.cmake)' >>consumer/CMakeLists.txt
cmake --build consumer/build
expect_ported_programs_work consumer/build

expect_match "the parent's build type" "$(grep ^CMAKE_BUILD_TYPE: consumer/build/CMakeCache.txt)" '=$'
expect_match "the parent's tests" "$(ctest --test-dir consumer/build --show-only)" 'Total Tests: 0'
cmake --install consumer/build --prefix "$prefix"
[ ! -e "$prefix" ] || fail "installing the parent installed fixpipe too"

cmake consumer/build -DCMAKE_C_FLAGS=
expect_equal "the library's optimisation, where the parent chooses none" "$(optimisation_of glu/project.c)" -O3
expect_equal "the parent's own optimisation" "$(optimisation_of consumer/main.c)" ""
cmake consumer/build -DCMAKE_BUILD_TYPE=Debug
expect_equal "the library's optimisation for debugging" "$(optimisation_of glu/project.c)" ""
