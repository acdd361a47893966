# shellcheck shell=bash
# The source archive builds and installs with clang and CMake alone. With Python, clang then builds the tests too.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/../package/common.sh"

cpack --config "$BUILD_DIR/CPackSourceConfig.cmake" -B "$scratch/packed"
tar -xf packed/fixpipe-*.tar.gz
VERSION=$(basename packed/fixpipe-*.tar.gz .tar.gz | cut -d- -f2)
sources=fixpipe-$VERSION
BUILD_DIR=$scratch/build

mkdir tools
for tool in ar as cat clang cmake ld ninja ranlib sh; do
    ln -s "$(command -v $tool)" tools
done
alone() {
    env -i PATH="$scratch/tools" CMAKE_GENERATOR=Ninja CMAKE_BUILD_PARALLEL_LEVEL="$CMAKE_BUILD_PARALLEL_LEVEL" "$@"
}
# The build type None leaves out optimisation, which would take most of the time.
options=(-S "$sources" -DCMAKE_BUILD_TYPE=None -DFIXPIPE_WERROR=ON -DCMAKE_DISABLE_FIND_PACKAGE_Python3=ON)

alone cmake "${options[@]}" -B build -DCMAKE_C_COMPILER=clang
alone cmake --build build
alone cmake --install build --prefix "$prefix"
expect_match "explain's output" "$("$prefix/bin/fixpipe" explain "$sources/demos/scenes/wiki.scene")" '503\.5'
expect_run_works "$prefix/bin/fixpipe"
[ -e "$(echo "$prefix"/lib*/fixpipe/gl/libGL.so.1)" ] || fail "libGL.so.1 was not installed"
build_and_run_consumer -DCMAKE_PREFIX_PATH="$prefix"

# These have builds of their own, so here only what is generated is compiled. Emscripten itself needs Python.
for toolchain in Windows Emscripten; do
    cmake "${options[@]}" -B $toolchain --toolchain "$scratch/$sources/cmake/toolchains/$toolchain.cmake"
    mapfile -t objects < <(ninja -C $toolchain -t targets all | sed -nE 's|^(.*/generated/.*\.o(bj)?): .*|\1|p')
    expect_match "the generated objects for $toolchain" "${objects[*]}" 'dropin/(wgl|web)/'
    cmake --build $toolchain --target "${objects[@]}"
done

cmake -B build -S "$sources" -DCMAKE_DISABLE_FIND_PACKAGE_Python3=OFF -DFIXPIPE_BUILD_{TESTS,DEMOS}=ON
cmake --build build
ctest --test-dir build/tests/unit --parallel "$CMAKE_BUILD_PARALLEL_LEVEL" --output-on-failure --no-tests=error
