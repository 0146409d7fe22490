"""``summarize``: the selection as a table, with every warning that applies."""

from typing import Any

from solar.analysis.checks.running import Checks
from solar.analysis.describing import result_of
from solar.analysis.fit_with_data import FitWithData
from solar.analysis.summary import Summary
from solar.data.rows import RowArguments


def summarize(
    model: Any,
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
    entry: Any = None,
    trials: Any = None,
) -> Summary:
    """Describe a fitted selector, and check whether its model fits the data.

    This is what ``solar select`` prints. A warning names its remedy by the command's flag, and
    :func:`read_table` has a parameter of the same name for each flag that changes the data.

    Parameters
    ----------
    model : a fitted estimator of this package
    X, y, clusters, sample_weight, time, strata, frequency, exposure, offset, entry, trials
        What ``fit`` was given. A calibrated estimator gets a warning for an argument that its fit lacked.

    Returns
    -------
    Summary

    Examples
    --------
    >>> import numpy as np
    >>> from solar import CalibratedSolar, summarize
    >>> rng = np.random.default_rng(0)
    >>> X = rng.normal(size=(200, 10))
    >>> y = X[:, 0] ** 2 + rng.normal(size=200)
    >>> model = CalibratedSolar(random_state=0).fit(X, y)
    >>> [warning.code for warning in summarize(model, X, y).warnings]
    ['curvature']
    """
    arguments = RowArguments(
        clusters, sample_weight, time, strata, frequency, exposure, offset, entry, trials
    )
    return Summary(result_of(Checks(FitWithData(model, X, y, arguments))))
