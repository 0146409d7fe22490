"""How large each effect is: its interval, and its curve if the shape is flexible."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solar.analysis.fitted import Fitted
from solar.calibrated.families.refit import Refit
from solar.calibrated.posterior.prior import log_odds_in_a_model
from solar.data.arrays import Floats, Mask
from solar.inference.dependence import variance_of_sums
from solar.inference.intervals import conditional_intervals
from solar.numerics.huber import leverages
from solar.numerics.least_squares import Factor
from solar.numerics.scaling import standardise

# Besides the prior odds, an estimate's χ² must make up for about twice this much of Occam's factor.
_OCCAM = 2.0
# A curve is called one if a straight line fits worse by this χ², and misses this share of it.
_CLEARLY_CURVED, _VISIBLY_CURVED = 6.0, 0.02
_POINTS = 60
_MOST_CURVES = 24


class Curve(NamedTuple):
    """An effect on the model's own scale, around its mean, with the other columns at theirs."""

    term: str
    is_curved: bool
    x: list[float]
    effect: list[float]
    error: list[float]
    rug: list[float]  # quantiles of the column


def _contributions(refit: Refit, X: Floats) -> tuple[Floats, Floats]:
    """The whitened columns, and each row's weight in each estimate."""
    scaled = standardise(X)
    Z = refit.whitening.apply(scaled.values)
    Z -= refit.basis[:, :1] @ (refit.basis[:, :1].T @ Z)
    return Z, Z @ Factor.of(Z.T @ Z).solve(np.eye(Z.shape[1])) / scaled.scale


def _sandwich_errors(fitted: Fitted, refit: Refit, influence: Floats) -> Floats:
    """Of each combination of estimates whose influence is given. Leverage is allowed for, as in HC3."""
    sample = fitted.sample
    if not fitted.family.has_dispersion and sample.weights is None and not sample.has_dependent_rows:
        # The mean settles the variance, so the model's own errors hold.
        return np.sqrt(np.sum(influence**2, axis=0))
    spare = np.maximum(1 - leverages(refit.basis) / sample.counts, 0.05)
    parts = influence * (refit.residuals / spare)[:, None]
    if sample.clusters is not None:
        sums = sparse.csr_array((np.ones(len(parts)), (sample.units(), np.arange(len(parts))))) @ parts
        return np.sqrt(np.sum(sums**2, axis=0) * len(sums) / max(len(sums) - 1, 1))
    variances = 1 / sample.counts @ parts**2
    if sample.time is not None:
        plain = np.sum(influence**2, axis=0) + 1e-300
        variances *= np.maximum(variance_of_sums(sample, refit.residuals)(influence) / plain, 1.0)
    return np.sqrt(variances)


def _stand_ins(fitted: Fitted) -> Mask:
    others = np.concatenate([[], *fitted.model.stand_ins_.values()])
    return np.isin(np.arange(len(fitted.terms)), others)


def intervals(fitted: Fitted) -> Floats:
    """For the selected columns. Each spans the fits with and without the variables that may matter too."""
    columns = fitted.selected_columns
    if not len(columns):
        return np.empty((0, 2))
    group, kept = fitted.sample.structure
    size = np.sum(fitted.model.probability_ / np.bincount(group)[group], where=~kept)
    bar = np.sqrt(2 * max(_OCCAM - log_odds_in_a_model(fitted.sample.structure.n_free, size), 0))
    # The levels of a category are selected together, which hardly moves any one of them.
    bars = np.where(kept[columns] | (np.bincount(group)[group[columns]] > 2), 0.0, bar)
    ends: list[Floats] = []
    for refit in (fitted.selected, fitted.with_possible(_stand_ins(fitted))):
        if refit is not fitted.selected or not ends:
            # On standardised columns, since the squares for a column of extreme size would overflow.
            scaled = standardise(fitted.design(refit.columns)[0])
            robust = _sandwich_errors(fitted, refit, _contributions(refit, scaled.values)[1]) / scaled.scale
            errors = np.maximum(refit.errors, robust)[: len(columns)]
            ends.append(conditional_intervals(refit.coef[: len(columns)], errors, bars))
    both = np.column_stack([np.fmin.reduce(ends)[:, 0], np.fmax.reduce(ends)[:, 1]])
    both[fitted.selected.is_unbounded] = np.nan
    return fitted.unit * both


def _unexplained(Z: Floats, response: Floats) -> float:
    explained = Factor.of(Z.T @ Z).whiten(response @ Z)
    return float(response @ response - explained @ explained)


def curves(fitted: Fitted) -> list[Curve]:
    """One for each leading selected column with more than two values. ``fitted`` is ``as_modelled``."""
    if fitted.expansion is None or not len(fitted.selected_columns):
        return []
    refit = fitted.selected
    terms = fitted.flexible_terms(fitted.selected_columns)
    design = fitted.design(fitted.selected_columns)[0]
    Z, influence = _contributions(refit, design)
    response = Z @ (refit.coef * standardise(design).scale) + refit.residuals
    noise = max(float(np.mean(refit.residuals**2)), 1e-300)
    quantities = [
        each for each in fitted.selected_columns if len(fitted.expansion.ranks.line(each).knots) > 2
    ]
    found = []
    for column in quantities[:_MOST_CURVES]:
        own = [place for place, term in enumerate(terms) if term.columns == (column,)]
        x = fitted.sample.X[:, column].astype(float)
        rug = np.quantile(x, np.linspace(0, 1, _POINTS), method="nearest")
        grid = np.unique(rug[1:-1] if len(np.unique(rug)) > _POINTS / 2 else rug)
        lines = np.column_stack([terms[place].lines[0](grid) for place in own]) - design[:, own].mean(axis=0)
        straight = np.column_stack([np.delete(Z, own, axis=1), _contributions(refit, x[:, None])[0]])
        loss = (_unexplained(straight, response) - _unexplained(Z, response)) / noise
        agreement = np.mean(standardise(design[:, own] @ refit.coef[own]).values * standardise(x).values)
        is_curved = bool(loss > _CLEARLY_CURVED and 1 - agreement**2 > _VISIBLY_CURVED)
        # In parts, since each point takes a number for each row.
        errors = np.concatenate(
            [_sandwich_errors(fitted, refit, influence[:, own] @ part.T) for part in np.array_split(lines, 6)]
        )
        effect = lines @ refit.coef[own]
        inside = rug[(rug >= grid[0]) & (rug <= grid[-1])]
        found.append(
            Curve(
                fitted.terms[column],
                is_curved,
                grid.tolist(),
                effect.tolist(),
                errors.tolist(),
                inside.tolist(),
            )
        )
    return found
