"""A last check of each likely variable: does it still matter beside far richer curves in the others?

The posterior has only the bends that were clear. Many slight ones, together, can still favour a relative of
a true column. Such a relative has nothing left to explain here, and a true column loses little.
"""

from itertools import combinations

import numpy as np
from scipy.special import chdtrc, chdtri, expit

from solar.calibrated.by_probability import Selection
from solar.calibrated.families.family import Family
from solar.calibrated.families.refit import whitened_columns
from solar.calibrated.flexible.basis import CUBE, MAIN_TURNS, RANK, SQUARE, VALUE, BasisTerm, BasisTerms
from solar.calibrated.flexible.expansion import Expansion
from solar.calibrated.posterior.sets import Discovery
from solar.calibrated.score_tests import design_effect, row_variances, score_statistic
from solar.data.arrays import Indices
from solar.data.sample import Sample
from solar.data.terms import Term
from solar.numerics.least_squares import Factor
from solar.numerics.scaling import standardise

_MOST_ENRICHED = 8
_ROWS_FOR_A_TERM = 10
_WIDEST_GROUP = 3
# A larger model has a category of many levels, and would take too long.
_MOST_COLUMNS = 250
# A variable keeps even odds if its χ² is twice this, and a bent one needs a little more: its bend was chosen.
_OCCAM, _FOR_A_BEND = 2.0, 0.75
# No set of curves is exact. What they miss is taken to double a test's variance if the model has this χ².
_SIGNAL_THAT_DOUBLES = 6000.0
# That factor goes above this only as far as the richer terms' own mean χ² does.
_USUAL_MOST_INFLATION = 2.5


def _rich_basis_terms(basis: BasisTerms, columns: list[int], most: int) -> list[BasisTerm]:
    """The likeliest to matter come first."""
    pairs = sorted(combinations(range(len(columns)), 2), key=sum)
    products = [(columns[second], columns[first]) for first, second in pairs]
    basis_terms = [BasisTerm(kind, (column,)) for column in columns for kind in (VALUE, SQUARE)]
    basis_terms += [BasisTerm(RANK, pair) for pair in products]
    for kind in (CUBE, *MAIN_TURNS):
        basis_terms += [BasisTerm(kind, (column,)) for column in columns]
    basis_terms += [BasisTerm(kind, pair) for kind in (VALUE, SQUARE) for pair in products[:6]]
    return [basis_term for basis_term in basis_terms if basis.has(basis_term)][:most]


class _RichModel:
    """The working least-squares problem of the model's ``terms`` and the richer ones, as inner products."""

    def __init__(
        self, sample: Sample, family: Family, basis: BasisTerms, terms: list[Term], strongest: Indices
    ) -> None:
        group = sample.structure.group
        own = np.column_stack([term.of(sample.X) for term in terms])
        refit = family.refit(sample, own)
        narrow = [column for column in strongest.tolist() if np.sum(group == group[column]) <= _WIDEST_GROUP]
        room = int(sample.degrees / _ROWS_FOR_A_TERM) - len(terms)
        basis_terms = _rich_basis_terms(basis, narrow[:_MOST_ENRICHED], max(room, 0))
        self.variables = [set(group[list(each.columns)].tolist()) for each in terms]
        self.variables += [set(group[list(each.columns)].tolist()) for each in basis_terms]
        self.n_own = len(terms)

        Z = whitened_columns(refit, standardise(np.column_stack([own, basis.values(basis_terms)])).values)
        residuals = family.capped(refit.residuals, np.sqrt(sample.counts), sample.counts)
        response = Z[:, : len(terms)] @ (refit.coef * standardise(own).scale) + residuals
        self.gram, self.products = Z.T @ Z, response @ Z
        whole = Factor.of(self.gram)
        left = response - Z @ whole.solve(self.products)
        spare = max(sample.degrees - len(whole.basis) - 1, 1)
        noise = left @ left / spare + 1e-300
        self.variances = row_variances(sample, left, spare) + 1e-300
        self.sample, self.Z, self.residuals = sample, Z, left

        explained = whole.whiten(self.products) ** 2 / noise
        beyond = explained[whole.basis >= len(terms)]
        most = max(_USUAL_MOST_INFLATION, float(beyond.mean()) if len(beyond) else 0.0)
        self.inflation = min(1 + float(explained.sum()) / _SIGNAL_THAT_DOUBLES, most)

    def test(self, variable: int, gone: set[int]) -> float:
        """Its χ², on one degree of freedom, beside the terms of all variables that have not gone."""
        present = [place for place, each in enumerate(self.variables) if not each & gone]
        tested = [place for place in present if variable in self.variables[place] and place < self.n_own]
        controls = [place for place in present if variable not in self.variables[place]]
        weights = np.zeros((len(self.gram), len(tested)))
        weights[controls] = -Factor.of(self.gram[np.ix_(controls, controls)]).solve(
            self.gram[np.ix_(controls, tested)]
        )
        weights[tested] = np.eye(len(tested))
        weights = weights[
            :, np.sum(weights * (self.gram @ weights), axis=0) > 1e-8 * self.gram.diagonal()[tested]
        ]
        if not weights.size:
            return 0.0
        new = self.Z @ weights
        chi_square, degrees = score_statistic(new, self.products @ weights, self.variances)
        chi_square /= self.inflation * design_effect(self.sample, self.residuals, new)
        return float(chdtri(1, max(chdtrc(degrees, chi_square), 1e-100)))


def _highest_probabilities(model: _RichModel, variables: list[int], bent: set[int]) -> dict[int, float]:
    """The weakest go first, since two that are alike would otherwise both fail."""
    tests = {variable: model.test(variable, set()) for variable in variables}
    gone: set[int] = set()
    highest = {}
    for variable in sorted(tests, key=tests.__getitem__):
        chi_square = model.test(variable, gone) if gone else tests[variable]
        highest[variable] = float(expit(chi_square / 2 - _OCCAM - _FOR_A_BEND * (variable in bent)))
        if highest[variable] <= 0.5:
            gone.add(variable)
    return highest


def checked_backward(
    found: Selection, resolution: str, sample: Sample, family: Family, expansion: Expansion
) -> Selection:
    """No candidate stays likelier than this check makes it. y is in its own units."""
    group, kept = sample.structure
    candidates = sorted(found.candidates[resolution], key=lambda each: -each.probability)
    leads = [each.members[0] for each in candidates]
    columns = np.flatnonzero(np.isin(group, leads) | kept)
    if not leads or len(columns) > min(_MOST_COLUMNS, sample.degrees / 3):
        return found
    # No test depends on the unit of y, and the squares of an extreme one would overflow.
    y = expansion.outcome(sample.X, sample.y)
    sample = sample._replace(y=y / family.unit(y))
    places = np.flatnonzero(np.isin(expansion.owners, columns))
    strengths = np.bincount(expansion.owners[places], np.abs(found.coef[places]), len(group))
    strongest = columns[np.lexsort((-strengths[columns], -found.probability[group[columns]].round(2)))]
    terms = [expansion.term(place) for place in places.tolist()]
    model = _RichModel(sample, family, BasisTerms(sample.X, expansion.ranks), terms, strongest)
    highest = _highest_probabilities(model, leads, {int(group[term.columns[0]]) for term in expansion.terms})
    probability = found.probability.copy()
    checked = []
    for members, chance in candidates:
        most = highest[members[0]]
        checked.append(Discovery(members, min(chance, most)))
        probability[members] *= min(most / chance, 1.0)
    return found._replace(probability=probability, candidates=found.candidates | {resolution: checked})
