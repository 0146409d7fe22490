"""What every estimator shares: a regressor that is also a feature selector."""

from abc import abstractmethod
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.feature_selection import SelectorMixin
from sklearn.utils.validation import check_array, check_is_fitted, validate_data

from solar.data.arrays import Floats, Mask
from solar.data.checks import as_generator
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.numerics.least_squares import LinearFit


class Selector(SelectorMixin, RegressorMixin, BaseEstimator):
    groups: Any
    keep: Any
    random_state: Any

    @abstractmethod
    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        """Check the parameters, set the estimator's own attributes and return the final model."""

    def fit(self, X: Any, y: Any) -> Self:
        """Select columns of X, of shape (n, p), and fit y, of shape (n,), on them."""
        X, y = validate_data(self, X, y, dtype=float, y_numeric=True, ensure_min_samples=2)
        if y.dtype != float:
            y = check_array(y, dtype=float, ensure_2d=False, input_name="y")
        structure = structure_of(X.shape[1], self.groups, self.keep, getattr(self, "feature_names_in_", ()))
        if structure.kept.sum() >= len(y):
            raise ValueError(f"keep has {structure.kept.sum()} columns, too many for n_samples={len(y)}.")
        fit = self._fit(Sample(X, y, structure, np.arange(len(y))), as_generator(self.random_state))
        used = np.zeros(X.shape[1], bool)
        used[fit.used] = True
        self.coef_, self.intercept_, self.support_ = fit.coef, fit.intercept, structure.whole_groups(used)
        return self

    def predict(self, X: Any) -> Floats:
        """Predict from the selected columns. X has all the columns seen in ``fit``."""
        check_is_fitted(self, "support_")
        return validate_data(self, X, dtype=float, reset=False) @ self.coef_ + self.intercept_

    def _get_support_mask(self) -> Mask:
        check_is_fitted(self, "support_")
        return self.support_

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags
