"""Labels, cells and notes that several exhibits share."""

from math import log10
from typing import Any

import pandas as pd

from solar.replication.jobs.simulation import RESAMPLES

_METHODS = {
    "solar-ebic": "solar, EBIC",
    "solar-ebic-single": "solar, EBIC, one path",
    "calibrated": "CalibratedSolar",
    "glmnet": "glmnet",
    "ipss": "ipss",
    "mgcv": "mgcv",
    "boruta": "Boruta",
    "forest-knockoffs": "knockoffs, forest",
    "calibrated-single": "CalibratedSolar, one path",
    "solar-k10": "solar, K = 10",
    "lasso-solarpy": "lasso, authors' settings",
    "elastic-net-solarpy": "elastic net, authors' settings",
    "stability-0.6": "stability selection at 0.6",
    "abess": "abess, EBIC",
    "abess-gic": "abess, GIC",
    "susie": "SuSiE",
    "solar-paper": "solar, as described",
    "solar-solarpy": "solar, authors' settings",
    "lasso-exact": "lasso, exact path",
    "lasso-cd": "lasso, coordinate descent",
    "lasso-matched": "lasso at the size of solar",
    "lar-matched": "one path at the size of solar",
    "bsolar-k3-3H": "bsolar-3, K = 3",
    "bsolar-k3-3S": "bsolar-3S, K = 3",
    "bsolar-3-k10": "bsolar-3, K = 10",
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
    "strong-rule": "strong rule, as described",
    "sequential-strong-rule": "sequential strong rule",
    "sis": "SIS",
    "iterated-sis": "iterated SIS",
}
# The names that a selector of the user's cannot have.
OUR_METHODS = {
    *_METHODS,
    *("solar", "solar-cd", "lasso", "lasso-by-size", "published", "knockoffs", "procedure", "makeshift"),
    *("bolasso", "bolasso-S", "bolasso-H", "bsolar-3", "bsolar-3H", "bsolar-5H", "bsolar-10S", "bsolar-10H"),
    *("bsolar-paper", "bsolar-solarpy", "bsolar-k3-solarpy", "solar-k10-paper", "solar-k10-solarpy"),
}
READINGS = {
    "unselected-is-1": "as described; unselected gets p = 1",
    "signals-forced": "as described; x0 to x4 always tested",
    "solarpy": "authors' settings; x0 to x6 always tested",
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
    "paper": "With the algorithms as described",
    "solarpy": "With the settings of the authors' code",
}
PROTOCOL_LABELS = {"paper": "as described", "solarpy": "authors' settings", "published": "published"}
PUBLISHED_ABOVE_OURS = "In each cell, the published value stands above ours."
SYDNEY_NOT_RUN = "Sydney, the paper's data, was not run, so the paper's Table 4 has no verdict."


def method_label(method: str, protocol: str = "") -> str:
    label = _METHODS.get(method, method)
    return f"{label}, {PROTOCOL_LABELS[protocol]}" if protocol in PROTOCOL_LABELS else label


def method_labels(table: pd.DataFrame) -> pd.Series:
    return pd.Series(map(method_label, table.method, table.protocol), table.index, dtype=str)


def dataset_label(dataset: str, standing: str) -> str:
    return _STANDINGS.get(standing, dataset)


def sydney_note(table: pd.DataFrame) -> str:
    return "" if (table.standing == "authors").any() else " " + SYDNEY_NOT_RUN


def setting_labels(table: pd.DataFrame) -> pd.Series:
    return table.p.astype(str) + "/" + table.n.astype(str)


def rounded(value: float, digits: int, scale: float = 1) -> str:
    """Rounded before it is scaled, so that 0.415 reads the same as a share and in percent."""
    places = digits + round(log10(abs(scale)))
    return f"{scale * round(float(value), places):z.{digits}f}"


def digits_that_show(error: float, digits: int, most: int) -> int:
    """More digits, up to ``most``, if the error would otherwise read as none."""
    while error > 0 and round(error, digits) == 0 and digits < most:
        digits += 1
    return digits


def with_error(row: Any, digits: int = 2) -> str:
    """ "mean (se)", for a row of a summary. One value has no standard error."""
    return f"{row['mean']:z.{digits}f}" + ("" if pd.isna(row["se"]) else f" ({row['se']:.{digits}f})")


def counted_cells(summary: pd.DataFrame) -> list[str]:
    """Each row as "mean (se)", with "[repetitions]" if they are fewer than the most."""
    most = summary.repetitions.max()
    return [
        with_error(row) if row["repetitions"] == most else f"{with_error(row)} [{row['repetitions']}]"
        for row in summary.to_dict("records")
    ]


def counted_note(counts: pd.Series) -> str:
    note = f"Cells are mean (Monte Carlo standard error). {repetitions_note(counts)}"
    if counts.nunique() > 1:
        note += f" Where there are fewer than {counts.max()}, they stand in brackets."
    return note


def repetitions_note(counts: pd.Series, full: int = 200) -> str:
    low, high = int(counts.min()), int(counts.max())
    if low != high:
        span = f"{low} to {high} repetitions"
    else:
        span = "1 repetition" if low == 1 else f"{low} repetitions"
    return f"{span}." if low >= full else f"Scaled down: {span}, where the full run has {full}."


def resamples_note(resamples: int) -> str:
    return (
        f" Scaled down: bolasso has {resamples} resamples, not {RESAMPLES}." if resamples < RESAMPLES else ""
    )


def own_times_note(times: pd.DataFrame) -> str:
    return (
        "Only solar, the lasso and the added selectors are timed, side by side in this run: wall time on "
        f"one thread, {times.repetitions.min()} repetitions, on {'; '.join(times.machine.unique())}. A "
        "program's time includes its start and its reading of the file."
    )
