"""The tidy tables that stages exchange: result rows, and means with Monte Carlo standard errors."""

import csv
from collections.abc import Sequence
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import pandas as pd
import yaml

from solar.replication.planning.job import Job
from solar.writing.atomic import replacing


def read_rows(paths: Sequence[str]) -> pd.DataFrame:
    """Only an empty cell is missing, so that "None" and "NA" stay text."""
    if not paths:
        return pd.DataFrame()
    text = dict.fromkeys(("columns", "frequencies", "omega", "dataset", "variable"), str)
    frames = [pd.read_csv(path, dtype=text, keep_default_na=False, na_values=["", "nan"]) for path in paths]
    return pd.concat(frames, ignore_index=True)


def write_csv(frame: pd.DataFrame, path: str) -> None:
    # Eight digits, so that the last bits, which vary with the BLAS, stay out of the file.
    with replacing(path) as partial:
        frame.to_csv(partial, index=False, float_format="%.8g", lineterminator="\n")


def read_yaml(path: str) -> Any:
    return yaml.safe_load(Path(path).read_text(encoding="utf-8"))


def cell_text(value: Any) -> str:
    return f"{value:.8g}" if isinstance(value, float) else str(value)


def write_fit(job: Job, function: str, arguments: dict[str, Any]) -> None:
    threads = {"threads": job.threads} if job.alone else {}
    rows = list(resolve_name(function)(**arguments, **job.files, **threads))
    names = list(dict.fromkeys(name for row in rows for name in row))
    with replacing(job.output) as partial, partial.open("w", newline="", encoding="utf-8") as file:
        lines = ([cell_text(row.get(name, "")) for name in names] for row in rows)
        csv.writer(file, lineterminator="\n").writerows([names, *lines])


def means(rows: pd.DataFrame, by: list[str], measures: list[str]) -> pd.DataFrame:
    """One row for each group and measure, with ``mean``, ``se`` and ``repetitions``."""
    long = rows.melt(by, measures, "measure").dropna(subset="value").astype({"value": float})
    groups = long.groupby([*by, "measure"], sort=False).value
    return groups.agg(mean="mean", se="sem", repetitions="count").reset_index()


def includes(rows: pd.DataFrame, column: int) -> pd.Series:
    """Whether each row's selection has a column."""
    return rows["columns"].fillna("").str.contains(rf"\b{column}\b")


def write_summary(job: Job, function: str) -> None:
    write_csv(resolve_name(function)(read_rows([fit.output for fit in job.upstream()])), job.output)
