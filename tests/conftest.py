import gc
from importlib.util import find_spec

import numpy as np
import pytest

# The library's own tests need none of the workflow's dependencies.
collect_ignore = [] if find_spec("snakemake") else ["replication", "workflow"]

# At the default, the garbage collector takes much of the time of importing and compiling.
gc.set_threshold(50_000)


def pytest_collection_modifyitems(items):
    """One worker makes the smoke run, which compiles the kernels. The other begins with tests that need none.
    The long groups follow, and single short tests come last, so that both workers end together."""

    def place(item):
        if item.path.name == "test_workflow.py":
            return 0
        if item.path.parent.name in ("reading", "writing", "numerics"):
            return 1
        if group := item.get_closest_marker("xdist_group"):
            return {"listed fits": 2, "own methods": 4, "reruns": 4}[group.args[0]]
        return 3 if item.path.parent.name in ("analysis", "calibrated", "estimators") else 5

    items.sort(key=place)


@pytest.fixture
def short_chains(monkeypatch):
    """For tests of many fits. They do not sample longer for a close call, which takes a second each time."""
    monkeypatch.setattr("solar.estimators.calibrated_base.Calibrated._prolongs", False)


@pytest.fixture
def rng():
    return np.random.default_rng(0)
