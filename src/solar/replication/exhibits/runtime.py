"""The runtime figure, on logarithmic axes, where a power law is a straight line."""

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.exhibits.seconds import timing_note
from solar.replication.exhibits.style import line, log_ticks, panels
from solar.replication.exhibits.words import method_label, with_error


def make(times: pd.DataFrame, growth: pd.DataFrame) -> Figure:
    times = times[(times.study == "growth") & (times.measure == "wall")]
    note = (
        "Legends give b (standard error) in time ∝ (n p)^b. Linear growth is b = 1; exponential growth "
        f"would curve ever upwards. bsolar-3 uses least-angle paths here. {timing_note(times)}"
    )
    if times.n.max() < 1600:
        note += " Scaled down: the full run goes to a side of 1,600."
    figure, axes = panels(1, 2, 4, note, sharey=True)
    exponents = growth.set_index(["engine", "method"])
    for ax, (engine, part) in zip(axes[0], times.groupby("engine", sort=False), strict=True):
        for number, (method, curve) in enumerate(part.groupby("method", sort=False)):
            mark = "†" * bool(curve.resamples_timed.between(1, 255).any())
            line(
                ax,
                curve.n,
                curve,
                number,
                f"{method_label(method)}{mark}: b = {with_error(exponents.loc[engine, method])}",
            )
        log_ticks(ax, part.n)
        ax.set(
            title=f"On {'the kernel' if engine == 'kernel' else engine}",
            xlabel="Side of a square X",
            yscale="log",
        )
        ax.legend(loc="upper left")
    axes[0, 0].set(ylabel="Seconds", ylim=(None, 10 * times["mean"].max()))
    return figure
