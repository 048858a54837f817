#!/bin/bash
# Runs a batch in shards under GNU Parallel, and merges them. Run it again to resume.
# Usage: scripts/batch.sh run FOLDER SHARDS ALGORITHM --PARAMETER=VALUE...
#        scripts/batch.sh plan FOLDER SHARDS ALGORITHM --PARAMETER=VALUE...
#        scripts/batch.sh merge FOLDER
# `plan` only writes FOLDER/shard.sh, for another scheduler to run. See docs/batches.md.
source "$(dirname "$(realpath "$0")")/common.sh"

usage() {
  sed -n '3,5s/^# //p' "$0" >&2
  exit 2
}

runner=${RECTCOVER_QGIS_PROCESS:-$root/scripts/qgis_process.sh}

# A line "NAME=SUFFIX" for each file that an algorithm can write. The suffix of a layer is "layer".
# QGIS leaves hidden parameters out of its help, but not their outputs.
outputs_of() {
  "$runner" --json help "$1" 2>/dev/null | python3 -c '
import json, re, sys
text = sys.stdin.read()
about = json.loads(text[text.index("{"):])
for name, output in about["outputs"].items():
    kind, parameter = output["type"], about["parameters"].get(name, {})
    if kind not in ("outputNumber", "outputString", "outputBoolean"):
        suffix = re.findall(r"\*\.(\w+)", parameter.get("raw_definition", {}).get("file_filter", ""))
        print(name, "layer" if kind == "outputVector" else "".join(suffix[:1]), sep="=")
' 2>/dev/null || fail "QGIS knows no algorithm $1. To see why, run: $runner help $1"
}

# place_of WORD SUFFIX PARAMETER...
# The full path at which an output is wanted. Nothing if the batch's folder will do.
place_of() {
  local value=${1#*=} file other formats=$2
  [[ $value != TEMPORARY_OUTPUT ]] || return 0
  file=$(realpath -m -- "${value%%|layername=*}")
  [[ $2 != layer ]] || formats="gpkg geojson fgb shp csv"
  [[ " $formats " == *" ${file##*.} "* && ($value != *"|"* || $file == *.gpkg) ]] ||
    fail "$1 cannot be merged. Give a file that ends in one of: $formats."
  [[ ${file%/*} == "$folder" || (-d ${file%/*}/ && -w ${file%/*}/) ]] ||
    fail "$1 cannot be written. Choose a folder that exists, and that you may write to."
  for other in "${@:3}"; do
    value=${other#*=}
    [[ $other == "$1" || -z $value || $(realpath -m -- "${value%%|*}") != "$file" ]] ||
      fail "$1 and $other name the same file. Give the output a file of its own."
  done
  [[ $1 != *"|layername="* ]] || file+="|layername=${1#*|layername=}"
  echo "$file"
}

# shard_script SHARDS ALGORITHM PARAMETER...
shard_script() {
  local threads=--THREADS=1 outputs word name suffix place words=() extras=() targets=
  outputs=$(outputs_of "$2") || exit
  for word in "${@:3}"; do
    [[ $word == --*=* ]] || fail "write each parameter as --NAME=VALUE, not as '$word'."
    name=${word%%=*} name=${name#--}
    case $name in
      THREADS) threads= ;;
      SHARD | OUTPUT | SUMMARY)
        fail "leave out $word: the script sets it for each shard. Results go to $folder." ;;
    esac
    if [[ $word == "--$name=" ]] || ! suffix=$(grep -m 1 "^$name=" <<<"$outputs"); then
      words+=("$word")
      continue
    fi
    suffix=${suffix#*=}
    [[ $name =~ ^[A-Z_]+$ && $suffix =~ ^(layer|pdf|html)$ ]] ||
      fail "leave out $word: the script cannot merge this output of the shards."
    place=$(place_of "$word" "$suffix" "${@:3}") || exit
    # In a GeoPackage, a field "fid" would become the key, which the merge renumbers.
    # GDAL does not list a SQLite table without geometry, though, and a bill has no such field.
    [[ $name != BILL ]] || suffix=gpkg
    name+=.${suffix/layer/sqlite}
    extras+=("$name=$place")
    targets+=" --${name%.*}=\"\$folder/shards/\$1-$name\""
  done
  cat <<EOF
#!/bin/bash
# Usage: shard.sh K
shards=$1
folder=$(printf %q "$folder")
cd $(printf %q "$PWD") || exit
EOF
  local start="exec " end=
  if [[ -n $targets ]]; then
    echo "# extras:$(printf ' %q' "${extras[@]}")"
    # A shard without rectangles writes no PDF, so its files do not show that it has finished.
    start='' end=" && touch \"\$folder/shards/\$1.done\""
  fi
  cat <<EOF
$start$(printf '%q ' "$runner" run "$2" "${words[@]}")$threads$targets \\
  --SHARD="\$1/\$shards" --OUTPUT="\$folder/shards/\$1.gpkg" \\
  --SUMMARY="\$folder/shards/\$1-summary.gpkg" >"\$folder/shards/\$1.log" 2>&1$end
EOF
}

plan() {
  (($# >= 3)) || usage
  [[ $1 =~ ^[1-9][0-9]{0,5}$ ]] || fail "the number of shards must be a whole number, not '$1'."
  local script
  script=$(shard_script "$@") || exit
  if [[ -e $folder/shard.sh ]]; then
    [[ $(<"$folder/shard.sh") == "$script" ]] ||
      fail "$folder holds a batch with other parameters. Give those again, or a new folder."
  elif [[ -e $folder && -n $(ls -A "$folder") ]]; then
    fail "$folder holds other files. Give a new folder."
  fi
  mkdir -p "$folder/shards"
  [[ -e $folder/shard.sh ]] || install -m 755 /dev/stdin "$folder/shard.sh" <<<"$script"
}

shard_count() {
  sed -n 's/^shards=//p' "$folder/shard.sh"
}

# Sets `extras` to the further outputs, each as NAME.SUFFIX=PLACE.
read_extras() {
  eval "extras=($(sed -n 's/^# extras://p' "$folder/shard.sh"))"
}

# A shard writes its outputs only when it has finished, so one whose files exist is whole.
missing_shards() {
  local shard
  for shard in $(seq "$(shard_count)"); do
    [[ -f $folder/shards/$shard.gpkg && -f $folder/shards/$shard-summary.gpkg &&
      (${#extras[@]} == 0 || -f $folder/shards/$shard.done) ]] || echo "$shard"
  done
}

# Holds the batch until this script ends. NFS locks only a file that is open for writing.
lock() {
  [[ -f $folder/shard.sh ]] || fail "there is no batch in $folder."
  exec 9>>"$folder/lock"
  flock --nonblock 9 || fail "the batch in $folder is running already."
}

# On TERM, GNU Parallel stops its shards. It gets that signal however this script ends.
run_shards() {
  local parallel again="Run this again to resume."
  (cd "$folder" && exec setpriv --pdeathsig TERM parallel --joblog joblog --resume-failed \
    --workdir . ./shard.sh < <(seq "$(shard_count)")) &
  parallel=$!
  trap 'kill "$parallel"; wait "$parallel" || true; fail "stopped. $again"' HUP INT TERM
  wait "$parallel" || fail "not all shards finished; see their logs in $folder/shards. $again"
  trap - HUP INT TERM
}

# Edits to an open GeoPackage, and those still in its side files, would go to its replacement.
refuse_open_result() {
  local result=$folder/cover.gpkg side
  if [[ -e $result && -n $(find -L /proc/[0-9]*/fd -maxdepth 1 -samefile "$result" 2>/dev/null) ]]; then
    fail "$result is open in another program. Close it there, and run this again."
  fi
  for side in "$result"-{wal,journal}; do
    [[ -e $side ]] || continue
    [[ -e $result ]] || fail "$side is left from a deleted file. Remove it, and run this again."
    fail "$result is open in another program, or was left open by one that crashed. Close it" \
      "there, or recover it with: ogrinfo $(printf %q "$result"). Then run this again."
  done
}

# Sets `parts` to the files of that name which the shards wrote.
find_parts() {
  local shard
  parts=()
  for shard in $(seq "$(shard_count)"); do
    [[ ! -f $folder/shards/$shard-$1 ]] || parts+=("$folder/shards/$shard-$1")
  done
}

# merge_layer GEOPACKAGE NAME.SUFFIX
# Copied features may have another geometry type in each shard, and an empty shard has any.
merge_layer() {
  local name=${2%.*} part about filled=() types=() options=()
  find_parts "$2"
  for part in "${parts[@]}"; do
    about=$(ogrinfo -ro -so -al "$part")
    ! grep -qx 'Feature Count: 0' <<<"$about" || continue
    filled+=("$part")
    types+=("$(grep '^Geometry:' <<<"$about")")
  done
  (($(printf '%s\n' "${types[@]}" | sort -u | wc -l) == 1)) || options=(-nlt GEOMETRY)
  ((${#filled[@]})) || filled=("${parts[0]}")
  ogr2ogr -update -unsetFid -lco FID=ogc_fid "${options[@]}" -nln "${name,,}" "$1" "${filled[0]}"
  for part in "${filled[@]:1}"; do
    ogr2ogr -addfields -unsetFid -nln "${name,,}" "$1" "$part"
  done
}

totals() {
  ogr2ogr -f CSV /vsistdout/ "$folder/cover.gpkg" -lco STRING_QUOTING=IF_NEEDED -sql \
    'SELECT status, COUNT(*) AS targets, SUM(count) AS rectangles FROM summary GROUP BY status'
}

# A report's first section has its own shard's totals, and each later one a target.
merged_report() {
  sed '/^<section>/,$d' "$1"
  echo '<section><h2>All targets</h2><table>'
  totals | sed 's|,|</td><td>|g; s|.*|<tr><td>&</td></tr>|'
  echo '</table></section>'
  sed --separate '1,/^<\/section>/d; /^<\/body>/,$d' "$@"
  echo '</body></html>'
}

# Poppler's and qpdf's merges break the links between pages.
merged_book() {
  python3 -c '
import io, sys, pypdf
book, whole, parts = pypdf.PdfWriter(), io.BytesIO(), list(map(pypdf.PdfReader, sys.argv[1:]))
labels, name = pypdf.generic.ArrayObject(), pypdf.generic.NameObject
for part in parts:
    catalog = part.trailer["/Root"]
    own = catalog["/PageLabels"]["/Nums"] if "/PageLabels" in catalog else []
    for page, label in zip(own[::2], own[1::2]):
        labels += [pypdf.generic.NumberObject(len(book.pages) + page), label]
    book.append(part)
book._root_object[name("/PageLabels")] = pypdf.generic.DictionaryObject({name("/Nums"): labels})
book.add_metadata(parts[0].metadata)
book.write(whole)
sys.stdout.buffer.write(whole.getvalue())
' "$@"
}

# deliver NAME.SUFFIX PLACE
deliver() {
  local name=${1%.*} file=${2%%|*} layer made=$folder/shards/merging old options=()
  [[ -n $file || $1 =~ \.(sqlite|gpkg)$ ]] || file=$folder/${1,,}
  [[ -n $file ]] || return 0
  layer=${file##*/} layer=${layer%.*}
  [[ $2 != *"|layername="* ]] || layer=${2#*|layername=}
  find_parts "$1"
  if ((${#parts[@]} == 0)); then
    echo "$name was not written, since no shard has one." >&2
    return
  fi
  rm -rf "$made" && mkdir "$made"
  case $file in
    *.geojson) options=(-lco SIGNIFICANT_FIGURES=20) ;;
    *.csv) options=(-lco GEOMETRY=AS_WKT --config OGR_WKT_PRECISION 17) ;;
    *.shp) options=(-lco ENCODING=UTF-8) ;;
  esac
  case $file in
    *.pdf) merged_book "${parts[@]}" >"$made/${file##*/}" ;;
    *.html) merged_report "${parts[@]}" >"$made/${file##*/}" ;;
    *.gpkg) ogr2ogr -overwrite -nln "$layer" "$file" "$folder/cover.gpkg" "${name,,}" ;;
    *) ogr2ogr "${options[@]}" -nln "$layer" "$made/${file##*/}" "$folder/cover.gpkg" "${name,,}" ;;
  esac
  # An old shapefile's indexes would be applied to the new one.
  for old in "${file%.shp}".{qix,sbn,sbx,idm}; do
    [[ $file != *.shp ]] || rm -f "$old"
  done
  find "$made" -type f -exec mv --backup=numbered -t "${file%/*}/" {} +
  echo "$name is in $file."
}

merge() {
  local missing shard extra extras parts merged=$folder/shards/merging.gpkg
  read_extras
  missing=$(missing_shards | xargs)
  [[ -z $missing ]] || fail "these shards have no results: $missing. Run $folder/shard.sh on each."
  rm -f "$merged" "$merged"-{wal,shm,journal}
  for shard in $(seq "$(shard_count)"); do
    ogr2ogr -addfields -unsetFid -nln rectangles "$merged" "$folder/shards/$shard.gpkg"
    ogr2ogr -addfields -unsetFid -nln summary "$merged" "$folder/shards/$shard-summary.gpkg"
  done
  for extra in "${extras[@]}"; do
    [[ ! ${extra%%=*} =~ \.(sqlite|gpkg)$ ]] || merge_layer "$merged" "${extra%%=*}"
  done
  refuse_open_result
  # The result of an earlier merge may have been edited since.
  mv --backup=numbered "$merged" "$folder/cover.gpkg"
  totals
  echo "The rectangles and the summary are in $folder/cover.gpkg."
  for extra in "${extras[@]}"; do
    deliver "${extra%%=*}" "${extra#*=}"
  done
}

(($# >= 2)) || usage
folder=$(realpath -m -- "$2")
case $1 in
  plan) plan "${@:3}" ;;
  merge)
    install_packages batch
    lock
    merge
    ;;
  run)
    install_packages batch
    plan "${@:3}"
    lock
    run_shards
    merge
    ;;
  *) usage ;;
esac
