"""A collapsed Gibbs sampler over models. docs/methods.md states the model.

A variable is a run of orthonormal columns. In the model, each of its coefficients is normal with g times the
variance of its estimate, which acts as the ridge 1 / g. The coefficients and σ are integrated out.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import intp, uintp

from solar.data.arrays import Floats, Indices, Mask
from solar.numerics.compilation import inlined, inner, kernel
from solar.numerics.partial_sweeps import Swept, empty_model, new_swept, pivot_and_gain, toggle

# The values of g. An effect under about two standard errors cannot be told from none, and counts as none.
SLABS = 4.0 * 4.0 ** np.arange(16)
# Their prior halves as the effect doubles, which is the tail of a Cauchy distribution.
SLAB_PRIOR = 0.5 ** np.arange(1, 17) / (1 - 0.5**16)
# Sweeps cannot resolve less of y's variance than this, so that much is taken to be noise.
LEAST_NOISE = 1e-9
_SWAPS, _SWEEPS_BETWEEN_REBUILDS, _NEGLIGIBLE, _ROTA = 3, 16, 16.0, 4


class Problem(NamedTuple):
    """``matrix`` has the inner products over n of [columns, the y to predict, the y to explain]."""

    matrix: Floats
    starts: Indices  # variable v has the columns starts[v]:starts[v + 1]
    degrees: float  # of freedom in y
    log_odds: Floats  # the prior's, for one more variable in a model of each size
    most_columns: int


class Draws(NamedTuple):
    probability: Floats
    coef: Floats
    models: Mask  # sweeps × variables


@inlined
def _evidence(model: Swept, start: int, end: int, slab: int, degrees: float) -> float:
    """The log Bayes factor for a variable, given the rest of the model."""
    first, width = uintp(start), SLABS[uintp(slab)]
    inside, left = model.row_of[first] >= 0, max(model.diagonal[-1], LEAST_NOISE)
    if end - start == 1:
        pivot = -1 / model.diagonal[first] if inside else max(model.diagonal[first], 0.0) + 1 / width
        occam, gain = np.log(pivot * width), model.with_y[first] ** 2 * (pivot if inside else 1 / pivot)
    else:
        occam, gain = pivot_and_gain(model, start, end, 1 / width)
        occam += (end - start) * np.log(width)
    ratio = 1 + gain / left if inside else left / max(left - gain, LEAST_NOISE)
    return (degrees * np.log(ratio) - occam) / 2


@inner
def _toggle_variable(model: Swept, starts: Indices, variable: int, slab: int) -> None:
    for column in range(starts[variable], starts[variable + 1]):
        toggle(model, column, 1 / SLABS[slab])


@inlined
def _pick(weights: Floats, count: int, rest: float) -> int:
    """The place at which the running sum of the first ``count`` weights passes ``rest``."""
    last: Any = 0
    for place in range(uintp(count)):
        if weights[place] > 0:
            rest, last = rest - weights[place], intp(place)
            if rest < 0:
                break
    return last


@inner
def _pick_by_logs(logs: Floats, count: int, uniform: float) -> int:
    top, total = -np.inf, 0.0
    for place in range(uintp(count)):
        top = max(top, logs[place])
    for place in range(uintp(count)):
        logs[place] = np.exp(logs[place] - top) if logs[place] > top - _NEGLIGIBLE else 0.0
        total += logs[place]
    return _pick(logs, count, total * uniform)


@inner
def _swap(
    model: Swept, problem: Problem, slabs: Indices, urn: Floats, old: int, logs: Floats, u: float, v: float
) -> None:
    """Take a variable out, draw its slab anew, and let any variable that is out compete for its place."""
    starts, degrees, slab = problem.starts, problem.degrees, slabs[old]
    _toggle_variable(model, starts, old, slab)
    urn[slab], slabs[old] = urn[slab] - 1, -1
    for each in range(len(SLABS)):
        logs[each] = np.log(urn[each]) + _evidence(model, starts[old], starts[old + 1], each, degrees)
    slab = _pick_by_logs(logs, len(SLABS), u)
    bar = _evidence(model, starts[old], starts[old + 1], slab, degrees) - _NEGLIGIBLE
    # A single column that takes less than this off the residual square is under the bar.
    least = max(model.diagonal[-1], LEAST_NOISE) * (1 - np.exp(-2 * max(bar, 0.0) / degrees))
    for rival in range(uintp(len(slabs))):
        start, end, logs[rival] = uintp(starts[rival]), uintp(starts[rival + uintp(1)]), -np.inf
        if end - start == 1 and model.with_y[start] ** 2 < least * model.diagonal[start] and rival != old:
            continue
        if slabs[rival] < 0 and model.size[0] + end - start <= problem.most_columns:
            logs[rival] = _evidence(model, intp(start), intp(end), slab, degrees)
    new = _pick_by_logs(logs, len(slabs), v)
    _toggle_variable(model, starts, new, slab)
    urn[slab], slabs[new] = urn[slab] + 1, slab


@inner
def _scan(
    model: Swept,
    problem: Problem,
    slabs: Indices,
    urn: Floats,
    k: int,
    due: Indices,
    chances: Floats,
    uniforms: Floats,
) -> int:
    """Draw whether each variable is in, add the chance of that to ``chances``, and return the new size."""
    starts = problem.starts
    for place, variable in enumerate(due):
        start, end, slab, inside = (
            starts[variable],
            starts[variable + 1],
            slabs[variable],
            slabs[variable] >= 0,
        )
        if not inside:
            if model.size[0] + end - start > problem.most_columns:
                continue
            slab = _pick(urn, len(urn), (k + 1) * uniforms[0, place])
        log_odds = problem.log_odds[k - inside] + _evidence(model, start, end, slab, problem.degrees)
        chance = 1 / (1 + np.exp(-log_odds))
        chances[variable] += chance
        if (uniforms[1, place] < chance) != inside:
            _toggle_variable(model, starts, variable, slab)
            change = -1 if inside else 1
            k, urn[slab], slabs[variable] = k + change, urn[slab] + change, -1 if inside else slab
    return k


@kernel
def _run(
    problem: Problem, widest: int, slabs: Indices, rota: Indices, draws: Draws, rng: np.random.Generator
) -> None:
    """Fill ``draws``, after a fifth as many sweeps to settle. ``slabs`` is the state, with -1 for out."""
    model, sweeps = new_swept(problem.matrix, problem.most_columns, widest), len(draws.models)
    # Slabs come from a Pólya urn, so that each variable in the model makes its own size likelier for others.
    k: Any
    urn, logs, k = SLAB_PRIOR.copy(), np.empty(len(slabs) + len(SLABS)), np.intp(0)
    for slab in slabs:
        if slab >= 0:
            urn[slab], k = urn[slab] + 1, k + 1
    for turn in range(sweeps + sweeps // 5):
        if turn % _SWEEPS_BETWEEN_REBUILDS == 0:
            empty_model(model)
            for variable in range(len(slabs)):
                if slabs[variable] >= 0:
                    _toggle_variable(model, problem.starts, variable, slabs[variable])
        for _ in range(min(k, _SWAPS)):
            for variable in range(len(slabs)):
                logs[variable] = slabs[variable] >= 0
            old = _pick(logs, len(slabs), k * rng.random())
            _swap(model, problem, slabs, urn, old, logs, rng.random(), rng.random())
        sweep = turn - sweeps // 5
        due = rota[turn % len(rota)]
        k = _scan(
            model,
            problem,
            slabs,
            urn,
            k,
            due,
            draws.probability if sweep >= 0 else logs,
            rng.random((2, len(due))),
        )
        if sweep >= 0:
            for variable in range(len(slabs)):
                draws.models[sweep, variable] = slabs[variable] >= 0
            for row in range(model.size[0]):
                draws.coef[model.members[row]] += model.rows[row, -2]


def sample_models(problem: Problem, start: Mask, often: Mask, sweeps: int, rng: np.random.Generator) -> Draws:
    """Probabilities are means of conditional ones, which vary far less than counts do.

    Each sweep visits the variables ``often``, and some of the others in turn. That changes only the cost.
    """
    widths, others = np.diff(problem.starts), np.flatnonzero(~often)
    turns = np.resize(others, (_ROTA, -(-len(others) // _ROTA)))
    rota = np.column_stack([np.tile(np.flatnonzero(often), (_ROTA, 1)), turns])
    visits = np.bincount(rota.ravel(), minlength=len(widths)) * sweeps / _ROTA
    # Starting from wide slabs leaves the first fit unshrunken.
    slabs = np.where(start & (np.cumsum(widths * start) <= problem.most_columns), len(SLABS) // 2, -1)
    draws = Draws(np.zeros(len(widths)), np.zeros(widths.sum()), np.zeros((sweeps, len(widths)), bool))
    _run(problem, int(widths.max(initial=1)), slabs, rota, draws, rng)
    return Draws(draws.probability / visits, draws.coef / sweeps, draws.models)
