"""Warnings that the rows are not independent: they are copies, or go together in clusters or in time."""

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.special import bdtrc, stdtr
from scipy.stats import rankdata

from solar.analysis.fit_with_data import FitWithData
from solar.calibrated.posterior.noise import kish_inflation
from solar.calibrated.score_tests import new_directions
from solar.data.alerts import Alert, as_argument, listed
from solar.data.arrays import Floats, Indices
from solar.data.interpolated import share_interpolated
from solar.numerics.least_squares import orthonormal
from solar.numerics.scaling import standardise
from solar.numerics.whitening import Whitening

# Fewer copies than this share of the rows do no harm.
_HARMLESS_COPIES = 0.03
_COPIES_LEVEL = 1e-3
# A correlation counts from this many standard errors, which is a one-sided p-value of 0.001.
_SIGNIFICANT = 3.1
# If the noise and a column have autocorrelations with this product, the variance of the column's estimate is
# about a quarter larger than the model says.
_HARMFUL_PRODUCT = 0.1
# Rows are sorted by the target if this share of its steps go one way.
_SORTED = 0.9
# An outcome with few values can be sorted within groups if its runs are this long, in the mean.
_ROWS_IN_A_RUN = 5
# The target's rank correlation with the row, and its lead in autocorrelation, that show a sorted relative.
_TRENDING, _SMOOTHER = 0.7, 0.05
# A column is sorted, perhaps within groups, if its steps one way exceed those the other way by this share.
_IN_SORTED_RUNS, _MOST_SORTED = 0.6, 5
_ROWS_FOR_A_KNOT, _MOST_KNOTS = 12, 20
# In standard errors.
_STILL_CORRELATED = 2.0
# Weights are reported if they leave fewer effective rows than this, and under half of the real ones.
_FEWEST_EFFECTIVE_ROWS = 10
_HARMFUL_INTERPOLATED = 0.06
_FEWEST_CLUSTERS = 5
_WITHIN_LEVEL = 0.02
# The share of an effect by which the one within clusters must differ from it.
_NOTABLE_SHIFT = 0.3


def ignored_arguments(fitted: FitWithData) -> Alert | None:
    if not fitted.ignored:
        return None
    names = " and ".join(fitted.ignored)
    return Alert(
        "not-in-the-fit",
        f"the model was fitted without {names}, so its selection does not allow for that. Give fit {names} "
        "too.",
    )


def few_effective_rows(fitted: FitWithData) -> Alert | None:
    weights = fitted.sample.weights
    if weights is None:
        return None
    effective = fitted.sample.n_observations / kish_inflation(fitted.sample)
    if effective >= min(_FEWEST_EFFECTIVE_ROWS, len(weights) / 2):
        return None
    return Alert(
        "unequal-weights",
        f"the weights are so unequal that the {len(weights):,} rows count as {effective:.1f}, which is too "
        f"few to find an effect. Row {fitted.rows[weights.argmax()]} has {weights.max() / weights.sum():.0%} "
        "of the weight. Check the weights, or leave them out.",
    )


def _pairs(numbers: Indices) -> float:
    counts = np.bincount(numbers)
    return float(counts @ (counts - 1) / 2)


def _row_numbers(values: Floats) -> Indices:
    """Equal rows get equal numbers. Whole-number arithmetic on their bits is exact in any order."""
    bits = np.ascontiguousarray(values + 0.0).view(np.uint64)
    multipliers = np.random.default_rng(0).integers(2**63, size=bits.shape[1], dtype=np.uint64) | np.uint64(1)
    return np.unique((bits ^ (bits >> np.uint64(32))) @ multipliers, return_inverse=True)[1]


def _agreement_of_neighbours(fitted: FitWithData, same_x: Indices) -> float:
    """How often two rows with another X, and the next prediction, have the same y."""
    order = np.lexsort((np.random.default_rng(0).random(len(same_x)), fitted.selected.predictor))
    differ = np.diff(same_x[order]) != 0
    if not differ.any():
        return 1.0
    agree = np.diff(fitted.sample.y[order])[differ] == 0
    # The commonest rows make most pairs of equal X, and their y may be the surest.
    twins = (np.bincount(same_x)[same_x] - 1)[order]
    weights = (twins[1:] + twins[:-1])[differ]
    return float(max(agree.mean(), agree @ weights / max(weights.sum(), 1)))


def duplicate_rows(fitted: FitWithData) -> Alert | None:
    """Rows with the same X share their y far more often than rows that the model predicts alike."""
    y = fitted.sample.y
    n = len(fitted.rows)
    fewest = max(_HARMLESS_COPIES * n, 2)
    if fitted.arguments.frequency is not None:
        return None
    if fitted.sample.has_dependent_rows or n - len(fitted.target_levels) < fewest:
        return None
    # Two random combinations stand for the columns that are not checked.
    X = fitted.checked_values
    if X.shape[1] < fitted.sample.X.shape[1]:
        X = np.column_stack(
            [X, fitted.sample.X @ np.random.default_rng(0).random((fitted.sample.X.shape[1], 2))]
        )
    same_x = _row_numbers(X)
    same_y = np.searchsorted(fitted.target_levels, y)
    same_both = np.unique(same_x * n + same_y, return_inverse=True)[1]
    copies = n - int(same_both.max()) - 1
    if copies < fewest:
        return None

    chance = max(_pairs(same_y) / (n * (n - 1) / 2), _agreement_of_neighbours(fitted, same_x))
    if chance > 0.02 and same_x.max() < n / 10:  # a few cells, each with many rows
        return None
    # The model may have missed effects, which would raise that chance.
    chance = min(3 * chance, (1 + 3 * chance) / 4)
    trials = round(copies * _pairs(same_x) / _pairs(same_both))
    if bdtrc(copies - 1, trials, chance) > _COPIES_LEVEL:
        return None
    return Alert(
        "duplicate-rows",
        f"{copies:,} of {n:,} rows are copies of other rows, which overstates the evidence. If they "
        "come from a join or a repeated export, use --drop-duplicates.",
    )


def _is_sorted(y: Floats) -> bool:
    steps = np.diff(y)
    rising, falling = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    return bool(max(rising, falling) >= _SORTED * (rising + falling))


def _largest_autocorrelation(Z: Floats) -> float:
    """At lag one, among standardised columns."""
    return float(np.einsum("ij,ij->j", Z[1:], Z[:-1]).max() / len(Z))


def _is_sorted_within_groups(fitted: FitWithData, outcome: Floats) -> bool:
    """By sex and then by a yes/no outcome, say, so that the outcome steps back only where a group begins.

    So does that of a panel whose units each adopt something once, but its columns drift between the steps.
    """
    steps = np.diff(outcome)
    n = len(outcome)
    if np.count_nonzero(steps) > n / _ROWS_IN_A_RUN:
        return False
    back = min(steps < 0, steps > 0, key=np.count_nonzero)
    changes = pd.DataFrame(np.diff(fitted.checked_values, axis=0).T != 0)
    edges = changes.groupby(fitted.sample.structure.group[fitted.checked_columns]).any().to_numpy()
    edges = np.vstack([edges, np.diff(fitted.sample.stratum_numbers) != 0])
    shared = edges[:, back].sum(axis=1)
    is_grouping = (shared >= _SORTED * back.sum()) & (shared >= edges.sum(axis=1) / 2)
    if not is_grouping.any():
        return False
    runs = np.append(0, np.cumsum((steps != 0) | edges[is_grouping].any(axis=0)))
    Z = Whitening().within(runs).apply(fitted.checked_scores)
    return bool(_largest_autocorrelation(Z) < max(_HARMFUL_PRODUCT, _SIGNIFICANT / np.sqrt(n)))


def _lag_one(values: Floats) -> float:
    scaled = standardise(values).values
    return float(scaled[1:] @ scaled[:-1] / len(scaled))


def _is_sorted_by_a_relative(fitted: FitWithData) -> bool:
    """By a total that includes the target, say. Allowing for that order would remove every effect.

    The target then trends, and is smoother than both its fitted part and its noise. A real series is not.
    """
    if not fitted.family.has_dispersion:
        return False
    y = standardise(rankdata(fitted.own_sample.y)).values
    places = standardise(np.arange(len(y), dtype=float)).values
    trend = abs(np.mean(y * places))
    parts = fitted.refit_with_likely_variables.predictor, fitted.refit_with_likely_variables.residuals
    return bool(trend > _TRENDING and _lag_one(y) > max(map(_lag_one, parts)) + _SMOOTHER)


def _neighbours_correlation(residuals: Floats, basis: Floats) -> tuple[float, float]:
    """With its standard error. ``basis`` spans the model."""
    n = len(residuals)
    residuals = residuals - residuals.mean()
    products = residuals[1:] * residuals[:-1]
    if not products.any():
        return 0.0, 1.0
    # Fitting smooth columns makes independent residuals alternate (Durbin and Watson 1950). Undo that.
    expected = -np.sum(basis[1:] * basis[:-1]) / max(n - basis.shape[1], 1)
    total = residuals @ residuals
    # The second standard error holds under unequal variances too.
    error = max(1 / np.sqrt(n), np.linalg.norm(products) / total / 1.25)
    return float(products.sum() / total - expected), float(error)


def _is_a_curve_in_a_sorted_column(fitted: FitWithData, correlation: float) -> bool:
    """A curve that the model lacks makes neighbours alike too, and a broken line in its column ends that.

    The noise of a real series stays correlated around such a line.
    """
    X, refit = fitted.checked_values, fitted.refit_with_likely_variables
    steps = np.sign(np.diff(X, axis=0))
    one_way = np.abs(steps.sum(axis=0)) / np.maximum(np.abs(steps).sum(axis=0), 1)
    n_knots = int(np.clip(len(X) // _ROWS_FOR_A_KNOT, 3, _MOST_KNOTS))
    for x in X[:, np.flatnonzero(one_way >= _IN_SORTED_RUNS)[:_MOST_SORTED]].T:
        knots = np.unique(np.quantile(x, np.linspace(0, 1, n_knots + 1)))
        hats = np.column_stack([np.interp(x, knots, heights) for heights in np.eye(len(knots))[1:]])
        curve = orthonormal(new_directions(refit, hats))
        left = refit.residuals - curve @ (refit.residuals @ curve)
        remaining, error = _neighbours_correlation(left, np.column_stack([refit.basis, curve]))
        if remaining < min(correlation / 2, max(_STILL_CORRELATED * error, _HARMFUL_PRODUCT)):
            return True
    return False


def serial_correlation(fitted: FitWithData) -> Alert | None:
    """Neighbouring residuals are alike, and so are neighbouring values of some column.

    A fit that has the time allows for every lag already.
    """
    sample = fitted.sample
    if sample.has_dependent_rows or fitted.arguments.frequency is not None:
        return None
    outcomes = [fitted.own_sample.y]
    if sample.status is not None and sample.status.min() == 0:
        outcomes.append(sample.status)
    if any(map(_is_sorted, outcomes)):
        return None
    refit = fitted.refit_with_likely_variables
    correlation, error = _neighbours_correlation(refit.residuals, refit.basis)
    if correlation < _SIGNIFICANT * error or _is_sorted_by_a_relative(fitted):
        return None
    if correlation * _largest_autocorrelation(fitted.checked_scores) < _HARMFUL_PRODUCT:
        return None
    if any(_is_sorted_within_groups(fitted, outcome) for outcome in outcomes):
        return None
    if _is_a_curve_in_a_sorted_column(fitted, correlation):
        return None
    return Alert(
        "serial-correlation",
        f"the residuals of neighbouring rows have a correlation of {min(correlation, 1):.2f}, which makes "
        "unrelated columns look related. Use --row-order (time= in Python). If a column has the order or the "
        "groups, name it with --time or --cluster instead.",
    )


def synthetic_rows(fitted: FitWithData) -> Alert | None:
    """Oversampling, as by SMOTE, puts new rows on the line between two real ones."""
    share = share_interpolated(fitted.checked_values, fitted.sample.y)
    if share < _HARMFUL_INTERPOLATED:
        return None
    return Alert(
        "synthetic-rows",
        f"about {share:.0%} of the rows lie exactly between two others, as those made by SMOTE or by "
        "interpolation do. They count as evidence and are none. Use --drop-interpolated.",
    )


def within_and_between(fitted: FitWithData) -> Alert | None:
    """Whether a discovery's effect within clusters is the one that it has overall (Mundlak 1978)."""
    sample, model = fitted.sample, fitted.refit_with_likely_variables
    if sample.clusters is None or sample.strata is not None or not len(fitted.selected.columns):
        return None
    # Of a subject's start-stop rows only the last can have the event, so they cannot be compared.
    if sample.entry is not None:
        return None
    units = sample.units()
    count = int(units.max()) + 1
    X, owners = fitted.design(fitted.selected_columns)
    scaled = standardise(X)
    Z = model.whitening.apply(Whitening().within(units).apply(scaled.values))
    lengths = np.einsum("ij,ij->j", Z, Z)
    Z -= model.basis @ (model.basis.T @ Z)
    tested = np.flatnonzero(
        (np.einsum("ij,ij->j", Z, Z) > 1e-6 * lengths + 1e-9) & ~sample.structure.kept[owners]
    )
    if count < _FEWEST_CLUSTERS or not len(tested):
        return None
    scores = sparse.csr_array((model.residuals, (units, np.arange(len(units))))) @ Z[:, tested]
    t = np.abs(scores.mean(axis=0)) / (scores.std(axis=0, ddof=1) + 1e-300) * np.sqrt(count)
    shift = scores.sum(axis=0) / lengths[tested]
    is_notable = np.abs(shift) > _NOTABLE_SHIFT * np.abs(model.coef[tested] * scaled.scale[tested])
    differs = is_notable & (2 * stdtr(count - 1, -t) < _WITHIN_LEVEL / len(tested))
    if not differs.any():
        return None
    names = listed(fitted.variables[column] for column in owners[tested[differs]])
    remedy = (
        f"--strata {as_argument(fitted.cluster_name)}" if fitted.cluster_name else "the clusters as strata"
    )
    return Alert(
        "within-between",
        f"the effect of {names} is not the same within clusters as between them, so a column can be selected "
        f"for going with a cluster's own level. To compare rows within clusters only, use {remedy}.",
    )
