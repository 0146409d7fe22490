"""``Solar(rule="ebic")``: the average L0 path on all rows, cut and corrected by an extended BIC."""

import numpy as np
from scipy import sparse

from solar.data.arrays import Floats, Indices, Mask
from solar.data.checks import check_units
from solar.data.sample import Sample
from solar.data.structure import number_groups
from solar.numerics.cross_products import correlations as column_correlations
from solar.numerics.least_squares import Factor, partial_out, take_columns, without_first
from solar.numerics.passes import Tiles, moments
from solar.numerics.scaling import standardise
from solar.numerics.sweeps import Stepwise
from solar.selection.average_path import AveragePath, Averaging, draw_subsamples
from solar.selection.choice import Choice
from solar.selection.criterion import Criterion, Fits, tune_criterion
from solar.selection.shortlist import short_average_path

# Paths first run for this many variables, and further only if half of them turn out to matter.
_FIRST_DEPTH = 20
_IMPROVEMENT = 1e-7


def default_subsamples(sample: Sample) -> int:
    return min(10, len(sample.y) if sample.clusters is None else len(np.unique(sample.clusters)))


def _correlations(sample: Sample, pool: Indices, n_jobs: int | None) -> tuple[Floats, int]:
    """Inner products over n of [pool, y] with the kept columns partialled out, and the number kept."""
    kept = np.flatnonzero(sample.structure.kept)
    y = standardise(sample.y).values
    if len(kept):
        controls = standardise(take_columns(sample.X, kept)).values
        y = standardise(partial_out(y, controls)).values
    columns = np.concatenate([kept, pool])
    if sparse.issparse(sample.X):
        with_y = sparse.hstack([sample.X[:, columns], sparse.csc_array(y[:, None])], format="csc")
        matrix = column_correlations(with_y, np.arange(len(columns) + 1))
    else:
        matrix = moments(Tiles.of(sample.X, n_jobs), columns, y[:, None]).correlations
    matrix = without_first(matrix, len(kept))
    matrix[-1, -1] = 1.0
    return matrix, len(kept)


def _prefix_fits(correlations: Floats, ends: Indices) -> Fits:
    """The models on the first ``ends[g]`` columns, which are the first g groups."""
    factor = Factor.of(correlations[: ends[-1], : ends[-1]])
    explained = np.concatenate([[0.0], np.cumsum(factor.whiten(correlations[: ends[-1], -1]) ** 2)])
    rank = np.searchsorted(factor.basis, ends)
    return Fits(1 - explained[rank], rank, np.arange(len(ends)))


def _correct(model: Stepwise, criterion: Criterion) -> Mask:
    """Add and drop single groups, best move first, and return the groups that stay.

    The ranking has the benefit of the doubt: a member pays only the strict part of its penalty, and a
    newcomer at least all of the strict one. Every move lowers the strict criterion, so the search ends.
    """
    while len(model.inside):
        now = Fits(np.array(model.left), np.array(model.rank), np.array(model.inside.sum()))
        moves = Fits(*model.after_toggling(), now.groups + np.where(model.inside, -1, 1))
        dropping = criterion.strictness * (criterion.strict_penalty(moves) - criterion.strict_penalty(now))
        change = criterion.misfit(moves) - criterion.misfit(now)
        change += np.where(model.inside, dropping, criterion.entry_penalty(now, moves))
        change[~criterion.admits(moves)] = np.inf
        if change.min() > -_IMPROVEMENT:
            break
        model.toggle(int(np.argmax(change <= change.min() + _IMPROVEMENT / 2)))
    return model.inside


def _choose(sample: Sample, path: AveragePath, n_jobs: int | None) -> Choice:
    labels, kept = sample.structure
    ranking = sample.structure.rank(path.q_hat)
    pool = ranking[kept.sum() : np.count_nonzero(path.points)]
    group = number_groups(labels[pool].tolist())
    correlations, spent = _correlations(sample, pool, n_jobs)
    n = sample.effective_rows() - spent
    p = len(np.unique(labels[~kept]))

    ends = np.concatenate([[0], np.cumsum(np.bincount(group))])
    fits = _prefix_fits(correlations, ends)
    criterion = tune_criterion(fits, n, p)
    curve = criterion.values(fits)
    best = int(np.argmin(curve))

    model = Stepwise(correlations, group)
    for number in range(best):
        model.toggle(number)
    columns = np.concatenate([np.flatnonzero(kept), pool[_correct(model, criterion)[group]]])
    thresholds = np.concatenate([[1.0], path.q_hat[pool[ends[1:] - 1]]])
    return Choice(columns, path, float(thresholds[best]), thresholds, ends + spent, curve)


def select_by_criterion(
    sample: Sample, how: Averaging, rng: np.random.Generator, deepest: int | None = None
) -> Choice:
    """Take the best prefix of the ranking, then add and drop single ranked variables.

    Paths stop growing once they have ``deepest`` columns.
    """
    n, p = sample.X.shape
    check_units(np.arange(n) if sample.clusters is None else sample.units(), 5, "solar")
    subsamples = draw_subsamples(np.arange(n), how, rng, sample.clusters)
    depth = int(np.sort(np.bincount(sample.structure.group))[-_FIRST_DEPTH:].sum())
    while True:
        choice = _choose(sample, short_average_path(sample, subsamples, how, depth), how.n_jobs)
        used = max(len(choice.columns), choice.sizes[np.argmin(choice.curve)]) - choice.sizes[0]
        if 2 * used <= depth or depth >= min(n, p, deepest or p):
            return choice
        depth *= 4
