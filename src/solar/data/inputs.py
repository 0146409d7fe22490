"""What users pass as X, y and clusters: the forms that would be misread are refused."""

from typing import Any

import numpy as np
import pandas as pd

from solar.data.arrays import Indices


def refuse_misleading(**inputs: Any) -> None:
    """scikit-learn would read the values under a mask, and the codes of a category as quantities."""
    for name, values in inputs.items():
        if np.ma.is_masked(values):
            raise ValueError(f"{name} has masked values. Drop their rows, or fill them in, first.")
        if isinstance(values, pd.DataFrame | pd.Series):
            kinds = values.dtypes if values.ndim == 2 else pd.Series({name: values.dtype})
            if coded := [column for column, kind in kinds.items() if isinstance(kind, pd.CategoricalDtype)]:
                raise ValueError(
                    f"{coded[0]!r} is categorical, and its levels are not quantities. If they are, use "
                    ".astype(float). Otherwise solar.read_table(frame, target) makes dummies and groups."
                )


def column_names(X: Any, p: int) -> list[Any]:
    """Those of a pandas or polars DataFrame, or scikit-learn's x0, x1, …"""
    return list(X.columns) if hasattr(X, "columns") else [f"x{column}" for column in range(p)]


def cluster_numbers(clusters: Any, n: int) -> Indices | None:
    """Numbers from 0 by first appearance, or None if every row stands alone."""
    if clusters is None:
        return None
    if np.shape(clusters) != (n,):
        raise ValueError(
            f"clusters needs one label for each of the {n} rows; got shape {np.shape(clusters)}."
        )
    refuse_misleading(clusters=clusters if np.ma.isMaskedArray(clusters) else None)
    numbers, labels = pd.factorize(np.asarray(clusters, dtype=object))
    if numbers.min() < 0:
        raise ValueError(f"clusters has no label at position {numbers.argmin()}.")
    return numbers if len(labels) < n else None
