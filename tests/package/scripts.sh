# shellcheck shell=bash
# scripts/test installs just what is missing, or names it. Stand-ins record what it would run.
# shellcheck source=tests/package/common.sh
source "$(dirname -- "$0")/common.sh"

mkdir checkout bin
cp -R "$SOURCE_DIR/scripts" checkout
for tool in bash dirname env getconf grep; do
    ln -s "$(command -v $tool)" bin
done

# stand_in NAME [SHELL_CODE]
stand_in() {
    printf '#!/bin/sh\necho "%s $*" >>"%s/calls"\n%s\n' "$1" "$scratch" "${2:-}" >"bin/$1"
    chmod +x "bin/$1"
}

# Runs the script with nothing but the stand-ins on its PATH, and checks its exit status.
run_script() {
    local status=0
    : >calls
    output=$(env -i PATH="$scratch/bin" checkout/scripts/test 2>&1) || status=$?
    expect_equal "the exit status (output: $output)" "$status" "$1"
    calls=$(<calls)
}

stand_in cmake
stand_in ctest
run_script 0
expect_match "the advice on a system without apt" "$output" 'python3-glad.*libcmocka-dev'

stand_in id 'echo 0'
stand_in apt-get
stand_in dpkg-query 'echo installed'
run_script 0
[[ $calls != *apt-get* ]] || fail "apt-get ran with nothing missing"

stand_in dpkg-query 'case "$*" in *libcmocka-dev) exit 1 ;; *) echo installed ;; esac'
stand_in apt-get 'case "$*" in *update) exit 100 ;; esac'
run_script 0
expect_match "the calls as root" "$calls" '^apt-get .* update$'
expect_match "the calls as root" "$calls" '^apt-get .* --no-install-recommends libcmocka-dev$'

stand_in id 'echo 1000'
run_script 1
expect_match "the advice to a user without sudo" "$output" 'apt-get install libcmocka-dev$'

stand_in sudo
run_script 0
expect_match "the calls as a user" "$calls" '^sudo .*apt-get .* libcmocka-dev$'

stand_in ctest 'exit 8'
run_script 8
