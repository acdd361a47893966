# shellcheck shell=bash
# cpack makes a Debian package that holds everything and names its dependencies.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

cpack --config "$BUILD_DIR/CPackConfig.cmake" -B "$scratch"
deb=fixpipe_${VERSION}_$(dpkg --print-architecture).deb

expect_match Depends "$(dpkg-deb --field "$deb" Depends)" '^libc6 \(>= [0-9.]+\)$'
expect_match Recommends "$(dpkg-deb --field "$deb" Recommends)" 'libegl-mesa0.*libglu1-mesa'
expect_equal "the owner of the files" "$(dpkg-deb --contents "$deb" | awk '{ print $2 }' | sort -u)" root/root

dpkg-deb --raw-extract "$deb" root
expect_match postinst "$(cat root/DEBIAN/postinst)" ldconfig
for file in bin/fixpipe include/fixpipe/GL/{gl,glext,glu,fixpipe}.h share/doc/fixpipe/copyright \
    "$LIBDIR"/{libfixpipe.{a,so,so."$VERSION"},pkgconfig/fixpipe.pc,fixpipe/egl_vendor.json} \
    "$LIBDIR"/{fixpipe/gl/{libGL.so.1,libfixpipe-dropin.so},pkgconfig/fixpipe-dropin.pc} \
    include/fixpipe/OpenGL/gl.h share/man/man1/fixpipe.1.gz; do
    [ -e "root/usr/$file" ] || fail "the package lacks /usr/$file"
done
[ ! -e root/usr/include/GL ] || fail "the package would replace the system's headers"
expect_equal "the libraries that ldconfig would see" "$(cd "root/usr/$LIBDIR" && echo *.so*)" \
    "libfixpipe.so libfixpipe.so.0 libfixpipe.so.$VERSION"
[ ! -e root/etc ] || fail "the package would configure ldconfig"
expect_equal "the libraries offered to other packages" "$(cut -d' ' -f1,2 root/DEBIAN/shlibs | xargs)" \
    "libfixpipe 0 libfixpipe-dropin 0"
zcmp root/usr/share/man/man1/fixpipe.1.gz "$SOURCE_DIR/src/cli/fixpipe.1"

output=$(root/usr/bin/fixpipe compare root/usr/share/fixpipe/scenes/wiki.scene)
expect_match "compare's output" "$output" '503\.5'
expect_run_works root/usr/bin/fixpipe
build_and_run_consumer -DCMAKE_PREFIX_PATH="$scratch/root/usr"
