#!/bin/bash
# Runs a batch in shards under GNU Parallel, and merges them. Run it again to resume.
# Usage: scripts/batch.sh run FOLDER SHARDS ALGORITHM --PARAMETER=VALUE...
#        scripts/batch.sh plan FOLDER SHARDS ALGORITHM --PARAMETER=VALUE...
#        scripts/batch.sh merge FOLDER
# `plan` only writes FOLDER/shard.sh, for another scheduler to run. See docs/batches.md.
source "$(dirname "$0")/common.sh"

usage() {
  sed -n '3,5s/^# //p' "$0" >&2
  exit 2
}

# shard_script SHARDS ALGORITHM PARAMETER...
shard_script() {
  local threads=--THREADS=1 word
  for word in "${@:3}"; do
    case ${word#--} in
      THREADS=*) threads= ;;
      SHARD=* | OUTPUT=* | SUMMARY=* | PARTIAL=* | GAPS=* | WITNESSES=* | REPORT=* | PROOF=*)
        fail "leave out $word: the shards would overwrite each other's. Results go to $folder." ;;
    esac
    [[ $word == --*=* ]] || fail "write each parameter as --NAME=VALUE, not as '$word'."
  done
  cat <<EOF
#!/bin/bash
# Usage: shard.sh K
shards=$1
folder=$(printf %q "$folder")
cd $(printf %q "$PWD") || exit
exec $(printf '%q ' "${RECTCOVER_QGIS_PROCESS:-$root/scripts/qgis_process.sh}" run "${@:2}")$threads \\
  --SHARD="\$1/\$shards" --OUTPUT="\$folder/shards/\$1.gpkg" \\
  --SUMMARY="\$folder/shards/\$1-summary.gpkg" >"\$folder/shards/\$1.log" 2>&1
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

# A shard writes its outputs only when it has finished, so one whose files exist is whole.
missing_shards() {
  local shard
  for shard in $(seq "$(shard_count)"); do
    [[ -f $folder/shards/$shard.gpkg && -f $folder/shards/$shard-summary.gpkg ]] || echo "$shard"
  done
}

# Holds the batch until this script ends. NFS locks only a file that is open for writing.
lock() {
  [[ -f $folder/shard.sh ]] || fail "there is no batch in $folder."
  exec 9>>"$folder/lock"
  flock --nonblock 9 || fail "the batch in $folder is running already."
}

run_shards() {
  (cd "$folder" && seq "$(shard_count)" |
    parallel --joblog joblog --resume-failed --workdir . ./shard.sh) ||
    fail "not all shards finished; see their logs in $folder/shards. Run this again to resume."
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

merge() {
  local missing shard merged=$folder/shards/merging.gpkg
  missing=$(missing_shards | xargs)
  [[ -z $missing ]] || fail "these shards have no results: $missing. Run $folder/shard.sh on each."
  rm -f "$merged" "$merged"-{wal,shm,journal}
  for shard in $(seq "$(shard_count)"); do
    ogr2ogr -addfields -unsetFid -nln rectangles "$merged" "$folder/shards/$shard.gpkg"
    ogr2ogr -addfields -unsetFid -nln summary "$merged" "$folder/shards/$shard-summary.gpkg"
  done
  refuse_open_result
  # The result of an earlier merge may have been edited since.
  mv --backup=numbered "$merged" "$folder/cover.gpkg"
  ogr2ogr -f CSV /vsistdout/ "$folder/cover.gpkg" -lco STRING_QUOTING=IF_NEEDED -sql \
    'SELECT status, COUNT(*) AS targets, SUM(count) AS rectangles FROM summary GROUP BY status'
  echo "The rectangles and the summary are in $folder/cover.gpkg."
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
