"""The solar estimator."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from solar.data.checks import check_choice, check_count, check_share
from solar.data.sample import Sample
from solar.estimators.base import Selector
from solar.numerics.least_squares import LinearFit, refit
from solar.paths.order import check_path
from solar.selection.average_path import Averaging
from solar.selection.by_ebic import default_subsamples, select_by_criterion
from solar.selection.by_frequency import Vote
from solar.selection.by_validation import select_by_validation
from solar.selection.choice import Choice
from solar.selection.protocols import protocol_of


class Solar(Selector):
    """Subsample-ordered least-angle regression.

    ``Solar()`` is Algorithm 2 of Xu and Fisher. ``rule="ebic"`` is this package's extension, which depends
    far less on the seed. Neither says how sure it is, so for your own data use :class:`CalibratedSolar`.

    Parameters
    ----------
    rule : {"min", "1se", "ebic"}, default="min"
        The set with the least validation error, the smallest within a standard error of that, or the
        best by an extended BIC, which needs no validation rows.
    path : str, optional
        How each subsample orders the columns; see :func:`entry_order`. By default the protocol's.
    path_params : dict, optional
        ``ridge`` for the path "enet", ``fusion`` for "fused".
    n_subsamples : int, optional
        The paper's K. By default 3, or 10 with ``rule="ebic"``.
    protocol : {"paper", "solarpy"} or dict, default="paper"
        The algorithm as the paper describes it, or the settings of its authors' code. A dict changes single
        settings of "paper".
    grid_step : float, default=0.02
        The distance between thresholds on q̂.
    validation_share : float, default=0.2
    subsamples : list of integer arrays, optional
        The rows of each subsample, as positions among the training rows, in place of random ones.
    groups : array-like of shape (p,), optional
        Columns with the same label are selected together.
    keep : list of indices or names, or a mask, optional
        Columns that are always in the model.
    random_state : int, RandomState or Generator, optional
    n_jobs : int, optional
        Threads for the subsamples. The result does not depend on it.

    Attributes
    ----------
    coef_, intercept_
        OLS on the selected columns and all rows, in the data's units.
    support_ : boolean ndarray of shape (p,)
    q_hat_ : ndarray of shape (p,)
        The average L0 path: 1 for a column that enters every path first, 0 for one that enters none.
    ranking_ : ndarray of shape (p,)
        Column indices by falling q̂. It is not each column's rank, as scikit-learn's ``RFE.ranking_`` is.
    entry_orders_ : list of ndarray
        The order of entry on each subsample.
    threshold_ : float
        The chosen threshold c*. With ``rule="ebic"``, that of the set from which the search began.
    thresholds_, set_sizes_, curve_ : ndarray
        For each threshold c, the size of the set q̂ ≥ c and its validation error or criterion.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import Solar
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> Solar(rule="ebic", random_state=0).fit(X, y).get_support(indices=True)
    array([0, 1, 2])
    """

    @property
    def _takes_sparse(self) -> bool:  # type: ignore[override]
        return self.protocol == "paper" and self.path in (None, "lar")

    def __init__(
        self,
        *,
        rule: str = "min",
        path: str | None = None,
        path_params: Mapping[str, float] | None = None,
        n_subsamples: int | None = None,
        protocol: str | Mapping[str, str] = "paper",
        grid_step: float = 0.02,
        validation_share: float = 0.2,
        subsamples: Any = None,
        groups: Any = None,
        keep: Any = None,
        random_state: Any = None,
        n_jobs: int | None = None,
    ) -> None:
        self.rule = rule
        self.path = path
        self.path_params = path_params
        self.n_subsamples = n_subsamples
        self.protocol = protocol
        self.grid_step = grid_step
        self.validation_share = validation_share
        self.subsamples = subsamples
        self.groups = groups
        self.keep = keep
        self.random_state = random_state
        self.n_jobs = n_jobs

    def _choose(self, sample: Sample, rng: np.random.Generator) -> tuple[Choice, LinearFit]:
        """Select without storing anything, so that threads can share the estimator."""
        check_choice("rule", self.rule, ("min", "1se", "ebic"))
        check_share("validation_share", self.validation_share, whole=False)
        check_share("grid_step", self.grid_step)
        if self.grid_step < 1e-5:
            raise ValueError(f"grid_step must be at least 1e-5; got {self.grid_step!r}.")
        protocol = protocol_of(self.protocol)
        protocol = protocol if self.path is None else protocol._replace(path=self.path)
        check_path(protocol.path, self.path_params or {})
        count = self.n_subsamples
        if count is None:
            count = default_subsamples(sample) if self.rule == "ebic" else 3
        check_count("n_subsamples", count, 2 if protocol.subsampling == "folds" else 1)

        how = Averaging(protocol, count, self.path_params or {}, self.subsamples, self.n_jobs)
        if self.rule == "ebic":
            choice = select_by_criterion(sample, how, rng)
        else:
            step = float(self.grid_step)
            choice = select_by_validation(sample, how, self.rule, self.validation_share, step, rng)
        return choice, refit(sample.X, sample.y, choice.columns)

    def _vote(self, sample: Sample, rng: np.random.Generator) -> Vote:
        if self.groups is not None or self.keep is not None:
            raise ValueError("Give groups and keep to the resampling estimator, not to its base.")
        choice, fit = self._choose(sample, rng)
        return Vote(np.bincount(fit.used, minlength=len(fit.coef)) > 0, choice.path.q_hat)

    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        choice, fit = self._choose(sample, rng)
        self.q_hat_, self.entry_orders_ = choice.path.q_hat, choice.path.orders
        self.ranking_ = sample.structure.rank(self.q_hat_)
        self.threshold_, self.thresholds_ = choice.threshold, choice.thresholds
        self.set_sizes_, self.curve_ = choice.sizes, choice.curve
        return fit
