"""Categories with so many levels that the sampler would crawl: each has a random effect instead.

Its levels' effects are normal with an unknown variance, for which the residuals give a score test. If it
has an effect, the other columns are judged by how they vary within its levels.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import expit

from solar.calibrated.families.family import Family
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.inference.dependence import variance_of_sums
from solar.numerics.compilation import kernel
from solar.numerics.huber import is_nearly_constant
from solar.numerics.least_squares import EXACT

MOST_LEVELS_SAMPLED = 60
# The other columns are made dense, which is done up to this many cells.
_MOST_CELLS = 2e8
# A score of z standard errors counts as a log Bayes factor of z² / 2 less this, as for a single column.
_OCCAM = 2.0
_CONTRASTS = 16
_ROUNDS = 12


class Category(NamedTuple):
    """Level j + 1 has the indicator ``columns[j]``, and level 0 has none."""

    variable: int
    columns: Indices
    levels: Indices  # of each row


class Evidence(NamedTuple):
    log_bayes_factor: float
    variance: float  # of the levels' effects


@kernel
def _levels_of(X: Floats, columns: Indices, by_rows: bool) -> Indices:
    """Empty unless the columns are indicators, of which a row has one at most."""
    levels = np.zeros(len(X), np.intp)
    for outer in range(len(X) if by_rows else len(columns)):
        for step in range(len(columns) if by_rows else len(X)):
            row, place = (outer, step) if by_rows else (step, outer)
            value = X[row, columns[place]]
            if value != 0:
                if value != 1 or levels[row]:
                    return levels[:0]
                levels[row] = place + 1
    return levels


def _sparse_levels_of(part: sparse.csc_array) -> Indices:
    rows, places, values = sparse.find(part)
    if np.any(values != 1) or len(np.unique(rows)) < len(rows):
        return np.empty(0, np.intp)
    levels = np.zeros(part.shape[0], np.intp)
    levels[rows] = places + 1
    return levels


def wide_categories(sample: Sample) -> list[Category]:
    group, kept = sample.structure
    X = sample.X
    found = []
    for variable in np.flatnonzero(np.bincount(group, ~kept) >= MOST_LEVELS_SAMPLED).tolist():
        columns = np.flatnonzero(group == variable)
        if isinstance(X, np.ndarray):
            levels = _levels_of(X, columns, X.flags.c_contiguous)
        else:
            levels = _sparse_levels_of(X[:, columns])
        if len(levels):
            found.append(Category(variable, columns, levels))
    others = len(group) - sum(len(each.columns) for each in found)
    return found if len(sample.y) * others <= _MOST_CELLS or isinstance(X, np.ndarray) else []


def _sums(category: Category, values: Floats) -> Floats:
    return np.bincount(category.levels, values, len(category.columns) + 1).astype(float)


def _design_effect(sample: Sample, category: Category, residuals: Floats) -> float:
    """That of a typical contrast between the levels."""
    if not sample.has_dependent_rows:
        return 1.0
    contrasts = np.random.default_rng(0).normal(size=(len(category.columns) + 1, _CONTRASTS))[category.levels]
    contrasts -= contrasts.mean(axis=0)
    ratio = variance_of_sums(sample, residuals)(contrasts).sum() / np.sum(contrasts**2)
    return max(float(ratio), 1.0)


def weigh(sample: Sample, family: Family, category: Category, predictor: Floats) -> Evidence:
    """Whether the residuals of two rows of one level go together, around a model without the category.

    A row's own square is left out, so neither an outlier nor a wrong variance can pass for an effect.
    """
    predictor = predictor + family.intercept(sample, predictor)
    at = family.likelihood(sample, family.dispersion(sample, predictor, 0))(predictor)
    counts, weights = sample.counts, sample.total_weights
    residuals: Floats = at.slope / weights
    if not is_nearly_constant(sample.y, counts):
        residuals = family.capped(residuals, 1.0, counts)
    residuals = residuals - np.average(residuals, weights=weights)
    unit = max(float(np.abs(residuals).max()), 1e-300)
    each = weights / counts * residuals / unit
    own_squares = _sums(category, counts * each**2)
    inflation = _design_effect(sample, category, each)
    products = np.sum(_sums(category, counts * each) ** 2 / inflation - own_squares)
    spreads = own_squares**2 - _sums(category, counts * each**4)
    if products <= 0 or spreads.sum() <= 0:
        return Evidence(-_OCCAM, 0.0)
    # The sum is skewed like a χ², which the cube root makes normal (Wilson and Hilferty).
    degrees = np.sqrt(np.maximum(spreads, 0)).sum() ** 2 / spreads.sum()
    ratio = 1 + products / np.sqrt(spreads.sum() * degrees)
    z = (np.cbrt(ratio) - 1 + 2 / (9 * degrees)) / np.sqrt(2 / (9 * degrees))
    information = at.curvature / unit
    pairs = np.sum(_sums(category, information) ** 2 - _sums(category, information**2 / counts))
    return Evidence(float(z**2 / 2 - _OCCAM), float(products * inflation / pairs))


def level_effects(
    sample: Sample, family: Family, categories: list[Category], variances: list[float], predictor: Floats
) -> tuple[list[Floats], float]:
    """Each category's shrunken effects given the rest of the predictor, and their degrees of freedom."""
    effects: list[Floats] = [np.zeros(len(each.columns) + 1) for each in categories]
    degrees = np.zeros(len(categories))
    total = predictor.copy()
    for _ in range(_ROUNDS):
        total += family.intercept(sample, total)
        likelihood = family.likelihood(sample, family.dispersion(sample, total, round(degrees.sum())))
        for place, (category, variance) in enumerate(zip(categories, variances, strict=True)):
            at = likelihood(total)
            information = _sums(category, at.curvature)
            step = (_sums(category, at.slope) - effects[place] / variance) / (information + 1 / variance)
            step = np.clip(step, -family.longest_step, family.longest_step)
            effects[place] += step
            total += step[category.levels]
            degrees[place] = np.sum(information / (information + 1 / variance))
    return effects, float(degrees.sum())


def by_row(categories: list[Category], effects: list[Floats]) -> Floats:
    return np.sum([own[each.levels] for each, own in zip(categories, effects, strict=True)], axis=0)


def choose_categories(
    sample: Sample, family: Family, categories: list[Category], predictor: Floats, prior_log_odds: float
) -> tuple[dict[int, float], list[Category], list[float]]:
    """Each variable's probability, the categories that have an effect, and the variances of those effects.

    The strongest goes first, since two categories can be nested.
    """
    chances: dict[int, float] = {}
    chosen: list[Category] = []
    variances: list[float] = []
    waiting, fitted = list(categories), predictor
    while waiting:
        evidence = [weigh(sample, family, each, fitted) for each in waiting]
        for each, (log_bayes_factor, _) in zip(waiting, evidence, strict=True):
            chances[each.variable] = float(expit(prior_log_odds + log_bayes_factor))
        best = evidence.index(max(evidence))
        if chances[waiting[best].variable] <= max(expit(prior_log_odds), 0.5):
            break
        chosen.append(waiting.pop(best))
        variances.append(evidence[best].variance)
        if waiting:
            fitted = predictor + by_row(
                chosen, level_effects(sample, family, chosen, variances, predictor)[0]
            )
    return chances, chosen, variances


def within_levels(sample: Sample, categories: list[Category]) -> Floats:
    """The columns less their means in each level. With several categories, that is done in turns."""
    X = np.array(sample.X if isinstance(sample.X, np.ndarray) else sample.X.toarray(), float)
    X -= X.mean(axis=0)
    before = np.einsum("ij,ij->j", X, X)
    weights = sample.total_weights
    for _ in range(1 if len(categories) == 1 else _ROUNDS):
        for category in categories:
            shares = weights / _sums(category, weights)[category.levels]
            X -= (sparse.csr_array((shares, (category.levels, np.arange(len(X))))) @ X)[category.levels]
    X[:, np.einsum("ij,ij->j", X, X) < EXACT * before] = 0
    return X
