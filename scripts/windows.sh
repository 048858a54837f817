#!/bin/bash
# Cross-builds the solver for Windows with mingw-w64, runs its tests under Wine, and has each system
# check the proofs that the other wrote. The libraries are built once, from Debian's sources.
# Usage: scripts/windows.sh
source "$(dirname "$0")/common.sh"

work=$build/windows
sources=$work/sources
prefix=$work/prefix
host=x86_64-w64-mingw32
cross=(--toolchain "$root/cmake/windows/toolchain.cmake" "-DCMAKE_FIND_ROOT_PATH=$prefix")
# Wine keeps to the build folder, and neither fetches add-ons nor adds menu entries.
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='

# once STEP: runs that function unless it has succeeded before, and shows its log only if it fails.
once() {
  local log=$work/$1.log
  [[ -e $work/$1.done ]] && return
  echo "Running $1; its log is $log"
  ("$1") >"$log" 2>&1 &
  wait $! || fail "$1 failed:"$'\n'"$(tail -n 30 "$log")"
  touch "$work/$1.done"
}

# With package lists of its own, so that the system's apt sources stay as they are.
fetch_sources() {
  rm -rf "$sources"
  mkdir -p "$sources/apt/lists/partial"
  cd "$sources"
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' \
    'Origin: Debian' 'Identifier: Packages' | sort -u >apt/sources.list
  [[ -s apt/sources.list ]] || fail "apt knows no Debian archive. Run apt-get update."
  local apt=(apt-get -o "Dir::Etc::SourceList=$sources/apt/sources.list"
    -o Dir::Etc::SourceParts=/dev/null -o "Dir::State::Lists=$sources/apt/lists"
    -o "Dir::Cache=$sources/apt")
  "${apt[@]}" update
  "${apt[@]}" source geos gmp googletest lp-solve suitesparse
}

build_gmp() {
  mkdir -p "$work/gmp"
  cd "$work/gmp"
  local source=("$sources"/gmp-*)
  # Debian takes the manual out, but configure still wants its makefile.
  mkdir -p "${source[0]}/doc"
  echo 'all install:' >"${source[0]}/doc/Makefile.in"
  "${source[0]}/configure" --host=$host --prefix="$prefix" --enable-cxx --disable-shared \
    CC=$host-gcc-posix CXX=$host-g++-posix CC_FOR_BUILD=gcc
  make --jobs "$(job_count)"
  make install
}

build_libraries() {
  cmake -S "$root/cmake/windows" -B "$work/libraries" "${cross[@]}" -DSOURCES="$sources" \
    -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_C_FLAGS_RELEASE='-O2 -DNDEBUG' -DCMAKE_CXX_FLAGS_RELEASE='-O1 -DNDEBUG'
  compile "$work/libraries" --target install
}

make_wine_prefix() {
  wine wineboot --init
  wineserver --wait
}

install_packages solver test windows
mkdir -p "$work"
once fetch_sources
once build_libraries
once build_gmp

solver_only=(-DRECTCOVER_PLUGIN=OFF -DRECTCOVER_TESTS=ON -DRECTCOVER_TABLE_TESTS=OFF
  -DRECTCOVER_WERROR=ON)
configure "$work/windows" "${solver_only[@]}" "${cross[@]}"
compile "$work/windows"
configure "$work/linux" "${solver_only[@]}"
compile "$work/linux" --target proof_exchange

trap 'wineserver --kill || true' EXIT
once make_wine_prefix
ctest --test-dir "$work/windows" --label-regex '^solver$' --parallel "$(job_count)" \
  --output-on-failure --no-tests=error

on_linux() { "$work/linux/tests/solver/proof_exchange" "$@"; }
on_windows() { wine "$work/windows/tests/solver/proof_exchange.exe" "$@"; }
rm -rf "$work/proofs"
mkdir -p "$work"/proofs/{linux,windows}
cd "$work/proofs"
echo "Written on Linux, checked on Windows:"
on_linux write linux
on_windows check linux
echo "Written on Windows, checked on Linux:"
on_windows write windows
on_linux check windows
