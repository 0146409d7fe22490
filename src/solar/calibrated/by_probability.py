"""The calibrated selectors: solar finds the candidates, and a sampler says how probable each is."""

from functools import cache, cached_property, partial
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from solar.calibrated.families.family import Family
from solar.calibrated.posterior.convergence import run_chains
from solar.calibrated.posterior.draws import Draws
from solar.calibrated.posterior.pool import probability_outside
from solar.calibrated.posterior.prior import log_odds_in_a_model
from solar.calibrated.posterior.search import Search, Stage
from solar.calibrated.posterior.sets import (
    NEAR_COPY,
    Discovery,
    credible_sets,
    first_copies_of,
    single_variables,
    with_best_leads,
    within_rate,
    without_shared_effects,
)
from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.data.structure import Structure
from solar.numerics.cross_products import correlations
from solar.numerics.least_squares import LinearFit
from solar.selection.average_path import Averaging
from solar.selection.by_ebic import default_subsamples, select_by_criterion
from solar.selection.protocols import PROTOCOLS

# These set the cost and the Monte Carlo error, and not the model.
_MOST_PILOTS = 3
_PILOT_EFFORT = 0.15
_LIKELY = 0.02
# With this many columns, long paths cost more than all the rest, and screening finds what they would.
_VERY_WIDE = 20_000
_DEEPEST_PATH = 20
# Solar knows no frequencies, so it gets this many of the observations that a short table stands for.
_ROWS_FOR_SOLAR = 1000


class Rate(NamedTuple):
    """The false discovery rate that is asked for, and whether it is for "set" or "column"."""

    fdr: float
    resolution: str


class Selection(NamedTuple):
    """All that a calibrated fit finds. The members of a discovery are variables."""

    probability: Floats  # of each variable
    candidates: dict[str, list[Discovery]]  # the possible discoveries at each resolution
    on_the_edge: Mask  # the variables that another seed may decide otherwise
    disagreement: float  # the largest difference between the two chains' probabilities
    q_hat: Floats
    coef: Floats  # averaged over models
    intercept: float
    inclusion: Floats  # the share of those models that have each variable

    def discoveries(self, rate: Rate) -> list[Discovery]:
        return within_rate(self.candidates[rate.resolution], rate.fdr)


def _typical_model(draws: Draws) -> Mask:
    """A drawn model that is near the median one. Unlike that, it has one of each set of copies."""
    sizes = draws.models.sum(axis=1)
    usual = draws.models[sizes <= np.median(sizes)]
    return usual[np.argmax(usual @ (draws.by_scan - 0.5))]


def _settle(
    search: Search, pilot: Mask, ranked: Mask, dependent: bool, rng: np.random.Generator
) -> tuple[Stage, Mask, Mask]:
    """Improve the pilot by short chains. Return the last stage, its best model and its likely variables."""
    trusted = np.zeros_like(pilot)
    rounds_left = _MOST_PILOTS
    stage = search.stage(pilot, trusted, ranked)
    while True:
        variables = stage.pool.variables
        chain = stage.sampler(pilot[variables], pilot[variables], rng)
        draws = chain.advance(_PILOT_EFFORT)
        typical = np.zeros_like(pilot)
        typical[variables] = _typical_model(draws)
        settled = stage, typical[variables], draws.by_scan > _LIKELY
        rounds_left -= 1
        if (revised := search.revise(typical)) is not None:
            pilot = trusted = revised
            rounds_left = _MOST_PILOTS - 1
        elif not rounds_left or np.array_equal(typical, trusted if dependent else pilot):
            return settled
        else:
            pilot = trusted = typical
        stage = search.stage(pilot, trusted, ranked)
        if stage is settled[0]:
            return settled


class _Decisions:
    """From draws to the probabilities and the possible discoveries, among the variables of a stage's pool."""

    def __init__(self, sample: Sample, stage: Stage, n_jobs: int | None) -> None:
        self.sample = sample
        self.stage = stage
        self.n_jobs = n_jobs
        self.overlaps = stage.pool.overlaps()
        self.has_near_copy = np.count_nonzero(self.overlaps >= NEAR_COPY**2, axis=0) > 1
        self.first_copies = first_copies_of(self.overlaps, np.diff(stage.pool.starts))
        self.log_evidence = cache(stage.log_evidence)

    @cached_property
    def closeness(self) -> Floats:
        """Two variables are as close as their most correlated columns."""
        pool, group = self.stage.pool, self.sample.structure.group
        columns = pool.columns[np.isin(group[pool.columns], pool.variables)]
        matrix = np.abs(correlations(self.sample.X, columns, self.n_jobs, self.sample.strata))
        firsts = np.unique(group[columns], return_index=True)[1]
        if len(firsts) == len(columns):
            return matrix
        return np.maximum.reduceat(np.maximum.reduceat(matrix, firsts), firsts, axis=1)

    def probability(self, draws: Draws) -> Floats:
        return without_shared_effects(draws.probability(self.has_near_copy), draws.models, self.overlaps)

    def candidates(self, draws: Draws, resolution: str) -> list[Discovery]:
        """A discovery must be likelier true than false, and likelier than it was before the data."""
        probability = self.probability(draws)
        found = single_variables(probability, self.overlaps, np.diff(self.stage.pool.starts))
        if resolution == "set":
            in_models = draws.probability(self.has_near_copy)
            found = credible_sets(in_models, found, draws, self.overlaps, lambda: self.closeness)
        prior = expit(log_odds_in_a_model(self.sample.structure.n_free, probability.sum()))
        found = [each for each in found if each.probability > max(prior, 0.5)]
        found.sort(key=lambda each: min(each.members))
        return with_best_leads(found, probability, self.first_copies, self.log_evidence)

    def close_calls(self, rate: Rate, whole: Draws, parts: list[Draws]) -> set[int]:
        def leads(draws: Draws) -> set[int]:
            found = within_rate(self.candidates(draws, rate.resolution), rate.fdr)
            return {each.members[0] for each in found}

        selected = leads(whole)
        return set().union(*(selected ^ leads(part) for part in parts))


def _solar(
    sample: Sample, rng: np.random.Generator, n_jobs: int | None, subsamples: list[Indices] | None
) -> tuple[Floats, Mask, Mask]:
    """Its q̂, the variables that are on its paths, and those that its EBIC rule selects."""
    group, kept = sample.structure
    if sample.n_bends:
        # A path over groups is many times slower. The variables with bends are candidates in any case.
        straight = np.arange(len(group) - sample.n_bends)
        q_hat, ranked, chosen = _solar(sample.on_columns(straight), rng, n_jobs, subsamples)
        ranked[group[len(straight) :]] = True
        return np.append(q_hat, np.zeros(sample.n_bends)), ranked, chosen
    how = Averaging(PROTOCOLS["paper"], default_subsamples(sample), {}, subsamples, n_jobs)
    deepest = _DEEPEST_PATH if sample.X.shape[1] > _VERY_WIDE else None
    choice = select_by_criterion(sample, how, rng, deepest)
    ranked = np.bincount(group, choice.path.points) > 0
    chosen = np.bincount(group[choice.columns], ~kept[choice.columns], len(ranked)) > 0
    return choice.path.q_hat, ranked, chosen


def pilot_model(sample: Sample, family: Family, n_jobs: int | None) -> Mask:
    """A typical model of the posterior, from short chains alone."""
    model = np.zeros(sample.structure.n_groups, bool)
    fixed = np.random.default_rng(0)
    stage, typical, _ = _settle(family.search(sample, n_jobs), model, model, sample.has_dependent_rows, fixed)
    return np.isin(np.arange(len(model)), stage.pool.variables[typical])


def posterior(
    sample: Sample,
    family: Family,
    rate: Rate | None,
    rng: np.random.Generator,
    n_jobs: int | None = None,
    subsamples: list[Indices] | None = None,
) -> Selection:
    """The sampler goes on while the selection at ``rate``, if that is given, has a close call.

    ``subsamples`` are the rows of solar's paths, in place of the usual ten folds.
    """
    search = family.search(sample, n_jobs)
    rows = sample._replace(y=search.working_response()).written_out(max(len(sample.y), _ROWS_FOR_SOLAR))
    # The pilot decides the pool and the model of the noise. Those should follow from the data, not the seed.
    fixed = np.random.default_rng(0)
    q_hat, ranked, chosen = _solar(rows, fixed, n_jobs, subsamples)
    stage, start, likely = _settle(
        search, search.first_pilot(chosen), ranked, sample.has_dependent_rows, fixed
    )
    decisions = _Decisions(sample, stage, n_jobs)
    close_calls = None if rate is None else partial(decisions.close_calls, rate)
    draws, disagreement, edge = run_chains(
        stage.sampler, start, likely, decisions.has_near_copy, close_calls, rng
    )

    group, kept = sample.structure
    variables = stage.pool.variables
    size = draws.by_relocation.sum()
    probability = probability_outside(stage.pool, sample.structure, size, stage.inflation.shared)
    probability[variables] = decisions.probability(draws)
    probability[group[kept]] = 1.0
    candidates = {
        resolution: [
            Discovery(variables[members].tolist(), chance)
            for members, chance in decisions.candidates(draws, resolution)
        ]
        for resolution in ("set", "column")
    }
    on_the_edge = np.isin(np.arange(len(probability)), variables[sorted(edge)])
    inclusion = (np.bincount(group, kept) > 0).astype(float)
    inclusion[variables] = draws.models.mean(axis=0)
    coef, intercept = stage.in_data_units(draws.coef)
    return Selection(probability, candidates, on_the_edge, disagreement, q_hat, coef, intercept, inclusion)


def averaged_fit(found: Selection, rate: Rate, structure: Structure) -> LinearFit:
    """The coefficients averaged over models. The columns that count as used are the discoveries' leads."""
    leads = [each.members[0] for each in found.discoveries(rate)]
    return LinearFit(found.coef, found.intercept, np.flatnonzero(np.isin(structure.group, leads)))
