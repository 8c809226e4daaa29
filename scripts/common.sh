# shellcheck shell=bash
# Shared by the scripts: the package lists, and installing and building. All output goes to stderr.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034 # each script picks the lists that it needs
{
  app_packages=(g++ cmake ninja-build pkg-config libglm-dev libhwy-dev libfmt-dev libcli11-dev
    nlohmann-json3-dev libassimp-dev zlib1g-dev libglfw3-dev python3-glad libimgui-dev libstb-dev fonts-inter
    libegl-dev libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri libpugixml-dev libmeshoptimizer-dev libdraco-dev)
  test_packages=(libgtest-dev libgmock-dev libgmp-dev xvfb xdotool assimp-testmodels fonts-wqy-microhei)
  bench_packages=(libbenchmark-dev libcglm-dev libbullet-dev libopenscenegraph-dev libembree-dev xvfb python3)
  packaging_packages=(git dpkg-dev file desktop-file-utils)
  picture_packages=(optipng)
  lint_packages=(clang-format clang-tidy shellcheck python3 git)
}

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# install_packages NAME...: installs those that are missing. Scripts that run side by side take turns.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu, so nothing is installed. The build needs the likes of: $*" >&2
    return
  fi
  { flock 9 && install_missing "$@" 9<&-; } 9<"$root/scripts/common.sh"
}

install_missing() {
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null | sort -u) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3
    -o DPkg::Lock::Timeout=120)
  "${apt[@]}" update >&2 || echo "Some package lists could not be updated; trying anyway." >&2
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2
}

# build PRESET FOLDER [TARGET...]: configures PRESET, whose build folder is FOLDER, and builds it.
build() {
  local preset=$1 folder=$root/$2 options=()
  shift 2
  # A folder that was configured by hand keeps its generator.
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then options+=(-G Ninja); fi
  if [[ ${CI:-} == true ]]; then options+=(-DCULLSCOPE_WERROR=ON); fi
  cmake -S "$root" --preset "$preset" --log-level=WARNING "${options[@]}" >&2
  cmake --build "$folder" --parallel "$(nproc)" ${1:+--target "$@"} >&2
}

# run_tests FOLDER [OPTION...]: runs the tests that are built there.
run_tests() {
  ctest --test-dir "$root/$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"
}
