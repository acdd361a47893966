# shellcheck shell=bash
# A program builds with pkg-config's flags alone, shared and fully static.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

install_fixpipe
export PKG_CONFIG_LIBDIR=$prefix/$LIBDIR/pkgconfig PKG_CONFIG_PATH=
expect_equal "the version" "$(pkg-config --modversion fixpipe)" "$VERSION"

# xargs undoes the backslashes with which pkg-config protects spaces.
source=$SOURCE_DIR/tests/package/consumer/main.c
pkg-config --cflags --libs fixpipe | xargs "$CC" -o with_shared "$source"
pkg-config --cflags --libs --static fixpipe | xargs "$CC" -static -o with_static "$source"
pkg-config --cflags --libs fixpipe | xargs "${CXX:-c++}" -o from_cxx -x c++ "$source"

expect_consumer_works ./with_static static
export LD_LIBRARY_PATH=$prefix/$LIBDIR
expect_consumer_works ./with_shared shared
expect_consumer_works ./from_cxx shared

# The build directory serves too, by a relative path, and the program then runs from anywhere.
unset LD_LIBRARY_PATH
ln -s "$BUILD_DIR" build
PKG_CONFIG_LIBDIR=build pkg-config --cflags --libs fixpipe | xargs "$CC" -o uninstalled "$source"
cd /
expect_consumer_works "$scratch/uninstalled" shared
