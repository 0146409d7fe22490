"""Bootstrap solar."""

from typing import Any

import numpy as np

from solar.data.sample import Sample
from solar.estimators.frequency import FrequencySelector
from solar.estimators.solar import Solar
from solar.selection.by_frequency import Vote


class BSolar(FrequencySelector):
    """Keep the columns that solar selects on enough resamples.

    Parameters
    ----------
    n_resamples : int, default=3
    threshold : float or "cv", default=1.0
        The least selection frequency: the paper's H is 1.0 and its S is 0.9. "cv" tunes it by 5-fold
        cross-validation, at about six times the cost.
    resampling : {"subsample", "bootstrap"}, default="subsample"
        90% of the rows without replacement, or n rows with replacement.
    split_copies : bool, default=False
        Let copies of a row fall on both sides of a validation split, as in the paper. That rewards
        overfitting.
    base : Solar, optional
        The solar to run on each resample; ``Solar()`` by default.
    groups, keep, random_state
        As in :class:`Solar`.
    n_jobs : int, optional
        Threads for the resamples. The result does not depend on it.
    progress : bool, default=False
        Show a bar on standard error once a fit has taken a second.

    Attributes
    ----------
    coef_, intercept_, support_
        As in :class:`Solar`.
    frequency_ : ndarray of shape (p,)
        The external ranking: the share of resamples that select each column.
    q_hat_ : ndarray of shape (p,)
        The internal ranking: solar's q̂, averaged over resamples.
    ranking_ : ndarray of shape (p,)
        Column indices by falling frequency, then q̂. It is not each column's rank, as ``RFE.ranking_`` is.
    selections_ : boolean ndarray of shape (n_resamples, p)
    threshold_ : float
    thresholds_, curve_ : ndarray
        With ``threshold="cv"``, the thresholds tried and their errors.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import BSolar
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> BSolar(n_resamples=10, random_state=0).fit(X, y).get_support(indices=True)
    array([0, 1, 2])
    """

    def __init__(
        self,
        *,
        n_resamples: int = 3,
        threshold: float | str = 1.0,
        resampling: str = "subsample",
        split_copies: bool = False,
        base: Solar | None = None,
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
        self.base = base
        self.groups = groups
        self.keep = keep
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.progress = progress

    def _vote(self, sample: Sample, rng: np.random.Generator) -> Vote:
        if not isinstance(self.base, Solar | None):
            raise ValueError(f"base must be a Solar or None; got {self.base!r}.")
        return (Solar() if self.base is None else self.base)._vote(sample, rng)
