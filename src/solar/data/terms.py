"""The terms of a flexible model. Each is piecewise linear, so a few numbers say all about it."""

from typing import Any, NamedTuple

import numpy as np

from solar.data.arrays import Floats, Mask


class PiecewiseLinear(NamedTuple):
    """It joins the ``values`` at the rising ``knots``, and is flat beyond them."""

    knots: Floats
    values: Floats

    def __call__(self, x: Floats | Mask) -> Floats:
        return np.interp(x, self.knots, self.values)

    def slope(self, x: Floats) -> Floats:
        """Smoothed over the neighbouring pieces."""
        return np.interp(x, self.knots, np.gradient(self.values, self.knots), left=0, right=0)

    def times(self, factor: float) -> "PiecewiseLinear":
        return PiecewiseLinear(self.knots, factor * self.values)

    def plus(self, other: "PiecewiseLinear") -> "PiecewiseLinear":
        knots = np.union1d(self.knots, other.knots)
        return PiecewiseLinear(knots, self(knots) + other(knots))


# Released pickles have this name.
BrokenLine = PiecewiseLinear


def straight(x: Floats) -> Floats:
    return x


class Term(NamedTuple):
    """A piecewise linear function of one column, or a product of two. It belongs to the first column."""

    columns: tuple[int, ...]
    lines: tuple[Any, ...]

    def of(self, X: Any) -> Floats:
        return np.prod([line(X[:, column]) for column, line in zip(self.columns, self.lines, strict=True)], 0)


class SumOfTerms(NamedTuple):
    terms: list[Term]
    coef: Floats
    intercept: float

    def __call__(self, X: Any) -> Floats:
        total = np.full(len(X), self.intercept)
        for term, coef in zip(self.terms, self.coef, strict=True):
            total += coef * term.of(X)
        return total
