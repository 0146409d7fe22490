import numpy as np
import pytest
from outcomes import ESTIMATORS, outcome

from solar.calibrated.posterior import generalised


def tall_table(family):
    """Strong and borderline effects, one of a column with a near copy, and two columns of a few rows."""
    rng = np.random.default_rng(0)
    X = rng.normal(size=(1500, 10))
    X[:, 1] = X[:, 0] + 0.15 * X[:, 1]
    X[:, 8:] = rng.random((1500, 2)) < 0.01
    scale = 0.5 if family == "logistic" else 0.7
    return X, outcome(family, scale * X[:, [0, 2, 3, 8]] @ [0.5, 0.6, 0.12, 1.5], rng)


@pytest.mark.parametrize("family", ["logistic", "poisson", "cox"])
def test_a_condensed_table_gives_the_posterior_of_the_whole(family, monkeypatch):
    X, y = tall_table(family)
    made = []
    condense = generalised.condensed

    def noted(*arguments):
        made.append(condense(*arguments))
        return made[-1]

    monkeypatch.setattr(generalised, "condensed", noted)
    fast = ESTIMATORS[family](random_state=0).fit(X, y)
    assert made[-1].space.design.shape[1] <= 11

    monkeypatch.setattr(generalised, "_TALL", np.inf)
    whole = ESTIMATORS[family](random_state=0).fit(X, y)
    assert fast.probability_ == pytest.approx(whole.probability_, abs=0.03)
    assert fast.coef_[:8] == pytest.approx(whole.coef_[:8], abs=0.02)
