"""Example 1's box plots and rates."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.style.figures import GREY, look, panels, shared_legend
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import READINGS, repetitions_note, with_error
from solar.replication.verdicts.published import printed_values

_FLOOR = -30


def example1(p_values: pd.DataFrame, published: dict[str, Any]) -> Figure:
    printed = printed_values(published)
    note = (
        "The mean of two halves' p-values; xj has the coefficient j + 1. The dotted line is 0.05, and the "
        f"axis ends at 1e-30. Undefined p-values are left out ({p_values.p0.isna().sum()} for x0). "
        f"Published: the p-value of x0 is above 0.05 in {printed['example1.solar.solarpy']:.0%} of data sets "
        f"after solar, and in over {printed['example1.lasso.solarpy']:.0%} after the lasso. "
        f"{repetitions_note(p_values.groupby(['reading', 'method']).size(), 400)}"
    )
    figure, axes = panels(1, 3, 3.3, note, sharey=True)
    for ax, (reading, title) in zip(axes[0], READINGS.items(), strict=True):
        for method, shift in (("solar", -0.2), ("lasso", 0.2)):
            colour = look(method)["color"]
            part = p_values[(p_values.reading == reading) & (p_values.method == method)]
            ax.boxplot(
                [np.log10(part[f"p{column}"].dropna().clip(lower=10.0**_FLOOR)) for column in range(5)],
                positions=np.arange(5) + shift,
                widths=0.32,
                patch_artist=True,
                label=method,
                boxprops={"facecolor": colour},
                medianprops={"color": "black"},
                flierprops={"markersize": 2, "markeredgecolor": colour},
            )
        ax.axhline(np.log10(0.05), color=GREY, linestyle=":")
        ax.set_xticks(range(5), [f"$x_{column}$" for column in range(5)])
        ax.set_title(title)
    axes[0, 0].set_yticks(ticks := range(0, _FLOOR - 1, -5), [f"$10^{{{tick}}}$" for tick in ticks])
    axes[0, 0].set_ylabel("Average p-value")
    shared_legend(figure, 2)
    return figure


_MEASURES = {
    "residual_df": ("residual df", 1),
    "power": ("power on x0", 2),
    "power_of_twice_the_mean": ("with twice the mean", 2),
    "false_rejections": ("false rejections", 4),
    "undefined": ("undefined", 2),
}


def example1_rates(split_test_rates: pd.DataFrame) -> Table:
    rates = split_test_rates.sort_values("reading", kind="stable", ascending=False)
    cells = [with_error(row, _MEASURES[row["measure"]][1]) for row in rates.to_dict("records")]
    columns = rates.measure.map(lambda measure: _MEASURES[measure][0])
    note = (
        "Solar has K = 3 and a threshold step of 0.02 as described, and K = 10 and 0.01 with the authors' "
        "settings. Mean (Monte Carlo standard error), at the level 0.05. False rejections are a share of the "
        "redundant variables. With the authors' settings, repetitions with an undefined p-value are dropped, "
        "as in their code; otherwise it rejects nothing. Only twice the mean is valid in general. "
        f"{repetitions_note(rates.repetitions[rates.measure == 'undefined'], 400)}"
    )
    return Table(
        [Panel("", grid(rates, rates.reading.map(READINGS) + ": " + rates.method, columns, cells))],
        note,
        rates,
    )


_TESTS = {
    "known": "selective, σ known",
    "estimated": "selective, σ from the lasso",
    "plain": "plain t-test on the same rows",
}


def example1_selective(selective_rates: pd.DataFrame) -> Table:
    rates = selective_rates
    columns = rates.kind + " at " + rates.level.astype(str)
    cells = grid(
        rates, rates.test.map(_TESTS), columns, [with_error(row, 3) for row in rates.to_dict("records")]
    )
    counts = rates.groupby("kind").repetitions.max()
    note = (
        "Solar as described, on all 100 rows. Mean (Monte Carlo standard error). Power is on x0, and counts "
        f"it as missed if it is not selected: {repetitions_note(counts[['power']], 400)} Size is the share "
        f"rejected of up to two selected redundant variables, in the {counts.get('size', 0)} data sets whose "
        "selection has one, and every signal."
    )
    return Table([Panel("", cells)], note, rates)
