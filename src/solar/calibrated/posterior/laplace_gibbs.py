"""The Gibbs sampler of gibbs.py, with the same two moves, for likelihoods that need Laplace's method.

Most variables have next to no chance in a move, or a small effect on which the likelihood is nearly
quadratic. Their chances come from the quadratic approximation, and only the others get a fit of their own.
"""

import numpy as np
from scipy.special import expit

from solar.calibrated.posterior.draws import MOST_PLACEMENTS, Draws
from solar.calibrated.posterior.laplace import Model, ModelSpace, with_variable, without_variable
from solar.data.arrays import Floats, Mask

_USUAL_DRAWS = 20
# The operations that take as long as a draw does for each variable of the model, if it needs no fit.
_WORK_OF_A_MOVE = 1e5
# A variable is settled if it stays in the model, or in its place, with this chance. Its move is then made
# only once in so many draws.
_SETTLED = 0.995
_DRAWS_BETWEEN_CHECKS = 5
# From this approximate chance, a variable gets a fit of its own.
_WORTH_A_FIT = 0.05
# A gain below this is too small to show how far the approximation is off.
_TELLING_GAIN = 1.0
# An approximate log Bayes factor is good enough if it is within this of the fitted one.
_TOLERANCE = 0.2


class Conditionals:
    """The full conditionals of the two moves, which all chains share.

    ``has_rivals`` marks the variables that are correlated enough with another to be worth relocating.
    """

    def __init__(
        self, space: ModelSpace, log_odds: Floats, penalties: Floats, most_columns: int, has_rivals: Mask
    ) -> None:
        self.space = space
        self.log_odds = np.append(log_odds, -np.inf)
        self.penalties = penalties
        self.most_columns = most_columns
        self.has_rivals = has_rivals
        # The share of its approximate gain that each variable's last fit bore out; low for rare columns.
        self._share_of_gain_realised = np.ones(len(penalties))
        # Up to this gain, the variable's approximation has proved good enough.
        self._trusted_gain = np.full(len(penalties), -np.inf)
        self._placements: dict[Model, Floats] = {}

    def _fitted(self, model: Model, variable: int) -> float:
        """The log Bayes factor for the variable's joining the model, less its penalty."""
        before = self.space.mode(model).log_evidence
        after = self.space.mode(with_variable(model, variable), near=model).log_evidence
        return after - before - self.penalties[variable]

    def _fitted_and_noted(self, model: Model, variable: int) -> float:
        """The same, with a note of how good the approximation was."""
        gain, occam, _ = self.space.additions(model)
        evidence = self._fitted(model, variable)
        real_gain = evidence + self.penalties[variable] + occam[variable]
        if gain[variable] >= _TELLING_GAIN:
            self._share_of_gain_realised[variable] = max(real_gain / gain[variable], 0.1)
        is_good = abs(real_gain - gain[variable]) < _TOLERANCE
        self._trusted_gain[variable] = max(gain[variable], 0) + _TELLING_GAIN if is_good else -np.inf
        return evidence

    def _approximate(self, model: Model, share: Floats | float) -> tuple[Floats, Mask]:
        """That of every variable if ``share`` of its approximate gain is real, and whether it is in doubt."""
        gain, occam, _ = self.space.additions(model)
        in_doubt = gain > self._trusted_gain
        evidence = np.where(in_doubt, share * gain, gain) - occam - self.penalties
        widths = self.space.widths
        evidence[widths > self.most_columns - widths.take(model).sum()] = -np.inf
        evidence.put(model, -np.inf)
        return evidence, in_doubt

    def approximate_chances(self, model: Model) -> tuple[Floats, Mask]:
        """That each variable joins the model, and whether that is in doubt."""
        evidence, in_doubt = self._approximate(model, np.minimum(self._share_of_gain_realised, 1.0))
        return expit(self.log_odds[len(model)] + evidence), in_doubt

    def chance(self, model: Model, variable: int) -> float:
        """That the variable is in, given the rest of the model."""
        if variable not in model:
            return float(expit(self.log_odds[len(model)] + self._fitted_and_noted(model, variable)))
        rest = without_variable(model, variable)
        self.space.mode(rest, near=model)
        return float(expit(self.log_odds[len(rest)] + self._fitted(rest, variable)))

    def placement(self, model: Model, variable: int) -> Floats:
        """Which variable carries the effect that this one has in the model."""
        rest = without_variable(model, variable)
        if rest not in self._placements:
            self.space.mode(rest, near=model)
            own = self._fitted_and_noted(rest, variable)
            # The rivals are like the variable itself, so the approximation is as far off for them.
            evidence, in_doubt = self._approximate(rest, self._share_of_gain_realised[variable])
            evidence[variable], in_doubt[variable] = own, False
            while True:
                placement = np.exp(evidence - evidence.max())
                placement /= placement.sum()
                rival = int(np.argmax(placement * in_doubt))
                if not in_doubt[rival] or placement[rival] < _WORTH_A_FIT:
                    break
                evidence[rival] = self._fitted_and_noted(rest, rival)
                in_doubt[rival] = False
            self._placements[rest] = placement
        return self._placements[rest]


class LaplaceChain:
    def __init__(
        self, conditionals: Conditionals, start: Mask, likely: Mask, rng: np.random.Generator
    ) -> None:
        self.conditionals = conditionals
        self.space = conditionals.space
        self.rng = rng
        self.work = 0.0
        self.surely_in = np.zeros(len(start), bool)
        self.surely_in_place = np.zeros(len(start), bool)
        fits = np.cumsum(self.space.widths * start) <= conditionals.most_columns
        self.model: Model = tuple(np.flatnonzero(start & fits).tolist())

    def _scan(self) -> Floats:
        """Draw whether each variable is in, and return the chances of that."""
        uniforms = self.rng.random(len(self.space.widths))
        chances = np.zeros(len(uniforms))
        first = 0
        while first < len(uniforms):
            first = self._scan_to_next_change(first, uniforms, chances)
        return chances

    def _scan_to_next_change(self, first: int, uniforms: Floats, chances: Floats) -> int:
        """Fill in the chances from the variable ``first`` on, and return the first that is left."""
        approximate, in_doubt = self.conditionals.approximate_chances(self.model)
        chances[first:] = approximate[first:]
        would_join = uniforms < approximate
        needs_a_fit = in_doubt & (would_join | (approximate > _WORTH_A_FIT))
        needs_a_fit.put(self.model, True)
        needs_a_fit[self.surely_in] = False
        chances[self.surely_in] = 1.0
        for variable in (first + np.flatnonzero((needs_a_fit | would_join)[first:])).tolist():
            if needs_a_fit[variable]:
                chances[variable] = self.conditionals.chance(self.model, variable)
            before = self.model
            inside = variable in before
            if (uniforms[variable] < chances[variable]) != inside:
                self.model = without_variable(before, variable) if inside else with_variable(before, variable)
                self.space.mode(self.model, near=before)
                return variable + 1
            self.surely_in[variable] = inside and chances[variable] > _SETTLED
        return len(uniforms)

    def _relocate(self, variable: int) -> Floats:
        if self.surely_in_place[variable] or not self.conditionals.has_rivals[variable]:
            return (np.arange(len(self.space.widths)) == variable).astype(float)
        placement = self.conditionals.placement(self.model, variable) * self.conditionals.has_rivals
        placement /= placement.sum()
        new = int(np.searchsorted(np.cumsum(placement), self.rng.random() * (1 - 1e-12), side="right"))
        self.surely_in_place[variable] = new == variable and placement[new] > _SETTLED
        self.surely_in[variable] &= new == variable
        rest = without_variable(self.model, variable)
        self.model = with_variable(rest, new)
        self.space.mode(self.model, near=rest)
        return placement

    def advance(self, effort: float) -> Draws:
        count = int(np.ceil(effort * _USUAL_DRAWS))
        n_variables = len(self.space.widths)
        by_scan, coef = np.zeros(n_variables), np.zeros(len(self.space.design))
        models = np.zeros((count, n_variables), bool)
        placements = []
        before = self.space.work
        for draw in range(count):
            if draw % _DRAWS_BETWEEN_CHECKS == 0:
                self.surely_in[:] = self.surely_in_place[:] = False
            by_scan += self._scan()
            placements += [self._relocate(variable) for variable in self.rng.permutation(self.model).tolist()]
            models[draw].put(self.model, True)
            mode = self.space.mode(self.model)
            coef[mode.rows] += mode.coef
        self.work += self.space.work - before + _WORK_OF_A_MOVE * (count + len(placements))
        every_placement = np.reshape(placements, (len(placements), n_variables))
        return Draws(
            by_scan / count,
            every_placement.sum(axis=0) / count,
            coef / count,
            models,
            every_placement[:MOST_PLACEMENTS],
        )
