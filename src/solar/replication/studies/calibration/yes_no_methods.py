"""CalibratedSolarClassifier and its peers, and both calibrated estimators under survey weights."""

import tempfile
import time
from collections.abc import Callable, Iterator

import numpy as np
from scipy.special import expit
from sklearn.metrics import log_loss
from sklearn.model_selection import StratifiedKFold

from solar.calibrated.by_probability import posterior
from solar.calibrated.families.linear import Linear
from solar.calibrated.families.logistic import Logistic
from solar.data.arrays import Floats
from solar.data.inputs import relative_weights
from solar.estimators.calibrated import CalibratedSolarClassifier
from solar.replication.fitting.case import Case, Row
from solar.replication.studies.calibration.methods import (
    RATE,
    Sets,
    alone,
    sample_of,
    scored,
    scored_at_each_rate,
    varying,
)
from solar.replication.studies.calibration.r_peers import logistic_lasso

_MOST_ATTEMPTS = 100


def calibrated(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """What CalibratedSolarClassifier does."""
    sample = sample_of(case)
    yield from scored_at_each_rate(case, posterior(sample, Logistic(), None, rng))


def weighted(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """With weights that are log-uniform between 1 and 100."""
    sample = sample_of(case)._replace(weights=relative_weights(100 ** rng.random(len(case.y))))
    is_linear = case.setting["family"] == "linear"
    family = Linear() if is_linear else Logistic()
    yield from scored_at_each_rate(case, posterior(sample, family, None, rng))


def _glmnet(X: Floats, y: Floats, seed: int) -> tuple[float, list[float], list[float]]:
    with tempfile.NamedTemporaryFile() as file:
        np.column_stack([y, X]).tofile(file.name)
        return logistic_lasso(file.name, len(X), X.shape[1], seed)


def glmnet(case: Case, rng: np.random.Generator, version: str) -> Iterator[Row]:
    """At lambda.1se, which is the sparser of its two choices."""
    X, selected = varying(case)
    seconds, _, coef = _glmnet(X, case.y, int(rng.integers(2**31)))
    selected[selected] = np.array(coef[1:]) != 0
    yield scored(case, "glmnet", alone(case, selected), seconds=max(seconds, 1e-3))


def integrated_path_stability(case: Case, seed: int) -> Sets:
    """ipss (Melikechi and Miller) on the logistic lasso, at the same false discovery rate.

    It stops with an error if one of its random halves has no event. It is then run again, as a user would.
    """
    from ipss import ipss

    X, selected = varying(case)
    np.random.seed(seed)  # noqa: NPY002 (ipss draws from the global generator)
    for attempt in range(1, _MOST_ATTEMPTS + 1):
        try:
            found = ipss(X, case.y.astype(int), selector="l1", target_fdr=RATE)["selected_features"]
            break
        except ValueError as error:
            if "class" not in str(error) or attempt == _MOST_ATTEMPTS:
                raise
    selected[selected] = np.isin(np.arange(X.shape[1]), found)
    return alone(case, selected)


def _held_out(case: Case, method: str, fit: Callable[[Floats, Floats], tuple[float, Floats]]) -> Row:
    """``fit`` gives its CPU seconds, and the intercept followed by the coefficients."""
    log_odds = np.zeros(len(case.y))
    seconds = 0.0
    for train, test in StratifiedKFold(5).split(case.X, case.y):
        spent, coef = fit(case.X[train], case.y[train])
        log_odds[test] = coef[0] + case.X[test] @ coef[1:]
        seconds += spent / 5
    loss = round(log_loss(case.y, expit(log_odds)), 5)
    shape = {"rows": len(case.y), "candidates": case.X.shape[1]}
    return {"method": method, **shape, "log_loss": loss, "seconds": round(seconds, 5)}


def calibrated_held_out(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    model = CalibratedSolarClassifier(groups=case.groups, random_state=int(rng.integers(2**31)))
    # A first fit loads the kernels.
    CalibratedSolarClassifier(random_state=0).fit(case.X[:, :3], case.y)

    def fit(X: Floats, y: Floats) -> tuple[float, Floats]:
        start = time.process_time()
        model.fit(X, y)
        return time.process_time() - start, np.append(model.intercept_, model.coef_)

    yield _held_out(case, "calibrated", fit)


def glmnet_held_out(case: Case, rng: np.random.Generator, version: str) -> Iterator[Row]:
    """At lambda.min, which predicts better."""

    def fit(X: Floats, y: Floats) -> tuple[float, Floats]:
        seconds, coef, _ = _glmnet(X, y, int(rng.integers(2**31)))
        return seconds, np.array(coef)

    yield _held_out(case, "glmnet", fit)
