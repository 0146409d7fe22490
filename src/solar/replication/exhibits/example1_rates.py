"""Example 1's rates."""

import pandas as pd

from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import READINGS, repetitions_note, with_error

_MEASURES = {
    "residual_df": ("residual df", 1),
    "power": ("power on x0", 2),
    "power_of_twice_the_mean": ("with twice the mean", 2),
    "false_rejections": ("false rejections", 4),
    "undefined": ("undefined", 2),
}


def make(split_test_rates: pd.DataFrame) -> Table:
    rates = split_test_rates.sort_values("reading", kind="stable", ascending=False)
    cells = [with_error(row, _MEASURES[row["measure"]][1]) for row in rates.to_dict("records")]
    columns = rates.measure.map(lambda measure: _MEASURES[measure][0])
    note = (
        "Mean (Monte Carlo standard error), at the level 0.05. False rejections are a share of the redundant "
        "variables. An undefined p-value rejects nothing. Only twice the mean is valid in general. "
        f"{repetitions_note(rates.repetitions, 100)}"
    )
    return Table(
        [Panel("", grid(rates, rates.reading.map(READINGS) + ": " + rates.method, columns, cells))],
        note,
        rates,
    )
