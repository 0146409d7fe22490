import numpy as np
import pandas as pd

from solar.replication.fitting.case import Case
from solar.replication.studies.theory.claims import bound_claims
from solar.replication.studies.theory.design import growing
from solar.replication.studies.theory.methods import bounds


def test_p_grows_as_fast_as_theorem_1_allows(rng):
    for n in (100, 1600):
        X, _, _ = growing(rng, n, weak=0)
        assert X.shape[1] <= np.exp(np.sqrt(n) / np.log(n)) < X.shape[1] + 1


def test_lemma_4_keeps_the_strong_signals_and_its_bound_can_fail(rng, published):
    setting = {"n": 12_800, "weak": 0.25}
    (row,) = bounds(Case(*growing(rng, **setting), setting), rng)
    assert row["columns"] == "0 1 2 3 4"
    rows = pd.DataFrame([row, row | {"informative": 3}, row | {"redundant": 1}]).assign(**setting)
    evidence = dict(bound_claims(rows, "paper", published))["theory.weak-signals.lemma-4"]
    assert evidence.strata[0].tolist() == [1, 0, 0]
