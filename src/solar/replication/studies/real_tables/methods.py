"""Each method's size and held-out R² in one cross-validation of a table."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from sklearn.metrics import r2_score

from solar.data.arrays import Floats
from solar.estimators.calibrated import CalibratedSolar
from solar.estimators.solar import Solar
from solar.numerics.least_squares import LinearFit, fit_ols, refit
from solar.paths.lasso import lasso_path
from solar.paths.order import entry_order
from solar.replication.fitting.case import Case, Row
from solar.replication.fitting.contenders import fit_of
from solar.replication.fitting.methods import fast_solar
from solar.replication.jobs.calls import resolve

# From the training rows and a seed to one or more fits, by the names of their methods.
Fits = Callable[[Floats, Floats, int], dict[str, LinearFit]]


def _cross_validate(case: Case, rng: np.random.Generator, fits: Fits, shuffle: bool = True) -> Iterator[Row]:
    """R² is that of the predictions from all folds, pooled.

    The methods' own folds are consecutive, so the training rows are shuffled unless their order is to count.
    """
    assert case.clusters is not None
    predictions: dict[str, Floats] = {}
    sizes: dict[str, list[int]] = {}
    for fold in np.unique(case.clusters):
        held_out = case.clusters == fold
        train = np.flatnonzero(~held_out)
        if shuffle:
            train = rng.permutation(train)
        for method, fit in fits(case.X[train], case.y[train], int(rng.integers(2**31))).items():
            predicted = predictions.setdefault(method, np.empty(len(case.y)))
            predicted[held_out] = case.X[held_out] @ fit.coef + fit.intercept
            sizes.setdefault(method, []).append(len(fit.used))
    shape = {"rows": len(case.y), "candidates": case.X.shape[1]}
    for method, predicted in predictions.items():
        r2 = round(r2_score(case.y, predicted), 6)
        yield {"method": method, **shape, "selected": float(np.mean(sizes[method])), "r2": r2}


def _lasso_of_size(X: Floats, y: Floats, size: int) -> LinearFit:
    """The least shrunken lasso that has not yet had more variables than this."""
    coefs = lasso_path(X, y)[1]
    is_too_large = np.count_nonzero(coefs, axis=1) > size
    coef = coefs[np.argmax(is_too_large) - 1] if is_too_large.any() else coefs[-1]
    return LinearFit(coef, float(y.mean() - X.mean(axis=0) @ coef), np.flatnonzero(coef))


def solar_and_matches(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """Solar as described. Beside it, the lasso and one refitted least-angle path, both cut to its size."""

    def fits(X: Floats, y: Floats, seed: int) -> dict[str, LinearFit]:
        solar = fit_of(Solar(random_state=seed).fit(X, y))
        size = len(solar.used)
        return {
            "solar-paper": solar,
            "lasso-matched": _lasso_of_size(X, y, size),
            "lar-matched": fit_ols(X, y, entry_order(X, y)[:size]),
        }

    return _cross_validate(case, rng, fits)


def solar(case: Case, rng: np.random.Generator, protocol: str, **params: Any) -> Iterator[Row]:
    """The authors' code validates on the last rows, so under their protocol the file's order is kept."""

    def fits(X: Floats, y: Floats, seed: int) -> dict[str, LinearFit]:
        return {f"solar-{protocol}": fit_of(fast_solar(protocol, seed, **params).fit(X, y))}

    return _cross_validate(case, rng, fits, shuffle=protocol == "paper")


def calibrated(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """Its own coefficients use every column, so its selection is refitted, as solar's is."""

    def fits(X: Floats, y: Floats, seed: int) -> dict[str, LinearFit]:
        selected = CalibratedSolar(random_state=seed).fit(X, y).get_support(indices=True)
        return {"calibrated": fit_ols(X, y, selected)}

    return _cross_validate(case, rng, fits)


def peer(case: Case, rng: np.random.Generator, name: str, selector: str) -> Iterator[Row]:
    """``selector`` names a function of (X, y, seed) that returns a LinearFit."""
    return _cross_validate(case, rng, lambda X, y, seed: {name: resolve(selector)(X, y, seed)})


def own_selector(case: Case, rng: np.random.Generator, selector: Any) -> Iterator[Row]:
    """A running selector of the user's. Its selection is refitted, as solar's is."""

    def fits(X: Floats, y: Floats, seed: int) -> dict[str, LinearFit]:
        return {selector.name: refit(X, y, np.flatnonzero(selector.ask(X, y, seed).selected))}

    return _cross_validate(case, rng, fits)
