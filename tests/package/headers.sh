# shellcheck shell=bash
# The installed headers are strict C89 and C++: each alone, twice, and before and after each other.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
headers=("$prefix"/include/fixpipe/GL/*.h)
expect_equal "the installed headers" "$(ls "$prefix/include/fixpipe/GL")" "$(ls "$SOURCE_DIR/include/GL")"

for first in "${headers[@]##*/}"; do
    for second in "${headers[@]##*/}"; do
        printf '#include <GL/%s>\n' "$first" "$second" >"$first-$second.c"
    done
done

strict=(-fsyntax-only -pedantic-errors -Wall -Wextra -Wundef -Werror -I"$prefix/include/fixpipe")
"$CC" -std=c89 -Wstrict-prototypes "${strict[@]}" ./*.c
"${CXX:-c++}" -x c++ -std=c++98 "${strict[@]}" ./*.c

printf '#include <GL/%s>\n' "${headers[@]##*/}" >all.c
"$CC" -std=c2x -DGL_GLEXT_PROTOTYPES "${strict[@]}" all.c
"${CXX:-c++}" -x c++ -std=c++20 -DGL_GLEXT_PROTOTYPES "${strict[@]}" all.c
