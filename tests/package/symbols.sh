# shellcheck shell=bash
# The libraries need only libc and libm, and keep to their own names.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
shared=$prefix/$LIBDIR/libfixpipe.so

symbols() {
    nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort
}

# Prints the lines of a text that do not match.
except() {
    grep -vE "$1" <<<"$2" || true
}

# Thread-local storage calls into the dynamic loader, and before glibc 2.34 threads were a library
# of their own. Both are parts of libc.
needed=$(needed_libraries "$shared")
expect_match "what the shared library needs" "$needed" '^libc\.so'
expect_equal "what else it needs" "$(except '^(libc|libm|libpthread|ld-linux[-a-z0-9_]*)\.so' "$needed")" ""
expect_match "the soname" "$(readelf --dynamic "$shared")" "SONAME.*\[libfixpipe\.so\.${VERSION%%.*}\]"

public='^(glu?[A-Z]|fixpipe_)'
exported=$(symbols --dynamic "$shared")
expect_equal "what else it exports" "$(except "$public" "$exported")" ""

archived=$(symbols "$prefix/$LIBDIR/libfixpipe.a")
expect_equal "the static library's public names" "$(grep -E "$public" <<<"$archived")" "$exported"
expect_equal "its names without a prefix" "$(except "$public|^fp_|^__" "$archived")" ""

declared=$(printf '#include <GL/%s>\n' fixpipe.h glu.h | "$CC" -E -I"$prefix/include/fixpipe" - |
    grep -oE '\b(glu[A-Z]|fixpipe_)\w+ *\([^*]' | sed -E 's/ *\(.//' | sort -u)
expect_equal "what is declared but not exported" "$(comm -23 <(echo "$declared") <(echo "$exported"))" ""
