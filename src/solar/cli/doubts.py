"""Signs that a selection says less than it seems to."""

from typing import Any

import numpy as np
from scipy import stats
from sklearn.base import clone

from solar.data.arrays import Floats, Indices
from solar.numerics.least_squares import fit_ols
from solar.numerics.robust import orthonormal
from solar.numerics.scaling import standardise
from solar.reading.table import Table

# Rounding a sum's parts to three or four digits leaves about this share of the variance.
_EXACT = 1e-6
_FEWEST_SPARE_ROWS = 5


def listed(names: Any, most: int = 5) -> str:
    names = list(dict.fromkeys(names))
    return ", ".join(map(repr, names[:most])) + f" and {len(names) - most:,} more" * (len(names) > most)


def exact_function(table: Table, columns: Indices) -> list[str]:
    """A linear function of the selected columns, or a rising or falling one of any of them, such as a log."""
    X, y, names = (
        table.X.iloc[:, columns].to_numpy(),
        standardise(table.y.to_numpy()).values,
        np.take(table.groups, columns),
    )
    if len(y) - len(columns) <= _FEWEST_SPARE_ROWS:
        return []
    Z, order = standardise(X).values, np.argsort(y, kind="stable")
    basis, rises = orthonormal(Z), np.sign(np.diff(y[order]))
    steps = np.sign(np.diff(X[order], axis=0)).T
    twins = (np.all(steps == rises, axis=1) | np.all(steps == -rises, axis=1)) & (
        rises.sum() > 2 * _FEWEST_SPARE_ROWS
    )
    if not twins.any() and np.mean((y - basis @ (y @ basis)) ** 2) < _EXACT:
        twins = np.linalg.lstsq(Z, y)[0] ** 2 > _EXACT
    return [
        f"Warning: {table.y.name!r} is an exact function of {listed(names[twins].tolist())}. If that "
        "restates the target, leave it out with --drop."
    ] * bool(twins.any())


def _wildest_row(X: Floats, y: Floats) -> int | None:
    """The row, if any, that alone moves the coefficients out of their 50% confidence region, which is Cook's
    rule, or whose residual no normal noise would give."""
    basis, y = orthonormal(standardise(X).values), standardise(y).values
    n, k = len(y), basis.shape[1] + 1
    residuals, leverage = y - basis @ (y @ basis), np.sum(basis**2, axis=1) + 1 / n
    if n - k <= _FEWEST_SPARE_ROWS or np.mean(residuals**2) < _EXACT:
        return None
    # Of a row that a column fits all by itself, such as a rare level, nothing can be told.
    spare = np.where(leverage < 1 - 1e-9, 1 - leverage, np.inf)
    share = residuals**2 / spare / (residuals @ residuals)
    cook = share * (n - k) * leverage / spare / k
    if cook.max() > stats.f.median(k, n - k):
        return int(cook.argmax())
    return (
        int(share.argmax())
        if share.max() > 0.5 and stats.beta.sf(share.max(), 0.5, (n - k - 1) / 2) < 1e-3 / n
        else None
    )


def _variables(table: Table, model: Any, with_stand_ins: bool) -> set[str]:
    others: Any = np.concatenate([[], *getattr(model, "stand_ins_", {}).values()]) if with_stand_ins else []
    return {table.groups[int(column)] for column in (*model.get_support(indices=True), *others)}


def _changes(table: Table, model: Any, rows: Indices) -> str:
    """What becomes of the selection on some of the rows."""
    clusters = None if table.clusters is None else table.clusters.iloc[rows]
    try:
        other = clone(model).fit(table.X.iloc[rows], table.y.iloc[rows], clusters=clusters)
    except ValueError:  # too few rows are left
        return ""
    lost, gained = (
        _variables(table, a, False) - _variables(table, b, True) for a, b in ((model, other), (other, model))
    )
    changes = [
        f"{verb} {listed(sorted(names))}" for verb, names in (("loses", lost), ("gains", gained)) if names
    ]
    return f"the selection {' and '.join(changes)}" * bool(changes)


def deciding_rows(table: Table, model: Any) -> list[str]:
    """Refit without the wildest row, and then without the wildest two."""
    X, y = table.X.iloc[:, model.get_support(indices=True)].to_numpy(), table.y.to_numpy()
    rows, columns = np.arange(len(y)), np.arange(X.shape[1])

    def squares(rows: Indices) -> float:
        fit = fit_ols(X[rows], y[rows], columns)
        return float(np.sum((y[rows] - fit.intercept - X[rows] @ fit.coef) ** 2))

    change = ""
    while not change and len(y) - len(rows) < 2 and (place := _wildest_row(X[rows], y[rows])) is not None:
        rows = np.delete(rows, place)
        change = _changes(table, model, rows)
    if not change and len(rows) < len(y) and (left := squares(rows) / squares(np.arange(len(y)))) < 0.5:
        change = (
            f"the selection stays, but {1 - left:.0%} of the squared error goes, so the coefficients "
            "may change"
        )
    without = np.delete(table.y.index, rows)
    named = f"row{'s' * (len(without) > 1)} {' and '.join(map(str, without))}"
    return [f"Warning: without {named}, {change}. Check for errors there."] * bool(change)
