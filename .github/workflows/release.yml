name: Release binaries

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: write

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older system, so that the binary also runs with an older glibc.
          - { os: ubuntu-22.04, name: linux-x86_64, binary: frustum-lab }
          - { os: windows-latest, name: windows-x86_64, binary: frustum-lab.exe }
          - { os: macos-latest, name: macos-arm64, binary: frustum-lab }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update
      - run: cargo build --release --locked
      - name: Try the binary
        run: target/release/${{ matrix.binary }} render --view window --lesson frustum -o "$RUNNER_TEMP/window.png"
      - name: Pack
        run: |
          mkdir frustum-lab
          cp -r target/release/${{ matrix.binary }} README.md LICENSE docs assets/frustum-lab.* frustum-lab
          tar czf frustum-lab-${{ matrix.name }}.tar.gz frustum-lab
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: "*.tar.gz"

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./*.tar.gz --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
