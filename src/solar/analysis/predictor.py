"""All that an analysis needs in order to predict, as plain numbers."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.data.alerts import Notes, listed
from solar.data.arrays import Floats, Mask
from solar.data.terms import PiecewiseLinear, Term
from solar.reading.coding import ColumnCoding
from solar.reading.new_rows import Coding, NewRows, as_known_levels, on_similar_levels, rows_in_words
from solar.reading.rows import check_amounts

LINKS: dict[str, Callable[[Floats], Floats]] = {
    "identity": lambda predictor: predictor,
    "logit": lambda predictor: np.exp(-np.logaddexp(0, -predictor)),
    "log": np.exp,
}
INVERSES: dict[str, Callable[[Floats], Floats]] = {
    "log": np.exp,
    "log1p": np.expm1,
    "sqrt": lambda root: np.maximum(root, 0) ** 2,
}


class Strata(NamedTuple):
    column: str
    labels: list[str]
    effects: list[float]


class Transform(NamedTuple):
    """One that the user chose. The mean in the target's own units is that over the ``residuals``.

    Where their spread is uneven, that mean is too high. The ``factor`` gives it the target's own total.
    """

    name: str
    residuals: list[float]
    factor: float = 1.0

    def mean(self, predictor: Floats) -> Floats:
        noise = np.array(self.residuals)
        if self.name != "sqrt":
            return self.factor * INVERSES[self.name](predictor + np.log(np.exp(noise).mean()))
        return self.factor * np.mean([INVERSES[self.name](predictor + each) for each in noise], axis=0)


class Predictor(NamedTuple):
    """``coding`` has only the columns that matter. Their terms are numbered in order, from 0.

    A linear model has a coefficient for each of those. A flexible one has one for each of its ``terms``.
    """

    coding: Coding
    coef: list[float]
    intercept: float
    link: str
    terms: list[Term] | None = None
    mean: PiecewiseLinear | None = None
    transform: Transform | None = None
    exposure: str | None = None
    strata: Strata | None = None

    @property
    def columns(self) -> list[str]:
        """Those that new rows must have."""
        others = [self.exposure, None if self.strata is None else self.strata.column]
        return [coding.name for coding in self.coding.columns] + [name for name in others if name is not None]

    def _sum(self, new: NewRows) -> Floats:
        total = np.full(len(new.rows), self.intercept)
        if self.terms is None:
            coef = iter(self.coef)
            for coding in self.coding.columns:
                for values in new.terms(coding):
                    total += next(coef) * values
            return total
        X: list[Floats | Mask] = [values for coding in self.coding.columns for values in new.terms(coding)]
        # Each column's own terms add up to one curve, so that its values are looked up once.
        curves: dict[int, PiecewiseLinear] = {}
        for term, weight in zip(self.terms, self.coef, strict=True):
            column, line = term.columns[0], term.lines[0].times(weight)
            if len(term.columns) == 2:
                total += line(X[column]) * term.lines[1](X[term.columns[1]])
            else:
                curves[column] = line.plus(curves[column]) if column in curves else line
        for column, curve in curves.items():
            total += curve(X[column])
        return total

    def _stratum_effects(self, strata: Strata, new: NewRows, notes: Notes) -> Floats:
        labels = as_known_levels(new.labels(strata.column), strata.labels)
        places = np.append(pd.Index(strata.labels).get_indexer(labels.categories), -1)[labels.codes]
        if np.any(places < 0):
            unseen = labels[places < 0].dropna().unique()
            notes.warn(
                "unseen-level",
                f"{strata.column!r} has {listed(unseen) or 'no value'} in "
                f"{rows_in_words(new.rows[places < 0])}, which the fit did not see. The overall intercept "
                f"was used.{on_similar_levels(unseen, strata.labels)}",
            )
        return np.append(strata.effects, 0.0)[places]

    def __call__(self, new: NewRows, notes: Notes) -> Floats:
        new.check_columns(self.columns)
        total = self._sum(new)
        if self.strata is not None:
            total += self._stratum_effects(self.strata, new, notes)
        with np.errstate(over="ignore"):
            total = LINKS[self.link](total if self.mean is None else self.mean(total))
            if self.transform is not None:
                total = self.transform.mean(total)
        if self.exposure is None:
            return total
        exposure = new.numbers(self.exposure)
        if (gaps := np.isnan(exposure)).any():
            notes.warn(
                "new-gap",
                f"{self.exposure!r} has no value in {rows_in_words(new.rows[gaps])}. One unit was used.",
            )
            exposure = np.where(gaps, 1.0, exposure)
        check_amounts(self.exposure, "exposure", exposure, new.rows)
        return total * exposure

    def as_plain(self) -> dict[str, Any]:
        """For JSON."""

        def line(each: PiecewiseLinear) -> dict[str, list[float]]:
            return {"knots": each.knots.tolist(), "values": each.values.tolist()}

        plain = self._asdict()
        plain["coding"] = self.coding._asdict() | {
            "columns": [each._asdict() for each in self.coding.columns]
        }
        if self.terms is not None:
            plain["terms"] = [
                {"columns": each.columns, "lines": list(map(line, each.lines))} for each in self.terms
            ]
        plain["mean"] = None if self.mean is None else line(self.mean)
        plain["transform"] = None if self.transform is None else self.transform._asdict()
        plain["strata"] = None if self.strata is None else self.strata._asdict()
        return plain

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Predictor":
        def line(each: dict[str, list[float]]) -> PiecewiseLinear:
            return PiecewiseLinear(np.array(each["knots"], float), np.array(each["values"], float))

        found = cls(**plain)
        columns = [ColumnCoding(**each) for each in plain["coding"]["columns"]]
        found = found._replace(coding=Coding(**plain["coding"])._replace(columns=columns))
        if plain["terms"] is not None:
            terms = [Term(tuple(each["columns"]), tuple(map(line, each["lines"]))) for each in plain["terms"]]
            found = found._replace(terms=terms)
        return found._replace(
            mean=None if plain["mean"] is None else line(plain["mean"]),
            transform=None if plain["transform"] is None else Transform(**plain["transform"]),
            strata=None if plain["strata"] is None else Strata(**plain["strata"]),
        )
