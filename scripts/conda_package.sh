#!/bin/bash
# Builds the conda package in build/conda, and tries it in a new environment. Needs rattler-build.
# Usage: scripts/conda_package.sh [RATTLER-BUILD OPTION]...
source "$(dirname "$0")/common.sh"

command -v rattler-build >/dev/null || fail "there is no rattler-build. Run: pixi run package"
mkdir -p "$build/conda"
# The index would keep the checksum of an older package of the same name, and installing would fail.
version=$(sed -n 's/^version=//p' "$root/metadata.txt")
rm -f "$build"/conda/*/{repodata.json,rectcover-"$version"-*.conda}
# The recipe reads pixi.toml, which rattler-build counts as experimental.
rattler-build build --experimental --recipe "$root/recipe" --channel conda-forge \
  --output-dir "$build/conda" "$@"
