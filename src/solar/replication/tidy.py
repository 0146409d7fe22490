"""The tidy tables that stages exchange: result rows, and means with Monte Carlo standard errors."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from solar.replication.jobs.calls import Inputs, Outputs, resolve
from solar.replication.jobs.records import checked_fits
from solar.writing.atomic import replacing, write_text

ALL_SETTINGS = "all"


def read_rows(paths: Sequence[str]) -> pd.DataFrame:
    """Only an empty cell is missing, so that "None" and "NA" stay text."""
    if not paths:
        return pd.DataFrame()
    text = dict.fromkeys(("columns", "frequencies", "omega", "dataset", "variable", "x5_by_size"), str)
    frames = [pd.read_csv(path, dtype=text, keep_default_na=False, na_values=["", "nan"]) for path in paths]
    return pd.concat(frames, ignore_index=True)


def write_csv(frame: pd.DataFrame, path: str) -> None:
    # Eight digits, so that the last bits, which vary with the BLAS, stay out of the file.
    with replacing(path) as partial:
        frame.to_csv(partial, index=False, float_format="%.8g", lineterminator="\n")


def read_yaml(path: str) -> Any:
    return yaml.load(Path(path).read_text(encoding="utf-8"), yaml.CSafeLoader)


def means(rows: pd.DataFrame, by: list[str], measures: list[str]) -> pd.DataFrame:
    """One row for each group and measure, with ``mean``, ``se`` and ``repetitions``."""
    groups = rows.astype(dict.fromkeys(measures, float)).groupby(by, sort=False)[measures]
    table = groups.mean().melt(var_name="measure", value_name="mean", ignore_index=False)
    table["se"] = groups.sem().melt().value.to_numpy()
    table["repetitions"] = groups.count().melt().value.to_numpy()
    return table[table.repetitions > 0].reset_index()


def over_settings(summary: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """The mean of the settings' means. ``repetitions`` are the fewest of any setting."""
    groups = summary.assign(variance=summary.se**2).groupby([*by, "measure"], sort=False)
    table = groups.agg(mean=("mean", "mean"), se=("variance", "mean"), repetitions=("repetitions", "min"))
    return table.assign(se=(table.se / groups.size()) ** 0.5).reset_index()


def means_by_setting(rows: pd.DataFrame, by: list[str], measures: list[str]) -> pd.DataFrame:
    """``means`` at each p/n, and over all of them."""
    rows = rows.assign(setting=rows.p.astype(str) + "/" + rows.n.astype(str))
    each = means(rows, [*by, "setting"], measures)
    return pd.concat([each, over_settings(each, by).assign(setting=ALL_SETTINGS)], ignore_index=True)


def includes(rows: pd.DataFrame, column: int) -> pd.Series:
    """Whether each row's selection has a column."""
    return rows["columns"].str.contains(rf"\b{column}\b", na=False)


def read_fits(files: Sequence[str]) -> pd.DataFrame:
    """The rows of one experiment. Fits that do not belong together are refused."""
    return read_rows(checked_fits(files))


def write_summaries(inputs: Inputs, outputs: Outputs, functions: dict[str, str]) -> None:
    """Each output by its function. All are empty if the experiment was not run, and its exhibits say so."""
    rows = read_fits(inputs.get("fits", []))
    for name, file in outputs.items():
        if rows.empty:
            write_text(file, "")
        else:
            write_csv(resolve(functions[name])(rows), file)
