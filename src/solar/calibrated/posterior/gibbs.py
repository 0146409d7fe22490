"""A collapsed Gibbs sampler over linear models with normal noise.

A variable is a run of orthonormal directions. In the model, each of its coefficients is normal with g times
the variance of its estimate, which acts as the ridge 1 / g. The value of g is the variable's *slab*. The
coefficients and σ are integrated out.

There are two moves. A *scan* draws whether each variable is in, given the others. A *relocation* takes one
variable out, and draws which variable carries its effect. That moves between near copies in one step.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import intp, uintp

from solar.calibrated.posterior.draws import MOST_PLACEMENTS, Draws, merged
from solar.calibrated.posterior.prior import SLAB_PRIOR, SLABS
from solar.data.arrays import Floats, Indices, Mask
from solar.numerics.compilation import inlined, inner, kernel
from solar.numerics.partial_sweeps import Swept, empty_model, new_swept, pivot_and_gain, toggle

# The sweep operator cannot resolve less of y's variance than this, so that much is taken to be noise.
LEAST_NOISE = 1e-9
# The scans in a chain of the usual length.
_SCANS = 300
_FEWEST_DRAWS = 40
# Each scan visits the likely variables, and one of this many parts of the others.
_PARTS = 4
# Rounding errors gather in the swept matrix, so it is rebuilt after this many draws.
_DRAWS_BETWEEN_REBUILDS = 8
# If they have moved the residual square by this share by then, the draws cannot be trusted.
_MOST_DRIFT = 0.1
_LOST_PRECISION = -1
# A kernel cannot be interrupted, so one call does about this much work at most.
_WORK_OF_A_CALL = 5e8
# The operations that a logarithm and an exponential take.
_WORK_OF_A_CHANCE = 100
# A choice is skipped if its log probability is this far below the best one's.
_NEGLIGIBLE = 16.0
_COMMON_SLAB = SLABS[3]


class Problem(NamedTuple):
    """``matrix`` has the inner products of [directions, the y to predict, the y to explain]."""

    matrix: Floats
    starts: Indices  # variable v has the directions starts[v]:starts[v + 1]
    degrees: float  # of freedom in y
    log_odds: Floats  # the prior's, for one more variable in a model of each size
    penalties: Floats  # what each variable's log odds are lowered by
    most_columns: int
    slab_prior: Floats = SLAB_PRIOR
    # What each variable in the model adds to the weight of its own slab. With 0, slabs are independent.
    reinforcement: float = 1.0


@inlined
def _evidence(model: Swept, start: int, end: int, slab: int, degrees: float) -> float:
    """The log Bayes factor for a variable, given the rest of the model.

    It is (degrees × log(RSS without it / RSS with it) - log det(I + g X'X)) / 2, where X has the variable's
    directions with the rest partialled out. The second term is Occam's factor.
    """
    first = uintp(start)
    width = SLABS[uintp(slab)]
    inside = model.row_of[first] >= 0
    left = max(model.diagonal[-1], LEAST_NOISE)
    if end - start == 1:
        pivot = -1 / model.diagonal[first] if inside else max(model.diagonal[first], 0.0) + 1 / width
        occam = np.log(pivot * width)
        gain = model.with_y[first] ** 2 * (pivot if inside else 1 / pivot)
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
            rest = rest - weights[place]
            last = intp(place)
            if rest < 0:
                break
    return last


@inner
def _pick_by_logs(logs: Floats, count: int, uniform: float) -> int:
    """Draw a place with chances in proportion to exp(logs), and leave those chances in ``logs``."""
    top, total = -np.inf, 0.0
    for place in range(uintp(count)):
        top = max(top, logs[place])
    for place in range(uintp(count)):
        logs[place] = np.exp(logs[place] - top) if logs[place] > top - _NEGLIGIBLE else 0.0
        total += logs[place]
    for place in range(uintp(count)):
        logs[place] /= total
    return _pick(logs, count, uniform)


@inner
def _relocate(
    model: Swept, problem: Problem, slabs: Indices, urn: Floats, old: int, placement: Floats, uniforms: Floats
) -> None:
    """Take a variable out, draw its slab anew, and let every variable that is out compete for its place.

    Their chances, which are the effect's placement, are left in ``placement``.
    """
    starts, degrees, penalties = problem.starts, problem.degrees, problem.penalties
    _toggle_variable(model, starts, old, slabs[old])
    urn[slabs[old]] -= problem.reinforcement
    slabs[old] = -1
    for each in range(len(SLABS)):
        placement[each] = np.log(urn[each]) + _evidence(model, starts[old], starts[old + 1], each, degrees)
    slab = _pick_by_logs(placement, len(SLABS), uniforms[0])

    bar = _evidence(model, starts[old], starts[old + 1], slab, degrees) - penalties[old] - _NEGLIGIBLE
    # A single column that takes less than this off the residual square is under the bar.
    least = max(model.diagonal[-1], LEAST_NOISE) * (1 - np.exp(-2 * max(bar, 0.0) / degrees))
    for rival in range(uintp(len(slabs))):
        start = uintp(starts[rival])
        end = uintp(starts[rival + uintp(1)])
        placement[rival] = -np.inf
        if end - start == 1 and model.with_y[start] ** 2 < least * model.diagonal[start] and rival != old:
            continue
        if slabs[rival] < 0 and model.size[0] + end - start <= problem.most_columns:
            placement[rival] = _evidence(model, intp(start), intp(end), slab, degrees) - penalties[rival]
    new = _pick_by_logs(placement, len(slabs), uniforms[1])
    if np.isnan(placement[new]):  # Precision is lost, and the pick may be a variable that is in already.
        new = old
    _toggle_variable(model, starts, new, slab)
    urn[slab] += problem.reinforcement
    slabs[new] = slab


@inner
def _count_members(slabs: Indices) -> int:
    count: Any = 0
    for slab in slabs:
        count += slab >= 0
    return count


@inner
def _scan(
    model: Swept, problem: Problem, slabs: Indices, urn: Floats, due: Indices, sums: Floats, uniforms: Floats
) -> None:
    """Draw whether each variable that is due is in, and add the chance of that to ``sums``."""
    starts = problem.starts
    size = _count_members(slabs)
    for place, variable in enumerate(due):
        start = starts[variable]
        end = starts[variable + 1]
        slab = slabs[variable]
        inside = slab >= 0
        if not inside:
            if model.size[0] + end - start > problem.most_columns:
                continue
            slab = _pick(urn, len(urn), (size * problem.reinforcement + 1) * uniforms[0, place])
        log_odds = problem.log_odds[size - inside] - problem.penalties[variable]
        log_odds += _evidence(model, start, end, slab, problem.degrees)
        chance = 1 / (1 + np.exp(-log_odds))
        sums[variable] += chance
        if (uniforms[1, place] < chance) != inside:
            _toggle_variable(model, starts, variable, slab)
            change = -1 if inside else 1
            size += change
            urn[slab] += change * problem.reinforcement
            slabs[variable] = -1 if inside else slab


@inner
def _shuffled_members(slabs: Indices, members: Indices, uniforms: Floats) -> int:
    """Write the model's variables to ``members`` in random order (Fisher-Yates), and return their number."""
    count: Any = 0
    for variable in range(len(slabs)):
        if slabs[variable] >= 0:
            place = intp(uniforms[count] * (count + 1))
            members[count] = members[place]
            members[place] = variable
            count += 1
    return count


@inner
def _rebuild(model: Swept, starts: Indices, slabs: Indices) -> float:
    """Sweep the model's variables afresh, and return the share by which that moves the residual square."""
    before = model.diagonal[-1]
    empty_model(model)
    for variable in range(len(slabs)):
        if slabs[variable] >= 0:
            _toggle_variable(model, starts, variable, slabs[variable])
    return abs(before - model.diagonal[-1]) / max(model.diagonal[-1], LEAST_NOISE)


@kernel
def _run(
    problem: Problem,
    widest: int,
    slab_prior: Floats,
    slabs: Indices,
    schedule: Indices,
    draws: Draws,
    rng: np.random.Generator,
) -> int:
    """Draw sets γ and slabs g from p(γ, g | y), and add what each draw gives to the sums in ``draws``.

    It returns the number of placements that it kept, or _LOST_PRECISION.

    ``slabs`` is the chain's state, with -1 for a variable that is out. ``schedule[d % _PARTS]`` lists the
    variables that are scanned before draw d.
    """
    model = new_swept(problem.matrix, problem.most_columns, widest)
    placement = np.empty(len(slabs) + len(SLABS))
    members = np.zeros(len(slabs), np.intp)
    # Slabs come from a Pólya urn, so that each variable in the model makes its own size likelier for others.
    urn = slab_prior.copy()
    for slab in slabs:
        if slab >= 0:
            urn[slab] += problem.reinforcement
    n_placements = 0
    _rebuild(model, problem.starts, slabs)
    for draw in range(len(draws.models)):
        due = schedule[draw % _PARTS]
        _scan(model, problem, slabs, urn, due, draws.by_scan, rng.random((2, len(due))))

        uniforms = rng.random((3, _count_members(slabs) + 1))
        for place in range(_shuffled_members(slabs, members, uniforms[2])):
            _relocate(model, problem, slabs, urn, members[place], placement, uniforms[:2, place])
            for variable in range(len(slabs)):
                draws.by_relocation[variable] += placement[variable]
            if n_placements < len(draws.placements):
                for variable in range(len(slabs)):
                    draws.placements[n_placements, variable] = placement[variable]
                n_placements += 1

        for variable in range(len(slabs)):
            draws.models[draw, variable] = slabs[variable] >= 0
        for row in range(model.size[0]):
            draws.coef[model.members[row]] += model.rows[row, -2]

        if (draw + 1) % _DRAWS_BETWEEN_REBUILDS == 0 or draw + 1 == len(draws.models):
            drift = _rebuild(model, problem.starts, slabs)
            if np.isnan(drift) or drift > _MOST_DRIFT:
                return _LOST_PRECISION
    return n_placements


class GibbsChain:
    def __init__(self, problem: Problem, start: Mask, likely: Mask, rng: np.random.Generator) -> None:
        self.problem = problem
        self.rng = rng
        self.work = 0.0
        self.n_slabs = len(SLABS)
        self.widths = np.diff(problem.starts)
        fits = np.cumsum(self.widths * start) <= problem.most_columns
        # Starting from wide slabs leaves the first fit unshrunken.
        self.slabs = np.where(start & fits, len(SLABS) // 2, -1)

        # Relocations cost more in a large model, so there they come after more scans.
        scans = int(np.clip(start.sum() // 3, 2, _SCANS // _FEWEST_DRAWS))
        self.usual_draws = _SCANS / scans
        others = np.flatnonzero(~likely)
        parts = np.resize(others, (_PARTS, -(-len(others) // _PARTS)))
        lists = np.column_stack([np.tile(np.flatnonzero(likely), (_PARTS, 1)), parts])
        self.schedule = np.tile(lists, (scans, 1)).reshape(_PARTS, -1)

    def _work_of_a_draw(self) -> float:
        """Its relocations take most of it. Each moves one variable, and weighs all of the others."""
        inside = self.widths[self.slabs >= 0].astype(float)
        groups = self.widths[self.widths > 1].astype(float)
        columns = inside.sum() + 1
        moving = 4 * columns**2 * self.widths.sum()
        slabs = len(SLABS) * np.sum(columns * inside**2 / 2 + inside**3 / 6 + _WORK_OF_A_CHANCE)
        rivals = np.sum(columns * groups**2 / 2 + groups**3 / 6) + _WORK_OF_A_CHANCE * len(self.widths) / 2
        return float(moving + slabs + (len(inside) + 1) * rivals)

    def advance(self, effort: float) -> Draws:
        left = _PARTS * int(np.ceil(effort * self.usual_draws / _PARTS))
        runs = []
        while left:
            work = self._work_of_a_draw()
            count = min(left, _PARTS * max(int(_WORK_OF_A_CALL / (work + 1) / _PARTS), 1))
            runs.append(self._accurate_draws(count))
            self.work += count * work
            left -= count
        return merged(runs)

    def _accurate_draws(self, count: int) -> Draws:
        """If collinear columns fit y exactly, the widest slabs are too weak a ridge to keep the sweeps
        accurate. The chain then does without them, and draws again."""
        while self.n_slabs > 0:
            draws = self._draw(count)
            if draws is not None:
                return draws
            self.n_slabs -= 2
            self.slabs = np.minimum(self.slabs, self.n_slabs - 1)
        raise FloatingPointError("The sampler lost its precision. Drop columns that are sums of others.")

    def _draw(self, count: int) -> Draws | None:
        """None if precision was lost, which leaves the chain's state as it was."""
        n_variables = len(self.widths)
        sums = Draws(
            by_scan=np.zeros(n_variables),
            by_relocation=np.zeros(n_variables),
            coef=np.zeros(self.widths.sum()),
            models=np.zeros((count, n_variables), bool),
            placements=np.empty((MOST_PLACEMENTS // 2, n_variables), np.float32),
        )
        slab_prior = np.where(np.arange(len(SLABS)) < self.n_slabs, self.problem.slab_prior, 0.0)
        slabs = self.slabs.copy()
        widest = int(self.widths.max(initial=1))
        n_placements = _run(self.problem, widest, slab_prior, slabs, self.schedule, sums, self.rng)
        if n_placements == _LOST_PRECISION or np.isnan(sums.by_scan + sums.by_relocation).any():
            return None
        self.slabs = slabs
        visits = np.bincount(self.schedule.ravel(), minlength=n_variables) * count / _PARTS
        means = sums.by_scan / visits, sums.by_relocation / count, sums.coef / count
        return Draws(*means, sums.models, sums.placements[:n_placements])


def log_evidence(problem: Problem, model: tuple[int, ...]) -> float:
    """Up to a constant, if every variable has the same, wide slab."""
    columns = np.concatenate([np.arange(problem.starts[each], problem.starts[each + 1]) for each in model])
    gram = problem.matrix[np.ix_(columns, columns)] + np.eye(len(columns)) / _COMMON_SLAB
    products = problem.matrix[-1, columns]
    left = max(problem.matrix[-1, -1] - products @ np.linalg.solve(gram, products), LEAST_NOISE)
    return float(-problem.degrees * np.log(left) - np.linalg.slogdet(_COMMON_SLAB * gram)[1]) / 2
