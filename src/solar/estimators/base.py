"""What every estimator shares: a regressor that is also a feature selector."""

from abc import abstractmethod
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.feature_selection import SelectorMixin
from sklearn.utils.validation import check_array, check_is_fitted, validate_data

from solar.data.arrays import Floats, Mask
from solar.data.checks import as_generator
from solar.data.inputs import cluster_numbers, refuse_misleading
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.numerics.least_squares import LinearFit
from solar.numerics.passes import check_finite, times

_PRECISIONS = [np.float64, np.float32]


class Selector(SelectorMixin, RegressorMixin, BaseEstimator):
    groups: Any
    keep: Any
    random_state: Any

    @abstractmethod
    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        """Check the parameters, set the estimator's own attributes and return the final model."""

    def fit(self, X: Any, y: Any, clusters: Any = None) -> Self:
        """Select columns of X, of shape (n, p), and fit y, of shape (n,), on them.

        ``clusters`` has a label for each row. Rows with one label, such as one subject's, stay together in
        every split, fold and resample.
        """
        sample = self._checked(X, y, clusters)
        return self._store(sample, self._fit(sample, as_generator(self.random_state)))

    def _checked(self, X: Any, y: Any, clusters: Any) -> Sample:
        refuse_misleading(X=X, y=y)
        X, y = validate_data(
            self, X, y, dtype=_PRECISIONS, y_numeric=True, ensure_min_samples=2, ensure_all_finite=False
        )
        check_finite(X, getattr(self, "n_jobs", None))
        if y.dtype != float:
            y = check_array(y, dtype=float, ensure_2d=False, input_name="y")
        structure = structure_of(X.shape[1], self.groups, self.keep, getattr(self, "feature_names_in_", ()))
        if structure.kept.sum() >= len(y):
            raise ValueError(f"keep has {structure.kept.sum()} columns, too many for n_samples={len(y)}.")
        return Sample(X, y, structure, np.arange(len(y)), clusters=cluster_numbers(clusters, len(y)))

    def _store(self, sample: Sample, fit: LinearFit) -> Self:
        used = np.zeros(len(fit.coef), bool)
        used[fit.used] = True
        self.coef_, self.intercept_, self.support_ = (
            fit.coef,
            fit.intercept,
            sample.structure.whole_groups(used),
        )
        return self

    def predict(self, X: Any) -> Floats:
        """Predict from the selected columns. X has all the columns seen in ``fit``."""
        check_is_fitted(self, "support_")
        refuse_misleading(X=X)
        return times(validate_data(self, X, dtype=_PRECISIONS, reset=False), self.coef_) + self.intercept_

    def _get_support_mask(self) -> Mask:
        check_is_fitted(self, "support_")
        return self.support_

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags
