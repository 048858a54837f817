#!/bin/bash
# Runs qgis_process with the plugin that is in build/, leaving your own QGIS profile alone.
# Usage: scripts/qgis_process.sh run rectcover:cover --INPUT=...
source "$(dirname "$0")/common.sh"

export QGIS_PLUGINPATH=${RECTCOVER_PLUGINS:-$build/plugins}
[[ -d $QGIS_PLUGINPATH/rectcover ]] || fail "the plugin is not built. Run scripts/build.sh."

profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT
mkdir -p "$profile/profiles/default/QGIS"
printf '[PythonPlugins]\nrectcover=true\n' >"$profile/profiles/default/QGIS/QGIS3.ini"
QGIS_CUSTOM_CONFIG_PATH=$profile XDG_RUNTIME_DIR=$profile qgis_process "$@"
