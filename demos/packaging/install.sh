# shellcheck shell=bash
# Installs what a part of the project needs, with the system's own package manager. It is sourced
# by `run`, which sets $root. macOS has bash 3.2, so there are no associative or empty arrays here.

package_manager() {
  if [[ ${MINGW_PACKAGE_PREFIX:-} ]]; then
    echo pacman
  elif [[ $(uname) != Darwin ]] && command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; then
    echo apt
  elif command -v brew >/dev/null; then
    echo brew
  fi
}

# packages_for MANAGER GROUP. Any other word than a group's name is the name of a Debian package.
packages_for() {
  case $1:$2 in
    apt:base) echo g++ cmake ninja-build libglm-dev libhwy-dev libtbb-dev libstb-dev \
      nlohmann-json3-dev libtinygltf-dev libdraco-dev libmeshoptimizer-dev libwebp-dev \
      libpugixml-dev libzip-dev libtinyexr-dev libassimp-dev libsdl2-dev libimgui-dev libcli11-dev \
      libutfcpp-dev libfast-float-dev glslang-dev spirv-headers spirv-tools fonts-dejavu-core ;;
    apt:test) echo libgtest-dev libgmock-dev libosmesa6-dev xvfb xauth xdotool git \
      python3 python3-numpy python3-pil ;;
    apt:bench) echo libbenchmark-dev libosmesa6-dev libtinyobjloader-dev ;;
    apt:clang) echo clang-19 libclang-rt-19-dev ;;
    apt:web) echo cmake ninja-build dpkg-dev git ca-certificates fonts-dejavu-core python3 \
      pandoc fonts-lmodern libjs-codemirror libjs-lunr libglm-dev nlohmann-json3-dev libstb-dev libtinygltf-dev ;;
    apt:*) echo "$2" ;;
    brew:base) echo cmake ninja glm highway tbb nlohmann-json draco webp pugixml libzip assimp sdl2 \
      utf8cpp fast_float cli11 glslang spirv-headers font-dejavu ;;
    brew:test) echo googletest ;;
    brew:bench) echo google-benchmark ;;
    brew:web) echo cmake ninja font-dejavu pandoc node ;;
    brew:doxygen) echo doxygen ;;
    pacman:base) echo git "$MINGW_PACKAGE_PREFIX"-{cc,cmake,ninja,glm,highway,tbb,stb,utf8cpp,fast_float,glslang,spirv-headers} \
      "$MINGW_PACKAGE_PREFIX"-{nlohmann-json,draco,meshoptimizer,libwebp,pugixml,libzip,assimp,SDL2,cli11,ttf-dejavu} ;;
    pacman:test) echo "$MINGW_PACKAGE_PREFIX-gtest" ;;
    pacman:bench) echo "$MINGW_PACKAGE_PREFIX-benchmark" ;;
  esac
}

is_installed() {
  case $1 in
    apt) [[ $(dpkg-query -W -f '${db:Status-Status}' "$2" 2>/dev/null) == installed* ]] ;;
    brew) [[ -e $brew_prefix/opt/$2 || -e $brew_prefix/Caskroom/$2 ]] ;;
    pacman) pacman -T "$2" >/dev/null ;;
  esac
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_packages() {
  local manager=$1
  shift
  echo "Installing $*"
  case $manager in
    apt)
      as_root apt-get update -qq
      as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
      ;;
    brew) brew install "$@" ;;
    pacman) pacman -S --needed --noconfirm "$@" ;;
  esac
}

# Into a folder that CMake's presets search first.
build_libraries() {
  "${root:?}/demos/packaging/libraries.sh" upstream "$root/build/libraries" "$*"
}

# need_version PACKAGE VERSION ADVICE: stops if the distribution's package is older.
need_version() {
  local version
  version=$(dpkg-query -W -f '${Version}' "$1")
  dpkg --compare-versions "${version#*:}" lt "$2" || return 0
  echo "rasterizer needs $1 $2 or later, but this system has $version. $3"
  exit 1
}

# need_library PACKAGE VERSION NAME: the same, for a library that `./run libraries` can supply.
need_library() {
  [[ -e $root/build/libraries/licenses/$3.txt ]] ||
    need_version "$1" "$2" "Build a newer one inside this folder with: ./run libraries $3"
}

check_debian_versions() {
  local upgrade="Use Debian 12, Ubuntu 22.04 or a later release."
  need_version g++ 11 "$upgrade"
  need_version cmake 3.22 "$upgrade"
  need_version libtbb-dev 2021 "$upgrade"
  need_version nlohmann-json3-dev 3.10 "$upgrade"
  need_library libhwy-dev 1.0 highway
  need_library libimgui-dev 1.86 imgui
}

# install GROUP...
install() {
  local manager group package missing='' brew_prefix=''
  manager=$(package_manager)
  if [[ -z $manager ]]; then
    [[ -e $root/build/build.ninja ]] ||
      echo "Found none of apt, Homebrew and MSYS2. Install what docs/building.md lists."
    return
  fi
  [[ $manager != brew ]] || brew_prefix=$(brew --prefix)
  for group; do
    for package in $(packages_for "$manager" "$group"); do
      is_installed "$manager" "$package" || missing="$missing $package"
    done
  done
  # shellcheck disable=SC2086  # It is a list of names.
  [[ -z $missing ]] || install_packages "$manager" $missing

  [[ $1 == base ]] || return 0
  case $manager in
    apt) check_debian_versions ;;
    brew) build_libraries imgui libstb meshoptimizer tinyexr tinygltf ;;
    pacman) build_libraries imgui tinyexr tinygltf ;;
  esac
} >&2
