import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from solar.replication.studies.timing.summaries import growth_fits, speed_ups

# In a process of its own, as other tests have loaded every kernel in this one.
SCRIPT = """
import gc
from numba.core.dispatcher import Dispatcher
from solar.replication.studies.timing import methods as timing

def loaded():
    return sum(len(item.signatures) for item in gc.get_objects() if isinstance(item, Dispatcher))

timing._warm_up("growth")
print(loaded())
timing.time_study(0, "growth", [{"p": 100, "n": 100}], 1, {"kernel": 1, "scikit-learn": 1}, 1)
print(loaded())
"""


def test_no_kernel_loads_while_the_clock_runs():
    output = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    warm, after = map(int, output.stdout.split())
    assert warm == after > 0


def test_growth_and_serial_share_from_known_times():
    sides = np.array([100, 200, 400, 800])
    base = {"study": "growth", "engine": "kernel", "repetition": 1, "p": sides, "n": sides}
    times = {
        "power": sides**3.0 * [1, 1.01, 1, 1.01],
        "exponential": np.exp(sides**2 / 1e5) * [1, 1.01, 1, 1.01],
    }
    fits = growth_fits(
        pd.concat(pd.DataFrame(base | {"method": name, "wall": wall}) for name, wall in times.items())
    )
    assert (
        fits.exponent[0] == pytest.approx(1.5, abs=0.01) and fits.misfit_ratio[1] < 1 < fits.misfit_ratio[0]
    )
    base = {"study": "amdahl", "engine": "kernel", "repetition": 1, "p": 1, "n": 1, "threads": 4}
    pair = pd.DataFrame(base | {"method": ["serial", "parallel"], "wall": [1, 0.2 + 0.8 / 4]})
    assert speed_ups(pair).serial_share[0] == pytest.approx(0.2)
