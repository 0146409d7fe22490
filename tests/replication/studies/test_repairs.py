import numpy as np
import pandas as pd
import pytest

from solar.replication.fitting.case import Case
from solar.replication.fitting.design import paper_design
from solar.replication.studies.repairs.methods import copies_together, finer_grid
from solar.replication.studies.repairs.summaries import repairs


@pytest.mark.parametrize("repair", [finer_grid, copies_together])
@pytest.mark.parametrize("draws", [2, pytest.param(8, marks=pytest.mark.slow)])
def test_a_repair_lowers_the_count_and_its_change_is_paired(repair, draws):
    setting = {"p": 1200, "n": 600}  # where both faults are largest
    rngs = map(np.random.default_rng, range(draws))
    rows = pd.DataFrame(
        {**setting, "repetition": number, **row}
        for number, rng in enumerate(rngs)
        for row in repair(Case(*paper_design(rng, **setting), setting), rng)
    )
    counts = rows.pivot(index="repetition", columns="variant", values="redundant")
    change = repairs(rows).query("measure == 'change' and setting == 'all'").iloc[0]
    differences = counts.after - counts.before
    assert (change["mean"], change.se) == pytest.approx((differences.mean(), differences.sem()))
    assert change["mean"] < 0
