"""``CalibratedSolar``: solar finds the candidates, and a sampler says how probable each is."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.numerics.least_squares import EXACT, Factor, LinearFit, fit_ols, take_columns, without_first
from solar.numerics.passes import Tiles, cross_correlations, moments, times
from solar.numerics.robust import has_outliers_by_nature, hold_up, lone_rows, orthonormal, tamed
from solar.numerics.scaling import standardise
from solar.selection.average_path import AveragePath, Averaging
from solar.selection.by_ebic import default_subsamples, select_by_criterion
from solar.selection.discoveries import Discovery, candidates, within_rate
from solar.selection.protocols import PROTOCOLS
from solar.selection.random_intercepts import decorrelated
from solar.selection.spike_and_slab import LEAST_NOISE, SLAB_PRIOR, SLABS, Draws, Problem, sample_models

# These set the cost and the Monte Carlo error, not the model.
_POOL, _SWEEPS, _PILOT_SWEEPS, _PILOTS = 300, 600, 40, 2
_WORTH_VISITS = 0.02
_DEPENDENT = 1e-9
# The prior on the number of variables: none with chance 1/2, and otherwise geometric with a mean of five.
_ONE_MORE = 0.8


class Pool(NamedTuple):
    """The variables that the sampler sees. Its coefficients times ``to_data`` are those of ``columns``."""

    problem: Problem
    variables: Indices
    columns: Indices
    to_data: Floats
    gains: Floats  # the χ² that each column of X would add to the pilot model


class Posterior(NamedTuple):
    sample: Sample
    path: AveragePath
    pool: Pool
    draws: Draws
    probability: Floats  # by group
    coef: Floats


def _standardised(sample: Sample, columns: Indices) -> Floats:
    return standardise(take_columns(sample.X, columns)).values


def _robust_pilot(sample: Sample, pilot: Mask) -> Mask:
    """The groups of a least-squares model that do not rest on a few wild rows."""
    group, kept = sample.structure
    columns = np.flatnonzero(pilot[group] | kept)
    numbers, own = np.unique(group[columns], return_inverse=True)
    held = hold_up(_standardised(sample, columns), standardise(sample.y).values, own, 1 / max(len(pilot), 20))
    return pilot & np.isin(np.arange(len(pilot)), numbers[held])


def _orthonormal_groups(matrix: Floats, group: Indices) -> tuple[Floats, Floats, Mask]:
    """(matrix, rotation, used): each group's columns made orthonormal, so that its coding does not matter.

    ``rotation`` turns coefficients on the ``used`` new columns into those on the old.
    """
    ends = np.flatnonzero(np.diff(group, prepend=-1, append=-1))
    lengths, rotation = matrix.diagonal()[: len(group)].copy(), np.eye(len(group))
    for own in (slice(start, end) for start, end in pairwise(ends.tolist()) if end - start > 1):
        lengths[own], rotation[own, own] = np.linalg.eigh(matrix[own, own])
        matrix[own] = rotation[own, own].T @ matrix[own]
        matrix[:, own] = matrix[:, own] @ rotation[own, own]
    used = lengths > _DEPENDENT
    scale = 1 / np.sqrt(np.append(lengths[used], [1, max(matrix[-1, -1], EXACT)]))
    staying = np.append(used, [True, True])
    matrix = np.ascontiguousarray(matrix[staying][:, staying] * np.outer(scale, scale))
    return matrix, rotation[:, used] * scale[:-2], used


def _gains(tiles: Tiles, Z: Floats, y: Floats) -> tuple[Floats, Floats]:
    """For every column, in residual variances: what it would add to the model Z, and at best gain by
    replacing one of its columns. A near copy of one adds nothing, but loses nothing in its place."""
    factor = Factor.of(Z.T @ Z)
    basis, unique = factor.whiten(Z.T).T, factor.whiten(np.eye(Z.shape[1])[:, factor.basis])
    unique /= np.linalg.norm(unique, axis=0)  # in the basis, the part of each column that no other shares
    residual = y - basis @ (y @ basis)
    products = cross_correlations(tiles, np.column_stack([basis, residual]))
    outside, shared = np.maximum(1 - np.sum(products[:-1] ** 2, axis=0), _DEPENDENT), unique.T @ products[:-1]
    own, variance = (y @ basis @ unique)[:, None], max(np.mean(residual**2), LEAST_NOISE)
    replacing = (products[-1] + shared * own) ** 2 / (outside + shared**2) - own**2
    return products[-1] ** 2 / outside / variance, replacing.max(axis=0, initial=-np.inf) / variance


def _pool(sample: Sample, ranked: Mask, pilot: Mask, robust: bool, n_jobs: int | None) -> Pool:
    """The ranked variables, and those likeliest to join the pilot model or to replace a part of it."""
    group, kept = sample.structure
    Z = _standardised(sample, in_pilot := np.flatnonzero(pilot[group] | kept))
    if robust and (lone := lone_rows(orthonormal(Z))).any():
        sample = sample.take(np.flatnonzero(~lone))
        Z = _standardised(sample, in_pilot)
    n, raw, tiles = len(Z), standardise(sample.y), Tiles.of(sample.X, n_jobs)
    y = standardise(tamed(orthonormal(Z), raw.values)).values if robust else raw.values

    z: Floats
    free, z = np.bincount(group, ~kept) > 0, np.zeros(len(group))
    chosen, total = free & (ranked | pilot), int(free.sum())
    promise = np.zeros(len(free))
    if total > _POOL:
        z, replacing = _gains(tiles, Z, y)
        promise -= np.inf
        np.maximum.at(promise, group, np.maximum(z - 2 * np.log(total), replacing))
    promise[chosen | ~free] = -np.inf
    chosen[np.argsort(-promise, kind="stable")[: max(_POOL - chosen.sum(), _POOL // 2)]] = True
    columns = np.flatnonzero((chosen & free)[group])
    columns = columns[np.argsort(group[columns], kind="stable")]

    matrix, scale = moments(
        tiles, np.concatenate([np.flatnonzero(kept), columns]), np.column_stack([raw.values, y])
    )
    matrix, rotation, used = _orthonormal_groups(without_first(matrix, kept.sum()), group[columns])
    matrix[-1, -1] = 1 + LEAST_NOISE

    variables, firsts = np.unique(group[columns][used], return_index=True)
    sizes, degrees = np.arange(len(variables)), max(n - 1.0 - kept.sum(), 1.0)
    log_odds = np.log(np.where(sizes, _ONE_MORE, 1 - _ONE_MORE) * (sizes + 1) / (total - sizes))
    problem = Problem(
        matrix, np.append(firsts, used.sum()), degrees, log_odds, int(min(degrees / 2, used.sum()))
    )
    return Pool(problem, variables, columns, rotation * (raw.scale / scale[kept.sum() :, None]), z)


def _beyond_pool(pool: Pool, draws: Draws, group: Indices) -> Floats:
    """For each group, its chance of joining the pilot model, as if it were uncorrelated with that."""
    square, width = np.bincount(group, pool.gains)[:, None], np.bincount(group)[:, None]
    size = min(round(draws.probability.sum()), len(pool.problem.log_odds) - 1)
    if size < 0 or not square.any():
        return np.zeros(len(square))
    evidence = (square * SLABS / (1 + SLABS) - width * np.log1p(SLABS)) / 2
    return expit(pool.problem.log_odds[size] + evidence) @ SLAB_PRIOR * (square[:, 0] > 0)


def posterior(
    sample: Sample, rng: np.random.Generator, n_jobs: int | None, subsamples: list[Indices] | None = None
) -> Posterior:
    """Outliers, clusters and the pool are judged against a pilot model, which short runs improve."""
    (group, kept), robust = sample.structure, not has_outliers_by_nature(sample.y)
    how = Averaging(PROTOCOLS["paper"], default_subsamples(sample), {}, subsamples, n_jobs)
    choice = select_by_criterion(sample, how, rng)
    ranked = np.bincount(group, choice.path.points) > 0
    pilot = np.bincount(group[choice.columns], minlength=len(ranked)) > 0
    pilot, trusted = _robust_pilot(sample, pilot) if robust else pilot, np.zeros_like(pilot)
    for number in range(_PILOTS + 1):
        data = sample
        if sample.clusters is not None:
            data = decorrelated(sample, *(np.flatnonzero(model[group] | kept) for model in (pilot, trusted)))
        pool = _pool(data, ranked, pilot, robust, n_jobs)
        draws = sample_models(pool.problem, pilot[pool.variables], pilot[pool.variables], _PILOT_SWEEPS, rng)
        # The model nearest the median one, which unlike that has one of each set of copies.
        typical = draws.models[np.argmax(draws.models @ (draws.probability - 0.5))]
        settled = np.array_equal(typical, pilot[pool.variables]) and (number or sample.clusters is None)
        if settled or number == _PILOTS:
            break
        pilot[pool.variables] = trusted[pool.variables] = typical

    draws = sample_models(pool.problem, typical, draws.probability > _WORTH_VISITS, _SWEEPS, rng)
    probability, coef = _beyond_pool(pool, draws, group), np.zeros(len(group))
    probability[pool.variables], probability[group[kept]] = draws.probability, 1.0
    coef[pool.columns] = pool.to_data @ draws.coef
    return Posterior(sample, choice.path, pool, draws, probability, coef)


def discoveries(found: Posterior, fdr: float, n_jobs: int | None = None) -> list[Discovery]:
    """Their members are groups. Two are as close as their most correlated columns."""
    sample, variables, group = found.sample, found.pool.variables, found.sample.structure.group

    def closeness(places: Indices) -> Floats:
        columns = found.pool.columns[np.isin(group[found.pool.columns], variables[places])]
        matrix = np.abs(
            moments(Tiles.of(sample.X, n_jobs), columns, np.empty((len(sample.y), 0))).correlations
        )
        firsts = np.unique(group[columns], return_index=True)[1]
        return np.maximum.reduceat(np.maximum.reduceat(matrix, firsts), firsts, axis=1)

    sets = within_rate(candidates(found.draws.probability, found.draws.models, closeness), fdr)
    return [Discovery(variables[members].tolist(), chance) for members, chance in sets]


def averaged_fit(found: Posterior, chosen: list[Discovery]) -> LinearFit:
    """The mean coefficients, with OLS for the intercept and the kept columns."""
    X, y, (group, kept) = found.sample[:3]
    rest = fit_ols(X, y - times(X, found.coef), np.flatnonzero(kept))
    selected = np.flatnonzero(np.isin(group, [each.members[0] for each in chosen]))
    return LinearFit(found.coef + rest.coef, rest.intercept, selected)
