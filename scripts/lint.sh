#!/bin/bash
# Runs the named checks, or all of them, on every file that git tracks or would track.
# Usage: scripts/lint.sh [format] [flake8] [mypy] [shell] [tidy]
source "$(dirname "$0")/common.sh"
cd "$root" || exit

files() {
  git ls-files --cached --others --exclude-standard "$@"
}

check_format() {
  local program=clang-format
  ! command -v clang-format-14 >/dev/null || program=clang-format-14
  if [[ -z ${CI:-} && $("$program" --version) != *" 14."* ]]; then
    echo "Skipped: the layout is that of clang-format 14, and other versions differ from it."
    return
  fi
  files -z '*.cpp' '*.h' | xargs -0 "$program" --dry-run --Werror
}

check_flake8() {
  files -z '*.py' | xargs -0 flake8
}

# bench/ is one package. Each other folder is a program of its own.
check_mypy() {
  mypy --explicit-package-bases bench &&
    files '*.py' ':!tests' ':!bench' | xargs dirname | sort -u |
    xargs -I FOLDER sh -c 'MYPYPATH=FOLDER mypy FOLDER/*.py'
}

check_shell() {
  files -z '*.sh' .ci/run cmake/prerm | xargs -0 shellcheck --external-sources --source-path=SCRIPTDIR
}

# Most of clang-tidy's time goes on library headers, so it reads the unity files of a full build,
# and parses a template only once it is used. Sorting lets the long file of processing/ start early.
check_tidy() {
  local folder=$build/lint units unseen
  configure "$folder" -DRECTCOVER_TESTS=ON -DRECTCOVER_BENCH=ON >/dev/null || return
  units=$(sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$folder/compile_commands.json" | sort)
  unseen=$(files '*.cpp' | sed "s|^|$root/|" | grep -vxFf <(
    echo "$units"
    grep /Unity/ <<<"$units" | xargs -d '\n' sed -n 's/^#include "\(.*\)"$/\1/p'
  ))
  if [[ -n $unseen ]]; then
    echo "No CMake target builds these files, so they cannot be checked: $unseen"
    return 1
  fi
  xargs -d '\n' -n 1 -P "$(job_count)" clang-tidy --quiet -p "$folder" \
    --config-file=.clang-tidy --extra-arg=-fdelayed-template-parsing \
    <<<"$units" 2> >(grep -v 'warnings generated' >&2)
}

checks=("$@")
(($#)) || checks=(format flake8 mypy shell tidy)
install_packages solver tables plugin test lint
failed=()
for check in "${checks[@]}"; do
  declare -F "check_$check" >/dev/null || fail "there is no check called $check."
  echo "== $check"
  "check_$check" || failed+=("$check")
done
((${#failed[@]} == 0)) || fail "failed: ${failed[*]}"
