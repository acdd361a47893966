# shellcheck shell=bash
# An outside project finds the installed CMake package.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
build_and_run_consumer -DCMAKE_PREFIX_PATH="$prefix"
expect_match "the package found" "$(grep ^fixpipe_DIR consumer/build/CMakeCache.txt)" "/prefix/$LIBDIR/cmake/"
[ ! -e "$prefix/include/GL" ] || fail "the headers were installed over the system's"
[ ! -e "$BUILD_DIR/bin/fixpipe" ] || expect_run_works "$prefix/bin/fixpipe"
