name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --init
    timeout-minutes: 60
    steps:
      # Without git, the checkout would be no repository, and the linters would find no files.
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run

  conda-linux:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: prefix-dev/setup-pixi@v0.9.0
        with:
          run-install: false
      - run: pixi run package
      - uses: actions/upload-artifact@v4
        with:
          name: linux-64
          path: build/conda/linux-64/*.conda
          if-no-files-found: error

  conda-windows:
    if: github.event_name == 'workflow_dispatch'
    runs-on: windows-2022
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: prefix-dev/setup-pixi@v0.9.0
        with:
          run-install: false
      # The tasks of pixi.toml are for Linux alone.
      - run: pixi global install rattler-build
      - run: scripts/conda_package.sh
      - uses: actions/upload-artifact@v4
        with:
          name: win-64
          path: build/conda/win-64/*.conda
          if-no-files-found: error
