name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-24.04
    strategy:
      matrix:
        release: ["12", "13"]
    container: debian:${{ matrix.release }}
    steps:
      - uses: actions/checkout@v4
      - run: scripts/test
      - run: /usr/bin/python3 scripts/release/try_package.py build/nascente-*.zip
      - uses: actions/upload-artifact@v4
        with:
          name: debian-${{ matrix.release }}
          path: build/nascente-*.zip
          if-no-files-found: error

  conda:
    strategy:
      matrix:
        system: [ubuntu-24.04, macos-14]
        qgis: ["3.40", "3.44"]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: scripts/release/conda ${{ matrix.qgis }} "$RUNNER_TEMP/qgis"
      - uses: actions/upload-artifact@v4
        with:
          name: conda-${{ matrix.system }}-${{ matrix.qgis }}
          path: build/conda-*/nascente-*.zip
          if-no-files-found: error

  windows:
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: ilammy/msvc-dev-cmd@v1
      - run: scripts/release/osgeo4w.ps1 qgis-ltr C:/OSGeo4W
        shell: pwsh
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: build/osgeo4w/nascente-*.zip
          if-no-files-found: error

  gather:
    needs: [debian, conda, windows]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: builds
      - run: |
          shopt -s globstar
          scripts/release/gather.py --into release \
            --address "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME" builds/**/*.zip
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: release
      - if: github.ref_type == 'tag'
        run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes release/*
        env:
          GH_TOKEN: ${{ github.token }}
