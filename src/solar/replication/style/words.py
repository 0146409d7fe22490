"""Labels, cells and notes that several exhibits share."""

from typing import Any

import pandas as pd

from solar.replication.jobs.simulation import RESAMPLES

_METHODS = {
    "solar-ebic": "solar, EBIC",
    "solar-ebic-single": "solar, EBIC, one path",
    "calibrated": "CalibratedSolar",
    "calibrated-single": "CalibratedSolar, one path",
    "solar-k10": "solar, K = 10",
    "lasso-solarpy": "lasso, solarpy",
    "elastic-net-solarpy": "elastic net, solarpy",
    "stability-0.6": "stability selection at 0.6",
    "abess": "abess, EBIC",
    "abess-gic": "abess, GIC",
    "susie": "SuSiE",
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
# The headings over the paper's nine settings.
REGIMES = {
    setting: name
    for name, settings in {
        "p/n → 0": ("100/100", "100/150", "100/200"),
        "p/n → 1": ("150/100", "200/150", "250/200"),
        "log(p)/n → 0": ("400/200", "800/400", "1200/600"),
    }.items()
    for setting in settings
}
PROTOCOL_TITLES = {
    "paper": "With the algorithms as printed",
    "solarpy": "With the settings of the authors' code",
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
    """Each row as "mean (se)", with "[repetitions]" if they are fewer than the most."""
    most = summary.repetitions.max()
    return [
        with_error(row) + f" [{row['repetitions']}]" * bool(row["repetitions"] < most)
        for row in summary.to_dict("records")
    ]


def counted_note(counts: pd.Series) -> str:
    exceptions = f" Where there are fewer than {counts.max()}, they stand in brackets." * (
        counts.nunique() > 1
    )
    return f"Cells are mean (Monte Carlo standard error). {repetitions_note(counts)}{exceptions}"


def repetitions_note(counts: pd.Series, full: int = 200) -> str:
    low, high = int(counts.min()), int(counts.max())
    span = f"{low} repetition{'s' * (low != 1)}" if low == high else f"{low} to {high} repetitions"
    return f"{span}." if low >= full else f"Scaled down: {span}, where the full run has {full}."


def resamples_note(resamples: int) -> str:
    return f" Scaled down: bolasso has {resamples} resamples, not {RESAMPLES}." * (resamples < RESAMPLES)
