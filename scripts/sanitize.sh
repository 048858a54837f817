#!/bin/bash
# Runs the tests that need no QGIS under AddressSanitizer and UBSan, or under ThreadSanitizer.
# Usage: scripts/sanitize.sh [address,undefined | thread]
source "$(dirname "$0")/common.sh"

sanitizers=${1:-address,undefined}
folder=$build/sanitize-${sanitizers%%,*}
install_packages solver tables test
configure "$folder" -DRECTCOVER_PLUGIN=OFF -DRECTCOVER_TESTS=ON -DRECTCOVER_SANITIZE="$sanitizers" \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -D_GLIBCXX_ASSERTIONS"
compile "$folder"
LSAN_OPTIONS="suppressions='$root/tests/lsan-suppressions.txt'" \
  TSAN_OPTIONS="suppressions='$root/tests/tsan-suppressions.txt'" run_tests "$folder"
