name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: ${{ matrix.tasks }}
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        # Together these are all the tasks of .ci/run. `install` marks those that need more than Rust.
        include:
          - tasks: quick lint docs
          - tasks: test examples
          - tasks: interop package
          - tasks: exhaustive
          - tasks: msrv assets avr
            install: true
          - tasks: bench
            install: true
          - tasks: boards emulate
            install: true
    steps:
      - uses: actions/checkout@v4
      - if: matrix.install
        run: .ci/install
      - run: .ci/run ${{ matrix.tasks }}

  semver:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The baseline is a commit, which a shallow clone lacks.
          fetch-depth: 0
      - run: cargo install cargo-semver-checks --version '^0.51' --locked
      # 38d12cc is release 0.1.1.
      - run: cargo semver-checks --package pmoled --baseline-rev 38d12cc --all-features
