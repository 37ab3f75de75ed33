#!/usr/bin/env bash
# Runs the packaged rasterlab on emulated processors. It must choose the widest build that can run.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
tar -xf "$root"/build/release/rasterizer-*.tar.gz --strip-components=1

# expect TEXT COMMAND...
expect() {
  local output
  output=$("${@:2}" 2>&1) || true
  [[ $output == *"$1"* ]] || { echo "'${*:2}' should say '$1', but says: $output" && exit 1; }
}

widest=sse4
for isa in avx2 avx512; do
  if "libexec/rasterlab/rasterlab-$isa" --version &>/dev/null; then widest=$isa; fi
done
expect "($widest," bin/rasterlab --version
ln -s bin/rasterlab link
expect "$widest," ./link bench triangle --frames 1
expect '(sse4,' env RASTERLAB_ISA=sse4 bin/rasterlab --version
expect '(sse4,' qemu-x86_64 -cpu Nehalem bin/rasterlab --version
expect '(sse4,' qemu-x86_64 -cpu SandyBridge bin/rasterlab --version
expect '(avx2,' qemu-x86_64 -cpu Haswell bin/rasterlab --version
expect 'needs a processor with sse4' qemu-x86_64 -cpu core2duo bin/rasterlab --version
qemu-x86_64 -cpu Nehalem bin/rasterlab render showcase --size 160x90 -o old.png
expect '"correct"' bin/rasterlab diagnose showcase old.png --size 160x90 --json
echo "The package runs on each processor, here as $widest."
