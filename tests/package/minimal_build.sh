# shellcheck shell=bash
# A plain build works on a machine that has none of the tests' and the demo's dependencies.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

# CMake and pkg-config search an empty directory, and the compiler meets these before the real headers.
for header in cmocka.h cglm/cglm.h EGL/egl.h KHR/khrplatform.h GL/glx.h; do
    mkdir -p "absent/$(dirname $header)"
    echo "#error $header is not installed" >"absent/$header"
done
mkdir empty
export PKG_CONFIG_LIBDIR=$scratch/empty PKG_CONFIG_PATH='' C_INCLUDE_PATH=$scratch/absent

copy_sources sources
# The build type None leaves out optimisation, which would take most of the time.
cmake -S sources -B build -DCMAKE_BUILD_TYPE=None -DCMAKE_FIND_ROOT_PATH="$scratch/empty" \
    -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY
cmake --build build

# The real <GL/glext.h>, which ours takes in where there is one, needs the real khrplatform.h.
rm absent/KHR/khrplatform.h
"$CC" -o consumer -Isources/include sources/tests/package/consumer/main.c build/lib/libfixpipe.a -lm -pthread
expect_consumer_works ./consumer static
expect_match "explain's output" "$(build/bin/fixpipe explain sources/demos/scenes/wiki.scene)" '503\.5'

if output=$(cmake -S sources -B build -DFIXPIPE_BUILD_TESTS=ON 2>&1); then
    fail "asking for the tests without their dependencies succeeded"
fi
expect_match "the refusal" "$output" cmocka
