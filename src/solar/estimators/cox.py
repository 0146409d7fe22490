"""The calibrated selector for censored survival times."""

from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from sklearn.utils.validation import check_consistent_length, column_or_1d

from solar.calibrated.families.cox import Cox
from solar.calibrated.model import UNSEEN
from solar.data.arrays import Floats
from solar.data.rows import RowArguments, finite_numbers, stratum_numbers
from solar.data.sample import Sample
from solar.data.survival import time_and_status
from solar.estimators.calibrated_base import Calibrated
from solar.inference.concordance import concordance


class CalibratedSolarCox(Calibrated):
    """Select the variables that move the hazard of an event, with a stated false discovery rate.

    This is :class:`CalibratedSolar` for Cox's model, with right censoring and Efron's treatment of ties. y
    has two columns: the time, and then a status of 1 for an event and 0 for a censored time.
    scikit-survival's structured array will do too. In ``fit``, each of the ``strata`` has a baseline hazard
    of its own, and ``time`` is the order of the rows, as for the other estimators, and not the survival time.

    Parameters
    ----------
    fdr, resolution, shape, groups, keep, random_state, n_jobs
        As in :class:`CalibratedSolar`.

    Attributes
    ----------
    probability_, support_, stand_ins_, joint_probability_, converged_, on_the_edge_, q_hat_, ranking_
        As in :class:`CalibratedSolar`, like ``interactions_``.
    coef_ : ndarray of shape (p,)
        Log hazard ratios, averaged over models.
    intercept_ : float
        It gives the rows of the fit a mean risk score of zero.
    baseline_hazard_ : DataFrame
        The ``cumulative_hazard`` of a risk score of zero at each ``time`` of an event, by ``stratum``.

    Examples
    --------
    >>> import numpy as np
    >>> from solar import CalibratedSolarCox
    >>> rng = np.random.default_rng(0)
    >>> X = rng.normal(size=(300, 20))
    >>> death, end = rng.exponential(np.exp(-0.7 * X[:, 3])), rng.uniform(0, 3, 300)
    >>> y = np.column_stack([np.minimum(death, end), death <= end])
    >>> model = CalibratedSolarCox(random_state=0).fit(X, y)
    >>> model.discoveries_.variable[0]
    'x3'
    >>> model.predict_survival(X[:2], times=[0.5, 1, 2]).shape
    (2, 3)
    """

    _family = Cox()
    __metadata_request__fit: ClassVar = {"strata": True, "entry": True}
    __metadata_request__score: ClassVar = {"strata": True, "entry": True}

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
        entry: Any = None,
    ) -> Self:
        """Select columns of X, and fit the times and statuses y.

        Parameters
        ----------
        X, y, clusters, sample_weight, time, strata, frequency
            As for :meth:`CalibratedSolar.fit`.
        entry : array-like of shape (n,), optional
            The time after which each row was at risk. For columns that change with time, give a row for each
            stretch of it, and name the subjects with ``clusters``.
        """
        arguments = RowArguments(clusters, sample_weight, time, strata, frequency, entry=entry)
        return self._fit_rows(X, y, arguments)

    def _checked(self, X: Any, y: Any, clusters: Any) -> Sample:
        time, status = time_and_status(y)
        return super()._checked(X, time, clusters)._replace(status=status)

    def _fit_rows(self, X: Any, y: Any, arguments: RowArguments) -> Self:
        super()._fit_rows(X, y, arguments)
        hazards = self._model.baseline_hazards or []
        labels = self._model.strata or [None]
        self.baseline_hazard_ = pd.DataFrame(
            {
                "stratum": [label for label, each in zip(labels, hazards, strict=True) for _ in each.times],
                "time": np.concatenate([each.times for each in hazards]),
                "cumulative_hazard": np.concatenate([each.cumulative for each in hazards]),
            }
        )
        return self

    def predict(self, X: Any) -> Floats:
        """The risk score, which is the log hazard ratio. A higher one means an earlier event."""
        X = self._checked_rows(X)
        return self._model.predict(X)

    def predict_survival(self, X: Any, times: Any = None, *, strata: Any = None) -> pd.DataFrame:
        """The chance of surviving beyond each time, with a row for each row of X and a column for each time.

        ``times`` are by default those of the events in the fit. A fit with ``strata`` needs them here too.
        """
        risks = self.predict(X)
        times = np.unique(self.baseline_hazard_.time) if times is None else np.atleast_1d(times).astype(float)
        if (strata is None) == bool(self._model.strata):
            raise ValueError("predict_survival needs strata if the fit had them, and otherwise takes none.")
        numbers = self._stratum_numbers(strata, len(risks))
        if numbers is not None and UNSEEN in numbers:
            raise ValueError(f"The fit had no stratum {np.asarray(strata)[numbers.argmin()]}.")
        index = X.index if isinstance(X, pd.DataFrame) else None
        return pd.DataFrame(self._model.survival(risks, times, numbers), index, pd.Index(times, name="time"))

    def score(
        self, X: Any, y: Any, sample_weight: Any = None, *, strata: Any = None, entry: Any = None
    ) -> float:
        """Harrell's concordance: 0.5 for chance, and 1 if the risk scores order all times correctly.

        With ``strata``, only the rows of one stratum are compared, and with ``entry`` those at risk together.
        """
        time, status = time_and_status(y)
        risks = self.predict(X)
        self._warn_of_lacking(strata=strata, entry=entry)
        check_consistent_length(risks, status, sample_weight)
        weights = None if sample_weight is None else np.asarray(sample_weight, float)
        numbers = None if strata is None else stratum_numbers(strata, len(risks))[0]
        entries = None if entry is None else finite_numbers("entry", entry, len(risks))
        return concordance(column_or_1d(time, dtype=float), status, risks, weights, numbers, entries)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.required = True
        tags.target_tags.positive_only = True
        return tags
