# shellcheck shell=bash
# Shared by the parts of check-platforms. A part works in its own folder, $work, and a second run starts from
# what the first left there. Its last line says what it found.

# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

work=$root/build-platforms/$(basename "$0")
mkdir -p "$work"

# The Debian mirror that this machine's apt uses.
debian_mirror() {
  local query=(apt-get indextargets --format "\$(REPO_URI)" 'Label: Debian') mirrors
  mirrors=$("${query[@]}")
  if [[ -z $mirrors ]]; then
    { flock 9 && apt-get update -qq >&2; } 9<"$root/scripts/common.sh" || true
    mirrors=$("${query[@]}")
  fi
  [[ -n $mirrors ]] || fail "apt knows no Debian mirror. This part needs Debian, after apt-get update"
  echo "${mirrors%%$'\n'*}"
}

# download ARCHITECTURE ARGUMENT...: runs apt-get in $work/downloads, with lists of that architecture's packages
# and of the sources. They are its own, so the machine's apt stays as it is.
download() {
  local state=$work/apt architecture=$1 mirror release key=signed-by=/usr/share/keyrings/debian-archive-keyring.gpg
  shift
  mirror=$(debian_mirror)
  release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  rm -rf "$work/downloads"
  mkdir -p "$state/lists/partial" "$work/downloads"
  printf '%s\n' {deb,deb-src}" [$key] $mirror $release main" >"$state/sources.list"
  local apt=(apt-get -qq -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)" -o Dir::State="$state"
    -o Dir::State::status=/dev/null -o Dir::Cache="$state" -o Dir::Etc::SourceList="$state/sources.list"
    -o Dir::Etc::SourceParts=/dev/null -o APT::Architecture="$architecture" -o APT::Architectures="$architecture")
  "${apt[@]}" update
  (cd "$work/downloads" && "${apt[@]}" "$@")
}

# configure SOURCE NAME OPTION...: makes the build folder $work/NAME.
configure() {
  cmake -S "$1" -B "$work/$2" -G Ninja --log-level=WARNING --no-warn-unused-cli -DCULLSCOPE_WERROR=ON "${@:3}"
}

# compile NAME [TARGET...]: goes on after an error, to show them all.
compile() { ninja -C "$work/$1" -j "$(nproc)" -k 0 "${@:2}"; }

# refuses WORDS COMMAND...: the command must fail, and say those words.
refuses() {
  local said
  if said=$("${@:2}" 2>&1); then fail "this should have failed: ${*:2}"; fi
  [[ $(tr -s ' \n' ' ' <<<"$said") == *"$1"* ]] || fail "${*:2} did not say \"$1\", but: $said"
}
