"""A fitted selector together with its data and their names."""

from copy import copy
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import clone
from sklearn.utils.validation import check_is_fitted

from solar.calibrated.families.family import Family
from solar.calibrated.families.linear import Linear
from solar.calibrated.families.refit import Refit
from solar.calibrated.flexible.expansion import Expansion
from solar.calibrated.preparing import Prepared, prepare
from solar.data.arrays import Floats, Indices, Mask
from solar.data.inputs import column_names
from solar.data.rows import RowArguments, with_row_arguments
from solar.data.sample import observed_rows
from solar.data.terms import Term
from solar.estimators.base import LinearSelector
from solar.estimators.calibrated_base import Calibrated
from solar.numerics.least_squares import take_columns
from solar.numerics.scaling import standardise
from solar.paths.order import entry_order

# The checks look at the best-ranked columns, up to about this many cells, and at no fewer columns than this.
_CELLS_CHECKED = 4_000_000
_FEWEST_CHECKED = 20
# A variable that is this likely is allowed for in the checks, or its effect could pass for a fault.
_POSSIBLE = 0.2
# A target beyond this size, or its inverse, is rescaled, or its squares would overflow.
_EXTREME = 1e50
# Of a table of frequencies, the checks see this many observations.
_ROWS_WRITTEN_OUT = 20_000


def _check_same_columns(model: Any, X: Any) -> None:
    if not isinstance(model, LinearSelector):
        raise TypeError(
            f"summarize takes an estimator of this package, not {type(model).__name__}. For a pipeline, pass "
            "pipeline[-1] and pipeline[:-1].transform(X)."
        )
    check_is_fitted(model, "support_")
    if np.ndim(X) == 2 and np.shape(X)[1] != model.n_features_in_:
        raise ValueError(
            f"X has {np.shape(X)[1]} columns, but the model was fitted on {model.n_features_in_}."
        )
    names = list(getattr(model, "feature_names_in_", ()))
    if names and hasattr(X, "columns") and list(X.columns) != names:
        raise ValueError("X must have the columns on which the model was fitted, in the same order.")


def _as_in_the_fit(given: RowArguments, fitted_with: tuple[str, ...] | None) -> RowArguments:
    """Without the arguments that the fit did not have."""
    if fitted_with is None:
        return given
    for name in fitted_with:
        if name not in given.given():
            raise ValueError(f"The model was fitted with {name}, so give summarize the same {name}.")
    return RowArguments(**{name: getattr(given, name) for name in fitted_with})


def _name_of(values: Any, otherwise: str) -> str:
    """That of a Series, or of a table's first column."""
    name = values.columns[0] if isinstance(values, pd.DataFrame) else getattr(values, "name", None)
    return otherwise if name is None else str(name)


class FitWithData:
    """``unfitted`` has the parameters of the fit. ``sample.y`` is the target over ``unit``.

    With ``order_is_assumed``, the time is only the order of the file. It then changes no coefficient.
    """

    def __init__(
        self, model: Any, X: Any, y: Any, given: RowArguments, order_is_assumed: bool = False
    ) -> None:
        if hasattr(X, "column_names"):  # Arrow's own ``columns`` are their values
            X = X.to_pandas()
        _check_same_columns(model, X)
        self.model = model
        self.order_is_assumed = order_is_assumed
        self.is_calibrated = isinstance(model, Calibrated)
        self.family: Family = Linear()
        self.unfitted = clone(model)
        self.arguments = given
        if self.is_calibrated:
            self.family = model._fit_record.family
            self.unfitted = model._as_fitted()
            self.arguments = _as_in_the_fit(given, model._fit_record.row_arguments)
        elif refused := given.given().keys() & {"exposure", "offset", "entry", "trials"}:
            raise ValueError(f"{type(model).__name__} takes no {min(refused)}.")
        self.ignored = [name for name in given.given() if name not in self.arguments.given()]
        self.is_flexible = model._model.terms is not None
        # This is set only in the view ``as_modelled``.
        self.expansion: Expansion | None = None
        # Columns that every refit allows for, but does not report. Only the ordinary refit has any.
        self.controls: Floats | None = None

        reader = clone(self.unfitted)
        every_row = (
            reader._every_row(X, y, self.arguments) if self.is_calibrated else reader._checked(X, y, None)
        )
        size = self.family.unit(every_row.y)
        self.unit = 1.0 if 1 / _EXTREME < size < _EXTREME else size
        every_row = every_row._replace(y=every_row.y / self.unit)
        if self.is_calibrated:
            self.prepared = prepare(every_row, self.arguments, self.family)
        else:
            sample, rows = with_row_arguments(every_row, self.arguments)
            self.prepared = Prepared(sample, rows, sample, rows, False)
        self.sample = self.own_sample = self.prepared.sample

        n, p = every_row.X.shape
        self.target = _name_of(y, "y")
        self.cluster_name = _name_of(given.clusters, "")
        self.terms = [str(name) for name in getattr(model, "feature_names_in_", column_names(X, p))]
        groups = self.unfitted.groups
        self.variables = self.terms if groups is None else [str(label) for label in groups]
        labels = np.asarray(y.index if isinstance(y, pd.Series | pd.DataFrame) else np.arange(n))
        self.rows = labels[self.prepared.rows]

    def view(self, **changes: Any) -> "FitWithData":
        view = copy(self)
        for name, member in vars(FitWithData).items():
            if isinstance(member, cached_property):
                vars(view).pop(name, None)
        vars(view).update(changes)
        return view

    @cached_property
    def written_out(self) -> "FitWithData":
        """For the checks, which know no frequencies."""
        if self.sample.frequency is None:
            return self
        most = max(len(self.rows), _ROWS_WRITTEN_OUT)
        sample = self.sample.written_out(most)
        rows = self.rows[observed_rows(self.sample.frequency, most)]
        if sample.strata is not None:
            informative = np.flatnonzero(self.family.has_information(sample)[sample.strata])
            sample, rows = sample.subset(informative), rows[informative]
        return self.view(sample=sample, own_sample=sample, rows=rows)

    @cached_property
    def as_modelled(self) -> "FitWithData":
        """Written out, and with the outcome's scale and the terms that a flexible fit has."""
        rows = self.written_out
        if self.order_is_assumed:
            rows = rows.view(order_is_assumed=False)
        if not self.is_flexible:
            return rows
        expansion = self.model._expansion
        y = expansion.outcome(rows.sample.X, self.unit * rows.sample.y)
        if expansion.scale is None:
            y = y / self.unit
        return rows.view(sample=rows.sample._replace(y=y), expansion=expansion)

    @property
    def event(self) -> str:
        """The label of the outcome that counts as the event, if there is one."""
        if not hasattr(self.model, "classes_"):
            return ""
        label = self.model.classes_[1]
        return f"{label:g}" if isinstance(label, float) else str(label)

    @property
    def allows_for(self) -> list[str]:
        order = "order of the rows" if self.order_is_assumed else "time"
        given = {"weights": self.sample.weights, "clusters": self.sample.clusters, order: self.sample.time}
        return [name for name, values in given.items() if values is not None]

    @cached_property
    def ranking(self) -> Indices:
        """All columns, best first."""
        if hasattr(self.model, "ranking_"):
            return self.model.ranking_
        X, y, structure = self.sample[:3]
        order = [*np.flatnonzero(structure.kept), *entry_order(X, y, "lasso"), *range(X.shape[1])]
        return np.array(list(dict.fromkeys(order)))

    def _in_rank_order(self, mask: Mask) -> Indices:
        """The columns of one variable stay side by side, in their own order."""
        columns = self.ranking[mask[self.ranking]]
        group = self.sample.structure.group
        place = {number: rank for rank, number in enumerate(dict.fromkeys(group[columns].tolist()))}
        return np.array(sorted(columns, key=lambda column: (place[group[column]], column)), np.intp)

    def flexible_terms(self, columns: Indices) -> list[Term]:
        assert self.expansion is not None
        owners = self.expansion.owners
        return [
            self.expansion.term(int(place))
            for column in columns
            for place in np.flatnonzero(owners == column)
        ]

    def design(self, columns: Indices) -> tuple[Floats, Indices]:
        """What the model has for these columns, and the column to which each part belongs."""
        if self.expansion is None or not len(columns):
            return take_columns(self.sample.X, columns), columns
        terms = self.flexible_terms(columns)
        values = np.column_stack([term.of(self.sample.X) for term in terms])
        return values, np.array([term.columns[0] for term in terms])

    def refit_on(self, X: Floats, family: Family | None = None) -> Refit:
        return (family or self.family).refit(self.sample, X, prewhiten=not self.order_is_assumed)

    def refit(self, columns: Indices) -> Refit:
        X, owners = self.design(columns)
        if self.controls is None:
            return self.refit_on(X)._replace(columns=owners)
        whole = self.refit_on(np.column_stack([X, self.controls]))
        count = len(owners)
        return whole._replace(
            columns=owners,
            used=whole.used[whole.used < count],
            coef=whole.coef[:count],
            errors=whole.errors[:count],
            is_unbounded=whole.is_unbounded[:count],
        )

    @cached_property
    def selected_columns(self) -> Indices:
        return self._in_rank_order(self.model.support_)

    def likely_columns(self, with_stand_ins: bool) -> Indices:
        """Of the variables that are not selected but may matter, unless the rows are too few for them."""
        if not self.is_calibrated:
            return np.empty(0, np.intp)
        is_likely = ~self.model.support_ & (self.model.probability_ > _POSSIBLE)
        for stand_ins in () if with_stand_ins else self.model.stand_ins_.values():
            is_likely[stand_ins] = False
        likely = self._in_rank_order(is_likely)
        has_room = len(likely) + len(self.selected.columns) <= self.sample.n_observations / 3
        return likely if has_room else likely[:0]

    def refit_with(self, more: Indices) -> Refit:
        return self.refit(np.concatenate([self.selected_columns, more])) if len(more) else self.selected

    @cached_property
    def selected(self) -> Refit:
        return self.refit(self.selected_columns)

    @cached_property
    def refit_with_likely_variables(self) -> Refit:
        return self.refit_with(self.likely_columns(with_stand_ins=True))

    @cached_property
    def checked_columns(self) -> Indices:
        count = max(_CELLS_CHECKED // len(self.rows), _FEWEST_CHECKED)
        return np.sort(self.ranking[:count])

    @cached_property
    def checked_values(self) -> Floats:
        if isinstance(self.sample.X, np.ndarray) and len(self.checked_columns) == self.sample.X.shape[1]:
            return self.sample.X.astype(float, copy=False)
        return take_columns(self.sample.X, self.checked_columns).astype(float, copy=False)

    @cached_property
    def checked_scores(self) -> Floats:
        """The checked columns, standardised."""
        return standardise(self.checked_values).values

    def checked_name(self, place: Any) -> str:
        return self.variables[self.checked_columns[place]]

    @cached_property
    def target_levels(self) -> Floats:
        return np.unique(self.sample.y)
