"""Means with Monte Carlo standard errors, and the job that writes a summary."""

from collections.abc import Sequence
from pkgutil import resolve_name

import pandas as pd

from solar.atomic import replacing


def read_rows(paths: Sequence[str]) -> pd.DataFrame:
    """Only an empty cell is missing, so that "None" and "NA" stay text."""
    text = dict.fromkeys(("columns", "frequencies", "omega", "dataset", "variable"), str)
    frames = [pd.read_csv(path, dtype=text, keep_default_na=False, na_values=["", "nan"]) for path in paths]
    return pd.concat(frames, ignore_index=True)


def write_csv(frame: pd.DataFrame, path: str) -> None:
    # Eight digits, so that the last bits, which vary with the BLAS, stay out of the file.
    with replacing(path) as partial:
        frame.to_csv(partial, index=False, float_format="%.8g", lineterminator="\n")


def means(rows: pd.DataFrame, by: list[str], measures: list[str]) -> pd.DataFrame:
    """One row for each group and measure, with ``mean``, ``se`` and ``repetitions``."""
    long = rows.melt(by, measures, "measure").dropna(subset="value").astype({"value": float})
    groups = long.groupby([*by, "measure"], sort=False).value
    return groups.agg(mean="mean", se="sem", repetitions="count").reset_index()


def includes(rows: pd.DataFrame, column: int) -> pd.Series:
    """Whether each row's selection has a column."""
    return rows["columns"].fillna("").str.contains(rf"\b{column}\b")


def write_summary(fits: Sequence[str], output: str, function: str) -> None:
    write_csv(resolve_name(function)(read_rows(fits)), output)
