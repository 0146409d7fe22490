"""The calibrated selector for counts."""

from typing import Any, Self

import numpy as np
from sklearn.base import RegressorMixin
from sklearn.utils.validation import column_or_1d

from solar.calibrated.families.poisson import Poisson
from solar.calibrated.preparing import Prepared
from solar.data.arrays import Floats
from solar.data.rows import RowArguments, amounts, with_row_arguments
from solar.data.sample import Sample
from solar.data.terms import PiecewiseLinear
from solar.estimators.calibrated_base import Calibrated

_RANGE_OF_LOG_RATES = 100.0
_ROUNDS = 10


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
    ) -> Self:
        """Select columns of X, and fit the counts y.

        Parameters
        ----------
        X, y, clusters, sample_weight, time, strata, frequency
            As for :meth:`CalibratedSolar.fit`.
        exposure : array-like of shape (n,), optional
            The time or the population over which each row was counted. The mean is in proportion to it.
        """
        return self._fit_rows(X, y, RowArguments(clusters, sample_weight, time, strata, frequency, exposure))

    def _fit_baseline(self, prepared: Prepared, arguments: RowArguments) -> None:
        """A flexible rate stops at the highest one seen, or a row far out in two curves could get any."""
        super()._fit_baseline(prepared, arguments)
        if self._flexible is None:
            return
        sample = prepared.whole
        predictor = self._predictor_of(sample.X)
        if sample.strata is not None:
            predictor = predictor + self.stratum_effects_.to_numpy()[sample.strata]
        exposure = np.exp(sample.with_offset(np.zeros(len(predictor))))
        highest = np.log(np.max(sample.y / exposure))
        # The shift keeps the total, and itself decides which rows reach the ceiling.
        shift = 0.0
        for _ in range(_ROUNDS):
            shift = self._family.intercept(sample, np.minimum(predictor, highest - shift))
        ends = np.array([highest - _RANGE_OF_LOG_RATES, highest])
        self._flexible = self._flexible._replace(mean=PiecewiseLinear(ends - shift, ends))

    def predict(self, X: Any, *, exposure: Any = None, strata: Any = None) -> Floats:
        """The expected count. Without ``exposure`` it is the rate, for one unit of that."""
        predictor = self._linear_predictor(X)
        predictor += self._stratum_effects(strata, len(predictor))
        if self._flexible is not None and self._flexible.mean is not None:
            predictor = self._flexible.mean(predictor)
        rates = np.exp(predictor)
        return rates if exposure is None else rates * amounts("exposure", exposure, len(rates))

    def score(self, X: Any, y: Any, sample_weight: Any = None, *, exposure: Any = None) -> float:
        """The share of the Poisson deviance that is explained, against one rate for all rows."""
        predicted = self.predict(X, exposure=exposure)
        counts = amounts("y", column_or_1d(y), len(predicted))
        every_row = Sample(predicted[:, None], counts, self._structure(), np.arange(len(counts)))
        sample, rows = with_row_arguments(
            every_row, RowArguments(sample_weight=sample_weight, exposure=exposure)
        )
        return self._family.score(sample, predicted[rows])

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = True
        return tags
