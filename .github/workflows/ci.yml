name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: requirements.lock
      - name: Lint and test
        run: bash .ci/run
      - name: Build the archive at quick scale
        run: make archive RUN=quick && cp results/quick/replication.zip replication-quick.zip
      - name: Build the archive at the paper's scale, from the stored fits
        run: make archive RUN=paper && cp results/paper/replication.zip replication-paper.zip
      - uses: actions/upload-artifact@v7
        with:
          path: replication-quick.zip
          archive: false
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        with:
          path: replication-paper.zip
          archive: false
          if-no-files-found: error
