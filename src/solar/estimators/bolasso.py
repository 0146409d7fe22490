"""The bootstrap lasso (Bach 2008)."""

from typing import Any

import numpy as np
from sklearn.linear_model import LassoCV, LassoLarsCV

from solar.data.checks import check_choice, check_count
from solar.data.sample import Sample, k_folds
from solar.estimators.cv_lasso import penalised_problem
from solar.estimators.frequency import FrequencySelector
from solar.paths.lasso_cv import cross_validate_lasso
from solar.selection.by_frequency import Vote

_SKLEARN = {"sklearn-lars": LassoLarsCV, "sklearn-cd": LassoCV}


class Bolasso(FrequencySelector):
    """Keep the columns that a cross-validated lasso selects on enough resamples.

    Parameters
    ----------
    n_resamples : int, default=256
    threshold, resampling, split_copies, groups, keep, random_state, n_jobs, progress
        As in :class:`BSolar`, but resampling is "bootstrap" by default.
    cv : int, default=10
        Folds on each resample. A resample with fewer distinct rows leaves out one at a time.
    solver : {"exact", "sklearn-lars", "sklearn-cd"}, default="exact"
        This package's kernel, or scikit-learn's ``LassoLarsCV`` or ``LassoCV`` with their defaults.

    Attributes
    ----------
    coef_, intercept_, support_, frequency_, ranking_, selections_, threshold_
        As in :class:`BSolar`.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import Bolasso
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> Bolasso(n_resamples=64, random_state=0).fit(X, y).get_support(indices=True)
    array([0, 1, 2])
    """

    def __init__(
        self,
        *,
        n_resamples: int = 256,
        threshold: float | str = 1.0,
        resampling: str = "bootstrap",
        split_copies: bool = False,
        cv: int = 10,
        solver: str = "exact",
        groups: Any = None,
        keep: Any = None,
        random_state: Any = None,
        n_jobs: int | None = None,
        progress: bool = False,
    ) -> None:
        self.n_resamples = n_resamples
        self.threshold = threshold
        self.resampling = resampling
        self.split_copies = split_copies
        self.cv = cv
        self.solver = solver
        self.groups = groups
        self.keep = keep
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.progress = progress

    def _vote(self, sample: Sample, rng: np.random.Generator) -> Vote:
        check_count("cv", self.cv, 2)
        check_choice("solver", self.solver, ("exact", *_SKLEARN))
        Z, response = penalised_problem(sample)
        if not response.values.any():
            return Vote(np.zeros(sample.X.shape[1], bool))
        units = sample.units()
        # A resample's rows come in random order, so consecutive folds are random.
        folds = k_folds(units, min(self.cv, int(units.max()) + 1), None)
        if self.solver == "exact":
            return Vote(
                cross_validate_lasso(Z.values, response.values, folds, origins=sample.origins).coef != 0
            )
        return Vote(_SKLEARN[self.solver](cv=folds).fit(Z.values, response.values).coef_ != 0)
