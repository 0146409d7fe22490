"""Compile every kernel once, before parallel jobs race to write Numba's cache."""

from pathlib import Path

import numpy as np

from solar.linalg import factor_in_order
from solar.paths.descent import descent_order
from solar.paths.fused import fused_order
from solar.paths.lasso_cv import cross_validate_lasso
from solar.paths.sklearn_lars import compiled_order
from solar.sample import k_folds
from solar.scaling import standardise


def compile_kernels(output: str) -> None:
    data = np.random.default_rng(0).standard_normal((20, 4))
    Z, y = standardise(data[:, 1:]).values, standardise(data[:, 0]).values
    cross_validate_lasso(Z, y, k_folds(np.arange(20), 2, None))
    factor_in_order(Z.T @ Z, y @ Z)
    for order in (descent_order, fused_order, compiled_order):
        order(Z, y, 2)
    Path(output).touch()
