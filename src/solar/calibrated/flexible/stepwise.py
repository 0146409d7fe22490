"""The curves and products that a pilot model's residuals ask for, by forward selection on score tests.

A bend that is left out can bring in a false column only if it is about as clear as a discovery has to be. So
the bar for a column of the model is a little below that, and the bar for any other is above it.
"""

from itertools import combinations

import numpy as np

from solar.calibrated.families.family import Family
from solar.calibrated.families.refit import Refit
from solar.calibrated.flexible.basis import RANK, SQUARE, VALUE, BasisTerm, BasisTerms
from solar.calibrated.flexible.blocks import block_test
from solar.calibrated.score_tests import row_variances
from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.inference.dependence import variance_of_sums
from solar.numerics.compilation import kernel
from solar.numerics.cross_products import cross_products, inverse_lengths

_BAR_FOR_A_BEND = 7.5
_BAR_TO_STAY = 4.0
# Beyond twice the log of the number of terms that could have been tried.
_MARGIN_INSIDE, _MARGIN_OUTSIDE = 3.0, 6.0
_MOST_BENT = 25
_MOST_MULTIPLIED = 8
_SCREENED, _SCREENED_PRODUCTS = 3, 12
# All pairs of columns are screened if that takes no more operations than this.
_WORK_OF_ALL_PAIRS = 2e8
# A larger group is a category, or has its curve already.
_WIDEST_GROUP = 3
_ROWS_FOR_A_TERM = 8
_MOST_TERMS = 40
_MOST_ROUNDS = 4
# A whole curve is added at this level, over the number of columns, if it explains this share of what is left.
_LEVEL_OF_A_BLOCK, _SHARE_OF_A_BLOCK = 0.01, 0.01


@kernel
def _scores_of_squares(Z: Floats, means: Floats, residuals: Floats) -> Floats:
    """Each column's centred square: its product with the residuals, over its length."""
    products, sums, squares = np.zeros(len(means)), np.zeros(len(means)), np.zeros(len(means))
    for row in range(len(Z)):
        for column in range(len(means)):
            square = (Z[row, column] - means[column]) ** 2
            products[column] += square * residuals[row]
            sums[column] += square
            squares[column] += square**2
    return products / np.sqrt(np.maximum(squares - sums**2 / len(Z), 1e-9))


@kernel
def _column_sums(C: Floats, residuals: Floats, variances: Floats) -> tuple[Floats, Floats, Floats]:
    """In one pass: each column's squared length, its product with the residuals, and that one's variance."""
    lengths, products, spreads = np.zeros(C.shape[1]), np.zeros(C.shape[1]), np.zeros(C.shape[1])
    for row in range(len(C)):
        for column in range(C.shape[1]):
            square = C[row, column] ** 2
            lengths[column] += square
            products[column] += C[row, column] * residuals[row]
            spreads[column] += square * variances[row]
    return lengths, products, spreads


@kernel
def _take_off(C: Floats, direction: Floats, multiples: Floats) -> None:
    for row in range(len(C)):
        for column in range(C.shape[1]):
            C[row, column] -= direction[row] * multiples[column]


def _best(scores: Floats, count: int = _SCREENED) -> Indices:
    return np.argsort(-np.abs(scores), axis=None, kind="stable")[:count]


class Stepwise:
    """``ranked`` is the sample with ranks for its columns. ``model`` has columns, and ``chosen`` has χ²."""

    def __init__(self, ranked: Sample, family: Family, basis: BasisTerms, model: Indices) -> None:
        self.ranked = ranked
        self.family = family
        self.basis = basis
        self.model = model.tolist()
        self.chosen: dict[BasisTerm, float] = {}
        group = ranked.structure.group
        self.may_bend = np.bincount(group)[group] <= _WIDEST_GROUP

    def refit(self, more: list[BasisTerm]) -> Refit:
        columns = np.column_stack([self.ranked.X[:, self.model], self.basis.values(more)])
        return self.family.refit(self.ranked, columns)

    def by_strength(self, refit: Refit) -> list[int]:
        """The model's columns that may bend, the clearest first."""
        count = len(self.model)
        strengths = np.nan_to_num(np.abs(refit.coef[:count]) / (refit.errors[:count] + 1e-300))
        for basis_term, statistic in self.chosen.items():
            strengths[self.model.index(basis_term.columns[0])] += np.sqrt(statistic)
        ordered = [self.model[place] for place in np.argsort(-strengths, kind="stable")]
        return [column for column in ordered if self.may_bend[column]]

    def _inside(self, columns: list[int]) -> dict[BasisTerm, float]:
        bars = {
            basis_term: _BAR_FOR_A_BEND
            for column in columns[:_MOST_BENT]
            for basis_term in self.basis.of_one(column)
        }
        group = self.ranked.structure.group
        pairs = [
            pair for pair in combinations(columns[:_MOST_MULTIPLIED], 2) if group[pair[0]] != group[pair[1]]
        ]
        bar = max(2 * np.log(2 * len(pairs) + 1) + _MARGIN_INSIDE, _BAR_FOR_A_BEND)
        # The weaker column owns a product, since the stronger one needs no help.
        return bars | {
            basis_term: bar for first, second in pairs for basis_term in self.basis.of_two(second, first)
        }

    def _outside(self, columns: list[int], pulled: Floats) -> dict[BasisTerm, float]:
        """The likeliest terms of the other columns, each from one pass over the data."""
        Z, group = self.ranked.X, self.ranked.structure.group
        n, p = Z.shape
        pulled = pulled - pulled.mean()
        means = Z[:: n // 2000 + 1].mean(axis=0, dtype=float)
        is_outside = self.may_bend & ~np.isin(np.arange(p), self.model)
        raw = cross_products(self.basis.X)
        sums, products = raw.with_every_column(np.column_stack([np.ones(n), pulled]))
        by_value = products * inverse_lengths(raw.squares - sums**2 / n, raw.squares)
        by_square = _scores_of_squares(Z, means, pulled)
        basis_terms = [BasisTerm(VALUE, (column,)) for column in _best(by_value * is_outside).tolist()]
        basis_terms += [BasisTerm(SQUARE, (column,)) for column in _best(by_square * is_outside).tolist()]
        bars = {
            each: 2 * np.log(2 * p) + _MARGIN_OUTSIDE for each in basis_terms if is_outside[each.columns[0]]
        }

        partners = (
            np.flatnonzero(self.may_bend) if n * p * p <= _WORK_OF_ALL_PAIRS else np.array(columns[:3], int)
        )
        weighted = ((Z[:, partners] - means[partners]) * pulled[:, None]).astype(Z.dtype)
        scores = weighted.T @ Z - np.outer(weighted.sum(axis=0), means)
        deviations = Z[:: n // 200 + 1].std(axis=0) + 0.05
        scores *= (
            self.may_bend * (group[partners, None] != group) / np.outer(deviations[partners], deviations)
        )
        # As in ``_inside``, the weaker column owns a product.
        strengths = np.abs(by_value)
        strengths[columns] = strengths.max() + np.arange(len(columns), 0, -1)
        for place in _best(scores, _SCREENED_PRODUCTS) if len(partners) else ():
            pair = int(place % p), int(partners[place // p])
            if scores.flat[place]:
                owner, partner = sorted(pair, key=strengths.__getitem__)
                bar = 2 * np.log(scores.size) + _MARGIN_OUTSIDE
                bars |= dict.fromkeys(self.basis.of_two(owner, partner), bar)
        return {basis_term: bar for basis_term, bar in bars.items() if self.basis.has(basis_term)}

    def _forward(self, bars: dict[BasisTerm, float], refit: Refit, residuals: Floats) -> bool:
        """Add terms while one clears its bar, and say whether any did."""
        sample = self.ranked
        basis_terms = [basis_term for basis_term in bars if basis_term not in self.chosen]
        if not basis_terms:
            return False
        C = refit.whitening.apply(self.basis.values(basis_terms))
        least = 1e-6 * np.einsum("ij,ij->j", C, C) + 1e-300
        C = np.ascontiguousarray(C - refit.basis @ (refit.basis.T @ C))
        needed = np.array([bars[basis_term] for basis_term in basis_terms])
        if sample.has_dependent_rows:
            lengths = np.einsum("ij,ij->j", C, C) + least
            needed *= np.maximum(variance_of_sums(sample, residuals)(C) / lengths, 1.0)
        before = len(self.chosen)
        spare = sample.degrees - refit.basis.shape[1]
        room = min(_MOST_TERMS, sample.degrees / _ROWS_FOR_A_TERM)
        while len(self.chosen) < room and spare > _ROWS_FOR_A_TERM:
            variances = row_variances(sample, residuals, spare)
            lengths, products, variance = _column_sums(C, residuals, variances)
            statistics = products**2 / (variance + 1e-300) * (lengths > least)
            best = int(np.argmax(statistics - needed))
            if statistics[best] <= needed[best]:
                break
            self.chosen[basis_terms[best]] = float(statistics[best] * bars[basis_terms[best]] / needed[best])
            self.model += [column for column in basis_terms[best].columns if column not in self.model]
            direction = C[:, best] / np.sqrt(lengths[best])
            residuals = residuals - direction * (direction @ residuals)
            _take_off(C, direction, direction @ C)
            spare -= 1
        return len(self.chosen) > before

    def run(self) -> None:
        self._grow()
        self._test_products()
        self._add_whole_curves()

    def _add_whole_curves(self) -> None:
        """Many slight bends of one column can be clear together, though none is clear alone."""
        sample = self.ranked
        refit = self.refit(list(self.chosen))
        columns = self.by_strength(refit)[:_MOST_BENT]
        for block in (block for column in columns for block in self.basis.blocks(column)):
            new = [basis_term for basis_term in block if basis_term not in self.chosen]
            if not new or len(self.chosen) + len(new) > sample.degrees / _ROWS_FOR_A_TERM:
                continue
            test = block_test(sample, self.family, refit, self.basis.values(new))
            if test and test.p_value() < _LEVEL_OF_A_BLOCK / len(columns) and test.share >= _SHARE_OF_A_BLOCK:
                self.chosen |= dict.fromkeys(new, _BAR_FOR_A_BEND)
                refit = self.refit(list(self.chosen))

    def _test_products(self) -> None:
        """One that was chosen early may only have stood in for a bend.

        So each is tested given all the rest.
        """
        basis_terms = list(self.chosen)
        if all(len(basis_term.columns) == 1 for basis_term in basis_terms):
            return
        refit = self.refit(basis_terms)
        wald = np.nan_to_num(refit.coef / (refit.errors + 1e-300))[len(self.model) :] ** 2
        for basis_term, statistic in zip(basis_terms, wald, strict=True):
            # Two products of one pair hide each other.
            is_alone = sum(set(each.columns) == set(basis_term.columns) for each in basis_terms) == 1
            if len(basis_term.columns) == 2 and is_alone:
                self.chosen[basis_term] = min(self.chosen[basis_term], float(statistic))
        self.chosen = {basis_term: value for basis_term, value in self.chosen.items() if value > _BAR_TO_STAY}

    def _grow(self) -> None:
        for _ in range(_MOST_ROUNDS):
            refit = self.refit(list(self.chosen))
            residuals = self.family.capped(refit.residuals, np.sqrt(self.ranked.counts), self.ranked.counts)
            residuals = residuals - refit.basis @ (residuals @ refit.basis)
            if not residuals.any():
                return
            residuals /= np.abs(residuals).max()
            columns = self.by_strength(refit)
            bars = self._outside(columns, refit.whitening.apply_transposed(residuals))
            if not self._forward(bars | self._inside(columns), refit, residuals):
                return

    def rich_terms(self, refit: Refit) -> list[BasisTerm]:
        """Enough bends that the scales of the outcome can be compared fairly, as far as the rows allow."""
        columns = self.by_strength(refit)[:_MOST_MULTIPLIED]
        basis_terms = [BasisTerm(kind, (column,)) for kind in (VALUE, SQUARE) for column in columns]
        basis_terms += [
            BasisTerm(kind, pair) for pair in combinations(columns[:3], 2) for kind in (VALUE, RANK)
        ]
        return [each for each in basis_terms if self.basis.has(each)][
            : len(self.ranked.y) // _ROWS_FOR_A_TERM
        ]
