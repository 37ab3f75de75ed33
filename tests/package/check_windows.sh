#!/usr/bin/env bash
# Unpacks the Windows zip as a student would, and uses it under Wine.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/Мои файлы" "$work/bin"
cd "$work/Мои файлы"
unzip -q "$root"/build/windows/rasterlab-*.zip
mv rasterlab-* "$work/程序 1"
printf '#!/bin/sh\nexec wine "%s" "$@"\n' "$work/程序 1/rasterlab.exe" >"$work/bin/rasterlab"
chmod +x "$work/bin/rasterlab"
PATH=$work/bin:$PATH

# expect TEXT ARGUMENT...
expect() {
  local output
  output=$(rasterlab "${@:2}" 2>&1) || true
  [[ $output == *"$1"* ]] || { echo "'${*:2}' should say '$1', but says: $output" && exit 1; }
}

grep -q avx2 /proc/cpuinfo && expect '(avx' --version
RASTERLAB_ISA=sse4 expect '(sse4,' --version
expect "\"threads\": $(nproc)" bench triangle --frames 1 --json
expect 'ない.obj: cannot read it' info ない.obj
if rasterlab info ない.obj 2>/dev/null; then echo "The exit status was lost." && exit 1; fi

mkdir 模型
printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >模型/立方.obj
expect '"triangles": 1' info '模型\立方.obj' --json
echo old >рисунок.png
rasterlab render "Z:${PWD//\//\\}\\模型\\立方.obj" --size 64x48 -o рисунок.png
expect '"correct"' diagnose 模型/立方.obj рисунок.png --size 64x48 --json
rasterlab render animation --size 8x8 --frames 0 --texture рисунок.png -o 'кадр#.ppm' && test -s кадр0.ppm
rasterlab bench triangle --frames 1 --csv 表.csv >/dev/null && test -s 表.csv
expect 'this command reads' render 模型/立方.obj --texture рисунок.png -o РИСУНОК.png
rasterlab view 模型/立方.obj --keys f2 --window 320x200 --screenshot 窗.png && test -s 窗.png
mv rasterlab-1.json 场景.json
expect '"triangles": 2049' info 场景.json --json
# Assimp's own process must find the file too.
printf 'xof 0303txt 0032\n' >模型/坏.fbx
expect '坏.fbx: cannot read the model' info 模型/坏.fbx

wineserver --kill || true  # It remembers that there was no display.
xvfb-run -a -s '-screen 0 1400x900x24' bash "$root/tests/shell/drive_window.sh" us
grep -qF '"rotate": [0, 37, 0]' rasterlab-1.json
echo "The zip works under Wine."
