#!/bin/bash
# Cross-builds the solver for Windows with mingw-w64, runs its tests under Wine, and has each system
# check the proofs that the other wrote. The libraries are built once, from Debian's sources.
# It also checks the provider's syntax, which is all that can be done without MSVC.
# Usage: scripts/windows.sh [--syntax [FILE]...]
#   --syntax  checks only that, in the whole provider or in these files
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

# check_syntax [FILE]...
# Against this system's headers of QGIS, Qt and GDAL, but with Windows's own macros and C library.
check_syntax() {
  local includes folder=$work/syntax header qt=() files=("$@")
  includes=$(qgis_prefix)/include
  mkdir -p "$folder"
  # The folder that holds these has Linux's C library too, so it cannot be searched itself.
  for header in "$includes"/{proj.h,proj_experimental.h,sqlite3.h,geos_c.h,geos,unicode}; do
    ln -sfn "$header" "$folder"
  done
  ln -sfn "$includes/qgis" "$folder/scalebar" # One header looks for its neighbours there.
  for header in "$(qmake -query QT_INSTALL_HEADERS)"/{,Qt*}; do
    qt+=(-isystem "$header")
    [[ $header != */QtWebKitWidgets ]] || qt+=(-DWITH_QTWEBKIT)
  done
  if ((${#files[@]} == 0)); then
    files=("$folder/all.cpp")
    provider_as_one_file "${files[0]}"
  fi
  $host-g++-posix -std=c++20 -fsyntax-only -Wall -Wextra -Wno-misleading-indentation -Werror \
    -DWIN32 -DNOMINMAX -D_USE_MATH_DEFINES -include windows.h -DRECTCOVER_VERSION='""' \
    -I "$root" -I "$root/solver/include" -isystem "$folder" -isystem "$includes/qgis" \
    -isystem "$includes/gdal" "${qt[@]}" "${files[@]}"
  echo "The syntax is right for Windows."
}

[[ -z $conda ]] || fail "this needs Debian's packages. Leave the conda environment first."
if (($#)); then
  [[ $1 == --syntax ]] || fail "usage: scripts/windows.sh [--syntax [FILE]...]"
  install_packages solver tables plugin mingw
  check_syntax "${@:2}"
  exit
fi

install_packages solver tables plugin test mingw windows
check_syntax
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
