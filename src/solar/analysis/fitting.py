"""Fit a table, check the fit, and fit again if the checks show how."""

import warnings
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning

from solar.analysis.checks.running import Checks
from solar.analysis.choices import RECOMMENDED, Choices
from solar.analysis.fit_with_data import FitWithData
from solar.data.rows import RowArguments
from solar.estimators.bolasso import Bolasso
from solar.estimators.bsolar import BSolar
from solar.estimators.calibrated import CalibratedSolar, CalibratedSolarClassifier
from solar.estimators.cox import CalibratedSolarCox
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.poisson import CalibratedSolarPoisson
from solar.estimators.solar import Solar
from solar.estimators.stability import StabilitySelection
from solar.numerics.threads import single_threaded_blas
from solar.reading.coding import spline_note
from solar.reading.table import Table

ESTIMATORS = {
    "linear": CalibratedSolar,
    "logistic": CalibratedSolarClassifier,
    "poisson": CalibratedSolarPoisson,
    "cox": CalibratedSolarCox,
}
# Each with the value that a target must exceed, and whether it may equal that.
_TRANSFORMS = {"log": (np.log, 0, False), "log1p": (np.log1p, -1, False), "sqrt": (np.sqrt, 0, True)}


class Attempt(NamedTuple):
    """An estimator with all that its ``fit`` is given."""

    model: Any
    X: Any
    y: Any
    arguments: RowArguments
    order_is_assumed: bool = False
    # Whether the sampler goes on for a close call, which no prediction needs.
    prolongs: bool = True

    def fitted(self) -> "Attempt":
        model = clone(self.model)
        if not self.prolongs:
            model._prolongs = False
        with warnings.catch_warnings():
            # The summary says it.
            warnings.filterwarnings("ignore", "Two runs of the sampler", ConvergenceWarning)
            return self._replace(model=model.fit(self.X, self.y, **self.arguments.given()))

    def checks(self) -> Checks:
        return Checks(FitWithData(self.model, self.X, self.y, self.arguments, self.order_is_assumed))

    def in_row_order(self) -> "Attempt":
        return self._replace(
            arguments=self.arguments._replace(time=np.arange(len(self.y))), order_is_assumed=True
        )

    def without_assumed_order(self) -> "Attempt":
        """For predictions. A new row has no known neighbours, and a plain fit then predicts it best."""
        if not self.order_is_assumed:
            return self
        return self._replace(arguments=self.arguments._replace(time=None), order_is_assumed=False)

    def for_predictions(self) -> "Attempt":
        """Of an attempt that is fitted already."""
        if not self.order_is_assumed:
            return self
        plain = self.without_assumed_order()._replace(prolongs=False).fitted()
        # The effects come from this fit too, so it must have each discovery.
        is_lacking = self.model.support_ & (self.model.probability_ - plain.model.probability_ > 0.5)
        if not is_lacking.any():
            return plain
        kept = is_lacking | self.model._structure().kept
        return plain._replace(model=clone(plain.model).set_params(keep=kept)).fitted()

    def flexible(self) -> "Attempt":
        return self._replace(model=clone(self.model).set_params(shape="flexible"))


class CheckedFit(NamedTuple):
    attempt: Attempt
    checks: Checks
    remedies: tuple[str, ...]  # what was done without being asked, and why


def selector(method: str, table: Table, **params: Any) -> Any:
    """``method`` may also be the name of a family. Parameters that it does not have are left out."""
    units = len(table.y) if table.clusters is None else table.clusters.nunique()
    others = {
        "ebic": Solar(rule="ebic"),
        "solar": Solar(),
        "bsolar": BSolar(),
        "lasso": CVLasso(cv=min(10, max(units // 2, 2)), shuffle=True),
        "bolasso": Bolasso(),
        "stability": StabilitySelection(),
    }
    model = ESTIMATORS[method]() if method in ESTIMATORS else others[method]
    accepted = {
        name: value for name, value in params.items() if name in model.get_params() and value is not None
    }
    return model.set_params(groups=table.groups, keep=table.keep, **accepted)


def family_for(table: Table, choices: Choices) -> str:
    count = table.y.nunique()
    if choices.family == "logistic" and count != 2 and table.trials is None:
        raise ValueError(
            f"--family logistic needs a target with two values, but {table.y.name!r} has {count:,}. "
            "For successes or shares, name their trials with --trials."
        )
    if choices.family == "poisson" and table.y.min() < 0:
        raise ValueError(
            f"A count cannot be negative, but row {table.y.idxmin()} has {table.y.min():g} in "
            f"{table.y.name!r}."
        )
    if choices.family is not None:
        return choices.family
    is_yes_no = choices.method == RECOMMENDED and count == 2 and choices.transform is None
    return "logistic" if is_yes_no else "linear"


def transformed(y: pd.Series, transform: str | None) -> pd.Series:
    if transform is None:
        return y
    function, least, may_equal = _TRANSFORMS[transform]
    if y.min() < least or (y.min() == least and not may_equal):
        advice = "--transform log1p allows zeros." if y.min() == 0 else "--shape flexible allows any value."
        raise ValueError(
            f"--transform {transform} is impossible: row {y.idxmin()} has {y.min():g} in {y.name!r}. {advice}"
        )
    return function(y).rename(f"{transform}({y.name})")


def first_attempt(table: Table, choices: Choices, progress: bool) -> Attempt:
    family = family_for(table, choices)
    model = selector(
        family if choices.method == RECOMMENDED else choices.method,
        table,
        fdr=choices.fdr,
        resolution=choices.resolution,
        shape=choices.shape,
        random_state=choices.seed,
        n_jobs=choices.jobs,
        progress=progress,
    )
    y = transformed(table.y, choices.transform)
    if table.status is not None:
        y = pd.concat([y, table.status], axis=1)
    rows = RowArguments(
        table.clusters,
        table.weights,
        table.time,
        table.strata,
        table.frequency,
        table.exposure,
        table.offset,
        table.entry,
        table.trials,
    )
    attempt = Attempt(model, table.X, y, rows)
    return attempt.in_row_order() if choices.row_order and table.time is None else attempt


def without_splines(table: Table) -> Table:
    """The flexible shape makes curves of its own."""
    assert table._coding is not None
    codings = []
    for coding in table._coding.columns:
        kept = [0, *range(max(len(coding.knots) - 1, 1), len(coding.terms))]
        terms = [coding.terms[place] for place in kept]
        means = [coding.means[place] for place in kept]
        codings.append(coding._replace(terms=terms, means=means, knots=()))
    names = [term for coding in codings for term in coding.terms]
    X = table.X[names]
    X.attrs = {}
    return replace(
        table,
        X=X,
        groups=[coding.name for coding in codings for _ in coding.terms],
        keep=[term for term in table.keep if term in names],
        notes=[note for note in table.notes if note != spline_note(table._coding.columns)],
        _coding=table._coding._replace(columns=codings),
    )


def fit_and_check(attempt: Attempt, remedies: tuple[str, ...] = ()) -> CheckedFit:
    attempt = attempt.fitted()
    return CheckedFit(attempt, attempt.checks(), remedies)


def remedied(result: CheckedFit, flexible: Attempt | None, may_order: bool) -> CheckedFit:
    """``flexible`` is what to fit if the shape is at fault, or None if the shape must stay."""
    with single_threaded_blas():
        while True:
            attempt, checks, remedies = result
            if may_order and checks.serial_correlation:
                remedy = "Neighbouring rows are alike, so the fit allows for the order of the file."
                attempt, may_order = attempt.in_row_order(), False
            elif flexible is not None and (reason := checks.nonlinearity_evidence()):
                remedy = f"The flexible shape was used, as a check suggests that {reason}."
                attempt, flexible = attempt._replace(model=flexible.model, X=flexible.X), None
            else:
                return result
            result = fit_and_check(attempt, (*remedies, remedy))
