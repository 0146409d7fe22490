"""Stability selection (Meinshausen and Bühlmann 2010)."""

from typing import Any

import numpy as np

from solar.data.checks import check_choice, check_count
from solar.data.sample import Sample
from solar.estimators.frequency import FrequencySelector
from solar.estimators.solar import Solar
from solar.numerics.least_squares import LinearFit
from solar.paths.order import order_columns
from solar.selection.by_frequency import Vote


class StabilitySelection(FrequencySelector):
    """Keep the columns that a base selector picks on enough random halves of the rows.

    Parameters
    ----------
    n_resamples : int, default=100
    threshold : float or "cv", default=0.9
    base : {"lasso", "solar"} or Solar, default="lasso"
        "lasso" takes the first ``n_selected`` columns to enter the lasso path.
    n_selected : int, optional
        Their q. By default √(0.8 p), at which a threshold of 0.9 bounds the expected number of false
        selections by 1.
    resampling : {"subsample", "bootstrap"}, default="subsample"
        Half of the rows without replacement, or n rows with replacement.
    split_copies, groups, keep, random_state, n_jobs, progress
        As in :class:`BSolar`.

    Attributes
    ----------
    false_selection_bound_ : float
        q² / ((2 threshold - 1) p), with q the mean number selected on a half and groups counted once.
        It bounds the expected number of false selections if the redundant columns are exchangeable and
        the base is no worse than guessing. It is infinite where the theorem does not apply: with a
        bootstrap, or a threshold that is tuned or at most 0.5.
    coef_, intercept_, support_, frequency_, ranking_, selections_, threshold_
        As in :class:`BSolar`. There is a ``q_hat_`` too if the base is solar.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import StabilitySelection
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> StabilitySelection(random_state=0).fit(X, y).get_support(indices=True)
    array([0, 1, 2])
    """

    _subsample_share = 0.5

    def __init__(
        self,
        *,
        n_resamples: int = 100,
        threshold: float | str = 0.9,
        base: str | Solar = "lasso",
        n_selected: int | None = None,
        resampling: str = "subsample",
        split_copies: bool = False,
        groups: Any = None,
        keep: Any = None,
        random_state: Any = None,
        n_jobs: int | None = None,
        progress: bool = False,
    ) -> None:
        self.n_resamples = n_resamples
        self.threshold = threshold
        self.base = base
        self.n_selected = n_selected
        self.resampling = resampling
        self.split_copies = split_copies
        self.groups = groups
        self.keep = keep
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.progress = progress

    def _vote(self, sample: Sample, rng: np.random.Generator) -> Vote:
        if isinstance(self.base, Solar):
            return self.base._vote(sample, rng)
        check_choice("base, unless it is a Solar,", self.base, ("lasso", "solar"))
        if self.base == "solar":
            return Solar()._vote(sample, rng)
        n, p = sample.X.shape
        q = max(int(np.sqrt(0.8 * p)), 1) if self.n_selected is None else self.n_selected
        check_count("n_selected", q, 1)
        first = order_columns(sample.X, sample.y, np.arange(n), sample.structure, "lasso", {}, q)
        return Vote(np.bincount(first, minlength=p) > 0)

    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        fit = super()._fit(sample, rng)
        group, kept = sample.structure
        one_of_each = np.unique(group[~kept], return_index=True)[1]
        frequency = self.frequency_[~kept][one_of_each]
        self.false_selection_bound_ = np.inf
        if self.resampling == "subsample" and self.threshold != "cv" and self.threshold_ > 0.5:
            room = (2 * self.threshold_ - 1) * max(len(frequency), 1)
            self.false_selection_bound_ = float(frequency.sum() ** 2 / room)
        return fit
