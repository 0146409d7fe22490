"""The selectors that say how sure they are, for numbers and for yes/no outcomes."""

from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from scipy.special import expit
from sklearn.base import ClassifierMixin, RegressorMixin
from sklearn.metrics import r2_score
from sklearn.utils.multiclass import check_classification_targets

from solar.calibrated.families.binomial import Binomial
from solar.calibrated.families.family import Family
from solar.calibrated.families.linear import Linear
from solar.calibrated.families.logistic import Logistic
from solar.data.arrays import Floats
from solar.data.rows import RowArguments
from solar.data.sample import Sample
from solar.estimators.calibrated_base import Calibrated


class CalibratedSolar(RegressorMixin, Calibrated):
    """Select the variables that move the mean of y, with a stated false discovery rate.

    This is this package's extension, not the paper's method. A spike-and-slab regression gives each
    variable its posterior inclusion probability. The rate rests on that model, and was measured by
    simulation. :func:`summarize` checks whether the model fits your data.

    By default the rate is promised for the rows of ``discoveries_``. A discovery is true if its variable *or
    one of its stand-ins* matters. Among near copies, the one column that ``get_support()`` keeps is often
    not the real one. With ``resolution="column"`` the rate holds for ``get_support()`` itself.

    Parameters
    ----------
    fdr : float, default=0.1
        The most that the expected share of false discoveries may be. A discovery that is likelier false than
        true is never made.
    resolution : {"set", "column"}, default="set"
        Whether a discovery may have stand-ins. With "column", an effect that cannot be pinned on one
        variable is not reported.
    shape : {"linear", "flexible"}, default="linear"
        With "flexible", a variable has an effect if it changes the distribution of y, given the others, in
        whatever form. Curves and interactions are found, X must be dense, and there is no ``coef_``.
    groups : array-like of shape (p,), optional
        Columns with the same label are one variable, and are selected together.
    keep : list of indices or names, or a mask, optional
        Columns that are always in the model. They have the probability 1, and are not discoveries.
    random_state : int, RandomState or Generator, optional
    n_jobs : int, optional
        Threads for the passes over large data. The result does not depend on it.

    Attributes
    ----------
    probability_ : ndarray of shape (p,)
        The probability that each column is in the true model.
    support_ : boolean ndarray of shape (p,)
        The leading variable of each discovery, and the kept columns.
    stand_ins_ : dict
        From a selected column's index to the indices of those that could be the real one instead. All have
        correlations of at least 0.5 with each other.
    joint_probability_ : ndarray of shape (p,)
        For a column with stand-ins, that it or one of them is in the true model; otherwise ``probability_``.
    converged_ : bool
        Whether two runs of the sampler agreed. If they did not, ``fit`` warns.
    on_the_edge_ : boolean ndarray of shape (p,)
        The columns that are so near the cut that another seed may decide otherwise.
    interactions_ : list of pairs of column indices
        With the flexible shape: the products that the selected columns have.
    outcome_scale_ : str
        With the flexible shape: "as it is", "normal scores", "logarithm" or "square root".
    stratum_effects_ : Series
        With ``strata``: what each adds to the intercept.
    coef_ : ndarray of shape (p,)
        Averaged over models, so columns that are not selected have coefficients too.
    intercept_ : float
    q_hat_ : ndarray of shape (p,)
        Solar's average L0 path, as with ``Solar(rule="ebic")``.
    ranking_ : ndarray of shape (p,)
        Column indices, best first. It is not each column's rank, as scikit-learn's ``RFE.ranking_`` is.

    Examples
    --------
    >>> from sklearn.datasets import load_diabetes
    >>> from solar import CalibratedSolar
    >>> X, y = load_diabetes(return_X_y=True, as_frame=True)
    >>> model = CalibratedSolar(random_state=0).fit(X, y)
    >>> model.discoveries_.variable.tolist()[:3]
    ['bmi', 's5', 'bp']
    """

    _family = Linear()
    __metadata_request__score: ClassVar = {"strata": True}

    def predict(self, X: Any, *, strata: Any = None) -> Floats:
        """Predict y. X has all the columns seen in ``fit``. ``strata`` add their own intercepts."""
        X = self._checked_rows(X)
        return self._model.predict(X, self._stratum_numbers(strata, X.shape[0]))

    def score(self, X: Any, y: Any, sample_weight: Any = None, *, strata: Any = None) -> float:
        """The R² of ``predict``."""
        predicted = self.predict(X, strata=strata)
        self._warn_of_lacking(strata=strata)
        return float(r2_score(y, predicted, sample_weight=sample_weight))


class CalibratedSolarClassifier(ClassifierMixin, Calibrated):
    """Select the variables that move the odds of a yes/no outcome, with a stated false discovery rate.

    This is :class:`CalibratedSolar` for a logistic model. y may have any two labels.

    Parameters
    ----------
    fdr : float, default=0.1
        The most that the expected share of false discoveries may be.
    resolution : {"set", "column"}, default="set"
        Whether a discovery may have stand-ins.
    shape, groups, keep, random_state, n_jobs
        As in :class:`CalibratedSolar`.

    Attributes
    ----------
    probability_, support_, stand_ins_, joint_probability_, converged_, on_the_edge_, interactions_, q_hat_,
    ranking_
        As in :class:`CalibratedSolar`.
    coef_ : ndarray of shape (p,)
        In log odds of ``classes_[1]``, averaged over models.
    intercept_ : float
    classes_ : ndarray of shape (2,)
        The labels, in sorted order.

    Examples
    --------
    >>> from sklearn.datasets import load_breast_cancer
    >>> from solar import CalibratedSolarClassifier
    >>> X, y = load_breast_cancer(return_X_y=True, as_frame=True)
    >>> model = CalibratedSolarClassifier(random_state=0).fit(X, y)
    >>> model.score(X, y) > 0.95
    True
    """

    _family: Family = Logistic()
    _has_trials = False
    __metadata_request__fit: ClassVar = {"strata": True, "trials": True}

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
        trials: Any = None,
    ) -> Self:
        """Select columns of X, and fit the yes/no outcome y.

        Parameters
        ----------
        X, y, clusters, sample_weight, time, strata, frequency
            As for :meth:`CalibratedSolar.fit`.
        trials : array-like of shape (n,), optional
            The number of trials in each row. y is then the number of successes, or their share, and the
            classes are 0 and 1. The rows may vary more than binomial ones do.
        """
        arguments = RowArguments(clusters, sample_weight, time, strata, frequency, trials=trials)
        return self._fit_rows(X, y, arguments)

    def _every_row(self, X: Any, y: Any, arguments: RowArguments) -> Sample:
        self._has_trials = arguments.trials is not None
        self._family = Binomial() if self._has_trials else Logistic()
        return super()._every_row(X, y, arguments)

    def _numeric_target(self, y: Any) -> Floats:
        if self._has_trials:
            self.classes_ = np.array([0, 1])
            return super()._numeric_target(y)
        if len(pd.unique(y)) != 2:
            check_classification_targets(y)
        self.classes_, codes = np.unique(y, return_inverse=True)
        if len(self.classes_) > 2:
            raise ValueError(
                f"Only binary classification is supported. y has {len(self.classes_)} classes; compare one "
                "with the rest, or two with each other."
            )
        return codes.astype(float)

    def decision_function(self, X: Any) -> Floats:
        """The log odds of ``classes_[1]`` for each row."""
        X = self._checked_rows(X)
        return self._model.linear_predictor(X)

    def predict_proba(self, X: Any) -> Floats:
        """The probability of each class, with shape (n, 2)."""
        log_odds = self.decision_function(X)
        return np.column_stack([expit(-log_odds), expit(log_odds)])

    def predict(self, X: Any) -> Any:
        """The likelier label for each row."""
        is_second = self.decision_function(X) > 0
        return self.classes_[is_second.astype(int)]

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        return tags
