#!/bin/bash
# Installs what is missing, builds, and covers a country of QGIS's world map with the fewest sheets,
# which it prints as a map book.
# Usage: scripts/demo.sh [COUNTRY [WIDTH_KM HEIGHT_KM]]
source "$(dirname "$0")/common.sh"

country=${1:-Italy}
world=/usr/share/qgis/resources/data/world_map.gpkg
target="$world|layername=countries|subset=NAME = '${country//\'/\'\'}'"
out=$build/demo

"$root/scripts/build.sh"
mkdir -p "$out"
rm -f "$out/cover.gpkg" "$out/cover.png" "$out/book.pdf"
printf 'width (km),height (km),count\n%s,%s,unlimited\n' "${2:-140}" "${3:-95}" >"$out/sizes.csv"
"$root/scripts/qgis_process.sh" run rectcover:cover --INPUT="$target" --SIZES="$out/sizes.csv" \
  --GOAL=1 --TIME_LIMIT=5 --REPAIR=true --REQUIRE_COVER=true --OUTPUT="$out/cover.gpkg"
python3 "$root/scripts/draw_cover.py" "$target" "$out/cover.gpkg" "$out/cover.png"
"$root/scripts/qgis_process.sh" run rectcover:book --SHEETS="$out/cover.gpkg" --INPUT="$target" \
  --TITLE="$country" --PDF="$out/book.pdf"
echo "The sheets are in $out/cover.gpkg, and their picture is $out/cover.png."
echo "The map book is $out/book.pdf."
