"""Compile the kernels ahead of a run. Otherwise the first job that needs one does."""

from pathlib import Path

import numpy as np

from solar.data.sample import k_folds
from solar.numerics.cholesky import factor_in_order
from solar.numerics.scaling import standardise
from solar.paths.descent import descent_order
from solar.paths.fused import fused_order
from solar.paths.lasso_cv import cross_validate_lasso
from solar.paths.sklearn_lars import compiled_order
from solar.replication.planning.job import Job


def compile_kernels(job: Job) -> None:
    data = np.random.default_rng(0).standard_normal((20, 4))
    Z, y = standardise(data[:, 1:]).values, standardise(data[:, 0]).values
    cross_validate_lasso(Z, y, k_folds(np.arange(20), 2, None))
    factor_in_order(Z.T @ Z, y @ Z)
    for order in (descent_order, fused_order, compiled_order):
        order(Z, y, 2)
    Path(job.output).touch()
