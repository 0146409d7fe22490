"""P-values from all rows, given that the selector chose what it did (Lee et al. 2016; Taylor et al. 2016).

Move y along one coefficient's direction, and only that coefficient's estimate changes. Under the null it is
normal, so given the selection it is normal on the stretches of that line where the selection stays.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats
from scipy.special import log_ndtr, logsumexp

from solar.data.arrays import Floats, Indices
from solar.data.checks import as_generator, check_rows
from solar.data.sample import k_folds
from solar.inference.ols_tests import directions
from solar.inference.selectors import Selecting
from solar.numerics.least_squares import EXACT, fit_ols
from solar.numerics.scaling import standardise
from solar.numerics.threads import map_threads
from solar.paths.lasso_cv import cross_validate_lasso

# The grid's step and its end, in standard errors.
_STEP = 0.2
_END = 6.0
# Beyond the end, a few points with growing steps suffice, as the nearest stretch holds nearly all the mass.
_FAR_POINTS = 8
_BISECTIONS = 7
# With fewer degrees of freedom than this, OLS is too poor an estimate of the noise.
_FEWEST_DEGREES = 10


def estimate_noise(X: Floats, y: Floats) -> tuple[float, float, str]:
    """(σ, its degrees of freedom, its source). Without OLS, the lasso's, as in Reid et al. (2016)."""
    n, p = X.shape
    if n - 1 - p >= _FEWEST_DEGREES:
        fit = fit_ols(X, y, np.arange(p))
        residual = y - fit.intercept - X @ fit.coef
        df = n - 1 - len(fit.used)
        source = "OLS on all columns"
    else:
        Z = standardise(X).values
        centred = y - y.mean()
        coef = cross_validate_lasso(Z, centred, k_folds(np.arange(n), 10, None)).coef
        residual = centred - Z @ coef
        df = n - 1 - np.count_nonzero(coef)
        source = "the cross-validated lasso"
    if df < 1:
        raise ValueError(
            "The lasso leaves no degree of freedom from which to estimate the noise. Give sigma."
        )
    return float(np.sqrt(max(residual @ residual / df, EXACT * y.var()))), df, source


def stretches(same: Callable[[float], bool], observed: float) -> Floats:
    """Rows (low, high) on which ``same`` holds, as far as a grid with bisected boundaries can tell."""
    far = np.geomspace(_END, abs(observed) + _END, _FAR_POINTS)
    near = np.arange(0, _END, _STEP)
    points = np.unique([*near, *-near, *far, *-far, observed, -observed])
    inside = np.array([point == observed or same(point) for point in points])
    edges = [-np.inf] if inside[0] else []
    for place in np.flatnonzero(inside[1:] != inside[:-1]):
        low, high = points[place : place + 2]
        # The p-value turns on the length of the stretch around the observed point, however short that is.
        for _ in range(_BISECTIONS * (2 if observed in (low, high) else 1)):
            middle = (low + high) / 2
            low, high = (middle, high) if same(middle) == inside[place] else (low, middle)
        edges.append((low + high) / 2)
    if inside[-1]:
        edges.append(np.inf)
    return np.reshape(edges, (-1, 2))


def truncated_p_value(intervals: Floats, observed: float, df: float) -> float:
    """P(|T| ≥ |observed|), given that T is in the intervals. T is Student's, or normal if df is infinite."""

    def log_mass(least: float) -> float:
        low, high = np.maximum(np.concatenate([intervals, -intervals[:, ::-1]]), least).T
        low, high = low[low < high], high[low < high]
        near, far = (log_ndtr(-ends) if np.isinf(df) else stats.t.logsf(ends, df) for ends in (low, high))
        with np.errstate(divide="ignore", invalid="ignore"):
            return float(
                logsumexp(np.nan_to_num(near + np.log1p(-np.exp(far - near)), nan=-np.inf, neginf=-np.inf))
            )

    p_value = np.exp(log_mass(abs(observed)) - log_mass(0.0))
    return float(np.minimum(p_value, 1.0))


class Conditioning:
    """A selection, and the test of any of its coefficients."""

    def __init__(self, selector: Any, X: Any, y: Any, seed: int) -> None:
        self.data = Selecting(selector, X, y)
        self.seed = seed
        self.rows: Indices = np.arange(len(self.data.y))
        check_rows(len(self.rows), 10, "a selective test")
        self.support = self.data.select(self.rows, self.data.y, seed)[0]
        if not np.array_equal(self.support, self.data.select(self.rows, self.data.y, seed)[0]):
            raise ValueError(
                "The selector chose differently on the same data. Give it an integer random_state."
            )
        self.directions = dict(
            zip(
                np.flatnonzero(self.support).tolist(), directions(self.data.X[:, self.support]).T, strict=True
            )
        )

    def p_values(self, column: int, noises: list[tuple[float, float]]) -> list[float]:
        """One for each (σ, degrees of freedom). NaN if the column is collinear with other selected ones."""
        direction = self.directions[column]
        y = self.data.y
        unit = noises[0][0]
        if np.isnan(direction).any():
            return [np.nan] * len(noises)
        observed = float(direction @ y / unit)

        def same(value: float) -> bool:
            moved = y + (value - observed) * unit * direction
            return np.array_equal(self.data.select(self.rows, moved, self.seed)[0], self.support)

        found = stretches(same, observed)
        return [
            truncated_p_value(found * (unit / sigma), observed * (unit / sigma), df) for sigma, df in noises
        ]


def selective_test(
    selector: Any,
    X: Any,
    y: Any,
    sigma: float | None = None,
    *,
    random_state: Any = None,
    n_jobs: int | None = None,
    progress: bool = False,
) -> pd.DataFrame:
    """Test each selected column's coefficient in the selected model, on all rows, given the selection.

    Validity needs independent Gaussian noise of constant variance. The p-values hold for each column alone,
    with no adjustment for their number. The selector is refitted about a hundred times for each.

    Parameters
    ----------
    selector : estimator with ``get_support()`` or ``coef_``
        As in :func:`split_test`. Every refit has the same seed.
    X : array-like of shape (n, p)
    y : array-like of shape (n,)
    sigma : float, optional
        The noise's standard deviation. By default it comes from OLS on all columns, or from the
        cross-validated lasso if that would leave under ten degrees of freedom. The test is then approximate.
    random_state, n_jobs, progress
        As in :class:`BSolar`. The seed is used only if the selector has none.

    Returns
    -------
    DataFrame
        A row for each column of X, by name, with ``p_value``, ``selected`` and ``untestable`` (collinear).
        A column that is not tested has p = 1. ``attrs`` has ``sigma`` and ``sigma_from``.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import Solar, selective_test
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> tests = selective_test(Solar(rule="ebic", n_subsamples=2), X, y, sigma=5, random_state=0)
    >>> tests.index[tests.p_value < 0.05].tolist()
    ['x0', 'x1', 'x2']
    """
    if sigma is not None and not (isinstance(sigma, int | float | np.number) and 0 < sigma < np.inf):
        raise ValueError(f"sigma must be a number above 0; got {sigma!r}.")
    given = Conditioning(selector, X, y, int(as_generator(random_state).integers(2**31)))
    sigma, df, source = (sigma, np.inf, "the caller") if sigma else estimate_noise(given.data.X, given.data.y)
    raw = np.ones(len(given.support))
    raw[given.support] = map_threads(
        lambda column: given.p_values(column, [(sigma, df)])[0],
        list(given.directions),
        n_jobs,
        "Columns" if progress else None,
    )
    columns = {"p_value": np.nan_to_num(raw, nan=1.0), "selected": given.support, "untestable": np.isnan(raw)}
    table = pd.DataFrame(columns, index=given.data.index)
    table.attrs.update(sigma=sigma, sigma_from=source)
    return table
