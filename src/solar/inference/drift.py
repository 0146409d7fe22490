"""Panels in which the columns and the noise both drift within a unit, in an order that need not be known.

A column's product with the noise then varies more from unit to unit than if each unit's rows were shuffled.
The ratio is the cluster-robust variance over the usual one (Arellano 1987), within units. With few units it
is noisy, so each column's is shrunken towards that of the others, by empirical Bayes.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise

_FEWEST_UNITS = 5
# Strata count as the units of a panel from this many.
_MANY_STRATA = 10
# Evenly spaced columns show whether the table drifts: as many as fill these cells, within these bounds.
_PROBE_CELLS, _FEWEST_PROBES, _MOST_PROBES = 1_000_000, 8, 60
# The standard errors from which a ratio above 1 is believed: the columns' mean, one column's alone, and one
# column's where others drift.
_TOGETHER, _ALONE, _BESIDE_OTHERS = 3.0, 5.0, 2.5
# Columns drift differently if their log ratios vary this many times as much as their noise explains.
_MIXED = 1.5
_NOTABLE = 1.1
# Under drift, a ratio is noisier than under shuffling, by about this factor in its variance.
_NOISIER = 2.0


class _Ratios(NamedTuple):
    """For some columns. ``noise`` is the variance of a ratio over its square, or infinite for none."""

    ratios: Floats
    noise: Floats
    usual_variances: Floats

    @property
    def logs(self) -> Floats:
        """Less their bias."""
        return np.log(np.maximum(self.ratios, 0.1)) + np.minimum(self.noise, 1.0) / 2

    def exceed(self, usual: float, errors: float) -> Mask:
        return self.ratios > usual * np.maximum(1 + errors * np.sqrt(self.noise), _NOTABLE)


def _units_of(sample: Sample) -> Indices | None:
    """The lags of a panel with a known time are modelled instead."""
    if sample.frequency is not None:
        return None
    if sample.clusters is not None:
        return sample.units() if sample.time is None else None
    return sample.strata if sample.n_strata >= _MANY_STRATA else None


class Drift:
    def __init__(self, units: Indices, residuals: Floats, probes: Floats) -> None:
        self._units = units
        self._summing = sparse.csr_array((np.ones(len(units)), (units, np.arange(len(units)))))
        self._sizes = np.bincount(units)[:, None]
        self._residuals = self._within(residuals[:, None]) / (residuals.std() or 1.0)
        self._squares = self._summing @ self._residuals**2
        self._mean_log = self._spread = 0.0
        # Whether only some columns drift. The others then need no more evidence than usual.
        self._are_mixed = False

        found = self._ratios(probes)
        varies = np.isfinite(found.noise)
        self.is_present = bool(found.exceed(1.0, _ALONE).any())
        if not varies.any():
            return
        Z = self._within(probes[:, varies])
        Z /= np.linalg.norm(Z, axis=0)
        # Correlated columns have correlated ratios.
        error = np.sqrt(found.noise[varies].mean() * np.mean((Z.T @ Z) ** 2))
        if found.ratios[varies].mean() <= max(1 + _TOGETHER * error, _NOTABLE):
            return
        self.is_present = True
        noise = _NOISIER * np.median(found.noise[varies])
        drifts = varies & found.exceed(1.0, _BESIDE_OTHERS)
        self._are_mixed = bool(found.logs[varies].var() > _MIXED * noise and drifts.any())
        logs = found.logs[drifts if self._are_mixed else varies]
        self._mean_log, self._spread = float(logs.mean()), max(float(logs.var() - noise), error**2)

    def _within(self, values: Floats) -> Floats:
        return values - (self._summing @ values / self._sizes)[self._units]

    def _ratios(self, columns: Floats) -> _Ratios:
        """Each column's own effect is taken out of the residuals first."""
        Z = self._within(columns)
        lengths, products = self._summing @ Z**2, self._summing @ (Z * self._residuals)
        varies = lengths.sum(axis=0) > 1e-10 * np.einsum("ij,ij->j", columns, columns)
        slopes = products.sum(axis=0) / np.where(varies, lengths.sum(axis=0), np.inf)
        left = np.maximum(self._squares - 2 * slopes * products + slopes**2 * lengths, 0)
        shuffled = lengths * left / np.maximum(self._sizes - 1, 1)
        usual = shuffled.sum(axis=0)
        shares = shuffled / np.maximum(usual, 1e-300)
        # In a unit of two rows the ratio is always 1.
        noise = np.sum(2 * np.maximum(self._sizes - 2, 0) / (self._sizes + 1) * shares**2, axis=0)
        concentration = np.sum(shares**2, axis=0)
        has_ratio = varies & (noise > 0) & (concentration < 0.5)
        robust = np.sum((products - slopes * lengths) ** 2, axis=0) / np.maximum(1 - concentration, 0.5)
        ratios = robust / np.where(has_ratio, usual, np.inf)
        return _Ratios(ratios, np.where(has_ratio, noise, np.inf), usual * varies)

    def extra_variance(self, directions: Floats) -> Floats:
        """What the drift adds to the variance of each column's product with noise of variance 1."""
        found = self._ratios(directions)
        weights = self._spread / (self._spread + _NOISIER * found.noise)
        excess = np.expm1(self._mean_log + weights * (found.logs - self._mean_log))
        excess = np.where(found.exceed(np.exp(self._mean_log), _ALONE), found.ratios - 1, excess)
        if self._are_mixed:
            excess *= found.exceed(1.0, _BESIDE_OTHERS)
        return np.maximum(excess, 0) * found.usual_variances

    def design_effects(self, directions: Floats) -> Floats:
        return 1 + self.extra_variance(directions) / np.maximum(np.sum(directions**2, axis=0), 1e-300)


def drift_in(sample: Sample, residuals: Floats) -> Drift | None:
    """None unless the sample is a panel, and its Pearson residuals drift with some column."""
    units = _units_of(sample)
    if units is None or np.count_nonzero(np.bincount(units) > 2) < _FEWEST_UNITS:
        return None
    n, p = sample.X.shape
    count = min(int(np.clip(_PROBE_CELLS // n, _FEWEST_PROBES, _MOST_PROBES)), p)
    probes = take_columns(sample.X, np.linspace(0, p - 1, count).round().astype(np.intp)).astype(float)
    drift = Drift(units, residuals, standardise(probes).values)
    return drift if drift.is_present else None
