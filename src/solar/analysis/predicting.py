"""The fitted model, applied to the raw columns of new rows."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from solar.calibrated.model import UNSEEN, BaselineHazard, FittedModel, Transform
from solar.data.alerts import Notes, listed
from solar.data.arrays import Floats, Indices
from solar.data.terms import PiecewiseLinear, Term
from solar.reading.coding import ColumnCoding
from solar.reading.known_levels import on_similar_levels
from solar.reading.new_rows import Coding, NewRows, rows_in_words
from solar.reading.rows import check_amounts

if TYPE_CHECKING:
    from solar.reading.table import Table

_CELLS_AT_ONCE = 2_000_000
# No exposure has a logarithm above this.
_LARGEST_OFFSET = 50


def as_plain(value: Any) -> Any:
    """Named tuples become mappings, and arrays lists."""
    if hasattr(value, "_asdict"):
        return {name: as_plain(each) for name, each in value._asdict().items()}
    if isinstance(value, np.ndarray):
        return value.tolist()
    return list(map(as_plain, value)) if isinstance(value, list | tuple) else value


def _line(plain: dict[str, list[float]]) -> PiecewiseLinear:
    return PiecewiseLinear(np.array(plain["knots"], float), np.array(plain["values"], float))


def _model_from_plain(plain: dict[str, Any]) -> FittedModel:
    makers: dict[str, Callable[[Any], Any]] = {
        "coef": lambda coef: np.array(coef, float),
        "terms": lambda terms: [
            Term(tuple(each["columns"]), tuple(map(_line, each["lines"]))) for each in terms
        ],
        "mean": _line,
        "transform": lambda transform: Transform(**transform),
        "stratum_effects": np.array,
        "baseline_hazards": lambda hazards: [
            BaselineHazard(np.array(each["times"]), np.array(each["cumulative"])) for each in hazards
        ],
    }
    made = {name: make(plain[name]) for name, make in makers.items() if plain.get(name) is not None}
    return FittedModel(**plain | made)


class Predictor(NamedTuple):
    """``coding`` has only the columns that the model uses. The last three fields name columns too."""

    coding: Coding
    model: FittedModel
    exposure: str | None = None
    strata: str | None = None
    offset: str | None = None

    @classmethod
    def of(cls, model: FittedModel, table: "Table") -> "Predictor":
        coding = table._coding
        assert coding is not None
        owners = np.repeat(np.arange(len(coding.columns)), [len(each.terms) for each in coding.columns])
        needed = np.unique(owners[model.used_columns()])
        has_strata = model.stratum_effects is not None or model.baseline_hazards is not None
        strata = str(table.strata.name) if table.strata is not None and has_strata else None
        return cls(
            coding.only([coding.columns[place] for place in needed], strata),
            model.on_columns(np.flatnonzero(np.isin(owners, needed)))._replace(
                strata=model.strata if has_strata else ()
            ),
            None if table.exposure is None else str(table.exposure.name),
            strata,
            None if table.offset is None else str(table.offset.name),
        )

    @property
    def columns(self) -> list[str]:
        """Those that new rows must have."""
        others = [self.exposure, self.offset, None if self.model.stratum_effects is None else self.strata]
        return [coding.name for coding in self.coding.columns] + [name for name in others if name is not None]

    def _stratum_numbers(self, new: NewRows) -> tuple[Indices, str]:
        """With a sentence on those that the fit did not see, if there are any."""
        assert self.strata is not None
        new.check_columns([self.strata])
        labels = new.known_levels(self.strata, self.model.strata)
        numbers = np.append(self.model.stratum_numbers(labels.categories), UNSEEN)[labels.codes]
        is_unseen = numbers == UNSEEN
        if not is_unseen.any():
            return numbers, ""
        unseen = labels[is_unseen].dropna().unique()
        return numbers, (
            f"{self.strata!r} has {listed(unseen) or 'no value'} in {rows_in_words(new.rows[is_unseen])}, "
            f"which the fit did not see.{on_similar_levels(unseen, self.model.strata)}"
        )

    def _exposure(self, new: NewRows, notes: Notes) -> Floats:
        def filled(name: str, one_unit: float) -> Floats:
            values = new.numbers(name)
            if (gaps := np.isnan(values)).any():
                rows = rows_in_words(new.rows[gaps])
                notes.warn("new-gap", f"{name!r} has no value in {rows}. One unit was used.")
            return np.where(gaps, one_unit, values)

        exposure: Floats = np.ones(len(new.rows))
        if self.exposure is not None:
            exposure = filled(self.exposure, 1.0)
            check_amounts(self.exposure, "exposure", exposure, new.rows)
        if self.offset is None:
            return exposure
        offset = filled(self.offset, 0.0)
        if (is_huge := offset > _LARGEST_OFFSET).any():
            raise ValueError(
                f"The offset {self.offset!r} must be a logarithm, but it reaches {offset.max():g}. "
                f"Check {rows_in_words(new.rows[is_huge])}."
            )
        return exposure * np.exp(offset)

    def _checked_times(self, at: Any, notes: Notes) -> Floats:
        if self.model.baseline_hazards is None:
            raise ValueError(
                "--at needs the baseline hazard of a survival time, and this analysis has none. If it is of "
                "one, it was saved in format 1: run solar select again with --save."
            )
        times = np.unique(np.asarray(at, float))
        if not np.all(np.isfinite(times) & (times >= 0)):
            raise ValueError("--at needs times that are finite and not negative.")
        last = max(each.times.max(initial=0) for each in self.model.baseline_hazards)
        if times.max() > last:
            notes.warn(
                "out-of-range", f"the fit's last event is at {last:g}. Survival stays level after that."
            )
        return np.array(list(dict.fromkeys(np.atleast_1d(at).tolist())), float)

    def _survival(self, new: NewRows, risk_scores: Floats, times: Floats) -> pd.DataFrame:
        strata = None
        if self.strata is not None:
            strata, on_unseen = self._stratum_numbers(new)
            if on_unseen:
                raise ValueError(f"{on_unseen} Survival needs the stratum's own baseline hazard.")
        return pd.DataFrame(
            self.model.survival(risk_scores, times, strata), columns=pd.Index(times, name="time")
        )

    def predict(self, new: NewRows, notes: Notes, at: Any = None) -> tuple[Floats, pd.DataFrame | None]:
        """The predictions, and the chances of surviving beyond the times ``at`` if those are given."""
        times = None if at is None else self._checked_times(at, notes)
        new.check_columns(self.columns)
        columns = [values for coding in self.coding.columns for values in new.terms(coding)]
        strata = np.full(len(new.rows), UNSEEN)
        if self.model.stratum_effects is not None:
            strata, on_unseen = self._stratum_numbers(new)
            if on_unseen:
                notes.warn("unseen-level", f"{on_unseen} The overall intercept was used.")
        predictions = self._exposure(new, notes).copy()
        height = _CELLS_AT_ONCE // (len(columns) + 1) + 1
        for start in range(0, len(predictions), height):
            rows = slice(start, start + height)
            X = np.array([column[rows] for column in columns], float).reshape(-1, len(strata[rows])).T
            predictions[rows] = self.model.predict(X, strata[rows], predictions[rows])
        return predictions, None if times is None else self._survival(new, predictions, times)

    def as_plain(self) -> dict[str, Any]:
        """For JSON."""
        return dict(as_plain(self))

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Predictor":
        columns = [ColumnCoding(**each) for each in plain["coding"]["columns"]]
        coding = Coding(**plain["coding"] | {"columns": columns})
        return cls(
            coding, _model_from_plain(plain["model"]), plain["exposure"], plain["strata"], plain.get("offset")
        )
