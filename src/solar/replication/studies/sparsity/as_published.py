"""Tables 1 and 2 beside the published values."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.studies.sparsity.summaries import RANKS
from solar.replication.style.figures import look, panels, shared_legend
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import (
    PROTOCOL_TITLES,
    PUBLISHED_ABOVE_OURS,
    REGIMES,
    method_labels,
    repetitions_note,
    resamples_note,
    setting_labels,
    with_error,
)
from solar.replication.verdicts.evidence import LASSO, under
from solar.replication.verdicts.published import SIGNALS

# With 3 or 5 resamples, a frequency of 0.9 takes all of them, so S is H.
BOTH_THRESHOLDS = {"bsolar-3H": "bsolar-3S/3H", "bsolar-5H": "bsolar-5S/5H"}
_HALVES_OF_TABLE_1 = {"selected": "Mean number selected", "informative": "Mean number informative"}
_ROWS_OF_TABLE_2 = {
    "informative": "Lowest informative",
    **{measure: f"Redundant, rank {rank}" for rank, measure in enumerate(RANKS, 1)},
    "gap": "Gap between the two kinds",
}


def _published_rows(selection: pd.DataFrame, protocol: str, methods: list[str]) -> pd.DataFrame:
    rows = under(selection, protocol).assign(
        method=lambda part: part.method.replace(LASSO[protocol], "lasso"), setting=setting_labels
    )
    return rows[rows.method.isin(methods)].sort_values(
        "method", key=lambda names: names.map(methods.index), kind="stable"
    )


def table1_agreement(selection: pd.DataFrame, published: dict[str, Any], resamples: int) -> Figure:
    table, settings = published["table1"], published["settings"]
    ours = {
        protocol: _published_rows(selection, protocol, list(table["selected"]))
        for protocol in PROTOCOL_TITLES
    }
    wanted = set(product(table["selected"], settings))
    complete = all(wanted <= set(zip(rows.method, rows.setting, strict=True)) for rows in ours.values())
    note = (
        "Mean number of redundant variables, by p/n, with 95% intervals. The paper gives no errors, so its "
        "intervals take the spread found here under the authors' code, with its repetitions and rounding. "
        "Bolasso is the same under both. Bsolar-m has m resamples; H keeps what all of them select, and S "
        "what nine in ten do. "
        f"{repetitions_note(pd.concat(ours.values()).repetitions)}{resamples_note(resamples)}"
    )
    if not complete:
        note += " Settings without a coloured point were not run."
    figure, axes = panels(2, 4, 6, note, sharex=True)
    for ax, (method, counts) in zip(axes.flat, table["selected"].items(), strict=True):
        family = method.partition("-")[0]
        spread = pd.Series(0.0, settings)
        for shift, (protocol, rows) in zip((-0.25, 0.25), ours.items(), strict=True):
            part = (
                rows[(rows.method == method) & (rows.measure == "redundant")]
                .set_index("setting")
                .reindex(settings)
            )
            spread = (part.se**2 * part.repetitions).fillna(spread)
            # Here the colour tells the protocol, as it does for solar elsewhere.
            ax.errorbar(
                np.arange(9) + shift,
                part["mean"],
                1.96 * part.se,
                label=PROTOCOL_TITLES[protocol],
                linestyle="",
                elinewidth=0.8,
                **look("solar", protocol),
            )
        count = table["repetitions"]["single" if family in ("lasso", "solar") else "resampling"]
        error = 1.96 * np.sqrt(spread / count + table["rounding"] ** 2 / 12)
        ax.errorbar(
            range(9),
            np.subtract(counts, SIGNALS),
            error,
            label="Published",
            linestyle="",
            elinewidth=0.8,
            markersize=7,
            **look("published"),
        )
        ax.set_xticks(range(9), settings, rotation=90, fontsize=7)
        ax.set(
            title=BOTH_THRESHOLDS.get(method, method),
            ylim=(-0.02 * ax.get_ylim()[1], max(ax.get_ylim()[1], 0.5)),
        )
    for ax in axes[:, 0]:
        ax.set_ylabel("Redundant variables")
    shared_legend(figure, 3)
    return figure


def _with_published(rows: pd.DataFrame, table: dict[str, Any], settings: list[str]) -> pd.DataFrame:
    """Every published cell, with ours where it was run, and then our other settings."""
    theirs = pd.DataFrame(table, settings).melt(var_name="method", value_name="published", ignore_index=False)
    theirs = theirs.rename_axis("setting").reset_index()
    others = rows[~rows.setting.isin(settings)]
    return pd.concat([theirs.merge(rows, "left"), others], ignore_index=True)


def _stacked(row: Any, published_digits: int, digits: int) -> str:
    theirs = "–" if pd.isna(row["published"]) else f"{row['published']:.{published_digits}f}"
    ours = "not run" if pd.isna(row["mean"]) else with_error(row, digits)
    return f"{theirs}\n{ours}"


def table1_paper(selection: pd.DataFrame, published: dict[str, Any], resamples: int) -> Table:
    shown, result = [], []
    for protocol, title in PROTOCOL_TITLES.items():
        blocks = []
        for measure, heading in _HALVES_OF_TABLE_1.items():
            table = published["table1"][measure]
            rows = _published_rows(selection[selection.measure == measure], protocol, list(table))
            rows = _with_published(rows, table, published["settings"])
            labels = "  " + rows.method.replace(BOTH_THRESHOLDS)
            cells = grid(rows, labels, rows.setting, [_stacked(row, 1, 2) for row in rows.to_dict("records")])
            blocks += [pd.DataFrame("", [heading], cells.columns), cells]
            shown.append(rows.dropna(subset="mean").assign(protocol=protocol))
        result.append(Panel(title, pd.concat(blocks).fillna("not run"), REGIMES))
    numbers = pd.concat(shown)[[*selection.columns, "published"]].convert_dtypes()
    note = (
        f"{PUBLISHED_ABOVE_OURS} Brackets hold Monte Carlo standard errors. The lasso is by LARS as "
        "described, and by coordinate descent with the authors' settings. "
        f"{repetitions_note(numbers.repetitions)}{resamples_note(resamples)}"
    )
    return Table(result, note, numbers)


def table2_paper(
    frequency_ranks: pd.DataFrame, frequency_lists: pd.DataFrame, published: dict[str, Any], resamples: int
) -> Table:
    if frequency_ranks.empty:
        return Table([], "Not run: bolasso and bsolar are not among the methods.", frequency_lists)
    printed: dict[tuple[str, str], float] = {}
    for method in frequency_ranks.method.unique():
        table = published["table2"][method]
        # Where the paper's list ends at 0, all later frequencies are 0 too.
        redundant = [*table["redundant"], *[0] * len(RANKS)]
        values = {
            "informative": table["informative"],
            **dict(zip(RANKS, redundant, strict=False)),
            "gap": table["gap"],
        }
        printed |= {(method, measure): value for measure, value in values.items()}
    ranks = frequency_ranks.assign(
        published=[printed[key] for key in zip(frequency_ranks.method, frequency_ranks.measure, strict=True)]
    )
    labels = method_labels(ranks.replace({"method": {"bolasso-H": "bolasso", "bsolar-10H": "bsolar-10"}}))
    cells = [_stacked(row, 2, 2) for row in ranks.to_dict("records")]
    note = (
        f"Selection frequencies at p/n = 100/200. {PUBLISHED_ABOVE_OURS} The paper shows one data set, and "
        "ours is the mean (Monte Carlo standard error). Redundant variables are compared by rank, since "
        f"their names are chance. {repetitions_note(ranks.repetitions)}{resamples_note(resamples)}"
    )
    panel = Panel("", grid(ranks, ranks.measure.map(_ROWS_OF_TABLE_2), labels, cells))
    return Table([panel], note, pd.concat([frequency_lists, ranks]).convert_dtypes())
