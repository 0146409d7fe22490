"""The marginal likelihood of each model by Laplace's method, for any likelihood with a linear predictor.

A variable's coefficients have a multivariate t prior of scale 1, with T_DEGREES for each direction. Its heavy
tails leave large effects almost unshrunken, and it keeps the mode finite when a variable separates the
outcomes.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from solar.calibrated.families.likelihood import Likelihood
from solar.calibrated.posterior.prior import T_DEGREES
from solar.data.arrays import Floats, Indices
from solar.numerics.compilation import inner, inner_allocating, kernel

# Newton's method has converged when its next step would add less than this to the log posterior.
_CONVERGED = 0.05
_MOST_TRIALS = 1000
_NO_STEP = 1e-10
# The operations that take as long as Python needs to start a step, and as a row's likelihood.
_WORK_OF_A_CALL = 1e5
_WORK_OF_A_ROW = 50

Model = tuple[int, ...]  # its variables, in increasing order


class Mode(NamedTuple):
    """A model at its posterior mode. ``coef`` belongs to the ``rows`` of the design."""

    log_evidence: float
    rows: Indices
    coef: Floats


class Additions(NamedTuple):
    """Each variable's log Bayes factor for joining a model is about ``gain`` less ``occam``."""

    gain: Floats
    occam: Floats
    coef: Floats  # that of each row of the design, if its variable joins


def with_variable(model: Model, variable: int) -> Model:
    return tuple(sorted((*model, variable)))


def without_variable(model: Model, variable: int) -> Model:
    return tuple(each for each in model if each != variable)


@inner
def _log_prior(coef: Floats, precisions: Floats, widths: Indices, ridge: Floats) -> float:
    """The log density less that at zero. ``ridge`` receives the normal precisions with the same gradient."""
    value = 0.0
    start = len(precisions)
    for place in range(start):
        ridge[place] = precisions[place]
        value -= precisions[place] * coef[place] ** 2 / 2
    for width in widths:
        degrees = T_DEGREES * width
        square = 0.0
        for place in range(start, start + width):
            square += coef[place] ** 2
        value -= (degrees + width) / 2 * np.log1p(square / degrees)
        for place in range(start, start + width):
            ridge[place] = (degrees + width) / (degrees + square)
        start += width
    return value


@inner_allocating
def _inverse_root(Z: Floats, weighted: Floats, ridge: Floats) -> Floats:
    """L⁻¹, where LL' = Z W Z' + diag(ridge) is the Cholesky factorisation of the Hessian."""
    L = weighted @ Z.T
    inverse = np.zeros((len(Z), len(Z)))
    for i in range(len(Z)):
        for j in range(i + 1):
            rest = L[i, j]
            for k in range(j):
                rest -= L[i, k] * L[j, k]
            L[i, j] = rest / L[j, j] if j < i else np.sqrt(max(rest, 0.0) + ridge[i])
        inverse[i, i] = 1 / L[i, i]
        for k in range(i):
            for j in range(k + 1):
                inverse[i, j] -= L[i, k] * inverse[k, j] / L[i, i]
    return inverse


@kernel
def _newton(
    Z: Floats,
    coef: Floats,
    value: float,
    slope: Floats,
    weighted: Floats,
    precisions: Floats,
    widths: Indices,
) -> tuple[float, Floats, float, float]:
    """At ``coef``: the log posterior, Newton's step, what that promises to add, and log det(Hessian) / 2.

    ``value`` and ``slope`` are the log likelihood's, and ``weighted`` is Z times its information.
    """
    ridge = np.empty(len(coef))
    value += _log_prior(coef, precisions, widths, ridge)
    inverse = _inverse_root(Z, weighted, ridge)
    gradient = Z @ slope
    log_determinant = 0.0
    for i in range(len(coef)):
        gradient[i] -= ridge[i] * coef[i]
        log_determinant -= np.log(inverse[i, i])
    whitened = inverse @ gradient
    return value, whitened @ inverse, whitened @ whitened / 2, log_determinant


@kernel
def _add_each(
    Z: Floats,
    coef: Floats,
    slope: Floats,
    weighted: Floats,
    alone: Floats,
    precisions: Floats,
    widths: Indices,
    design: Floats,
    starts: Indices,
) -> tuple[Floats, Floats, Floats]:
    """For every variable, Laplace's formula on the quadratic u b - I b² / 2 in each of its directions.

    u is the direction's score at the mode of the model Z, and I its information given that model. ``alone``
    is its information without the model.
    """
    ridge = np.empty(len(coef))
    _log_prior(coef, precisions, widths, ridge)
    shared = design @ (_inverse_root(Z, weighted, ridge) @ weighted).T
    score = design @ slope
    information = np.zeros(len(design))
    for direction in range(len(design)):
        total = alone[direction]
        for k in range(len(Z)):
            total -= shared[direction, k] ** 2
        information[direction] = max(total, 0.0)

    gain = np.zeros(len(starts) - 1)
    occam = np.zeros(len(starts) - 1)
    new = np.zeros(len(design))
    for variable in range(len(gain)):
        own = range(starts[variable], starts[variable + 1])
        degrees = T_DEGREES * len(own)
        square = 0.0
        for _ in range(2):  # the prior's ridge depends on the estimate, and the estimate on it
            prior_ridge = (degrees + len(own)) / (degrees + square)
            square = 0.0
            for direction in own:
                new[direction] = score[direction] / (information[direction] + prior_ridge)
                square += new[direction] ** 2
        gain[variable] = -(degrees + len(own)) / 2 * np.log1p(square / degrees)
        for direction in own:
            gain[variable] += new[direction] * (
                score[direction] - information[direction] * new[direction] / 2
            )
            occam[variable] += np.log(information[direction] + prior_ridge) / 2
    return gain, occam, new


class ModelSpace:
    """The models on a pool. Each is fitted once.

    ``design`` has a row for each control and then for each direction, and a column for each observation.
    The controls are in every model, and have normal priors with the given precisions. The log likelihood is
    divided by ``inflation``.
    """

    def __init__(
        self,
        likelihood: Likelihood,
        design: Floats,
        precisions: Floats,
        widths: Indices,
        inflation: float = 1.0,
    ) -> None:
        self.likelihood = likelihood
        self.power = 1 / inflation
        self.work = 0.0
        self.design = np.ascontiguousarray(design)
        self.precisions = precisions
        self.widths = widths
        self._starts = np.cumsum(np.append(len(precisions), widths))
        self._rows = np.split(np.arange(len(design)), self._starts[:-1])
        # The prior's log density at zero, with the factors 2π of Laplace's formula.
        degrees = T_DEGREES * widths
        self._at_zero = (
            gammaln((degrees + widths) / 2) - gammaln(degrees / 2) - widths / 2 * np.log(degrees / 2)
        )
        self._modes: dict[Model, Mode] = {}
        self._additions: dict[Model, Additions] = {}

    def _count_work(self, height: int, width: int) -> None:
        """For a matrix of inner products. BLAS makes several of their operations at once."""
        self.work += _WORK_OF_A_CALL + self.design.shape[1] * (_WORK_OF_A_ROW + height * width / 3)

    def mode(self, model: Model, near: Model = ()) -> Mode:
        """The search starts from the mode of ``near``, if that is known."""
        if model not in self._modes:
            start = (
                self._additions[near].coef.copy() if near in self._additions else np.zeros(len(self.design))
            )
            if near in self._modes:
                start[self._modes[near].rows] = self._modes[near].coef
            self._modes[model] = self._find_mode(model, start)
        return self._modes[model]

    def _find_mode(self, model: Model, start: Floats) -> Mode:
        """Newton's method with a line search. Full steps overshoot where events are rare."""
        rows = np.concatenate([self._rows[0], *[self._rows[variable + 1] for variable in model]])
        Z, widths = self.design.take(rows, axis=0), self.widths.take(model)
        # A start that the likelihood calls impossible is drawn towards zero.
        best = Mode(-np.inf, rows, np.zeros(len(rows)))
        highest = -np.inf
        trial = start[rows]
        for _ in range(_MOST_TRIALS):
            at = self.likelihood(trial @ Z)
            self._count_work(len(Z), len(Z))
            tempered = self.power * at.value, self.power * at.slope, self.power * at.times_information(Z)
            value, step, promised, occam = _newton(Z, trial, *tempered, self.precisions, widths)
            # Far from the mode, one row can swamp the rest, and the Hessian then gives no step.
            if not np.isfinite(promised):
                value = -np.inf
            at_zero = self._at_zero.take(model).sum()
            if promised < _CONVERGED and value > -np.inf:
                return Mode(value + promised - occam + at_zero, rows, trial + step)
            if value > highest:
                highest, best = value, Mode(value - occam + at_zero, rows, trial)
                trial = trial + step
            elif np.abs(trial - best.coef).max() < _NO_STEP:  # the mode is at the edge of what is possible
                return best
            else:
                trial = (best.coef + trial) / 2
        if start.any():
            return self._find_mode(model, np.zeros_like(start))
        raise RuntimeError(f"The fit of a model with {len(model)} variables did not converge.")

    def additions(self, model: Model) -> Additions:
        """For every variable at once, from a quadratic approximation around the model's mode."""
        if model not in self._additions:
            _, rows, coef = self.mode(model)
            Z = self.design.take(rows, axis=0)
            prior = self.precisions, self.widths.take(model)
            at = self.likelihood(coef @ Z)
            self._count_work(len(Z) + 4, len(self.design))
            derivatives = at.slope, at.times_information(Z), at.information_of_each(self.design)
            tempered = (self.power * each for each in derivatives)
            gain, occam, new = _add_each(Z, coef, *tempered, *prior, self.design, self._starts)
            self._additions[model] = Additions(gain, occam - self._at_zero, new)
        return self._additions[model]
