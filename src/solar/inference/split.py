"""P-values after selection, by selecting on one half of the rows and testing on the other."""

from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import clone
from sklearn.utils import check_X_y

from solar.data.arrays import Floats, Indices, Mask
from solar.data.checks import as_generator, check_choice, check_count, check_rows
from solar.inference.ols_tests import t_tests
from solar.numerics.threads import map_threads

# Meinshausen, Meier and Bühlmann's γ_min: quantiles below it are not searched.
_LOWEST_QUANTILE = 0.05


def aggregate_splits(p_values: Floats) -> Floats:
    """Equation 2.3 of Meinshausen, Meier and Bühlmann (2009), for adjusted p-values, splits × variables."""
    levels = np.arange(1, len(p_values) + 1) / len(p_values)
    quantiles = (np.sort(p_values, axis=0) / levels[:, None])[levels >= _LOWEST_QUANTILE]
    return np.minimum((1 - np.log(_LOWEST_QUANTILE)) * quantiles.min(axis=0), 1.0)


def _support(selector: Any, X: Any, y: Floats, seed: int) -> Mask:
    model = clone(selector)
    unseeded = [
        name for name, value in model.get_params().items() if name.endswith("random_state") and value is None
    ]
    model.set_params(**dict.fromkeys(unseeded, seed)).fit(X, y)
    final = model.steps[-1][1] if hasattr(model, "steps") else model
    if not hasattr(final, "get_support") and not hasattr(final, "coef_"):
        raise TypeError(f"The selector needs get_support() or coef_; {type(final).__name__} has neither.")
    support = final.get_support() if hasattr(final, "get_support") else np.ravel(final.coef_) != 0
    if len(support) != X.shape[1]:
        raise ValueError(f"The selector reports on {len(support)} columns, but X has {X.shape[1]}.")
    return np.asarray(support)


def split_test(
    selector: Any,
    X: Any,
    y: Any,
    *,
    method: str = "multi-split",
    n_splits: int = 50,
    random_state: Any = None,
    n_jobs: int | None = None,
    progress: bool = False,
) -> pd.DataFrame:
    """Test each column's coefficient by OLS on rows that its selection did not see.

    A split gives p = 1 to a column that it does not select or cannot test. Validity needs roughly
    Gaussian noise of constant variance, and a selector that keeps the informative columns on half the rows.

    Parameters
    ----------
    selector : estimator with ``get_support()`` or ``coef_``
        It is cloned for each split.
    X : array-like of shape (n, p)
    y : array-like of shape (n,)
    method : {"multi-split", "twice-average", "average"}, default="multi-split"
        "multi-split" controls the family-wise error rate (Meinshausen, Meier and Bühlmann 2009).
        "average" is the paper's mean over two halves that swap roles, which is not a valid p-value in
        general. "twice-average" is valid for each column alone.
    n_splits : int, default=50
        For "multi-split". The other methods use two.
    random_state, n_jobs, progress
        As in :class:`BSolar`.

    Returns
    -------
    DataFrame
        A row for each column of X, by name, with ``p_value``, ``splits``, and the numbers of splits in
        which it was ``selected``, ``unselected``, or selected but ``untestable``: collinear, or without
        residual degrees of freedom. ``attrs`` has ``method`` and ``splits_without_df``.
    """
    check_choice("method", method, ("multi-split", "twice-average", "average"))
    check_count("n_splits", n_splits, 2)
    values, response = check_X_y(X, y, dtype=float, y_numeric=True)
    n, p = values.shape
    check_rows(n, 10, "a split test")
    rng = as_generator(random_state)
    orders = [rng.permutation(n) for _ in range(n_splits if method == "multi-split" else 1)]
    halves = [(order[: n // 2], order[n // 2 :]) for order in orders]
    halves += [] if method == "multi-split" else [halves[0][::-1]]

    def test(task: tuple[tuple[Indices, Indices], int]) -> tuple[Mask, Floats, int]:
        (select, held), seed = task
        part = X.iloc[select] if isinstance(X, pd.DataFrame) else values[select]
        support = _support(selector, part, response[select], seed)
        p_values = np.ones(p)
        p_values[support], df = t_tests(values[held][:, support], response[held])
        return support, p_values, df

    tasks = list(zip(halves, rng.integers(2**31, size=len(halves)).tolist(), strict=True))
    results = map_threads(test, tasks, n_jobs, "Splits" if progress else None)
    selected, raw, dfs = (np.array(part) for part in zip(*results, strict=True))
    p_values = np.nan_to_num(raw, nan=1.0)
    if method == "multi-split":
        combined = aggregate_splits(np.minimum(p_values * np.maximum(selected.sum(axis=1), 1)[:, None], 1))
    else:
        combined = np.minimum(p_values.mean(axis=0) * (2 if method == "twice-average" else 1), 1.0)

    names = X.columns if isinstance(X, pd.DataFrame) else [f"x{column}" for column in range(p)]
    counts = {"selected": selected, "unselected": ~selected, "untestable": np.isnan(raw)}
    table = pd.DataFrame(
        {
            "p_value": combined,
            "splits": len(halves),
            **{name: hits.sum(axis=0) for name, hits in counts.items()},
        },
        index=pd.Index(names, name="variable"),
    )
    table.attrs.update(method=method, splits_without_df=int(np.sum(dfs <= 0)))
    return table
