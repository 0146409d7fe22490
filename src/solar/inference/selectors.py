"""Run any selector on some rows, and learn which of X's own columns it chose."""

from copy import copy
from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import clone
from sklearn.utils import check_X_y
from sklearn.utils.validation import has_fit_parameter

from solar.data.arrays import Floats, Indices, Mask
from solar.data.inputs import column_names, refuse_misleading
from solar.data.structure import number_groups


def _final(model: Any) -> Any:
    return _final(model.steps[-1][1]) if hasattr(model, "steps") else model


def _names_reaching(model: Any, names: list[str]) -> list[str]:
    """The names of the columns that reach the last step of a pipeline."""
    if not hasattr(model, "steps"):
        return names
    for label, step in model.steps[:-1]:
        if step in (None, "passthrough"):
            continue
        if not hasattr(step, "get_feature_names_out"):
            raise ValueError(
                f"The step {label!r} does not say which columns it puts out, so they cannot be matched to X. "
                "Give it get_feature_names_out, as FunctionTransformer(feature_names_out='one-to-one') has."
            )
        known = set(names)
        # A ColumnTransformer puts its transformers' names in front.
        names = [
            name if name in known else name.partition("__")[2] or name
            for name in step.get_feature_names_out(names)
        ]
    return _names_reaching(model.steps[-1][1], names)


class Selecting:
    """A selector with its data. It gets a DataFrame if X is one, so that it can go by names."""

    def __init__(self, selector: Any, X: Any, y: Any) -> None:
        refuse_misleading(X=X, y=y)
        self.selector = selector
        self.X, y = check_X_y(X, y, dtype=float, y_numeric=True)
        self.y = y.astype(float)
        p = self.X.shape[1]
        self.index = pd.Index(column_names(X, p), name="variable")
        named = hasattr(X, "columns") and all(isinstance(name, str) for name in self.index)
        self.names = list(self.index) if named else column_names(None, p)
        self.frame = pd.DataFrame(self.X, columns=self.names) if named else None

    def with_values(self, X: Floats, y: Floats) -> "Selecting":
        """The same selector and names, on other rows."""
        other = copy(self)
        other.X, other.y = X, y
        other.frame = None if self.frame is None else pd.DataFrame(X, columns=self.names)
        return other

    def _places(self, model: Any) -> Indices:
        if not hasattr(model, "steps"):
            return np.arange(len(self.names))
        names = _names_reaching(model, self.names)
        places = pd.Index(self.names).get_indexer(names)
        if places.min() < 0 or len(set(places)) < len(places):
            odd = names[places.argmin()] if places.min() < 0 else "a second copy of one"
            raise ValueError(f"The pipeline makes columns that are not those of X: {odd}. Transform X first.")
        return places

    def select(
        self, rows: Indices, y: Floats, seed: int, clusters: Indices | None = None
    ) -> tuple[Mask, Indices]:
        """The columns chosen, and a number for each column's group. ``y`` has all rows."""
        model = clone(self.selector)
        unseeded = [
            name
            for name, value in model.get_params().items()
            if name.endswith("random_state") and value is None
        ]
        model.set_params(**dict.fromkeys(unseeded, seed))
        final = _final(model)
        prefix = ""
        inner = model
        while inner is not final:
            prefix = f"{prefix}{inner.steps[-1][0]}__"
            inner = inner.steps[-1][1]
        passed = {}
        if clusters is not None and has_fit_parameter(final, "clusters"):
            passed[prefix + "clusters"] = clusters[rows]
        model.fit(self.X[rows] if self.frame is None else self.frame.iloc[rows], y[rows], **passed)

        if not hasattr(final, "get_support") and not hasattr(final, "coef_"):
            raise TypeError(f"The selector needs get_support() or coef_; {type(final).__name__} has neither.")
        chosen = final.get_support() if hasattr(final, "get_support") else np.ravel(final.coef_) != 0
        places = self._places(model)
        p = len(self.names)
        if len(chosen) != len(places):
            raise ValueError(f"The selector reports on {len(chosen)} columns, but was given {len(places)}.")
        support = np.zeros(p, bool)
        group = np.arange(p)
        support[places] = chosen
        # Other libraries mean other things by "groups".
        if hasattr(final, "keep") and getattr(final, "groups", None) is not None:
            group[places] = p + number_groups(list(final.groups))
        return support, group
