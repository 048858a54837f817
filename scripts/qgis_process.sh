#!/bin/bash
# Runs qgis_process with the plugin that is in build/, leaving your own QGIS profile alone.
# The copy of this script in the conda package runs the package's plugin.
# Usage: scripts/qgis_process.sh run rectcover:cover --INPUT=...
source "$(dirname "$(realpath "$0")")/common.sh"

plugins=$build/plugins
[[ $root != "$conda/share/rectcover" ]] || plugins=$conda/share/qgis/python/plugins
export QGIS_PLUGINPATH=${RECTCOVER_PLUGINS:-$plugins}
[[ -d $QGIS_PLUGINPATH/rectcover ]] || fail "the plugin is not built. Run scripts/build.sh."

profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT
make_profile "$profile"
QGIS_CUSTOM_CONFIG_PATH=$profile XDG_RUNTIME_DIR=$profile qgis_process "$@"
