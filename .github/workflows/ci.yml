name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  build:
    if: github.event_name != 'schedule'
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
      - uses: actions/upload-artifact@v7
        with:
          name: documentation
          path: docs/_build/html
          if-no-files-found: error

  # Users install the newest versions of the dependencies, and not those of the lock file.
  newest:
    if: github.event_name == 'schedule'
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install the newest versions
        run: python -m venv .venv && .venv/bin/pip install --editable ".[dev]" statsmodels
      - name: Test the library
        run: .venv/bin/pytest --numprocesses auto
      - name: Try the wheel on each file format
        run: VERSIONS=newest bash .ci/wheel "$RUNNER_TEMP/installed"
