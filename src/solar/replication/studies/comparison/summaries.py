"""Each method's means on a design, and its paired differences from solar and from the lasso."""

from typing import Any

import numpy as np
import pandas as pd

from solar.data.arrays import Floats
from solar.numerics.least_squares import refit
from solar.replication.fitting.case import COUNTS, Case, Row
from solar.replication.fitting.data_sets import cases
from solar.replication.jobs.calls import Inputs, Outputs
from solar.replication.tidy import means, read_fits, write_csv

# The method and protocol of each.
REFERENCES = {"solar": ("solar", "paper"), "lasso": ("lasso-exact", "both")}
_CELL = ["design", "method", "protocol", "p", "n"]
_DATA_SET = ["design", "p", "n", "repetition"]


def _with_differences(rows: pd.DataFrame, measures: list[str], more_keys: list[str]) -> pd.DataFrame:
    """The means of the measures, and of those such as ``selected_less_solar``."""
    all_measures = list(measures)
    for name, (method, protocol) in REFERENCES.items():
        is_reference = (rows.method == method) & (rows.protocol == protocol)
        theirs = rows[_DATA_SET].merge(rows[is_reference], how="left", on=_DATA_SET).set_index(rows.index)
        differences = (
            (rows[measures] - theirs[measures]).mask(is_reference, axis=0).add_suffix(f"_less_{name}")
        )
        rows = rows.join(differences)
        all_measures += list(differences)
    return means(rows, [*_CELL, *more_keys], all_measures)


def prediction_error(case: Case, new_X: Floats, columns: str) -> float:
    """Of least squares on the columns, on new rows. It leaves out the noise and the intercept's error."""
    selected = np.array(columns.split(), int)
    coef = refit(case.X, case.y, selected).coef if len(selected) else 0
    return float(np.var(new_X @ (coef - case.beta)))


def _prediction_errors(rows: pd.DataFrame, recipe: Row) -> pd.Series:
    recipe = recipe | {"repetitions": [1, int(rows.repetition.max())]}
    new_recipe: Row = recipe | {"experiment": f"{recipe['experiment']} new rows"}
    new_cases = cases(**new_recipe)
    selections = rows["columns"].fillna("").groupby(rows.repetition)
    errors = []
    for (repetition, case), (_, new) in zip(cases(**recipe), new_cases, strict=True):
        here = selections.get_group(repetition)
        errors.append(here.map({columns: prediction_error(case, new.X, columns) for columns in set(here)}))
    return pd.concat(errors)


def write_comparison(inputs: Inputs, outputs: Outputs, name: str, recipe: dict[str, Any]) -> None:
    """For one setting of the design ``name``. The recipe draws its data again, so no method is refitted."""
    rows = read_fits(inputs["fits"]).assign(design=name)
    rows["prediction_error"] = _prediction_errors(rows, recipe)
    write_csv(_with_differences(rows, [*COUNTS, "prediction_error"], []), outputs["summary"])


def times(rows: pd.DataFrame) -> pd.DataFrame:
    return _with_differences(rows, ["seconds"], ["machine"])
