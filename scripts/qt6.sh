#!/bin/bash
# Checks the provider's syntax against QGIS's headers with Qt 6, which QGIS 4 is built on. A call
# that QGIS or Qt has deprecated is an error. It needs QGIS 3.44 or later, and links nothing.
# Usage: scripts/qt6.sh
source "$(dirname "$0")/common.sh"

install_packages solver tables plugin qt6
includes=$(qgis_prefix)/include
headers=$includes/qgis
version=$(sed -n 's/^#define VERSION_INT //p' "$headers/qgsconfig.h")
((version >= 34400)) ||
  fail "this needs the headers of QGIS 3.44 or later, such as those of Debian's trixie-backports."

folder=$build/qt6
mkdir -p "$folder"
ln -sfn "$headers" "$folder/scalebar" # One header looks for its neighbours there.
provider_as_one_file "$folder/all.cpp"
read -ra qt < <(pkg-config --cflags Qt6{Core,Core5Compat,Gui,Widgets,Xml,Network,PrintSupport,Svg} |
  sed -E 's/(^| )-I/ -isystem /g')
"${CXX:-g++}" -std=c++20 -fsyntax-only -fPIC -Wall -Wextra -Wno-misleading-indentation -Werror \
  -DRECTCOVER_VERSION='""' -I "$root" -I "$root/solver/include" "${qt[@]}" \
  -isystem "$headers" -isystem "$folder" -isystem "$includes/gdal" "$folder/all.cpp"
echo "The provider compiles against QGIS's headers with Qt $(pkg-config --modversion Qt6Core)."
