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

build_and_run_consumer -DFIXPIPE_URL="file://$scratch/repository"

[ ! -e consumer/build/_deps/fixpipe-build/lib/fixpipe/gl/libGL.so.1 ] || fail "the drop-in was built unasked"
cp "$SOURCE_DIR"/tests/package/dropin/{programs.cmake,*.c} consumer
echo 'include(programs.cmake)' >>consumer/CMakeLists.txt
cmake --build consumer/build
expect_ported_programs_work consumer/build

expect_match "the parent's build type" "$(grep ^CMAKE_BUILD_TYPE: consumer/build/CMakeCache.txt)" '=$'
expect_match "the parent's tests" "$(ctest --test-dir consumer/build --show-only)" 'Total Tests: 0'
cmake --install consumer/build --prefix "$prefix"
[ ! -e "$prefix" ] || fail "installing the parent installed fixpipe too"
