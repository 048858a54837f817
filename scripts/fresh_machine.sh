#!/bin/bash
# Tries the README's commands and the packages on newly bootstrapped Debian systems. Needs root.
# Usage: scripts/fresh_machine.sh [--mirror URL] [--work FOLDER] [--ccache] [SUITE:USER]...
#   SUITE is bookworm, trixie or trixie-backports, which has a newer QGIS. USER is root or sudo.
#   The default is the first two suites with both users.
#   --mirror  a Debian mirror, if not the one that this machine's apt uses
#   --work    where the systems, their logs and the downloads are kept between runs
#   --ccache  lets the runs of one suite share their compiled files
source "$(dirname "$0")/common.sh"
PATH=$PATH:/usr/sbin

((EUID == 0)) || fail "run this as root: it uses debootstrap and chroot."
# Mounts and processes end with these namespaces, however the script ends.
(($$ == 1)) || exec unshare --mount --pid --kill-child --mount-proc "$0" "$@"

mirror=
work=/var/tmp/rectcover-fresh
launcher=
runs=()
while (($#)); do
  case $1 in
    --mirror) mirror=${2:?--mirror needs a URL} && shift ;;
    --work) work=$(realpath -m "${2:?--work needs a folder}") && shift ;;
    --ccache) launcher=ccache ;;
    bookworm:root | bookworm:sudo | trixie:root | trixie:sudo | trixie-backports:root | trixie-backports:sudo) runs+=("$1") ;;
    *) fail "unknown argument $1; see the top of this script." ;;
  esac
  shift
done
((${#runs[@]})) || runs=({bookworm,trixie}:{root,sudo})

install_packages fresh
# shellcheck disable=SC2016
: "${mirror:=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)}"
[[ -n $mirror ]] || fail "apt knows no Debian mirror. Run apt-get update, or pass --mirror."

bootstrap() {
  local suite=${1%-backports}
  [[ -d $work/base-$suite ]] && return
  rm -rf --one-file-system "$work/unfinished"
  debootstrap --variant=minbase "$suite" "$work/unfinished" "$mirror"
  mv "$work/unfinished" "$work/base-$suite"
}

# inside USER COMMAND: runs it in $system with a bare environment.
inside() {
  local home=/home/$1
  [[ $1 != root ]] || home=/root
  echo "+ $2"
  chroot "$system" runuser -u "$1" -- env -i HOME="$home" PATH=/usr/bin:/usr/sbin \
    CMAKE_CXX_COMPILER_LAUNCHER=$launcher CCACHE_DIR=/var/cache/ccache CCACHE_UMASK=0 \
    DEBIAN_FRONTEND=noninteractive JOBS="${JOBS:-}" bash -euc "cd /srv/work; $2" </dev/null
}

# Gives $system only what the README takes for granted: git, and sudo for a user.
prepare() {
  local suite=$1 user=$2
  cp -a "$work/base-${suite%-backports}" "$system"
  mkdir -p "$work/debs-$suite" "$work/ccache-$suite" "$system"/{srv/work,var/cache/ccache}
  chmod 777 "$work/ccache-$suite"
  mount --bind "$system" "$system"
  mount -t proc proc "$system/proc"
  mount -t devpts -o newinstance,ptmxmode=666 devpts "$system/dev/pts"
  mount -t tmpfs tmpfs "$system/dev/shm"
  mount --bind "$work/debs-$suite" "$system/var/cache/apt/archives"
  mount --bind "$work/ccache-$suite" "$system/var/cache/ccache"
  cp /etc/hosts /etc/resolv.conf "$system/etc"
  echo force-unsafe-io >"$system/etc/dpkg/dpkg.cfg.d/throwaway"
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$system/usr/sbin/policy-rc.d"
  if [[ $suite == *-backports ]]; then
    echo "deb $mirror $suite main" >>"$system/etc/apt/sources.list"
    # Only QGIS is taken from there.
    printf 'Package: src:qgis\nPin: release n=%s\nPin-Priority: 990\n' "$suite" \
      >"$system/etc/apt/preferences.d/qgis"
  fi

  inside root "apt-get update -qq; apt-get install -qq --no-install-recommends git $launcher"
  if [[ $user != root ]]; then
    inside root "apt-get install -qq --no-install-recommends sudo; useradd --create-home $user"
    echo "$user ALL=(ALL) NOPASSWD: ALL" >"$system/etc/sudoers.d/$user"
  fi
  git init -q --bare --initial-branch=main "$system/srv/work/origin.git"
  git -C "$root" push -q "$system/srv/work/origin.git" HEAD:refs/heads/main
  inside root "chown -R $user: /srv/work"
}

# cover_in_empty_profile USER SETUP: the main job, after SETUP has run in the plugins folder.
cover_in_empty_profile() {
  inside "$1" "
    export QGIS_CUSTOM_CONFIG_PATH=\$(mktemp -d) QT_QPA_PLATFORM=offscreen
    plugins=\$QGIS_CUSTOM_CONFIG_PATH/profiles/default/python/plugins
    mkdir -p \$plugins; (cd \$plugins; $2)
    program=\$(type -P qgis_process.bin || type -P qgis_process)
    \$program plugins enable rectcover
    rm -f cover.gpkg
    \$program run rectcover:cover --SIZES=sizes.csv --OUTPUT=cover.gpkg --REQUIRE_COVER=true \
      --INPUT=\"/usr/share/qgis/resources/data/world_map.gpkg|layername=countries|subset=NAME='Peru'\"
    test -s cover.gpkg"
}

try() {
  local suite=$1 user=${2/sudo/tester}
  bootstrap "$suite"
  prepare "$suite" "$user"

  inside "$user" "git clone -q file:///srv/work/origin.git rectcover"
  inside "$user" "cd rectcover; scripts/demo.sh; test -s build/demo/book.pdf"
  cp "$system/srv/work/rectcover/build/demo/cover.png" "$work/$1-$2.png"
  inside "$user" "cd rectcover; scripts/test.sh"
  inside "$user" "cd rectcover; scripts/install.sh; scripts/install.sh --remove"
  inside "$user" "cd rectcover; cmake --build build --target package"
  inside "$user" "cp rectcover/build/{rectcover*.zip,rectcover*.deb,demo/sizes.csv} .; mv rectcover away"

  cover_in_empty_profile "$user" "python3 -m zipfile -e /srv/work/rectcover*.zip ."
  # Everything that the .deb does not ask for is removed, so a missing dependency shows.
  inside root "apt-mark auto $(sed -En 's/^(solver|tables|plugin|test|database)://p' \
    "$system/srv/work/away/scripts/packages.txt" | xargs) >/dev/null
    apt-get install -qq --no-install-recommends ./rectcover*.deb
    apt-get autoremove -qq -o=APT::AutoRemove::{Recommends,Suggests}Important=false
    test ! -e /usr/include/qgis"
  cover_in_empty_profile "$user" true
  inside root "apt-get remove -qq rectcover; test ! -e /usr/share/qgis/python/plugins/rectcover"
}

mkdir -p "$work"
system=$work/system
failures=0
for run in "${runs[@]}"; do
  rm -rf --one-file-system "$system"
  log=$work/${run/:/-}.log
  echo "$run: see $log"
  # A subshell in a condition would ignore errors, so it runs as a job.
  try "${run%:*}" "${run#*:}" >"$log" 2>&1 &
  if ! wait $!; then
    tail -n 30 "$log"
    failures=$((failures + 1))
  fi
  umount --recursive --quiet "$system" || true
done
((failures > 0)) || rm -rf --one-file-system "$system"
echo "$((${#runs[@]} - failures)) passed, $failures failed"
((failures == 0))
