"""The paper's Amdahl calculation redone, and the same law measured."""

from typing import Any

import pandas as pd

from solar.replication.claims.arithmetic import amdahl_steps
from solar.replication.exhibits.seconds import timing_note
from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import setting_labels, with_error

_MEASURES = {
    "serial": "seconds on one thread†",
    "parallel": "seconds on all threads†",
    "speed_up": "speed-up",
    "serial_share": "serial share",
}


def make(parallel: pd.DataFrame, times: pd.DataFrame, published: dict[str, Any]) -> Table:
    printed = {claim["id"]: claim for claim in published["statements"]}
    steps = pd.DataFrame(
        [
            (printed[key]["text"], printed[key]["value"], value)
            for key, value in amdahl_steps(published).items()
        ],
        columns=["measure", "printed", "redone"],
    )
    threads = parallel.threads.max()
    measured = grid(
        parallel,
        parallel.measure.map(_MEASURES),
        parallel.engine,
        list(map(with_error, parallel.to_dict("records"))),
    )
    panels = [
        Panel("The printed arithmetic", steps.set_index("measure").map("{:.4g}".format)),
        Panel(
            f"Bolasso at p/n = {setting_labels(parallel).iloc[0]}, with {threads} "
            f"thread{'s' * int(threads > 1)}",
            measured,
        ),
    ]
    note = (
        "The serial share solves Amdahl's law for the measured speed-up; the paper assumes 0.11. "
        + "Not measured: the run had one core. " * int(threads == 1)
        + f"scikit-learn uses coordinate descent. {timing_note(times[times.study == 'amdahl'])}"
    )
    return Table(panels, note, pd.concat([steps, parallel]))
