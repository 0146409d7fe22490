"""Table 3, like with like."""

from typing import Any

import pandas as pd

from solar.replication.exhibits.seconds import seconds, timing_note
from solar.replication.exhibits.tables import Panel, Table, grid
from solar.replication.exhibits.words import method_label, setting_labels

_ENGINES = {
    "scikit-learn": "on scikit-learn, solarpy protocol",
    "kernel": "on this project's kernel, paper protocol",
}


def make(times: pd.DataFrame, published: dict[str, Any]) -> Table:
    times = times[(times.study == "table3") & (times.method != "stability")]
    theirs = pd.DataFrame(published["table3"]["seconds"], index=published["settings"]).T
    panels = [Panel("Published: seconds on 16 cores", theirs.rename(index=method_label).map("{:.2f}".format))]
    for (measure, engine), part in times.groupby(["measure", "engine"], sort=False):
        cells = grid(
            part,
            part.method.map(method_label),
            setting_labels(part),
            list(map(seconds, part.to_dict("records"))),
        )
        panels.append(Panel(f"{'Wall' if measure == 'wall' else 'CPU'} time {_ENGINES[engine]}", cells))
    return Table(panels, f"Columns are p/n. Replicated fits use one core. {timing_note(times)}", times)
