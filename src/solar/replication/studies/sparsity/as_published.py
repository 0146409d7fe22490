"""Tables 1 and 2 in the paper's own shape, and Table 1 against the published one."""

from itertools import accumulate, product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.style.figures import look, panels, shared_legend
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import (
    PROTOCOL_TITLES,
    REGIMES,
    method_label,
    repetitions_note,
    resamples_note,
    setting_labels,
)
from solar.replication.verdicts.evidence import LASSO, under
from solar.replication.verdicts.published import SIGNALS

# With 3 or 5 resamples, a frequency of 0.9 takes all of them, so S is H.
BOTH_THRESHOLDS = {"bsolar-3H": "bsolar-3S/3H", "bsolar-5H": "bsolar-5S/5H"}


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


def table1_paper(selection: pd.DataFrame, published: dict[str, Any], resamples: int) -> Table:
    shown, result = [], []
    for protocol, title in PROTOCOL_TITLES.items():
        blocks = []
        for measure, heading in (
            ("selected", "Mean number selected"),
            ("informative", "Mean number informative"),
        ):
            rows = _published_rows(
                selection[selection.measure == measure], protocol, list(published["table1"][measure])
            )
            cells = grid(
                rows,
                "  " + rows.method.replace(BOTH_THRESHOLDS),
                rows.setting,
                list(rows["mean"].map("{:.1f}".format)),
            )
            blocks += [pd.DataFrame("", [heading], cells.columns), cells]
            shown.append(rows.assign(protocol=protocol))
        cells = pd.concat(blocks)
        order = [
            *(each for each in REGIMES if each in cells),
            *(each for each in cells if each not in REGIMES),
        ]
        result.append(Panel(title, cells[order].fillna("not run"), REGIMES))
    numbers = pd.concat(shown).drop(columns="setting")
    errors = numbers.groupby(numbers.method.str.replace(r"-.*", "", regex=True), sort=False).se.max()
    note = (
        f"{repetitions_note(numbers.repetitions)}{resamples_note(resamples)} Monte Carlo standard errors are "
        "at most " + ", ".join(f"{se:.2f} for {name}" for name, se in errors.items()) + "."
    )
    return Table(result, note, numbers)


def table2_paper(frequency_lists: pd.DataFrame, resamples: int) -> Table:
    result = []
    for (method, protocol), part in frequency_lists.groupby(["method", "protocol"], sort=False):
        # Rounded down, so that each row's bound holds for every variable in it.
        bound = np.floor(part.frequency * 100 + 1e-9) / 100
        lists = part.groupby(bound, sort=False).column.agg(
            lambda columns: ", ".join(f"x{each}" for each in columns)
        )
        cells = pd.DataFrame(
            {"variables": accumulate(lists, "{}, {}".format)},
            [f"frequency ≥ {value:.2f}" for value in lists.index],
        ).head(7)
        name = method.removesuffix("H").rstrip("-")
        result.append(Panel(method_label(name, protocol), cells))
    note = (
        "One realisation, as in the paper: the first repetition at p/n = 100/200. x0 to x4 are "
        f"informative.{resamples_note(resamples)}"
    )
    return Table(
        result, note if result else "Not run: bolasso and bsolar are not among the methods.", frequency_lists
    )
