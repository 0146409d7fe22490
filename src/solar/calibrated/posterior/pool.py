"""The pool: the few hundred variables that the sampler sees, chosen by their effect on a pilot model."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import expit

from solar.calibrated.posterior.prior import SLAB_PRIOR, SLABS, entry_log_odds
from solar.data.arrays import Floats, Indices, Mask
from solar.data.structure import Structure
from solar.numerics.cross_products import CrossProducts, inverse_lengths
from solar.numerics.least_squares import Factor

# These set the cost, and not the model.
USUAL_SIZE = 300
_MOST_RIVALS = 3000
# A column is a rival of a pilot variable if their partial correlation is at least this.
_RIVAL = 0.5
# The rivals that are left out may hold this share of an effect's probability.
_NEGLECTED = 0.002
# A column is dependent on others if they leave less than this share of its square.
DEPENDENT = 1e-9


class LeastSquares(NamedTuple):
    """The least-squares problem that stands for the likelihood near the pilot model. All of it is whitened.

    ``controls`` is an orthonormal basis for what every model has, with the intercept first.
    """

    columns: CrossProducts
    controls: Floats
    response: Floats
    noise_variance: float


class Screening(NamedTuple):
    """What each column of X would do to the pilot model, in χ². The matrices are pilot columns × columns."""

    adding: Floats
    replacing: Floats
    is_rival: Mask


class Pool(NamedTuple):
    """The variables, as runs of orthonormal *directions* with the controls partialled out."""

    variables: Indices
    starts: Indices  # variable v has the directions starts[v]:starts[v + 1]
    columns: Indices  # those of X that the variables have
    rotation: sparse.csr_array  # the directions are the columns times this
    gram: Floats  # of the directions
    products: Floats  # of the responses with the directions
    screening: Screening | None

    def overlaps(self) -> Floats:
        """The squared correlation of each two variables, summed over their directions."""
        squares = self.gram**2
        firsts = self.starts[:-1]
        if len(firsts) == len(squares):
            return squares
        return np.add.reduceat(np.add.reduceat(squares, firsts), firsts, axis=1)


def screen(problem: LeastSquares, in_pilot: Indices) -> Screening:
    """One pass over X. A near copy of a pilot column adds nothing, but loses nothing in its place."""
    columns, controls, response, variance = problem
    Z = columns.take(in_pilot)
    Z -= controls @ (controls.T @ Z)
    factor = Factor.of(Z.T @ Z)
    basis = factor.whiten(Z.T).T
    # In that basis, the part of each pilot column that no other shares.
    unique = factor.whiten(np.eye(len(in_pilot))[:, factor.basis])
    unique /= np.linalg.norm(unique, axis=0)
    explained = np.column_stack([controls, basis])
    residual = response - explained @ (response @ explained)

    products = columns.with_every_column(np.column_stack([explained, residual]))
    products *= inverse_lengths(columns.squares - products[0] ** 2, columns.squares)
    outside = np.maximum(1 - np.sum(products[1:-1] ** 2, axis=0), DEPENDENT)
    score = products[-1]
    shared = unique.T @ products[controls.shape[1] : -1]
    own = (response @ basis @ unique)[:, None]
    replacing = (score + shared * own) ** 2 / (outside + shared**2) - own**2
    is_rival = shared**2 >= _RIVAL**2 * (outside + shared**2)
    return Screening(score**2 / outside / variance, replacing / variance, is_rival)


def _close_rivals(screening: Screening) -> Indices:
    """For each pilot column, the rivals that hold nearly all of its effect's probability, likeliest first."""
    found = [np.empty(0, np.intp)]
    for change, is_rival in zip(screening.replacing, screening.is_rival, strict=True):
        rivals = np.flatnonzero(is_rival)
        if len(rivals) > 1:
            # Rounding keeps exact copies tied, so that they are in or out together.
            weights = np.exp((change[rivals] - change[rivals].max()).round(6) / 2)
            rising = np.sort(weights)
            least = rising[np.searchsorted(np.cumsum(rising), _NEGLECTED * rising.sum())]
            found.append(rivals[weights >= least])
    return np.unique(np.concatenate(found))


def _promising(screening: Screening, structure: Structure, chosen: Mask, free: Mask) -> Mask:
    """``chosen``, with the variables likeliest to join the pilot model, and the close rivals of its own."""
    joining = screening.adding - 2 * np.log(free.sum())
    by_column = np.maximum(joining, screening.replacing.max(axis=0, initial=-np.inf)).round(6)
    promise = np.full(len(free), -np.inf)
    np.maximum.at(promise, structure.group, by_column)
    waiting = np.argsort(-promise, kind="stable")
    waiting = waiting[(free & ~chosen)[waiting]]

    chosen = chosen.copy()
    chosen[waiting[: max(USUAL_SIZE - chosen.sum(), USUAL_SIZE // 2)]] = True
    rivals = waiting[np.isin(waiting, structure.group[_close_rivals(screening)])]
    chosen[rivals[:_MOST_RIVALS]] = True
    return chosen


def _orthonormalising(gram: Floats, group: Indices) -> tuple[sparse.csr_array, Indices]:
    """A rotation that makes each group's columns orthonormal, and the group of each direction that it leaves.

    That makes a category's coding irrelevant. Directions in which a group does not vary are left out.
    """
    lengths = gram.diagonal().copy()
    rotation = np.eye(len(group))
    ends = np.flatnonzero(np.diff(group, prepend=-1, append=-1))
    for start, end in pairwise(ends.tolist()):
        if end - start > 1:
            own = slice(start, end)
            lengths[own], rotation[own, own] = np.linalg.eigh(gram[own, own])
    used = lengths > DEPENDENT
    rows, columns = np.nonzero(rotation[:, used])
    values = rotation[rows, np.flatnonzero(used)[columns]] / np.sqrt(lengths[used][columns])
    return sparse.csr_array((values, (rows, columns)), shape=(len(group), used.sum())), group[used]


def promising_variables(
    problem: LeastSquares, structure: Structure, ranked: Mask, pilot: Mask
) -> tuple[Mask, Screening | None]:
    """All variables if they are few. Otherwise those ``ranked`` by solar, and the best by screening."""
    group, kept = structure
    free = np.bincount(group, ~kept) > 0
    if free.sum() <= USUAL_SIZE:
        return free, None
    screening = screen(problem, np.flatnonzero(pilot[group] & ~kept))
    return _promising(screening, structure, free & (ranked | pilot), free), screening


def make_pool(
    problem: LeastSquares, structure: Structure, chosen: Mask, screening: Screening | None, responses: Floats
) -> Pool:
    """``responses`` are orthogonal to the controls."""
    group = structure.group
    columns = np.flatnonzero(chosen[group])
    columns = columns[np.argsort(group[columns], kind="stable")]

    n_controls = problem.controls.shape[1]
    gram, products = problem.columns.gram(columns, np.column_stack([problem.controls, responses]))
    explained = products[:n_controls]
    scale = inverse_lengths(gram.diagonal() - explained[0] ** 2, gram.diagonal())
    gram -= explained.T @ explained
    gram *= scale
    gram *= scale[:, None]
    rotation, owners = _orthonormalising(gram, group[columns])
    gram = np.ascontiguousarray(rotation.T @ (rotation.T @ gram).T)
    rotation = sparse.csr_array(rotation * scale[:, None])
    variables, firsts = np.unique(owners, return_index=True)
    starts = np.append(firsts, len(owners))
    return Pool(variables, starts, columns, rotation, gram, products[n_controls:] @ rotation, screening)


def direction_values(problem: LeastSquares, pool: Pool, directions: Indices) -> Floats:
    """Some of the pool's directions, as a dense matrix with a row for each row of X."""
    rotation = pool.rotation[:, directions]
    used = np.flatnonzero(np.diff(rotation.indptr))
    values = problem.columns.take(pool.columns[used])
    if rotation.nnz == len(directions) == len(used):  # each direction is one column, rescaled
        values *= rotation.data
    else:
        values = values @ rotation[used]
    values -= problem.controls @ (problem.controls.T @ values)
    return values


def probability_outside(pool: Pool, structure: Structure, size: float, inflation: float) -> Floats:
    """For each variable, its chance of joining a pilot model of that size, as if it were unrelated to it."""
    group, n_variables = structure.group, structure.n_free
    if pool.screening is None:
        return np.zeros(structure.n_groups)
    square = np.bincount(group, pool.screening.adding)[:, None] / inflation
    width = np.bincount(group)[:, None]
    log_odds = entry_log_odds(n_variables, min(round(size) + 1, n_variables))[-1]
    evidence = (square * SLABS / (1 + SLABS) - width * np.log1p(SLABS)) / 2
    return expit(log_odds + evidence) @ SLAB_PRIOR * (square[:, 0] > 0)
