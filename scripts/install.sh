#!/bin/bash
# Builds the plugin, installs it in your own QGIS profile and enables it; or removes it from there.
# Usage: scripts/install.sh [--remove | --into FOLDER | --deb]
#   --into  installs it in this folder of plugins, such as another profile's, without enabling it
#   --deb   installs it for all users, as a Debian package
source "$(dirname "$0")/common.sh"

# Sets `plugins` and `settings` to those of the default profile.
find_profile() {
  local major name profile
  major=$(qgis_process --version 2>/dev/null | sed -En 's/^QGIS ([0-9]+)\..*/\1/p') || true
  name=QGIS${major:-3} # The plugin can still be removed when QGIS is gone.
  profile=${QGIS_CUSTOM_CONFIG_PATH:-${XDG_DATA_HOME:-$HOME/.local/share}/QGIS/$name}/profiles/default
  plugins=$profile/python/plugins
  settings=$profile/QGIS/$name.ini
}

is_enabled() {
  grep -qsx 'rectcover=true' "$settings"
}

install_folder() {
  rm -rf "$plugins/rectcover"
  cmake --install "$build" --component folder --prefix "$plugins"
  # After a QGIS update, the loader names this script.
  echo "$root" >"$plugins/rectcover/source-folder.txt"
}

install_deb() {
  [[ -z $conda ]] || fail "a .deb needs Debian's QGIS. Leave the conda environment first."
  "$root/scripts/build.sh"
  packages=$(mktemp -d)
  trap 'rm -rf "$packages"' EXIT
  chmod 755 "$packages" # apt reads it as a user of its own.
  cpack --config "$build/CPackConfig.cmake" -G DEB -B "$packages"
  apt_get install -qq --no-install-recommends --reinstall --allow-downgrades "$packages"/*.deb
}

case ${1:-} in
  '')
    "$root/scripts/build.sh"
    find_profile
    install_folder
    is_enabled || qgis_process plugins enable rectcover
    echo "Installed in $plugins. Restart QGIS and look in the Processing toolbox."
    ;;
  --into)
    [[ -n ${2:-} ]] || fail "--into needs a folder."
    plugins=$(realpath -m -- "$2")
    [[ ! $plugins -ef $build/plugins ]] || fail "scripts/build.sh keeps $plugins up to date."
    [[ ! -e $plugins/rectcover || -f $plugins/rectcover/qgis-version.txt ]] ||
      fail "$plugins/rectcover is not an installed plugin, so it is not replaced."
    "$root/scripts/build.sh"
    install_folder
    echo "Installed in $plugins. Restart QGIS."
    ;;
  --deb)
    install_deb
    echo "Installed for all users. Restart QGIS."
    ;;
  --remove)
    find_profile
    [[ -d $plugins/rectcover ]] || fail "it is not installed in $plugins."
    ! is_enabled || qgis_process plugins disable rectcover || true
    rm -rf "$plugins/rectcover"
    echo "Removed from $plugins."
    ;;
  *) fail "usage: scripts/install.sh [--remove | --into FOLDER | --deb]" ;;
esac
