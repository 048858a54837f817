#!/bin/bash
# Installs what is missing and builds the plugin in build/plugins/rectcover.
# Usage: scripts/build.sh [CMAKE OPTION]...
source "$(dirname "$0")/common.sh"

install_packages solver tables plugin
configure "$build" "$@"
compile "$build"
