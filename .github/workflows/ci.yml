name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  semver:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The baseline is a commit, which a shallow clone lacks.
          fetch-depth: 0
      - run: cargo install cargo-semver-checks --version '^0.51' --locked
      # 9e8df32 is release 0.1.0.
      - run: cargo semver-checks --baseline-rev 9e8df32 --all-features
