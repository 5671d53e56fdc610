name: Release binaries

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: write

jobs:
  debian:
    runs-on: ubuntu-24.04
    # An older system, so that the Linux binary also runs with an older glibc.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: for package in web linux windows; do .ci/package $package; done
      - run: target/release/frustum-lab render --view window --lesson frustum -o /tmp/window.png
      - uses: actions/upload-artifact@v4
        with:
          name: debian
          path: target/dist

  macos:
    needs: debian
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: debian
          path: target/dist
      - run: rustup update stable --no-self-update
      - run: .ci/package macos
      - run: target/release/frustum-lab render --view window --lesson frustum -o /tmp/window.png
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: target/dist/*macos*

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: macos
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./frustum-lab* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
