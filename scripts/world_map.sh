#!/bin/bash
# Prints the path of the world map that comes with QGIS.
# Usage: scripts/world_map.sh
source "$(dirname "$0")/common.sh"

prefix=$(qgis_prefix)
echo "$prefix/share/qgis/resources/data/world_map.gpkg"
