"""What a tuned threshold costs, and bsolar-3 against stability selection."""

import pandas as pd

from solar.replication.exhibits.seconds import seconds, timing_note
from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import counted_cells, method_label, setting_labels


def make(times: pd.DataFrame, selection: pd.DataFrame) -> Table:
    times = times[(times.measure == "wall") & (times.engine == "kernel")]
    tuned = times[times.study == "threshold"]
    names = tuned.method.map(
        {"bsolar-3": "fixed threshold", "bsolar-3-cv": "threshold by 5-fold cross-validation"}
    )
    pair = times[(times.study == "table3") & times.method.isin(["bsolar-3", "stability"])]
    sizes = selection[
        selection.method.isin(["bsolar-3H", "stability"])
        & selection.measure.isin(["informative", "redundant"])
        & (selection.protocol != "solarpy")
    ]

    columns = pair.method.map(method_label) + ": seconds"
    compared = grid(pair, setting_labels(pair), columns, list(map(seconds, pair.to_dict("records"))))
    wall = pair.pivot(index=["p", "n"], columns="method", values="mean").reset_index()
    compared["time ratio"] = (
        (wall["bsolar-3"] / wall.stability).map("{:.2f}".format).set_axis(setting_labels(wall))
    )
    panels = [
        Panel(
            "bsolar-3, seconds",
            grid(tuned, names, setting_labels(tuned), list(map(seconds, tuned.to_dict("records")))),
        ),
        Panel("Time against stability selection", compared),
    ]
    if len(sizes):
        columns = sizes.method.str.removesuffix("H") + ": " + sizes.measure
        cells = counted_cells(sizes)
        panels.append(
            Panel(
                "Variables selected: mean (standard error) [repetitions]",
                grid(sizes, setting_labels(sizes), columns, cells),
            )
        )
    note = (
        "All on this project's kernel, by p/n. The paper reports under 6 s for a tuned threshold, and a "
        "time ratio of 0.18 to 0.33. Stability selection stops each of its 100 lasso paths after the root "
        f"of 0.8 p entries, as its authors advise. {timing_note(pair)}"
    )
    return Table(panels, note, pd.concat([tuned, pair, sizes]))
