"""The calibrated selector for counts."""

from typing import Any, ClassVar, Self

import numpy as np
from sklearn.base import RegressorMixin
from sklearn.utils.validation import column_or_1d

from solar.calibrated.families.poisson import Poisson
from solar.data.arrays import Floats
from solar.data.rows import RowArguments, amounts, whole_exposure, with_row_arguments
from solar.data.sample import Sample
from solar.estimators.calibrated_base import Calibrated


class CalibratedSolarPoisson(RegressorMixin, Calibrated):
    """Select the variables that move the rate of a count, with a stated false discovery rate.

    This is :class:`CalibratedSolar` for a log-linear mean. The counts may vary more than Poisson's do, or
    have spare zeros: the fit measures that.

    Parameters
    ----------
    fdr, resolution, shape, groups, keep, random_state, n_jobs
        As in :class:`CalibratedSolar`.

    Attributes
    ----------
    probability_, support_, stand_ins_, joint_probability_, converged_, on_the_edge_, q_hat_, ranking_
        As in :class:`CalibratedSolar`, like ``interactions_`` and ``stratum_effects_``.
    coef_ : ndarray of shape (p,)
        Log rate ratios, averaged over models.
    intercept_ : float

    Examples
    --------
    >>> import numpy as np
    >>> from solar import CalibratedSolarPoisson
    >>> rng = np.random.default_rng(0)
    >>> X, years = rng.normal(size=(400, 20)), rng.uniform(1, 5, 400)
    >>> claims = rng.poisson(years * np.exp(0.5 * X[:, 3]) * rng.gamma(2, 0.5, 400))
    >>> CalibratedSolarPoisson(random_state=0).fit(X, claims, exposure=years).get_support(indices=True)
    array([3])
    """

    _family = Poisson()
    __metadata_request__fit: ClassVar = {"strata": True, "exposure": True, "offset": True}
    __metadata_request__score: ClassVar = {"strata": True, "exposure": True, "offset": True}

    def fit(
        self,
        X: Any,
        y: Any,
        clusters: Any = None,
        *,
        sample_weight: Any = None,
        time: Any = None,
        strata: Any = None,
        frequency: Any = None,
        exposure: Any = None,
        offset: Any = None,
    ) -> Self:
        """Select columns of X, and fit the counts y.

        Parameters
        ----------
        X, y, clusters, sample_weight, time, strata, frequency
            As for :meth:`CalibratedSolar.fit`.
        exposure : array-like of shape (n,), optional
            The time or the population over which each row was counted. The mean is in proportion to it.
        offset : array-like of shape (n,), optional
            The logarithm of an exposure.
        """
        arguments = RowArguments(clusters, sample_weight, time, strata, frequency, exposure, offset)
        return self._fit_rows(X, y, arguments)

    def predict(self, X: Any, *, exposure: Any = None, offset: Any = None, strata: Any = None) -> Floats:
        """The expected count. Without ``exposure`` or ``offset`` it is the rate, for one unit of exposure."""
        X = self._checked_rows(X)
        exposure = whole_exposure(exposure, offset, X.shape[0])
        return self._model.predict(X, self._stratum_numbers(strata, X.shape[0]), exposure)

    def score(
        self,
        X: Any,
        y: Any,
        sample_weight: Any = None,
        *,
        exposure: Any = None,
        offset: Any = None,
        strata: Any = None,
    ) -> float:
        """The share of the Poisson deviance that ``predict`` explains, against one rate for all rows."""
        predicted = self.predict(X, exposure=exposure, offset=offset, strata=strata)
        self._warn_of_lacking(exposure=exposure, offset=offset, strata=strata)
        counts = amounts("y", column_or_1d(y), len(predicted))
        every_row = Sample(predicted[:, None], counts, self._structure(), np.arange(len(counts)))
        sample, rows = with_row_arguments(
            every_row, RowArguments(sample_weight=sample_weight, exposure=exposure, offset=offset)
        )
        return self._family.score(sample, predicted[rows])

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = True
        return tags
