#!/usr/bin/env bash
# Builds the site in build/web with Emscripten. `./run web` calls it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$root/build/wasm
site=$root/build/web
least=3.1.69

version=$(emcc -dumpversion 2>/dev/null || echo none)
if [[ $version == none || $(printf '%s\n' "$least" "$version" | sort -V | head -n 1) != "$least" ]]; then
  echo "The site needs Emscripten $least or later, and this system has $version. Debian 13 has it." \
    "Elsewhere, install it as emscripten.org says, so that emcc is on the PATH." >&2
  exit 1
fi

command -v pandoc >/dev/null || { echo "The site's pages need Pandoc, from pandoc.org." >&2 && exit 1; }

flags='-msimd128 -fwasm-exceptions'
EMSCRIPTEN=$(em-config EMSCRIPTEN_ROOT)
export EMSCRIPTEN  # Draco asks for it.
options=(-DCMAKE_TOOLCHAIN_FILE="$EMSCRIPTEN/cmake/Modules/Platform/Emscripten.cmake"
  -DCMAKE_FIND_ROOT_PATH="$work/libraries")
origin=upstream
if grep -qs '^1[3-9]' /etc/debian_version; then
  origin=debian
  # A library that is only headers is the same for any processor, so its package will do.
  mkdir -p "$work"/libraries/{include,licenses}
  cp -Ru /usr/include/{glm,nlohmann,stb,tiny_gltf.h} "$work/libraries/include"
  for pair in glm:libglm nlohmann-json3:nlohmann-json3 libstb:libstb tinygltf:libtinygltf; do
    cp "/usr/share/doc/${pair#*:}-dev/copyright" "$work/libraries/licenses/${pair%:*}.txt"
  done
fi
"$root/demos/packaging/libraries.sh" "$origin" "$work/libraries" \
  'glm highway nlohmann-json3 libstb tinygltf meshoptimizer pugixml libwebp zlib libzip tinyexr utfcpp fast-float glslang spirv-headers draco imgui' "${options[@]}" \
  -DCMAKE_C_FLAGS="$flags -pthread" -DCMAKE_CXX_FLAGS="$flags -pthread"

# A module for each kind of browser: with or without threads, and with or without relaxed SIMD. Those
# libraries serve them all. Our own code has thread-local variables, which LLVM 19 misplaces if it is
# compiled for threads and linked without them.
declare -A modules=([rasterlab]='' [rasterlab-relaxed]=-mrelaxed-simd
  [rasterlab-threads]=-pthread [rasterlab-threads-relaxed]='-pthread -mrelaxed-simd')
for name in "${!modules[@]}"; do
  cmake -S "$root" -B "$work/$name" -G Ninja --log-level=WARNING "${options[@]}" -DMODULE_NAME="$name" \
    -DCMAKE_CXX_FLAGS="$flags ${modules[$name]}" -DCMAKE_BUILD_TYPE=Release -DRASTERIZER_TBB=OFF -DRASTERIZER_ASSIMP=OFF
  cmake --build "$work/$name" --target web_module --parallel "$(getconf _NPROCESSORS_ONLN)"
done
cmake --build "$work/rasterlab" --target glslang_module

# script_library NAME VERSION: prints the folder of Debian's package, or else of npm's.
script_library() {
  local folder=/usr/share/javascript/$1 licence=/usr/share/doc/libjs-$1/copyright
  if [[ ! -e $folder ]]; then
    npm install --silent --no-save --ignore-scripts --prefix "$work/$1" "$1@$2" >&2
    folder=$work/$1/node_modules/$1
    licence=$folder/LICENSE
  fi
  cp "$licence" "$work/libraries/licenses/$1.txt" && echo "$folder"
}
codemirror=$(script_library codemirror 5.65.20)
lunr=$(script_library lunr 2.3.9)

rm -rf "$site"
mkdir -p "$site"
cp "$root"/demos/web/site/* "$work"/rasterlab*/bin/rasterlab*.{js,wasm} "$work/rasterlab/bin/glslang.wasm" "$site"
cat "$codemirror"/{lib/codemirror,mode/clike/clike,mode/javascript/javascript,addon/edit/matchbrackets}.js >"$site/codemirror.js"
cp "$codemirror/lib/codemirror.css" "$lunr/lunr.js" "$site"
python3 -B "$root/docs/tools/website.py" "$site"
math_font=/usr/share/texmf/fonts/opentype/public/lm-math/latinmodern-math.otf
[[ ! -e $math_font ]] || cp "$math_font" "$site/math.otf"  # Without it, a browser takes its own.
tail -n +1 "$root/LICENSE" "$work"/libraries/licenses/* /usr/share/doc/{fonts-dejavu-core,fonts-lmodern,emscripten}/copyright \
  2>/dev/null | sed 's|^==> .*/\([^/]*/[^/]*\) <==|==> \1 <==|' >"$site/licenses.txt" || true
python3 -B "$root/demos/web/fingerprint.py" "$site"
echo "The site is in $site. Any file host can serve it. To open it here, run"
echo "  python3 -m http.server --bind 127.0.0.1 --directory '$site'"
echo "and go to http://localhost:8000"
