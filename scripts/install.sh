#!/bin/bash
# Builds the plugin, installs it in your own QGIS profile and enables it; or removes it from there.
# Usage: scripts/install.sh [--remove]
source "$(dirname "$0")/common.sh"

profiles=${QGIS_CUSTOM_CONFIG_PATH:-${XDG_DATA_HOME:-$HOME/.local/share}/QGIS/QGIS3}/profiles
plugins=$profiles/default/python/plugins

is_enabled() {
  grep -qsx 'rectcover=true' "$profiles/default/QGIS/QGIS3.ini"
}

case ${1:-} in
  '')
    "$root/scripts/build.sh"
    rm -rf "$plugins/rectcover"
    cmake --install "$build" --component folder --prefix "$plugins"
    is_enabled || qgis_process plugins enable rectcover
    echo "Installed in $plugins. Restart QGIS and look in the Processing toolbox."
    ;;
  --remove)
    [[ -d $plugins/rectcover ]] || fail "it is not installed in $plugins."
    ! is_enabled || qgis_process plugins disable rectcover || true
    rm -rf "$plugins/rectcover"
    echo "Removed from $plugins."
    ;;
  *) fail "usage: scripts/install.sh [--remove]" ;;
esac
