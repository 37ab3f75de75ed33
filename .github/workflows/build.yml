name: Build
on: [push, pull_request]
permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - run: ./run test
      - if: runner.os == 'Linux'
        run: ./run package
      - if: runner.os == 'macOS'
        run: cd build && cpack -G TGZ
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: |
            build/rasterizer-*.tar.gz
            build/release/rasterizer-*.tar.gz
            build/release/rasterizer_*.deb

  windows:
    runs-on: windows-latest
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          update: true
      - run: ./run test

  debian:
    strategy:
      fail-fast: false
      matrix:
        command: [.ci/run, .ci/platforms debian13, .ci/platforms oldest, .ci/platforms libc++, .ci/platforms wine]
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --privileged  # For the Debian 13 root.
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: ${{ matrix.command }}
      - if: endsWith(matrix.command, 'wine')
        uses: actions/upload-artifact@v4
        with:
          name: windows
          path: build/windows/rasterlab-*.zip

  site:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --privileged  # For the Debian 13 root.
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/platforms web
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/web

  publish:
    if: github.event_name == 'push' && github.ref == 'refs/heads/main'
    needs: site
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
