#!/usr/bin/env bash
# Checks the site with the tools in package.json, which it installs in build/node.
#
#   check.sh lint                     ESLint, and TypeScript on the site's scripts
#   check.sh browser SITE RASTERLAB   the tests in Chromium, against a native build's pictures
#   check.sh speed SITE RASTERLAB     the page's frame times over that build's, on one thread
#   check.sh waits SITE RASTERLAB     the lab's start, its threads and its tabs
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$root/build/node

command -v npm >/dev/null || "$root/run" install nodejs npm
mkdir -p "$work"
rm -rf "$work"/{site,tests,bench}
cp -R "$root"/demos/web/{site,package.json,tsconfig*.json,eslint.config.js} "$work"
cp -R "$root/tests/web" "$work/tests"
cp -R "$root/bench/web" "$work/bench"
if [[ $1 != lint ]]; then
  SITE=$(realpath "$2") RASTERLAB=$(realpath "$3")
  export SITE RASTERLAB SOURCE=$root
fi
cd "$work"
npm install --silent --no-package-lock --no-audit --no-fund --ignore-scripts

case $1 in
  lint) npx eslint site tests bench && npx tsc && npx tsc -p tsconfig.worker.json ;;
  browser) node --test --test-concurrency=1 tests/*.test.js ;;
  speed | waits) node "bench/$1.js" ;;
  *) echo "There is no check named '$1'." >&2 && exit 2 ;;
esac
