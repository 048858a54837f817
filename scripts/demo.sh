#!/bin/bash
# Installs what is missing, builds, and covers a country of QGIS's world map with the fewest sheets,
# which it prints as a map book with an index of the provinces.
# Usage: scripts/demo.sh [COUNTRY [WIDTH_KM HEIGHT_KM]]
source "$(dirname "$0")/common.sh"

country=${1:-Italy}
out=$build/demo

"$root/scripts/build.sh"
world=$("$root/scripts/world_map.sh")
target="$world|layername=countries|subset=NAME = '${country//\'/\'\'}'"
mkdir -p "$out"
rm -f "$out/cover.gpkg" "$out/cover.png" "$out/book.pdf" "$out/layers.qgz"
# By default, what an A4 page shows at 1:750,000.
printf 'width (km),height (km),count\n%s,%s,unlimited\n' \
  "${2:-207.75}" "${3:-142.5}" >"$out/sizes.csv"
# One thread and a work limit give the same sheets on every run.
"$root/scripts/qgis_process.sh" run rectcover:cover --INPUT="$target" --SIZES="$out/sizes.csv" \
  --GOAL=1 --QUARTER_TURNS=true --THREADS=1 --WORK_LIMIT=5000 --REPAIR=true \
  --REQUIRE_COVER=true --OUTPUT="$out/cover.gpkg"
python3 "$root/scripts/draw_cover.py" "$target" "$out/cover.gpkg" "$out/cover.png"
python3 "$root/scripts/demo_project.py" "$country" "$out/layers.qgz"
"$root/scripts/qgis_process.sh" run rectcover:book --PROJECT_PATH="$out/layers.qgz" \
  --SHEETS="$out/cover.gpkg" --INPUT="$target" --INDEX_LAYER=Provinces --INDEX_FIELD=name \
  --CREDITS="Made with Natural Earth" --PDF="$out/book.pdf"
echo "The sheets are in $out/cover.gpkg, and their picture is $out/cover.png."
echo "The map book is $out/book.pdf."
