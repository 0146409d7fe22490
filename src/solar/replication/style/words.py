"""Labels, cells and notes that several exhibits share."""

from typing import Any

import pandas as pd

from solar.replication.planning.simulation import RESAMPLES

_METHODS = {
    "solar-ebic": "recommended solar",
    "solar-paper": "solar, paper",
    "solar-solarpy": "solar, solarpy",
    "lasso-exact": "lasso, exact path",
    "lasso-cd": "lasso, coordinate descent",
    "lasso-min": "lasso, min",
    "lasso-1se": "lasso, 1se",
    "lasso-lars": "lasso, LARS",
    "bolasso-lars": "bolasso, LARS",
    "bolasso-cd": "bolasso, coordinate descent",
    "relaxed-lasso": "relaxed lasso",
    "elastic-net": "elastic net",
    "stability": "stability selection",
    "abess-ebic": "abess, our criterion",
    "mcp": "MCP",
    "safe-rule": "safe rule",
    "strong-rule": "strong rule, as printed",
    "sequential-strong-rule": "sequential strong rule",
    "sis": "SIS",
    "iterated-sis": "iterated SIS",
}
READINGS = {
    "unselected-is-1": "paper; unselected gets p = 1",
    "signals-forced": "paper; x0 to x4 always tested",
    "solarpy": "solarpy; the union is tested",
}
_STANDINGS = {
    "stand-in": "Ames (a stand-in, not the paper's data)",
    "authors": "Sydney (the authors' file)",
    "unverified": "A file given as Sydney (not the authors': its checksum differs)",
}
SYDNEY_NOT_RUN = "Sydney, the paper's data, was not run."


def method_label(method: str, protocol: str = "") -> str:
    return _METHODS.get(method, method) + (f", {protocol}" if protocol in ("paper", "solarpy") else "")


def dataset_label(dataset: str, standing: str) -> str:
    return _STANDINGS.get(standing, dataset)


def sydney_note(table: pd.DataFrame) -> str:
    return "" if (table.standing == "authors").any() else " " + SYDNEY_NOT_RUN


def setting_labels(table: pd.DataFrame) -> pd.Series:
    return table.p.astype(str) + "/" + table.n.astype(str)


def with_error(row: Any, digits: int = 2) -> str:
    """ "mean (se)", for a row of a summary. One value has no standard error."""
    return f"{row['mean']:z.{digits}f}" + ("" if pd.isna(row["se"]) else f" ({row['se']:.{digits}f})")


def counted_cells(summary: pd.DataFrame) -> list[str]:
    """Each row as "mean (se) [repetitions]"."""
    return [f"{with_error(row)} [{row['repetitions']}]" for row in summary.to_dict("records")]


def repetitions_note(counts: pd.Series, full: int = 200) -> str:
    low, high = int(counts.min()), int(counts.max())
    span = f"{low} repetition{'s' * (low != 1)}" if low == high else f"{low} to {high} repetitions"
    return f"{span}." if low >= full else f"Scaled down: {span}, where the full run has {full}."


def resamples_note(resamples: int) -> str:
    return f" Scaled down: bolasso has {resamples} resamples, not {RESAMPLES}." * (resamples < RESAMPLES)
