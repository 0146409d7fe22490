"""The result rows of every experiment, as they are under a variation."""

from collections import defaultdict
from collections.abc import Mapping

import pandas as pd

from solar.replication.jobs.records import checked_fits
from solar.replication.tidy import read_rows

Rows = Mapping[str, pd.DataFrame]  # by experiment


def read_varied_fits(files: list[str]) -> Rows:
    """By the experiment whose rows they replace. Each has columns of its own, so they are read apart."""
    frames = defaultdict(list)
    for file in checked_fits(files):
        rows = read_rows([file])
        frames[rows.replaces.iloc[0]].append(rows)
    return {experiment: pd.concat(each, ignore_index=True) for experiment, each in frames.items()}


def _replaced(usual: pd.DataFrame, varied: pd.DataFrame) -> pd.DataFrame:
    """Each method and protocol that was fitted anew loses all of its usual rows."""
    keys = [key for key in ("method", "protocol") if key in usual]
    is_replaced = pd.MultiIndex.from_frame(usual[keys]).isin(pd.MultiIndex.from_frame(varied[keys]))
    return pd.concat([usual[~is_replaced], varied], ignore_index=True)


def _with_the_other_k(table1: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Table 1 has both values of K already."""
    if len(table1) and len(with_ten := table1[table1.method == "solar-k10"]):
        return {"simulation": _replaced(table1, with_ten.assign(method="solar"))}
    return {}


def changed_rows(rows: Rows, varied_rows: Rows, variation: str) -> dict[str, pd.DataFrame]:
    """Those of the experiments that the variation changes."""
    changed = _with_the_other_k(rows["simulation"]) if variation == "other-k" else {}
    for experiment, varied in varied_rows.items():
        if len(rows[experiment]) and len(own := varied[varied.variation == variation]):
            changed[experiment] = _replaced(changed.get(experiment, rows[experiment]), own)
    return changed
