"""Least-squares fits that differ by one group of columns, by the sweep operator (Goodnight 1979)."""

import numpy as np
from scipy.linalg.blas import dger

from solar.data.arrays import Floats, Indices

# Sweeping in and out gathers more rounding than one factorisation, so dependence is called earlier.
_DEPENDENT = 1e-9


class Stepwise:
    """The correlation matrix of [columns, y], swept on the columns in the model.

    Its last diagonal entry is the share of y's variance that is left. For any column, the entry
    shared with y, squared and divided by the diagonal one, is what sweeping it takes off that share.
    """

    def __init__(self, correlations: Floats, group: Indices) -> None:
        self.matrix = np.array(correlations, order="F")
        self.group = group
        self.sizes = np.bincount(group)
        self.inside = np.zeros(len(self.sizes), bool)
        self.swept = np.zeros(len(group), bool)

    @property
    def left(self) -> float:
        return float(self.matrix[-1, -1])

    @property
    def rank(self) -> int:
        return int(np.count_nonzero(self.swept))

    def _sweep(self, column: int) -> None:
        line = self.matrix[:, column].copy()
        pivot = line[column]
        self.matrix = dger(-1 / pivot, line, line, a=self.matrix, overwrite_a=True)
        self.matrix[:, column] = self.matrix[column] = line / abs(pivot)
        self.matrix[column, column] = -1 / pivot
        self.swept[column] ^= True

    def toggle(self, number: int) -> None:
        """Add a group or drop it. Columns that depend on the model wait unswept until they do not."""
        self.inside[number] ^= True
        for column in np.flatnonzero(self.swept & (self.group == number)).tolist():
            self._sweep(column)
        for column in np.flatnonzero(self.inside[self.group] & ~self.swept).tolist():
            if self.matrix[column, column] > _DEPENDENT:
                self._sweep(column)

    def after_toggling(self) -> tuple[Floats, Indices]:
        """The share left and the rank after toggling each group alone."""
        pivots, shared = self.matrix.diagonal()[:-1], self.matrix[:-1, -1]
        moves = self.swept | (~self.inside[self.group] & (pivots > _DEPENDENT))
        gain = np.bincount(self.group, moves * shared**2 / np.where(moves, pivots, 1.0))
        rank = np.bincount(self.group, moves * np.sign(pivots))
        for number in np.flatnonzero(self.sizes > 1):
            columns = np.flatnonzero(moves & (self.group == number))
            values, vectors = np.linalg.eigh(self.matrix[np.ix_(columns, columns)])
            usable = np.abs(values) > _DEPENDENT
            gain[number] = np.sum((shared[columns] @ vectors[:, usable]) ** 2 / values[usable])
            rank[number] = np.sign(values[usable]).sum()
        return self.left - gain, self.rank + rank.astype(int)
