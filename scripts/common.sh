# shellcheck shell=bash
# What the other scripts share. They source this file.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
build=$root/build
# Debian's own tools come first: QGIS crashes at start-up under another Python, such as pyenv's.
export PATH=/usr/bin:$PATH

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

apt_get() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get "$@"
}

# Installs what is missing of the named groups of packages.txt.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: install the like of the groups '$*' in scripts/packages.txt." >&2
    return
  fi
  local group package missing=()
  for group in "$@"; do
    while read -r package; do
      dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null |
        grep -x installed >/dev/null || missing+=("$package")
    done < <(sed -n "s/^$group: *//p" "$root/scripts/packages.txt" | tr ' ' '\n')
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "there is no sudo. As root, run: apt-get install ${missing[*]}"
  fi
  echo "Installing ${missing[*]}"
  apt_get update -qq || echo "Going on with the package lists at hand." >&2
  apt_get install -qq --no-install-recommends "${missing[@]}"
}

# One job for each core, or $JOBS of them, as far as there are 2 GB of memory for each.
job_count() {
  awk -v cores="${JOBS:-$(nproc)}" '/^MemTotal:/ { fit = int($2 / 2e6)
    print (fit < 1 ? 1 : fit < cores ? fit : cores) }' /proc/meminfo
}

# The versions of the compiler and of the libraries that the product is built with.
library_versions() {
  sed -En 's/^(solver|tables|plugin)://p' "$root/scripts/packages.txt" |
    grep -oE 'g\+\+|lib[^ ]*-dev' | xargs dpkg-query --show 2>/dev/null || true
}

# configure FOLDER [CMAKE OPTION]...
# Upgraded files keep their package's dates, so make misses them. After an upgrade, the libraries
# are therefore searched for again and everything is compiled anew. The options stay.
configure() {
  local record=$1/library-versions.txt versions forget=()
  versions=$(library_versions)
  if [[ -f $record && $(<"$record") != "$versions" ]]; then
    echo "QGIS or another library has been updated, so everything is built again."
    forget=(-U '*_LIBRARY' -U '*_LIBRARY_RELEASE' -U '*_INCLUDE_DIR' -U 'Qt*_DIR')
  fi
  cmake -S "$root" -B "$1" --log-level=WARNING -DCMAKE_UNITY_BUILD=ON "${forget[@]}" "${@:2}" || return
  ((${#forget[@]} == 0)) || cmake --build "$1" --target clean || return
  echo "$versions" >"$record"
}

# compile FOLDER [BUILD OPTION]...
compile() {
  cmake --build "$1" --parallel "$(job_count)" "${@:2}"
}

# run_tests FOLDER
run_tests() {
  ctest --test-dir "$1" --parallel "$(job_count)" --output-on-failure --no-tests=error
}

# Debian 12's qgis_process is a wrapper that fails on every call; the program lies beside it.
qgis_process() {
  local program
  program=$(type -P qgis_process.bin || type -P qgis_process) || fail "QGIS is not installed."
  QT_QPA_PLATFORM=offscreen "$program" "$@"
}
