"""What every estimator shares: a linear predictor that is also a feature selector."""

from abc import abstractmethod
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.feature_selection import SelectorMixin
from sklearn.utils.validation import check_array, check_is_fitted, validate_data

from solar.calibrated.model import FittedModel
from solar.data.arrays import Floats, Mask, Matrix
from solar.data.checks import as_generator
from solar.data.inputs import canonical_sparse, cluster_numbers, is_sparse, refuse_misleading, with_zero_fill
from solar.data.sample import Sample
from solar.data.splines import KNOTS, with_knots
from solar.data.structure import Structure, structure_of
from solar.numerics.least_squares import LinearFit
from solar.numerics.passes import check_finite

_PRECISIONS = [np.float64, np.float32]


class LinearSelector(SelectorMixin, BaseEstimator):
    groups: Any
    keep: Any
    random_state: Any
    _takes_sparse = False
    _knots: str | None = None

    @abstractmethod
    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        """Check the parameters, set the estimator's own attributes and return the final model."""

    def _forget_fit(self) -> None:
        """Some attributes exist only under some parameters, and must not outlive them."""
        for name in [name for name in vars(self) if name.endswith("_") and not name.startswith("_")]:
            delattr(self, name)

    def _numeric_target(self, y: Any) -> Floats:
        return check_array(y, dtype=float, ensure_2d=False, input_name="y")

    def _structure(self) -> Structure:
        return structure_of(
            self.n_features_in_, self.groups, self.keep, getattr(self, "feature_names_in_", ())
        )

    def _checked(self, X: Any, y: Any, clusters: Any) -> Sample:
        self._forget_fit()
        self._knots = getattr(X, "attrs", {}).get(KNOTS)
        X = with_zero_fill(X)
        if is_sparse(X) and not self._takes_sparse:
            raise TypeError(
                f"{type(self).__name__} does not take sparse X here. CalibratedSolar and "
                "CalibratedSolarClassifier do, and so does Solar with its default path and protocol. "
                "Otherwise make X dense, as with X.toarray()."
            )
        refuse_misleading(X=X)
        if not hasattr(self, "predict_proba"):
            refuse_misleading(y=y)
        X, y = validate_data(
            self, X, y, accept_sparse="csc", dtype=_PRECISIONS, ensure_min_samples=2, ensure_all_finite=False
        )
        if is_sparse(X):
            X = canonical_sparse(X)
        check_finite(X, getattr(self, "n_jobs", None))
        y = self._numeric_target(y)
        structure = self._structure()
        if structure.kept.sum() >= len(y):
            raise ValueError(f"keep has {structure.kept.sum()} columns, too many for n_samples={len(y)}.")
        return Sample(X, y, structure, np.arange(len(y)), clusters=cluster_numbers(clusters, len(y)))

    def _store(self, sample: Sample, fit: LinearFit) -> Self:
        used = np.zeros(len(fit.coef), bool)
        used[fit.used] = True
        self.coef_ = fit.coef
        self.intercept_ = fit.intercept
        self.support_ = sample.structure.whole_groups(used)
        return self

    @property
    def _model(self) -> FittedModel:
        return FittedModel(self.coef_, self.intercept_)

    def _checked_rows(self, X: Any) -> Matrix:
        """Those to predict."""
        check_is_fitted(self, "support_")
        refuse_misleading(X=X)
        X = with_zero_fill(with_knots(X, self._knots))
        return validate_data(self, X, accept_sparse=["csr", "csc"], dtype=_PRECISIONS, reset=False)

    def _get_support_mask(self) -> Mask:
        check_is_fitted(self, "support_")
        return self.support_

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        tags.input_tags.sparse = self._takes_sparse
        return tags


class Selector(RegressorMixin, LinearSelector):
    def fit(self, X: Any, y: Any, clusters: Any = None) -> Self:
        """Select columns of X, of shape (n, p), and fit y, of shape (n,), on them.

        ``clusters`` has a label for each row. Rows with one label, such as one subject's, stay together in
        every split, fold and resample.
        """
        sample = self._checked(X, y, clusters)
        return self._store(sample, self._fit(sample, as_generator(self.random_state)))

    def predict(self, X: Any) -> Floats:
        """Predict y. X has all the columns seen in ``fit``."""
        X = self._checked_rows(X)
        return self._model.predict(X)
