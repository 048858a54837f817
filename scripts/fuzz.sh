#!/bin/bash
# Fuzzes the table reader or the proof checker under AddressSanitizer and UBSan.
# Usage: scripts/fuzz.sh table|proof [SECONDS]
source "$(dirname "$0")/common.sh"

name=${1:-}
[[ -f $root/tests/fuzz/${name}_fuzzer.cpp ]] || fail "say which to fuzz: table or proof."
folder=$build/fuzz
install_packages solver tables test fuzz
CC=clang CXX=clang++ configure "$folder" -DRECTCOVER_PLUGIN=OFF -DRECTCOVER_TESTS=ON \
  -DRECTCOVER_FUZZ=ON -DRECTCOVER_SANITIZE=address,undefined \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -D_GLIBCXX_ASSERTIONS"
compile "$folder" --target "${name}_fuzzer"

mkdir -p "$folder/${name}_corpus"
"$folder/tests/fuzz/${name}_fuzzer" -max_total_time="${2:-600}" -timeout=20 -max_len=4096 \
  -artifact_prefix="$folder/" "$folder/${name}_corpus" "$root/tests/fuzz/${name}_seeds"
