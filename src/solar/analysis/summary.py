"""What ``summarize`` returns."""

from typing import Any

import pandas as pd

from solar.analysis.result import Result
from solar.analysis.text import as_text
from solar.data.alerts import Alert


class Summary:
    """What :func:`summarize` returns. It prints as text, and shows as HTML in a notebook.

    Attributes
    ----------
    table : DataFrame
        A row for each selected column, best first: its ``variable`` and ``term``, and the selector's scores.
        ``estimate`` is its effect in the model that predicts, for one unit, and is a ratio outside the linear
        family. Its 95% interval runs from ``effect_low`` to ``effect_high``. ``kept`` marks the columns that
        are adjustments, and no discoveries.

        The other columns are those of an ordinary refit on the selected columns, with straight lines:
        ``coefficient`` and ``std_error``, or a ratio (``odds_ratio``, ``rate_ratio`` or ``hazard_ratio``),
        its logarithm (``log_odds``, ``log_rate`` or ``log_hazard``) and the ``std_error`` of that. Those
        errors ignore the selection.
    warnings : list
        Each has a ``code`` and a ``message``.
    notes : list of str
    intervals : DataFrame
        For a calibrated estimator, the ``low`` and ``high`` end of the ordinary refit's 95% intervals, on the
        scale of ``std_error``. They allow for the selection.
    rate_promised : bool
        Whether the estimator states a false discovery rate, and no warning stands against it.

    Examples
    --------
    >>> from sklearn.datasets import load_diabetes
    >>> from solar import CalibratedSolar, summarize
    >>> X, y = load_diabetes(return_X_y=True, as_frame=True)
    >>> summary = summarize(CalibratedSolar(random_state=0).fit(X, y), X, y)
    >>> summary.table.columns.tolist()[-4:]
    ['estimate', 'effect_low', 'effect_high', 'kept']
    """

    def __init__(self, result: Result) -> None:
        self._result = result
        self.table = result.frame().drop(columns=["low", "high"], errors="ignore")
        self.warnings = [Alert(*each) for each in result.warnings]
        self.notes = result.notes
        self.rate_promised = result.rate_promised

    @property
    def intervals(self) -> pd.DataFrame:
        table = self._result.frame().set_index("term")
        return table[["low", "high"]] if "low" in table else table[:0].reindex(columns=["low", "high"])

    def __repr__(self) -> str:
        return as_text(self._result)

    def _repr_html_(self) -> str:
        from solar.analysis.report import in_a_notebook

        return in_a_notebook(self._result)

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_facts" in state:
            from solar.analysis.released_summary import result_of_summary

            state = vars(Summary(result_of_summary(state)))
        vars(self).update(state)
