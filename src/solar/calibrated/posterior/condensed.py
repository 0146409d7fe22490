"""For a tall table: a few rows with the same likelihood to second order, so that no fit passes over the data.

Where a variable's information is spread over many rows, its likelihood is all but quadratic. A variable that
rests on a few rows gets one real fit, which corrects its evidence.

That is a linear model with a known variance, so the compiled sampler of gibbs.py can run on it.
"""

from typing import NamedTuple

import numpy as np

from solar.calibrated.families.likelihood import Quadratic
from solar.calibrated.posterior.draws import Draws
from solar.calibrated.posterior.gibbs import GibbsChain, Problem
from solar.calibrated.posterior.laplace import Model, ModelSpace, with_variable, without_variable
from solar.calibrated.posterior.prior import EFFECT_SCALE, T_SLAB_PRIOR
from solar.data.arrays import Floats, Mask

# A direction rests on a few rows if its third derivative, in standard errors, can exceed this.
_MOST_SKEWNESS = 0.1
# A variable that gains less than this has too small an effect for its third derivative to matter.
_TELLING_GAIN = 0.5
# The squared correlation from which two variables trade places, which one correction each cannot describe.
_RIVALS = 0.5
# The sampler estimates the variance. With this many degrees of freedom for each unit of χ², it is as known.
_KNOWN_VARIANCE = 1e4


class Condensed(NamedTuple):
    """``excess`` is how far each variable's log evidence in ``space`` exceeds the real one."""

    space: ModelSpace
    excess: Floats


class CondensedChain:
    """It samples the directions less what the controls explain. The controls' coefficients then follow."""

    def __init__(
        self,
        space: ModelSpace,
        log_odds: Floats,
        penalties: Floats,
        most_columns: int,
        start: Mask,
        likely: Mask,
        rng: np.random.Generator,
    ) -> None:
        k = len(space.precisions)
        response = space.likelihood(np.zeros(space.design.shape[1])).slope
        rows = np.vstack([space.design[:k], space.design[k:] / EFFECT_SCALE, response, response])
        products = space.power * rows @ rows.T
        self._of_controls = np.linalg.solve(products[:k, :k] + np.diag(space.precisions), products[:k, k:])
        matrix = products[k:, k:] - products[k:, :k] @ self._of_controls
        degrees = _KNOWN_VARIANCE * (matrix[-1, -1] + 1)
        self._unit = np.sqrt(degrees)
        matrix[-2:] /= self._unit
        matrix[:, -2:] /= self._unit
        matrix[-1, -1] = 1.0
        starts = np.cumsum(np.append(0, space.widths))
        most_columns = min(most_columns, int(starts[-1]))
        problem = Problem(matrix, starts, degrees, log_odds, penalties, most_columns, T_SLAB_PRIOR, 0.0)
        self._chain = GibbsChain(problem, start, likely, rng)
        self.work = 0.0

    def advance(self, effort: float) -> Draws:
        draws = self._chain.advance(effort)
        self.work = self._chain.work
        coef = self._unit * draws.coef
        of_controls = self._of_controls[:, -1] - self._of_controls[:, :-2] @ coef
        return draws._replace(coef=np.append(of_controls, coef / EFFECT_SCALE))


def _rest_on_few_rows(space: ModelSpace, at: Quadratic) -> Mask:
    directions = space.design[len(space.precisions) :]
    third = np.array([np.abs(direction) ** 3 @ at.curvature for direction in directions])
    is_skewed = third > _MOST_SKEWNESS * np.maximum(at.information_of_each(directions), 0) ** 1.5
    owners = np.repeat(np.arange(len(space.widths)), space.widths)
    return np.bincount(owners, is_skewed, len(space.widths)) > 0


def _second_order(space: ModelSpace, at: Quadratic, centre: Floats) -> ModelSpace:
    """A least-squares problem with that slope and information at the coefficients ``centre``."""
    values, vectors = np.linalg.eigh(at.times_information(space.design) @ space.design.T)
    informs = values > 1e-12 * values.max()
    roots, vectors = np.sqrt(values[informs]), vectors[:, informs]
    design = vectors * roots
    response = centre @ design + (space.design @ at.slope) @ vectors / roots
    ones = np.ones(len(response))

    def likelihood(predictor: Floats) -> Quadratic:
        residuals = response - predictor
        return Quadratic(float(-residuals @ residuals / 2), residuals, ones)

    return ModelSpace(likelihood, design, space.precisions, space.widths, 1 / space.power)


def _evidence_for(space: ModelSpace, variable: int, model: Model) -> float:
    rest = without_variable(model, variable)
    space.mode(model)
    joined = space.mode(with_variable(rest, variable), near=model)
    return joined.log_evidence - space.mode(rest, near=model).log_evidence


def condensed(space: ModelSpace, pilot: Model, overlaps: Floats) -> Condensed | None:
    """Around the pilot's mode. None if the likelihood is too far from quadratic."""
    mode = space.mode(pilot)
    centre = np.zeros(len(space.design))
    centre[mode.rows] = mode.coef
    at = space.likelihood(centre @ space.design)
    if not at.is_exact or not len(space.widths):
        return None
    is_rare = _rest_on_few_rows(space, at)
    has_a_rival = np.count_nonzero(overlaps >= _RIVALS, axis=0) > 1
    if np.any(is_rare & has_a_rival) or is_rare.mean() > 0.5:
        return None

    small = _second_order(space, at, centre)
    may_matter = small.additions(pilot).gain > _TELLING_GAIN
    may_matter[list(pilot)] = True
    excess = np.zeros(len(space.widths))
    for variable in np.flatnonzero(is_rare & may_matter).tolist():
        excess[variable] = _evidence_for(small, variable, pilot) - _evidence_for(space, variable, pilot)
    return Condensed(small, excess)
