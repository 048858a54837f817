#!/bin/bash
# Installs what is missing, builds, and runs every test.
# Usage: scripts/test.sh [CMAKE OPTION]...
source "$(dirname "$0")/common.sh"

install_packages solver tables plugin test database
configure "$build" -DRECTCOVER_TESTS=ON "$@"
compile "$build"
run_tests "$build"
