"""Warnings that the mean is not linear, or that the spread is not constant.

A cheap statistic ranks all columns, and the first few get a proper test. Its level is divided by the number
of columns. A fault must also be large enough to matter, since in a large table every test is significant.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, ndtr

from solar.analysis.checks.values import EXACT_SHARE
from solar.analysis.fit_with_data import FitWithData
from solar.calibrated.families.refit import Refit
from solar.calibrated.score_tests import ScoreTest, design_effect
from solar.data.alerts import Alert, as_argument
from solar.data.arrays import Floats, Indices
from solar.data.splines import curve_terms
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise

# The chance that each kind of warning arises from a linear model with normal noise.
_LEVEL = 0.005
# The same for a doubt. Acting on a needless one costs little.
_LEVEL_OF_DOUBT = 0.05
_TESTED_PROPERLY = 3
_WIDEST_MULTIPLIED = 3
_MOST_SELECTED_TESTED = 8
# The share of the residual variance that a curve or a category must explain.
_NOTABLE_SHARE = 0.02
_MOST_LEVELS = 30
_MOST_CODED_COLUMNS = 100
# A column is a proxy for a category if this share of its variance lies between the levels.
_PROXY_SHARE = 0.25
# A category must still add to its selected proxies at this level, which bounds false alarms if they are true.
_LEVEL_BESIDE_PROXIES = 0.05
# The ratio of standard deviations from which the spread is reported.
_NOTABLE_RATIO = 2.0
_FEWEST_ROWS = 10
# A value counts up to this many deviations from its mean.
_FAR = 3.0


class Finding(NamedTuple):
    """What some more columns explain of the residuals."""

    chi_square: float
    degrees: int
    share: float

    @property
    def strength(self) -> float:
        """For comparing tests whose p-values have underflowed."""
        return self.chi_square - 3 * self.degrees

    def counts(self, n_tests: int, level: float = _LEVEL) -> bool:
        return bool(self.share >= _NOTABLE_SHARE and chdtrc(self.degrees, self.chi_square) < level / n_tests)


_NOTHING = Finding(0.0, 1, 0.0)


def _score_test(
    fitted: FitWithData, model: Refit, residuals: Floats, more: Floats, given: Floats | None = None
) -> Finding:
    """For adding columns to the model and the column ``given``."""
    given = None if given is None else standardise(given).values
    test = ScoreTest(fitted.sample, model, residuals, standardise(more).values, given)
    if not test.degrees or test.spare_after < _FEWEST_ROWS:
        return _NOTHING
    return Finding(test.robust_chi_square(), test.degrees, test.share)


def _capped_residuals(fitted: FitWithData, model: Refit) -> Floats | None:
    """None if nothing but rounding is left to explain."""
    unit = fitted.family.unit(fitted.sample.y) ** 2
    if np.mean(model.residuals**2) <= EXACT_SHARE * unit:
        return None
    residuals = fitted.family.capped(model.residuals, 1.0, None)
    residuals = residuals - model.basis @ (residuals @ model.basis)
    return residuals if residuals.any() else None


def _quantities(fitted: FitWithData) -> Indices:
    """The places of the checked columns with three values or more, if their variable has no other such."""
    X = fitted.checked_values
    places = np.flatnonzero(np.any((X.min(axis=0) < X) & (X.max(axis=0) > X), axis=0))
    group = fitted.sample.structure.group[fitted.checked_columns[places]]
    return places[np.bincount(group)[group] == 1]


def _largest(values: Floats) -> Indices:
    return np.argsort(-values, kind="stable")[:_TESTED_PROPERLY]


def _best_curve(fitted: FitWithData, residuals: Floats, places: Indices) -> tuple[Finding, int]:
    model = fitted.refit_with_likely_variables
    pulled = model.whitening.apply_transposed(residuals)
    squares = np.minimum(fitted.checked_scores[:, places] ** 2, 9.0)
    promise = np.abs(pulled @ squares) / (squares.std(axis=0) + 1e-9)
    selected = np.isin(fitted.checked_columns[places], fitted.selected_columns[:_MOST_SELECTED_TESTED])
    best = _NOTHING, 0
    for place in {*places[_largest(promise)].tolist(), *places[selected].tolist()}:
        x = fitted.checked_scores[:, place]
        terms = curve_terms(x)
        if (
            terms.size
            and (finding := _score_test(fitted, model, residuals, terms, x)).strength > best[0].strength
        ):
            best = finding, place
    return best


def _between_levels(numbers: Indices, values: Floats) -> float:
    """The sum of squares of centred values that lies between the levels of a category."""
    return float(np.sum(np.bincount(numbers, values) ** 2 / np.bincount(numbers)))


def _test_without_proxies(fitted: FitWithData, place: int, numbers: Indices, dummies: Floats) -> Finding:
    """Selected columns that differ between a category's levels take up part of its effect, and hide it."""
    columns = fitted.selected_columns
    Z = standardise(take_columns(fitted.sample.X, columns)).values
    between = np.array([_between_levels(numbers, column) for column in Z.T])
    is_proxy = (between > _PROXY_SHARE * np.sum(Z**2, axis=0)) & ~fitted.sample.structure.kept[columns]
    model = fitted.refit(columns[~is_proxy])
    residuals = _capped_residuals(fitted, model)
    if residuals is None:
        return _NOTHING
    return _score_test(fitted, model, residuals, dummies, fitted.checked_values[:, place])


def _best_category(fitted: FitWithData, places: Indices) -> tuple[Finding, int, int]:
    """The column of a few values whose means lie furthest from a line, and the number of such."""
    # Columns that differ between the levels become undecided, and allowing for them would hide the category.
    model = fitted.selected
    X = fitted.checked_values
    units = fitted.sample.units()
    residuals = _capped_residuals(fitted, model)
    if residuals is None:
        return _NOTHING, 0, 1
    steps = np.diff(np.sort(X[:100, places], axis=0), axis=0)
    places = places[np.count_nonzero(steps, axis=0) < _MOST_LEVELS]
    pulled = model.whitening.apply_transposed(residuals)
    promise, codes = [], []
    by_rank = np.argsort(np.argsort(fitted.ranking)[fitted.checked_columns[places]])
    places = places[by_rank[:_MOST_CODED_COLUMNS]]
    for place in places:
        if len(set(X[:200, place].tolist())) > _MOST_LEVELS:
            continue
        levels, numbers = np.unique(X[:, place], return_inverse=True)
        # The rows of one cluster and one level count as one.
        n_independent = len(np.unique(units * len(levels) + numbers))
        if len(levels) <= min(_MOST_LEVELS, n_independent / 4):
            between = _between_levels(numbers, pulled) / np.mean(pulled**2)
            promise.append((between - len(levels)) / np.sqrt(len(levels)))
            codes.append((int(place), numbers))
    best = _NOTHING, 0
    for place, numbers in (codes[each] for each in _largest(np.array(promise))):
        dummies = np.eye(numbers.max() + 1)[numbers, 2:]
        finding = _score_test(fitted, model, residuals, dummies, X[:, place])
        if finding.counts(len(codes), _LEVEL_BESIDE_PROXIES) and not finding.counts(len(codes)):
            finding = _test_without_proxies(fitted, place, numbers, dummies)
        if finding.strength > best[0].strength:
            best = finding, place
    return *best, max(len(codes), 1)


def _best_product(fitted: FitWithData, residuals: Floats) -> tuple[Finding, tuple[int, int], int]:
    """Of a leading selected column with any other, and the number of such pairs."""
    model = fitted.refit_with_likely_variables
    Z = np.clip(fitted.checked_scores, -_FAR, _FAR)
    group = fitted.sample.structure.group[fitted.checked_columns]
    is_narrow = np.bincount(group)[group] <= _WIDEST_MULTIPLIED
    leading = fitted.selected_columns[:_MOST_SELECTED_TESTED]
    places = np.flatnonzero(np.isin(fitted.checked_columns, leading) & is_narrow)
    pulled = model.whitening.apply_transposed(residuals)
    lengths = np.sqrt((Z[:, places] ** 2).T @ Z**2) + 1e-9
    promise = (
        np.abs((Z[:, places] * pulled[:, None]).T @ Z) / lengths * is_narrow * (group[places, None] != group)
    )
    best = _NOTHING, (0, 0)
    for place in _largest(promise.ravel()):
        pair = int(places[place // Z.shape[1]]), int(place % Z.shape[1])
        if promise.flat[place]:
            finding = _score_test(fitted, model, residuals, Z[:, pair].prod(axis=1)[:, None], Z[:, pair[1]])
            best = max(best, (finding, pair), key=lambda each: each[0].strength)
    return *best, max(promise.size, 1)


class Misfit(NamedTuple):
    finding: Finding
    n_tests: int
    code: str
    what: str
    remedy: str = ""
    is_in_the_sum: bool = False


def misfits(fitted: FitWithData) -> list[Misfit]:
    """The clearest case of each: a curve, a category coded as numbers, a product, a curve in the sum."""
    model = fitted.refit_with_likely_variables
    residuals = _capped_residuals(fitted, model)
    if residuals is None:
        return []
    places = _quantities(fitted)
    curve, place = _best_curve(fitted, residuals, places)
    found = [
        Misfit(
            curve, max(len(places), 1), "curvature", f"the effect of {fitted.checked_name(place)!r} is curved"
        )
    ]

    category, place, n_coded = _best_category(fitted, places)
    name = fitted.checked_name(place)
    what = f"the values of {name!r} repeat, and the target does not follow them in a line"
    found.append(Misfit(category, n_coded, "coded-category", what, f"--categorical {as_argument(name)}"))

    product, pair, n_pairs = _best_product(fitted, residuals)
    first, second = map(fitted.checked_name, pair)
    found.append(Misfit(product, n_pairs, "curvature", f"the effect of {first!r} depends on {second!r}"))

    if len(set(fitted.sample.structure.group[model.columns[model.used]])) > 1:
        # Clipped, since one far row would tilt the fit, and the tilt would pass for a curve.
        total = np.clip(standardise(model.predictor).values, -_FAR, _FAR)
        link = _score_test(fitted, model, residuals, np.column_stack([total**2, total**3]), total)
        found.append(
            Misfit(
                link,
                1,
                "curvature",
                f"a straight line predicts {fitted.target!r} badly at the ends of its range",
                "",
                True,
            )
        )
    return sorted(found, key=lambda each: -each.finding.strength)


def _remedy(fitted: FitWithData) -> str:
    if fitted.is_flexible:
        return (
            "The flexible shape did not take all of that up, and no flag will. The strong discoveries and "
            "the held-out score still stand. Doubt a weak discovery that is related to a strong one."
        )
    if fitted.is_calibrated:
        return 'Use --shape flexible (shape="flexible" in Python).'
    return "Use --method recommended, which allows for that."


def nonlinearity(fitted: FitWithData, found: list[Misfit]) -> Alert | None:
    for finding, n_tests, code, what, flag, _ in found:
        if finding.counts(n_tests):
            remedy = (
                f"If they are codes, or if the effect is curved, use {flag}." if flag else _remedy(fitted)
            )
            return Alert(code, f"{what}. That can hide an effect, or bring in false columns. {remedy}")
    return None


def doubt_of_a_line(found: list[Misfit]) -> str:
    """What speaks against the linear shape, even if it is too slight for a warning."""
    for finding, n_tests, _, what, *_ in found:
        if chdtrc(finding.degrees, finding.chi_square) < _LEVEL_OF_DOUBT / n_tests:
            return what
    return ""


def _spread_ratio(fitted: FitWithData, x: Floats, residuals: Floats, capped: Floats) -> tuple[float, float]:
    """The ratio of the deviations in the top and the bottom third of x, and its two-sided p-value."""
    low, high = np.quantile(x, [1 / 3, 2 / 3])
    if low < high:
        ends = x <= low, x >= high
    else:
        ends = (x <= low, x > low) if np.sum(x > low) > np.sum(x < low) else (x < low, x >= low)
    counts = np.array([end.sum() for end in ends])
    if counts.min() < _FEWEST_ROWS:
        return 1.0, 1.0
    squares = np.array([np.mean(capped[end] ** 2) for end in ends]) + 1e-12 * np.mean(capped**2)
    relative = np.concatenate([capped[end] ** 2 / square for end, square in zip(ends, squares, strict=True)])
    error = np.sqrt(max(relative.var(), 2.0) * np.sum(1 / (counts - 3)))
    contrast = ends[1] / counts[1] - ends[0] / counts[0]
    error *= np.sqrt(design_effect(fitted.sample, capped**2, contrast[:, None]))
    deviations = [np.sqrt(np.mean(residuals[end] ** 2) + 1e-12 * np.mean(residuals**2)) for end in ends]
    return max(deviations) / min(deviations), float(2 * ndtr(-abs(np.log(squares[1] / squares[0])) / error))


def unequal_spread(fitted: FitWithData) -> Alert | None:
    """With the flexible shape that is no fault, since a column that changes the spread then has an effect."""
    if "spread" not in fitted.family.checks or fitted.is_flexible:
        return None
    model = fitted.refit_with_likely_variables
    if len(fitted.target_levels) <= 2 or _capped_residuals(fitted, model) is None:
        return None
    residuals = model.residuals
    if fitted.sample.weights is not None:
        residuals = residuals / np.sqrt(fitted.sample.weights)
    capped = fitted.family.capped(residuals, 1.0, None)
    Z = fitted.checked_scores
    sizes = np.abs(capped) - np.abs(capped).mean()
    candidates = {repr(fitted.checked_name(place)): Z[:, place] for place in _largest(np.abs(sizes @ Z))}
    if len(model.used) > 1:
        candidates["the predicted value"] = model.predictor
    tests = {name: _spread_ratio(fitted, x, residuals, capped) for name, x in candidates.items()}
    name = min(tests, key=lambda name: tests[name][1])
    ratio, p_value = tests[name]
    if ratio < _NOTABLE_RATIO or p_value > _LEVEL / (Z.shape[1] + 1):
        return None
    times = "many times" if ratio > 100 else f"{ratio:.1f} times"
    return Alert(
        "spread",
        f"the residuals spread {times} as widely at one end of {name} as at the other. A discovery is "
        f"about the mean alone. {_remedy(fitted)}",
    )
