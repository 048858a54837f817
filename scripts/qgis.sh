#!/bin/bash
# Builds the plugin and opens the QGIS desktop with it, in a profile that is kept in build/qgis.
# Usage: scripts/qgis.sh [QGIS OPTION | FILE]...
source "$(dirname "$0")/common.sh"

"$root/scripts/build.sh"
make_profile "$build/qgis"
QGIS_PLUGINPATH=$build/plugins exec qgis --noversioncheck --profiles-path "$build/qgis" "$@"
