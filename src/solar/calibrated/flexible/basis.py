"""The further terms that a column could have, by name, so that its rivals can be given the same ones."""

from typing import NamedTuple

import numpy as np

from solar.calibrated.flexible.ranks import Ranks
from solar.data.arrays import Floats
from solar.data.splines import curve_terms, knots_of
from solar.data.terms import PiecewiseLinear, Term

RANK, VALUE, SQUARE, CUBE = "rank", "value", "square", "cube"
# A column of no more distinct values than this may hold codes, so each can have an effect of its own.
_MOST_LEVELS = 30
# A line may turn at any knot of the rank. These are the middle one, a high one and a low one.
MAIN_TURNS = "turn 6", "turn 8", "turn 3"
_SPLINE, _LEVEL = "spline", "level"
_SPLINE_POINTS = 41


class BasisTerm(NamedTuple):
    """One kind of line, in one column or in each of two."""

    kind: str
    columns: tuple[int, ...]


def _spline_lines(x: Floats) -> dict[str, PiecewiseLinear]:
    x = x.astype(float)
    knots = knots_of(x)
    if not len(knots):
        return {}
    points = np.unique(np.quantile(x, np.linspace(0, 1, _SPLINE_POINTS)))
    terms = curve_terms(points, knots) / (knots[-1] - knots[0])
    return {
        f"{_SPLINE} {number}": PiecewiseLinear(points, term) for number, term in enumerate(terms.T.copy())
    }


class BasisTerms:
    def __init__(self, X: Floats, ranks: Ranks) -> None:
        self.X = X
        self.ranks = ranks
        self._lines: dict[int, dict[str, PiecewiseLinear]] = {}

    def lines(self, column: int) -> dict[str, PiecewiseLinear]:
        """The rank and the value have a mean of zero, so that their products are not main effects."""
        if column not in self._lines:
            knots, heights = self.ranks.line(column)
            x = self.X[:: len(self.X) // 5000 + 1, column]
            values = (knots - knots[0]) / max(knots[-1] - knots[0], 1e-300)
            centred = heights - np.interp(x, knots, heights).mean()
            shapes = {RANK: centred, VALUE: values - np.interp(x, knots, values).mean()}
            if len(knots) > 2:
                shapes |= {SQUARE: centred**2, CUBE: centred**3}
                for number, height in enumerate(self.ranks.heights[:, column]):
                    if 0 < height < 1:
                        shapes[f"turn {number}"] = np.maximum(heights - height, 0)
            self._lines[column] = {name: PiecewiseLinear(knots, shape) for name, shape in shapes.items()}
            levels = np.unique(x) if len(np.unique(x[:100])) <= _MOST_LEVELS else x[:0]
            if 3 < len(levels) <= min(_MOST_LEVELS, len(x) / 8):
                for number, level in enumerate(levels):
                    line = PiecewiseLinear(levels.astype(float), (levels == level).astype(float))
                    self._lines[column][f"{_LEVEL} {number}"] = line
            self._lines[column] |= _spline_lines(x)
        return self._lines[column]

    def blocks(self, column: int) -> list[list[BasisTerm]]:
        """Whole curves: a cubic spline, and an effect for each level."""
        kinds = self.lines(column)
        spline = [BasisTerm(kind, (column,)) for kind in kinds if kind.startswith(_SPLINE)]
        levels = [BasisTerm(kind, (column,)) for kind in kinds if kind.startswith(_LEVEL)]
        if spline:
            spline.append(BasisTerm(VALUE, (column,)))
        return [block for block in (spline, levels) if block]

    def of_one(self, column: int) -> list[BasisTerm]:
        """The single bends. One term of a spline is no shape of its own."""
        kinds = [kind for kind in self.lines(column) if not kind.startswith(_SPLINE)]
        return [BasisTerm(kind, (column,)) for kind in kinds if kind != RANK and len(kinds) > 2]

    def of_two(self, owner: int, partner: int) -> list[BasisTerm]:
        return [BasisTerm(RANK, (owner, partner)), BasisTerm(VALUE, (owner, partner))]

    def has(self, basis_term: BasisTerm) -> bool:
        return all(basis_term.kind in self.lines(column) for column in basis_term.columns)

    def term(self, basis_term: BasisTerm) -> Term:
        return Term(
            basis_term.columns, tuple(self.lines(column)[basis_term.kind] for column in basis_term.columns)
        )

    def values(self, basis_terms: list[BasisTerm]) -> Floats:
        """A column for each. A line is worked out once, however many products have it."""
        factors = {(basis_term.kind, column) for basis_term in basis_terms for column in basis_term.columns}
        columns = {column: np.ascontiguousarray(self.X[:, column]) for _, column in factors}
        known = {(kind, column): self.lines(column)[kind](columns[column]) for kind, column in factors}
        result = np.ones((len(basis_terms), len(self.X)))
        for row, basis_term in zip(result, basis_terms, strict=True):
            for column in basis_term.columns:
                row *= known[basis_term.kind, column]
        return result.T
