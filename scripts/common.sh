# shellcheck shell=bash
# What the other scripts share. They source this file.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
build=$root/build
pixi_advice="With pixi, no root is needed on any Linux: try 'pixi run demo', and see docs/install.md."

# The conda environment to work in, or nothing: the one that the package installed these scripts in,
# or else the active one, if it has our libraries.
conda=${CONDA_PREFIX:-}
[[ $root != */share/rectcover ]] || conda=${root%/share/rectcover}
[[ -d $conda/conda-meta && -x $conda/bin/qgis_process && -d $conda/include/lpsolve ]] || conda=

if [[ -n $conda ]]; then
  # A shard on another host starts without the environment.
  if [[ ! $conda -ef ${CONDA_PREFIX:-} ]]; then
    export CONDA_PREFIX=$conda
    set +eu
    for activation in "$conda"/etc/conda/activate.d/*.sh; do
      # shellcheck disable=SC1090
      source "$activation"
    done
    set -eu
  fi
  # conda-forge lets PROJ download grids, so results would depend on the network.
  export PROJ_NETWORK=OFF CMAKE_PREFIX_PATH=$conda
fi
# QGIS's own tools come first: it crashes at start-up under another Python, such as pyenv's.
export PATH=${conda:-/usr}/bin:$PATH
# A user without a name, as in a container, makes QGIS start whoami again and again.
export USER=${USER:-$(id -un 2>/dev/null)}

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
  [[ -z $conda ]] || return 0
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: install the like of the groups '$*' in scripts/packages.txt." >&2
    echo "$pixi_advice" >&2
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
    command -v sudo >/dev/null ||
      fail "there is no sudo. As root, run: apt-get install ${missing[*]}"$'\n'"$pixi_advice"
  fi
  echo "Installing ${missing[*]}"
  apt_get update -qq || echo "Going on with the package lists at hand." >&2
  apt_get install -qq --no-install-recommends "${missing[@]}" ||
    fail "apt could not install these. $pixi_advice"
}

# One job for each core, or $JOBS of them, as far as there are 2 GB of memory for each.
job_count() {
  awk -v cores="${JOBS:-$(nproc)}" '/^MemTotal:/ { fit = int($2 / 2e6)
    print (fit < 1 ? 1 : fit < cores ? fit : cores) }' /proc/meminfo
}

# The versions of the compiler and of the libraries that the product is built with.
library_versions() {
  if [[ -n $conda ]]; then
    printf '%s\n' "$conda"/conda-meta/*.json
    return
  fi
  sed -En 's/^(solver|tables|plugin)://p' "$root/scripts/packages.txt" |
    grep -oE 'g\+\+|lib[^ ]*-dev' | xargs dpkg-query --show 2>/dev/null || true
}

# configure FOLDER [CMAKE OPTION]...
# Upgraded files keep their package's dates, so make misses them. After an upgrade, the libraries
# are therefore searched for again and everything is compiled anew. The options stay.
configure() {
  local record=$1/library-versions.txt versions forget=()
  versions=$(library_versions)
  # CMake cannot change its compiler, so a move into or out of a conda environment starts afresh.
  if [[ -f $record && $(sed -n '1s|/conda-meta/.*||p' "$record") != "$conda" ]]; then
    rm -rf "$1/CMakeCache.txt" "$1/CMakeFiles"
  fi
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
qgis_program() {
  local program
  program=$(type -P qgis_process) || fail "QGIS is not installed. $pixi_advice"
  [[ ! -x $program.bin ]] || program+=.bin
  echo "$program"
}

qgis_process() {
  local program
  program=$(qgis_program) || exit
  QT_QPA_PLATFORM=offscreen "$program" "$@"
}

# The folder that holds QGIS's bin, include and share.
qgis_prefix() {
  local program
  program=$(qgis_program) || exit
  program=$(realpath "$program")
  echo "${program%/*/*}"
}

# make_profile FOLDER
# A profile of our own, with the plugin on and the news feed off. It gets the settings files of both
# versions, since asking QGIS for its own would take a second.
make_profile() {
  local settings
  mkdir -p "$1/profiles/default/QGIS"
  for settings in "$1"/profiles/default/QGIS/QGIS{3,4}.ini; do
    [[ -e $settings ]] || printf '%s\n' '[PythonPlugins]' rectcover=true \
      '[core]' {NewsFeed\\,}'httpsfeedqgisorg\disabled=true' >"$settings"
  done
}

# provider_as_one_file FILE
provider_as_one_file() {
  find "$root"/{processing,plugin} -name '*.cpp' | sort | sed 's/.*/#include "&"/' >"$1"
}
