from itertools import product

import numpy as np
import pytest
from outcomes import ESTIMATORS, outcome
from scipy.special import softmax

from solar.calibrated.posterior.condensed import CondensedChain
from solar.calibrated.posterior.prior import entry_log_odds


def tall_table(family):
    """Strong and borderline effects, one of a column with a near copy, and two columns of a few rows."""
    rng = np.random.default_rng(0)
    X = rng.normal(size=(1500, 10))
    X[:, 1] = X[:, 0] + 0.15 * X[:, 1]
    X[:, 8:] = rng.random((1500, 2)) < 0.01
    scale = 0.5 if family == "logistic" else 0.7
    return X, outcome(family, scale * X[:, [0, 2, 3, 8]] @ [0.5, 0.6, 0.12, 1.5], rng)


@pytest.mark.parametrize("family", ["logistic", "poisson", "cox"])
def test_the_condensed_chain_gives_the_posterior_of_every_model_fitted_in_full(family, rng):
    X, y = tall_table(family)
    estimator = ESTIMATORS[family]()
    search = estimator._family.search(estimator._checked(X, y, None), None)
    pilot = np.isin(range(10), [0, 2, 8])
    for _ in range(2):  # the first stage is around the empty model
        stage = search.stage(pilot, pilot, pilot)
    chain = stage.sampler(pilot, pilot, rng)
    assert isinstance(chain, CondensedChain)
    draws = chain.advance(100)

    _, whole, inflation = search.last
    models = np.array(list(product([False, True], repeat=10)))
    modes = [whole.mode(tuple(np.flatnonzero(model).tolist())) for model in models]
    priors = (
        np.cumsum(np.append(0, entry_log_odds(10, 10)))[models.sum(axis=1)] - models @ inflation.penalties
    )
    chances = softmax(priors + [mode.log_evidence for mode in modes])
    coef = chances @ [np.bincount(mode.rows, mode.coef, len(whole.design)) for mode in modes]
    # Where both near copies are in, the prior decides their shares, and Laplace's method is the less exact.
    assert draws.by_relocation[2:] == pytest.approx(chances @ models[:, 2:], abs=0.03)
    alone = models[:, :2] & ~models[:, 1::-1]
    drawn = np.mean(draws.models[:, :2] & ~draws.models[:, 1::-1], axis=0)
    assert drawn / drawn.sum() == pytest.approx(chances @ alone / np.sum(chances @ alone), abs=0.03)
    assert stage.in_data_units(draws.coef)[0][:8] == pytest.approx(stage.in_data_units(coef)[0][:8], abs=0.02)
