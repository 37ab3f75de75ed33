#!/usr/bin/env bash
# Builds libraries from their sources, for a system that has no package of them.
#
#   libraries.sh debian|upstream PREFIX 'NAME...' [CMAKE_OPTION...]
#
# The sources are the distribution's source packages, or the authors' Git repositories. A library
# that is in PREFIX already is not built again. Licences go to PREFIX/licenses.
set -euo pipefail
origin=$1
mkdir -p "$2/include" "$2/licenses" "$2/work"
prefix=$(cd "$2" && pwd)
names=$3
shift 3
work=$prefix/work
jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || nproc)

# These are the versions that Debian 13 has, with which the project is tested.
fetch_upstream() {
  local repository revision
  case $1 in
    draco) repository=google/draco revision=1.5.7 ;;
    fast-float) repository=fastfloat/fast_float revision=v8.0.0 ;;
    glm) repository=g-truc/glm revision=0.9.9.8 ;;
    glslang) repository=KhronosGroup/glslang revision=15.1.0 ;;
    highway) repository=google/highway revision=1.2.0 ;;
    imgui) repository=ocornut/imgui revision=v1.90.1 ;;
    libstb) repository=nothings/stb revision=5c20573 ;;
    libwebp) repository=webmproject/libwebp revision=v1.5.0 ;;
    libzip) repository=nih-at/libzip revision=v1.11.3 ;;
    meshoptimizer) repository=zeux/meshoptimizer revision=v0.22 ;;
    nlohmann-json3) repository=nlohmann/json revision=v3.11.3 ;;
    pugixml) repository=zeux/pugixml revision=v1.14 ;;
    spirv-headers) repository=KhronosGroup/SPIRV-Headers revision=vulkan-sdk-1.4.309.0 ;;
    tinyexr) repository=syoyo/tinyexr revision=v1.0.10 ;;
    tinygltf) repository=syoyo/tinygltf revision=v2.9.5 ;;
    utfcpp) repository=nemtrif/utfcpp revision=v4.0.5 ;;
    zlib) repository=madler/zlib revision=v1.3.1 ;;
    *) echo "There is no recipe to fetch '$1'." && return 1 ;;
  esac
  git clone --quiet --filter=blob:none --no-checkout "https://github.com/$repository" "$2"
  git -C "$2" checkout --quiet "$revision"
}

# apt gets a private list of sources, derived from its own, so the system's is left as it is.
# The body is a subshell, so that the caller stays in its folder.
# shellcheck disable=SC2016  # apt expands $(...) itself.
fetch_debian() (
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/apt/sources.list"
    -o Dir::Etc::SourceParts=/dev/null -o "Dir::State::Lists=$work/apt/lists" -o "Dir::Cache=$work/apt"
    -o APT::Sandbox::User="$(id -un)")
  if [[ ! -e $work/apt/updated ]]; then
    mkdir -p "$work/apt/lists/partial"
    for label in Debian Ubuntu; do
      apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' "Label: $label"
    done | sort -u >"$work/apt/sources.list"
    [[ -s $work/apt/sources.list ]] || { echo "apt knows no packages: run apt-get update." && return 1; }
    "${apt[@]}" update
    touch "$work/apt/updated"
  fi
  mkdir -p "$2.download"
  cd "$2.download"
  if "${apt[@]}" source --download-only "$1"; then
    local patches=()
    [[ $1 != glslang ]] || patches=(--skip-patches)  # They tie it to the system's own libraries.
    dpkg-source --no-check "${patches[@]}" -x ./*.dsc "$2"
  else  # A partial mirror may have the authors' archive without the distribution's patches.
    "${apt[@]}" source --download-only --tar-only "$1" || true
    mkdir "$2" && tar -x -f ./*.orig.tar.?z --strip-components=1 -C "$2"
  fi
)

# with_cmake OPTION...: builds and installs the library in the current folder.
with_cmake() {
  cmake -S . -B out -G Ninja -Wno-dev -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF \
    -DCMAKE_C_FLAGS_RELEASE='-O2 -DNDEBUG' -DCMAKE_CXX_FLAGS_RELEASE='-O2 -DNDEBUG' \
    -DBUILD_TESTING=OFF -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCMAKE_POLICY_VERSION_MINIMUM=3.5 \
    -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_PREFIX_PATH="$prefix" "$@"
  cmake --build out --parallel "$jobs"
  cmake --install out
}

# Dear ImGui has no build system of its own.
build_imgui() {
  cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.22)
project(imgui CXX)
add_library(imgui imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp)
target_compile_features(imgui PRIVATE cxx_std_11)
install(TARGETS imgui)
install(FILES imgui.h imconfig.h TYPE INCLUDE)
END
  with_cmake "$@"
}

# Its own build system always makes a shared library too, which not every target has.
build_zlib() {
  cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.22)
project(zlib C)
add_library(z adler32.c compress.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c uncompr.c zutil.c)
install(TARGETS z)
install(FILES zlib.h zconf.h TYPE INCLUDE)
END
  with_cmake "$@"
}

# Only its readers of FBX, Collada and 3DS: the rest take ten times as long to build. Debian takes
# the copies of other libraries out of its source, so they are put back. utfcpp is only headers.
build_assimp() {
  "fetch_$origin" zlib "$PWD/zlib"
  mkdir -p contrib/unzip
  cp zlib/contrib/minizip/{crypt.h,ioapi.c,ioapi.h,unzip.c,unzip.h} contrib/unzip
  touch contrib/unzip/crypt.c
  cp -R /usr/include/utf8cpp/* include
  cat zlib/debian/copyright /usr/share/doc/libutfcpp-dev/copyright >>debian/copyright
  with_cmake "$@" -DASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT=OFF -DASSIMP_BUILD_FBX_IMPORTER=ON \
    -DASSIMP_BUILD_COLLADA_IMPORTER=ON -DASSIMP_BUILD_3DS_IMPORTER=ON -DASSIMP_NO_EXPORT=ON \
    -DASSIMP_BUILD_TESTS=OFF -DASSIMP_BUILD_ASSIMP_TOOLS=OFF -DASSIMP_WARNINGS_AS_ERRORS=OFF \
    -DASSIMP_BUILD_ZLIB=OFF -DZLIB_USE_STATIC_LIBS=ON -DASSIMP_BUILD_MINIZIP=ON \
    -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG -I$prefix/include -Dpugi=assimp_pugi"  # Apart from our pugixml.
}

build() {
  local name=$1
  shift
  case $name in
    assimp) build_assimp "$@" ;;
    cli11) cp -R include/CLI "$prefix/include" ;;
    draco) with_cmake "$@" -DDRACO_GLTF_BITSTREAM=ON -DDRACO_JS_GLUE=OFF \
      -DCMAKE_CXX_FLAGS_RELEASE='-O1 -DNDEBUG' ;;
    fast-float) cp -R include/fast_float "$prefix/include" ;;
    glm) cp -R glm "$prefix/include" ;;
    glslang) with_cmake "$@" -DENABLE_{OPT,HLSL,GLSLANG_BINARIES,GLSLANG_JS,SPVREMAPPER,CTEST}=OFF \
      -DGLSLANG_TESTS=OFF -DBUILD_EXTERNAL=OFF -DCMAKE_CXX_FLAGS_RELEASE='-Os -DNDEBUG' ;;
    highway) with_cmake "$@" -DHWY_ENABLE_CONTRIB=OFF -DHWY_ENABLE_EXAMPLES=OFF -DHWY_ENABLE_TESTS=OFF ;;
    imgui) build_imgui "$@" ;;
    libsdl2) with_cmake "$@" -DSDL_SHARED=OFF -DSDL_TEST=OFF -DSDL_AUDIO=OFF -DSDL_HAPTIC=OFF \
      -DSDL_JOYSTICK=OFF -DSDL_HIDAPI=OFF -DSDL_SENSOR=OFF -DSDL_POWER=OFF -DSDL_DIRECTX=OFF \
      -DSDL_OPENGL=OFF -DSDL_OPENGLES=OFF -DSDL_VULKAN=OFF -DSDL_RENDER_D3D=OFF ;;
    libstb) mkdir -p "$prefix/include/stb" && cp stb_image.h stb_image_write.h "$prefix/include/stb" ;;
    libwebp) with_cmake "$@" -DWEBP_BUILD_{ANIM_UTILS,CWEBP,DWEBP,GIF2WEBP,IMG2WEBP,VWEBP}=OFF \
      -DWEBP_BUILD_{WEBPINFO,LIBWEBPMUX,WEBPMUX,EXTRAS}=OFF ;;
    libzip) with_cmake "$@" -DENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,WINDOWS_CRYPTO,BZIP2,LZMA,ZSTD}=OFF \
      -DBUILD_{TOOLS,REGRESS,OSSFUZZ,EXAMPLES,DOC}=OFF -DZLIB_USE_STATIC_LIBS=ON ;;
    nlohmann-json3) cp -R include/nlohmann "$prefix/include" ;;
    onetbb) with_cmake "$@" -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF \
      -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON -DTBB_ENABLE_IPO=OFF ;;
    spirv-headers) cp -R include/spirv "$prefix/include" ;;
    tinyexr) cp tinyexr.h "$prefix/include" ;;
    tinygltf) cp tiny_gltf.h "$prefix/include" ;;
    utfcpp) cp -R source/utf8.h source/utf8 "$prefix/include" ;;
    zlib) build_zlib "$@" ;;
    *) with_cmake "$@" ;;
  esac
  for licence in debian/copyright LICENSE LICENSE.txt LICENSE.md LICENSE.MIT LICENSE-MIT COPYING copying.txt; do
    if [[ -e $licence ]]; then cp "$licence" "$prefix/licenses/$name.txt" && return; fi
  done
}

for name in $names; do
  [[ ! -e $prefix/licenses/$name.txt ]] || continue
  echo "Building $name from its source" >&2
  rm -rf "${work:?}/$name" "$work/$name.download"
  # In a condition, `set -e` would not hold inside the parentheses.
  set +e
  (
    set -e
    "fetch_$origin" "$name" "$work/$name"
    cd "$work/$name"
    build "$name" "$@"
  ) >"$work/$name.log" 2>&1
  status=$?
  set -e
  if ((status != 0)); then
    tail -n 30 "$work/$name.log" >&2
    echo "$name could not be built. The whole log is $work/$name.log" >&2
    exit 1
  fi
  rm -rf "${work:?}/$name" "$work/$name.download"
done
