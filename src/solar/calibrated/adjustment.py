"""The columns that predict a kept variable, for double selection (Belloni, Chernozhukov and Hansen 2014).

A confounder can move the outcome too little to be discovered, and still bias a treatment's estimate. It then
moves the treatment clearly. Rows are weighted as the outcome's likelihood weights them (with Wei, 2016).
"""

import numpy as np
from scipy.special import chdtri

from solar.calibrated.families.family import Family
from solar.data.arrays import Indices
from solar.data.sample import Sample
from solar.inference.dependence import whitened_design
from solar.numerics.cross_products import cross_products
from solar.numerics.least_squares import orthonormal, take_columns

# About one idle column is expected to enter, which costs far less than a missed confounder.
_MOST_LEVEL = 0.05
_ROWS_FOR_A_COLUMN = 4
_MOST_STEPS = 100
# A column that leaves less than this share of the kept one is a copy, and would leave no effect to estimate.
_COPY = 1e-6


def columns_that_predict(sample: Sample, family: Family, own: Indices, given: Indices) -> Indices:
    """By forward selection for the columns ``own``, beside those ``given``. Variables enter whole."""
    group = sample.structure.group
    whitening = family.refit(sample, take_columns(sample.X, np.append(own, given))).whitening
    every_column = cross_products(sample.X, whitening)
    level = min(1 / sample.structure.n_groups, _MOST_LEVEL)
    is_free = ~np.isin(np.arange(len(group)), np.append(own, given))
    chosen = np.empty(0, np.intp)
    for _ in range(_MOST_STEPS):
        in_model = np.append(given, chosen)
        controls, _ = whitened_design(sample, whitening, take_columns(sample.X, in_model))
        basis = orthonormal(controls)
        targets, n_constants = whitened_design(sample, whitening, take_columns(sample.X, own))
        unexplained = orthonormal(np.column_stack([basis, targets[:, n_constants:]]))[:, basis.shape[1] :]
        if not unexplained.size:
            break
        squares = every_column.with_every_column(np.column_stack([basis, unexplained])) ** 2
        outside = every_column.squares - squares[: basis.shape[1]].sum(axis=0)
        is_new = is_free & (outside > 1e-8 * every_column.squares)
        shares = squares[basis.shape[1] :].sum(axis=0) / np.where(is_new, outside, np.inf)
        shares[shares > 1 - _COPY] = 0.0
        best = int(shares.argmax())
        chi_square = (sample.degrees - basis.shape[1]) * shares[best]
        entering = np.flatnonzero(group == group[best])
        has_room = _ROWS_FOR_A_COLUMN * (len(chosen) + len(entering)) + len(given) <= sample.degrees
        if chi_square < chdtri(unexplained.shape[1], level):
            break
        is_free[entering] = False
        if has_room:
            chosen = np.append(chosen, entering)
    return chosen
