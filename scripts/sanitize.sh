#!/bin/bash
# Runs the tests that need no QGIS under AddressSanitizer and UBSan, or under ThreadSanitizer.
# Usage: scripts/sanitize.sh [address,undefined | thread]
source "$(dirname "$0")/common.sh"

sanitizers=${1:-address,undefined}
folder=$build/sanitized-${sanitizers%%,*}
# As traps, UBSan's checks compile a quarter faster. AddressSanitizer then reports them as ILL.
flags="-O1 -D_GLIBCXX_ASSERTIONS -fsanitize-undefined-trap-on-error"
install_packages solver tables test
if [[ $sanitizers == address,undefined ]]; then
  # Clang instruments the code in two thirds of GCC's time. UBSan's checks of pointers are left out:
  # they are slow, and AddressSanitizer stops at a bad pointer once it is used.
  install_packages fuzz
  export CC=clang CXX=clang++
  flags+=" -Wno-bitwise-instead-of-logical"
  sanitizers=address,bool,builtin,array-bounds,enum,float-cast-overflow,integer-divide-by-zero
  sanitizers+=,nonnull-attribute,return,shift,signed-integer-overflow,unreachable
fi
configure "$folder" -DRECTCOVER_PLUGIN=OFF -DRECTCOVER_TESTS=ON -DRECTCOVER_SANITIZE="$sanitizers" \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="$flags"
compile "$folder"
# Keeping the whole stack of each allocation would take half of the time. To see those stacks in a
# report, run the test that failed by itself.
ASAN_OPTIONS=malloc_context_size=2:quarantine_size_mb=64:handle_sigill=1 RECTCOVER_MOST_TRIALS=30 \
  LSAN_OPTIONS="suppressions='$root/tests/lsan-suppressions.txt'" \
  TSAN_OPTIONS="suppressions='$root/tests/tsan-suppressions.txt'" run_tests "$folder"
