from importlib.util import find_spec

import numpy as np
import pytest

# The library's own tests need none of the workflow's dependencies.
collect_ignore = [] if find_spec("snakemake") else ["replication", "workflow"]


@pytest.fixture
def rng():
    return np.random.default_rng(0)
