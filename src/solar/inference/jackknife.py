"""Tests for rows in clusters."""

import numpy as np
from scipy import stats

from solar.data.arrays import Floats, Indices
from solar.numerics.least_squares import EXACT


class Jackknife:
    """Cluster-robust tests from leaving out each cluster in turn (CR3).

    The usual sandwich with G - 1 degrees of freedom rejects far too often once several columns vary mostly
    between a few dozen clusters. The degrees of freedom here are Satterthwaite's (Bell and McCaffrey 2002).
    """

    def __init__(self, basis: Floats, residual: Floats, clusters: Indices) -> None:
        n = len(residual)
        self.basis = np.column_stack([basis, np.full(n, n**-0.5)])
        self.clusters = clusters
        self.residual = residual
        self.order = np.argsort(clusters, kind="stable")
        self.starts = np.flatnonzero(np.diff(clusters[self.order], prepend=-1))
        self.members = np.split(self.order, self.starts[1:])
        self.blocks = [np.linalg.svd(self.basis[rows], full_matrices=False)[:2] for rows in self.members]

    def _weights(self, direction: Floats) -> Floats:
        """(I - H)⁻¹ direction within each cluster, where H is its block of the hat matrix."""
        weights = direction.copy()
        for rows, (vectors, lengths) in zip(self.members, self.blocks, strict=True):
            outside = 1 - lengths**2
            growth = (outside > 1e-9) / np.maximum(outside, 1e-9) - 1
            weights[rows] += vectors @ (growth[:, None] * (vectors.T @ direction[rows]))
        return weights

    def _by_cluster(self, values: Floats) -> Floats:
        return np.add.reduceat(values[self.order], self.starts)

    def _degrees(self, weights: Floats) -> float:
        squares = self._by_cluster(weights**2)
        inside = self._by_cluster(weights[:, None] * self.basis)
        lengths = np.sum(inside**2, axis=1)
        square = squares @ (squares - 2 * lengths) + np.sum((inside.T @ inside) ** 2)
        return float(np.sum(squares - lengths) ** 2 / max(square, 1e-300))

    def covariance(self, direction: Floats) -> tuple[Floats, float]:
        """That of the estimates along orthonormal directions, and the fewest degrees of freedom of any."""
        weights = self._weights(direction)
        changes = self._by_cluster(weights * self.residual[:, None])
        return changes.T @ changes, min(map(self._degrees, weights.T))

    def p_value(self, direction: Floats, estimate: Floats) -> float:
        covariance, df = self.covariance(direction)
        q = len(estimate)
        # No other cluster can show the variance of one that outweighs the rest.
        if df <= q - 1 + 1e-9 or np.bincount(self.clusters, np.mean(direction**2, axis=1)).max() > 0.5:
            return np.nan
        hotelling = estimate @ np.linalg.solve(covariance + EXACT * np.eye(q), estimate)
        return float(stats.f.sf(hotelling * (df - q + 1) / (df * q), q, df - q + 1))
