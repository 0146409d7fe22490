"""``summarize``: the selection as a table, with every warning that applies."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from solar.analysis import text
from solar.analysis.checks.running import Checks
from solar.analysis.fitted import Fitted
from solar.analysis.notes import notes_on
from solar.analysis.ordinary_refit import curves, intervals
from solar.calibrated.families.linear import Linear
from solar.data.alerts import Alert
from solar.data.rows import RowArguments
from solar.numerics.least_squares import take_columns
from solar.numerics.threads import single_threaded_blas
from solar.numerics.whitening import Whitening

# A variable that is not selected is worth naming from this probability.
_UNDECIDED = 0.25


@dataclass(frozen=True, repr=False, eq=False)
class Summary:
    """What :func:`summarize` returns. It prints as text, and shows as HTML in a notebook.

    Attributes
    ----------
    table : DataFrame
        A row for each selected column, best first: its ``variable`` and ``term``, the selector's scores, and
        ``coefficient`` and ``std_error`` from an ordinary fit on these columns. The other families
        have a ratio (``odds_ratio``, ``rate_ratio`` or ``hazard_ratio``), its logarithm (``log_odds``,
        ``log_rate`` or ``log_hazard``) and the ``std_error`` of that. The errors ignore the selection.
    warnings : list
        Each has a ``code`` and a ``message``.
    notes : list of str
    intervals : DataFrame
        For a calibrated estimator, the ``low`` and ``high`` end of each term's 95% interval, on the scale of
        ``std_error``. They allow for the selection.
    rate_promised : bool
        Whether the estimator states a false discovery rate, and no warning stands against it.

    Examples
    --------
    >>> from sklearn.datasets import load_diabetes
    >>> from solar import CalibratedSolar, summarize
    >>> X, y = load_diabetes(return_X_y=True, as_frame=True)
    >>> summary = summarize(CalibratedSolar(random_state=0).fit(X, y), X, y)
    >>> summary.table.columns.tolist()
    ['variable', 'term', 'probability', 'q_hat', 'coefficient', 'std_error']
    """

    table: pd.DataFrame
    warnings: list[Alert]
    notes: list[str]
    # The rest is for the text and the command's files.
    _facts: text.Facts = field(repr=False)

    @property
    def intervals(self) -> pd.DataFrame:
        ends = self._facts.intervals
        return pd.DataFrame(ends, self.table.term[: len(ends)], ["low", "high"])

    @property
    def rate_promised(self) -> bool:
        return self._facts.evidence is not None and not text.voiding_codes(self.warnings, self._facts.family)

    def __repr__(self) -> str:
        return text.as_text(self.table, self.warnings, self.notes, self._facts)

    def _repr_html_(self) -> str:
        return text.as_html(self.table, self.warnings, self.notes, self._facts)


def _scores(model: Any) -> dict[str, Any]:
    if hasattr(model, "probability_"):
        return {"probability": model.joint_probability_, "q_hat": model.q_hat_}
    for name in ("frequency", "q_hat"):
        if hasattr(model, f"{name}_"):
            return {name: getattr(model, f"{name}_")}
    return {}


def _table(fitted: Fitted) -> pd.DataFrame:
    fit = fitted.for_the_table.selected
    columns: dict[str, Any] = {
        "variable": [fitted.variables[column] for column in fit.columns],
        "term": [fitted.terms[column] for column in fit.columns],
    }
    columns |= {name: values[fit.columns] for name, values in _scores(fitted.model).items()}
    words = fitted.family.words
    if words.ratio:
        columns[words.ratio] = np.exp(np.clip(fit.coef, -700, 700))
    columns[words.coefficient] = fitted.unit * fit.coef
    return pd.DataFrame({**columns, "std_error": fitted.unit * fit.errors})


def _evidence(fitted: Fitted) -> text.Evidence:
    model = fitted.model
    names = np.array(fitted.variables, dtype=object)
    stand_ins = {names[lead]: list(dict.fromkeys(names[others])) for lead, others in model.stand_ins_.items()}
    order = np.argsort(-model.probability_, kind="stable")
    probabilities: Mapping[str, float] = dict(
        zip(names[order], model.probability_[order].tolist(), strict=True)
    )
    spoken_for = set(names[model.support_]).union(*stand_ins.values())
    undecided = {
        name: chance
        for name, chance in probabilities.items()
        if chance >= _UNDECIDED and name not in spoken_for
    }
    kept = fitted.sample.structure.kept
    has_discoveries = bool(np.any(model.support_ & ~kept))
    on_the_edge = list(dict.fromkeys(names[getattr(model, "on_the_edge_", [])]))
    return text.Evidence(
        fitted.unfitted.fdr,
        stand_ins,
        undecided,
        probabilities,
        has_discoveries,
        bool(kept.any()),
        on_the_edge,
    )


def _shape(fitted: Fitted) -> text.Shape | None:
    if not fitted.is_flexible:
        return None
    pairs = [
        (fitted.variables[first], fitted.variables[second]) for first, second in fitted.model.interactions_
    ]
    return text.Shape(fitted.model.outcome_scale_, curves(fitted.as_modelled), list(dict.fromkeys(pairs)))


def _facts(fitted: Fitted) -> text.Facts:
    sample, fit = fitted.sample, fitted.for_the_table.selected
    linear = fit
    if not fitted.family.is_least_squares:
        linear = fitted.refit_on(take_columns(sample.X, fit.columns), Linear())
    event = ""
    if hasattr(fitted.model, "classes_"):
        label = fitted.model.classes_[1]
        event = f"{label:g}" if isinstance(label, float) else str(label)
    unit = fitted.unit
    given = {"weights": sample.weights, "clusters": sample.clusters, "time": sample.time}
    if fitted.order_is_assumed:
        given["order of the rows"] = given.pop("time")
    residuals = Whitening().within(sample.strata).apply(sample.y - linear.predictor)
    return text.Facts(
        target=fitted.target,
        method=type(fitted.model).__name__,
        family=fitted.family,
        seed=fitted.unfitted.random_state,
        n_variables=sample.structure.n_groups,
        n_rows=len(fitted.prepared.whole.y),
        intercept=unit * fit.intercept,
        least_squares=text.LeastSquares(unit * linear.intercept, unit * linear.coef, unit * linear.errors),
        r_squared=Linear().score(sample, sample.y - residuals),
        event=event,
        allows_for=[name for name, values in given.items() if values is not None],
        has_strata=sample.strata is not None,
        evidence=_evidence(fitted) if fitted.is_calibrated else None,
        intervals=intervals(fitted.for_the_table) if fitted.is_calibrated else np.empty((0, 2)),
        shape=_shape(fitted),
    )


def summary_of(checks: Checks) -> Summary:
    fitted = checks.fitted
    with single_threaded_blas():
        return Summary(_table(fitted), checks.warnings(), notes_on(fitted), _facts(fitted))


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
) -> Summary:
    """Describe a fitted selector, and check whether its model fits the data.

    This is what ``solar select`` prints. A warning names its remedy by the command's flag, and
    :func:`read_table` has a parameter of the same name for each flag that changes the data.

    Parameters
    ----------
    model : a fitted estimator of this package
    X, y, clusters, sample_weight, time, strata, frequency, exposure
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
    arguments = RowArguments(clusters, sample_weight, time, strata, frequency, exposure)
    return summary_of(Checks(Fitted(model, X, y, arguments)))
