# shellcheck shell=bash
# The source archive holds the generated files and no build tree, and notices when they are out of date.
# `scripts/ports archive` builds it.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

expect_equal "generators outside cmake/Generators.cmake" \
    "$(grep -rlE 'FIXPIPE_PYTHON|Python3|fixpipe_add_generator|fixpipe_[a-z]+_glad[a-z_]*\(' "$SOURCE_DIR"/{src,demos})" ""

copy_sources "c++ checkout"
mkdir -p "c++ checkout"/{.git,build-old,tests/out,scripts/__pycache__}
touch "c++ checkout"/{.git/HEAD,build-old/a.o,tests/out/CMakeCache.txt,scripts/__pycache__/a.pyc}
cmake -S "c++ checkout" -B "c++ checkout/tree" -DFIXPIPE_BUILD_{TESTS,DEMOS}=OFF -DPython3_EXECUTABLE="$PYTHON" \
    -DFIXPIPE_GLAD_DIR="$GLAD_DIR"
cmake --build "c++ checkout/tree" --target package_source
tar -xf "c++ checkout/tree/fixpipe-$VERSION.tar.gz"
expect_equal "what the archive adds and leaves out" \
    "$(diff -rq "c++ checkout" "fixpipe-$VERSION" | sed 's/^Only in //; s/c++ checkout/-/' | sort | xargs)" \
    "-/scripts: __pycache__ -/tests: out -: .git -: build-old -: tree fixpipe-$VERSION: pregenerated"
expect_equal "what was generated but not packed" \
    "$(diff -rq -x '*.stamp' "c++ checkout/tree/generated" "fixpipe-$VERSION/pregenerated/generated")" ""

configure=(cmake -S "fixpipe-$VERSION" -B build -DCMAKE_DISABLE_FIND_PACKAGE_Python3=ON)
"${configure[@]}"
echo '# changed' >>"fixpipe-$VERSION/src/gl/tables/geometry.state"
if output=$("${configure[@]}" 2>&1); then
    fail "generated files that are out of date were used"
fi
expect_match "the refusal" "$output" 'needs Python'
