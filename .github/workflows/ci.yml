name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # In this image the script runs as root on Debian, and so installs all that it needs.
    container: golang:1.26-bookworm
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # .ci/api compares the API with the last release's
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
