#!/usr/bin/env bash
# Cross-builds rasterlab for Windows, and packs it. `./run windows` installs what this needs.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root"
out=$root/build/windows

# These two are only headers, so their packages will do.
mkdir -p "$out"/libraries/{include,licenses}
cp -Ru /usr/include/utf8cpp/* /usr/include/spirv "$out/libraries/include"
cp /usr/share/doc/libutfcpp-dev/copyright "$out/libraries/licenses/utfcpp.txt"
cp /usr/share/doc/spirv-headers/copyright "$out/libraries/licenses/spirv-headers.txt"
demos/packaging/libraries.sh debian "$out/libraries" \
  'glm highway onetbb nlohmann-json3 libstb tinygltf draco meshoptimizer libwebp pugixml zlib libzip tinyexr fast-float glslang assimp libsdl2 imgui cli11' \
  -DCMAKE_TOOLCHAIN_FILE="$root/demos/packaging/mingw.cmake"

# build ISA FOLDER
build() {
  cmake --preset windows -B "$2" -DRASTERIZER_ISA="$1" --log-level=WARNING
  cmake --build "$2" --target rasterlab --parallel "$(nproc)"
}

# rasterlab.exe runs on its own, and hands over to a wider build if it finds one beside it.
build sse4 "$out"
mkdir -p "$out/bin/libexec"
for isa in avx2 avx512; do
  build "$isa" "$out/$isa"
  cp "$out/$isa/bin/rasterlab.exe" "$out/bin/libexec/rasterlab-$isa.exe"
done

name=rasterlab-$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$out/CMakeCache.txt")-windows
rm -rf "${out:?}/$name" "$out/$name.zip"
mkdir "$out/$name"
cp -R "$out/bin/rasterlab.exe" "$out/bin/libexec" "$out/libraries/licenses" "$out/$name"
cp LICENSE "$out/$name/licenses/rasterlab.txt"
cp /usr/share/doc/fonts-dejavu-core/copyright "$out/$name/licenses/dejavu.txt"
cp /usr/share/doc/mingw-w64-common/copyright "$out/$name/licenses/mingw-w64.txt"
sed 's/$/\r/' demos/packaging/windows-readme.txt >"$out/$name/README.txt"
(cd "$out" && zip -qr "$name.zip" "$name" && rm -r "$name")
echo "Built $out/bin/rasterlab.exe and $out/$name.zip"
