name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  # It needs no tests, and is the only job of a run that is started by hand.
  exhibits:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: requirements.lock
      - name: Build the archive at the paper's scale, from the stored fits
        run: make archive RUN=paper && cp results/paper/replication.zip replication-paper.zip
      - uses: actions/upload-artifact@v7
        with:
          path: replication-paper.zip
          archive: false
          if-no-files-found: error
      - name: Show what the pull request changes
        if: github.event_name == 'pull_request'
        run: make changes BASE=${{ github.event.pull_request.base.sha }} >> "$GITHUB_STEP_SUMMARY"

  build:
    if: github.event_name == 'push' || github.event_name == 'pull_request'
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
      - name: Run the slow tests
        run: .venv/bin/pip install --quiet knockpy==1.3.5 && make test-slow
      - name: Build the archive at quick scale
        run: make archive RUN=quick && cp results/quick/replication.zip replication-quick.zip
      - uses: actions/upload-artifact@v7
        with:
          path: replication-quick.zip
          archive: false
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        with:
          name: documentation
          path: docs/_build/html
          if-no-files-found: error

  # `build` has Python 3.11 with the locked versions. Users install the newest, which the schedule keeps trying.
  test:
    if: github.event_name != 'workflow_dispatch'
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13"]
        versions: [locked, newest]
        exclude:
          - {python: "3.11", versions: locked}
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: requirements.lock
      - name: Install the locked versions
        run: make .venv/ready
      - name: Upgrade them
        if: matrix.versions == 'newest'
        run: .venv/bin/uv pip install --upgrade --all-extras --requirements pyproject.toml
      - name: Test
        run: make test test-slow
