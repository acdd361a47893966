# shellcheck shell=bash
# What the scripts share: the Debian packages that each job needs, installing them, and configuring.
# Sourcing it moves to the top of the checkout.

CDPATH='' cd -P -- "$(dirname -- "${BASH_SOURCE[0]}")/.." || exit
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}
# emcc starts Python for every file, and a version manager's shim would take a fifth of the build's time.
[ ! -x /usr/bin/python3 ] || export EMSDK_PYTHON=${EMSDK_PYTHON:-/usr/bin/python3}

# Prints the packages of one group. Each of build, demo, test and lint includes the one before.
packages_for() {
    case $1 in
    build) echo gcc libc6-dev cmake make ninja-build pkgconf python3 python3-glad libglvnd-dev libx11-dev ;;
    demo)
        echo "$(packages_for build)" libegl1 libegl-mesa0 libgl1-mesa-dri libglu1-mesa libpng-dev \
            libglfw3-dev libglx-mesa0 libgl1 libgles2 libglut-dev xvfb
        ;;
    test)
        echo "$(packages_for demo)" libcmocka-dev libcglm-dev g++ git dpkg-dev file \
            libgl-dev libglu1-mesa-dev xdotool libglew-dev libsdl2-dev libopengl0 libgl2ps-dev librsvg2-bin \
            piglit xscreensaver-gl xscreensaver-gl-extra rss-glx mesa-utils python3-numpy mesa-vulkan-drivers \
            apitrace locales
        ;;
    lint) echo "$(packages_for test)" clang-format clang-tidy black flake8 mypy shellcheck emscripten ;;
    applications) echo freecad qtbase5-examples pymol openscad view3dscene imagemagick iproute2 ;;
    fuzz) echo "$(packages_for test)" clang libclang-rt-dev ;;
    web) echo "$(packages_for build)" emscripten ;;
    test-thorough) echo "$(packages_for test)" weston ;;
    # GLUT's bitmap text is drawn with the browser's fonts.
    test-web) echo "$(packages_for test)" emscripten chromium firefox-esr fonts-croscore fonts-dejavu-core ;;
    test-arm) echo "$(packages_for build)" gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user ;;
    test-armhf) echo "$(packages_for build)" gcc-arm-linux-gnueabihf libc6-dev-armhf-cross qemu-user ;;
    test-i686) echo "$(packages_for build)" gcc-i686-linux-gnu libc6-dev-i386-cross qemu-user ;;
    test-musl) echo "$(packages_for build)" musl-tools ;;
    test-archive) echo "$(packages_for test)" clang emscripten gcc-mingw-w64-x86-64-win32 ;;
    test-windows)
        echo "$(packages_for build)" gcc-mingw-w64-x86-64-win32 gcc-mingw-w64-i686-win32 wine wine64 xvfb \
            libgl1 libglx-mesa0 libgl1-mesa-dri fonts-dejavu-core fonts-dejavu-extra clang lld
        ;;
    esac
}

say() {
    printf '%s\n' "$*" >&2
}

is_installed() {
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 "$@")
    if [ "$(id -u)" = 0 ]; then
        "${command[@]}"
    else
        command -v sudo >/dev/null && sudo "${command[@]}"
    fi
}

# Installs what is missing of a group. Where it may not or cannot use apt, it names the packages.
install_packages() {
    local wanted missing=() package
    wanted=$(packages_for "$1")
    if [ "${FIXPIPE_NO_APT:-0}" != 0 ] || ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        say "Installing nothing. This needs your system's equivalents of these Debian packages:"
        say "    $wanted"
        return
    fi

    for package in $wanted; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    say "Installing ${missing[*]}"
    # One unreachable source fails the update, though the others may have all that is needed.
    apt_get update >&2 || true
    if ! apt_get install --yes --no-install-recommends "${missing[@]}" >&2; then
        say "Could not install the packages. Run this as root, or set FIXPIPE_NO_APT=1 to go on without:"
        say "    apt-get update && apt-get install ${missing[*]}"
        exit 1
    fi
}

# build_preset PRESET TESTS [TARGET...]: configures with FIXPIPE_BUILD_TESTS=TESTS, and builds.
build_preset() {
    # Unlike -G, the variable leaves an existing build directory's generator alone.
    if command -v ninja >/dev/null; then
        export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
    fi
    cmake --preset "$1" -DFIXPIPE_BUILD_TESTS="$2"
    cmake --build --preset "$1" --parallel "$jobs" ${3:+--target "${@:3}"}
}

# Prints the comment at the top of the running script, and exits.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "scripts/${0##*/}"
    exit "$1"
}
