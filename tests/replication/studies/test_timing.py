import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT

from solar.replication.studies.timing import exhibits, summaries
from solar.replication.studies.timing.claims import claims
from solar.replication.studies.timing.summaries import growth_fits, speed_ups
from solar.replication.tidy import read_rows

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
    base["machine"] = "any"
    pair = pd.DataFrame(base | {"method": ["serial", "parallel"], "wall": [1, 0.2 + 0.8 / 4]})
    assert speed_ups(pair).serial_share[0] == pytest.approx(0.2)


def resumed_elsewhere():
    """The stored timings, as if their later half had been run on another machine, with four cores."""
    rows = read_rows(sorted(ROOT.glob("stored/timing/*/*.gz")))
    later = rows.repetition > 4
    rows.loc[later, ["machine", "alone"]] = "Another processor", 0
    rows.loc[later, "wall"] *= 10
    rows.loc[later & (rows.study == "amdahl"), "threads"] = 4
    return rows


def test_repetitions_from_another_machine_or_number_of_cores_are_shown_apart(published):
    rows = resumed_elsewhere()
    times, parallel = summaries.times(rows), summaries.parallel(rows)
    selection = pd.DataFrame(columns=["method", "measure", "protocol"])
    tables = [
        exhibits.table3(times, summaries.engine_ratios(rows), published),
        exhibits.table3_paper(times, published),
        exhibits.amdahl(parallel, times, summaries.engine_ratios(rows), published),
        exhibits.bsolar_costs(times, selection),
    ]
    for table in tables:
        assert any("Another processor" in panel.title for panel in table.panels)
        assert "with the machine to itself or side by side with other jobs" in table.note
    assert len(exhibits.runtime(times, summaries.growth(rows), published).axes) == 4

    own = rows.query("study == 'threshold' and method == 'bsolar-3' and repetition > 4").wall
    cell = tables[-1].panels[1].cells.loc["fixed threshold", "1200/600"]
    assert float(cell.split()[0]) == pytest.approx(own.mean(), rel=0.01)


def test_a_ratio_within_a_job_is_pooled_over_machines(published):
    here = dict(claims(read_rows(sorted(ROOT.glob("stored/timing/*/*.gz"))), "paper", published))
    resumed = dict(claims(resumed_elsewhere(), "paper", published))
    assert resumed["abstract.i.load"].tolist() == pytest.approx(here["abstract.i.load"].tolist())
