"""A whole calibrated selection: the sampler, and what is done about the columns that it cannot take."""

from collections.abc import Callable

import numpy as np

from solar.calibrated.by_probability import Rate, Selection, posterior
from solar.calibrated.families.family import Family
from solar.calibrated.many_levels import (
    Category,
    by_row,
    choose_categories,
    level_effects,
    weigh,
    wide_categories,
    within_levels,
)
from solar.calibrated.posterior.prior import log_odds_in_a_model
from solar.calibrated.posterior.sets import Discovery
from solar.calibrated.preparing import constant_within_strata
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.numerics.passes import times

Select = Callable[[Sample], Selection]


def on_some_columns(
    sample: Sample, columns: Indices, select: Select, values: Floats | None = None
) -> Selection:
    """The selection among those, in terms of all columns. ``values`` replace theirs."""
    group, kept = sample.structure
    if np.array_equal(columns, np.arange(len(group))) and values is None:
        return select(sample)
    probability = (np.bincount(group, kept) > 0).astype(float)
    inclusion = probability.copy()
    on_the_edge = np.zeros(len(probability), bool)
    q_hat, coef = np.zeros(len(group)), np.zeros(len(group))
    if not len(columns):
        return Selection(
            probability, {"set": [], "column": []}, on_the_edge, 0.0, q_hat, coef, 0.0, inclusion
        )
    part = sample.on_columns(columns)
    found = select(part if values is None else part._replace(X=values))
    variables = np.array(list(dict.fromkeys(group[columns].tolist())))
    probability[variables], on_the_edge[variables] = found.probability, found.on_the_edge
    inclusion[variables] = found.inclusion
    q_hat[columns], coef[columns] = found.q_hat, found.coef
    candidates = {
        resolution: [Discovery(variables[members].tolist(), chance) for members, chance in each]
        for resolution, each in found.candidates.items()
    }
    return Selection(
        probability, candidates, on_the_edge, found.disagreement, q_hat, coef, found.intercept, inclusion
    )


def _with_categories(
    sample: Sample, family: Family, categories: list[Category], columns: Indices, select: Select
) -> Selection:
    """``columns`` are the others. They are selected once without the categories, and again within them."""
    found = on_some_columns(sample, columns, select)
    others = sample.on_columns(columns)
    prior = log_odds_in_a_model(sample.structure.n_free, found.probability.sum() + 1)
    predictor = times(others.X, found.coef[columns])
    chances, chosen, variances = choose_categories(sample, family, categories, predictor, prior)

    if chosen:
        within = within_levels(others, chosen)
        # Here a level's effect includes the other columns' means in that level, so it may vary more.
        wider = [variance + np.var(predictor) for variance in variances]
        effects, degrees = level_effects(sample, family, chosen, wider, within @ found.coef[columns])
        adjusted = sample._replace(offset=sample.with_offset(by_row(chosen, effects)), absorbed=degrees)
        found = on_some_columns(adjusted, columns, select, within)

        # A column that stood in for a category has gone, and left more to its levels.
        predictor = times(others.X, found.coef[columns])
        again = [weigh(sample, family, each, predictor).variance for each in chosen]
        effects, _ = level_effects(sample, family, chosen, np.maximum(variances, again).tolist(), predictor)
        for each, own in zip(chosen, effects, strict=True):
            found.coef[each.columns] = own[1:] - own[0]
            found.inclusion[each.variable] = 1.0
    found.probability[list(chances)] = list(chances.values())
    for candidates in found.candidates.values():
        candidates += [Discovery([each.variable], chances[each.variable]) for each in chosen]
    return found


def sampled_columns(sample: Sample, categories: list[Category] | None = None) -> Indices:
    """All but those of the categories with many levels, and those that are constant within strata."""
    is_sampled = ~constant_within_strata(sample)
    for each in wide_categories(sample) if categories is None else categories:
        is_sampled[each.columns] = False
    return np.flatnonzero(is_sampled)


def select_calibrated(
    sample: Sample, family: Family, rate: Rate | None, rng: np.random.Generator, n_jobs: int | None = None
) -> Selection:
    def select(part: Sample) -> Selection:
        return posterior(part, family, rate, rng, n_jobs)

    categories = wide_categories(sample)
    columns = sampled_columns(sample, categories)
    if len(columns) == sample.X.shape[1]:
        return select(sample)
    if categories:
        found = _with_categories(sample, family, categories, columns, select)
    else:
        found = on_some_columns(sample, columns, select)
    return found._replace(intercept=family.intercept(sample, times(sample.X, found.coef)))
