name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: requirements.lock
      - name: Lint and test
        run: bash .ci/run
      - name: Build the archive at quick scale
        run: make archive RUN=quick
      - uses: actions/upload-artifact@v4
        with:
          name: replication-quick
          path: results/quick/replication.zip
          if-no-files-found: error
