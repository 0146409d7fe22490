"""Table 3, the runtime figure, Amdahl's law, and what bsolar's extras cost."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from solar.replication.jobs.simulation import RESAMPLES
from solar.replication.studies.timing.amdahl import amdahl_steps, parallel_gain
from solar.replication.style.figures import line, log_ticks, look, panels
from solar.replication.style.tables import Panel, Table, grid, mean_panel
from solar.replication.style.words import (
    PROTOCOL_TITLES,
    REGIMES,
    counted_cells,
    counted_note,
    method_label,
    setting_labels,
    with_error,
)


def seconds(row: Any) -> str:
    """To three significant digits, with a dagger if the time is scaled up from fewer resamples."""
    digits = max(2 - int(f"{row['mean']:e}".partition("e")[2]), 0)
    dagger = "†" if 0 < row["resamples_timed"] < RESAMPLES else ""
    return with_error(row, digits) + dagger


def timing_note(times: pd.DataFrame) -> str:
    sentences = [
        f"Seconds for a whole fit, warm: mean (standard error) of {times.repetitions.min()} repetitions."
    ]
    timed = times[times.resamples_timed.between(1, RESAMPLES - 1)].groupby("engine").resamples_timed.min()
    if len(timed):
        counts = " and ".join(f"{count:g} ({engine})" for engine, count in timed.items())
        sentences.append(f"† Extrapolated to {RESAMPLES} resamples from {counts} in each repetition.")
    sentences.append(f"BLAS on one thread; {'; '.join(times.machine.unique())}.")
    return " ".join(sentences)


# The shares of a fit that cannot run in parallel, at which the abstract's claim (v) is shown.
_SERIAL_SHARES = (0.0, 0.02, 0.05, 0.11, 0.2)
_ENGINES = {
    "scikit-learn": "on scikit-learn, with the authors' settings",
    "kernel": "on this project's kernel, as described",
}


def table3(times: pd.DataFrame, published: dict[str, Any]) -> Table:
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


def table3_paper(times: pd.DataFrame) -> Table:
    times = times[
        (times.study == "table3")
        & (times.measure == "wall")
        & times.method.isin(["bsolar-3", "bolasso-lars", "bolasso-cd"])
    ]
    result = []
    for engine, part in times.groupby("engine", sort=False):
        cells = [seconds(row | {"se": None}) for row in part.to_dict("records")]
        title = (
            PROTOCOL_TITLES["paper" if engine == "kernel" else "solarpy"]
            + f", on {'our kernel' if engine == 'kernel' else engine}"
        )
        result.append(
            Panel(title, grid(part, part.method.map(method_label), setting_labels(part), cells), REGIMES)
        )
    error = (times.se / times["mean"]).max()
    errors = f" Standard errors are at most {error:.0%} of the mean." if pd.notna(error) else ""
    return Table(result, f"On one core. {timing_note(times).replace(' (standard error)', '')}{errors}", times)


def runtime(times: pd.DataFrame, growth: pd.DataFrame, published: dict[str, Any]) -> Figure:
    times = times[(times.study == "growth") & (times.measure == "wall")]
    note = (
        "Legends give b (standard error) in time ∝ (n p)^b. Linear growth is b = 1; exponential growth "
        "would curve ever upwards. bsolar-3 uses least-angle paths here; the authors' points are by "
        f"coordinate descent, on 16 cores. {timing_note(times)}"
    )
    if times.n.max() < 1600:
        note += " Scaled down: the full run goes to a side of 1,600."
    figure, axes = panels(1, 2, 4, note, sharey=True)
    exponents = growth.set_index(["engine", "method"])
    for ax, (engine, part) in zip(axes[0], times.groupby("engine", sort=False), strict=True):
        for method, curve in part.groupby("method", sort=False):
            mark = "†" if curve.resamples_timed.between(1, RESAMPLES - 1).any() else ""
            line(
                ax,
                curve.n,
                curve,
                f"{method_label(method)}{mark}: b = {with_error(exponents.loc[engine, method])}",
                **look(method),
            )
        for method in ("bsolar-3", "bolasso-cd") if engine == "scikit-learn" else ():
            sides = published["runtime"]["sides"]
            theirs = published["runtime"][method]
            ax.plot(
                sides,
                theirs,
                linestyle=":",
                fillstyle="none",
                label=f"{method_label(method)}, the authors'",
                **look(method),
            )
        log_ticks(ax, [*part.n, 100, 400, 1600])
        ax.set(
            title=f"On {'the kernel' if engine == 'kernel' else engine}",
            xlabel="Side of a square X",
            yscale="log",
        )
        ax.legend(loc="upper left")
    axes[0, 0].set(ylabel="Seconds", ylim=(None, 100 * max(times["mean"].max(), 3000)))
    return figure


_MEASURES = {
    "serial": "seconds on one thread†",
    "parallel": "seconds on all threads†",
    "speed_up": "speed-up",
    "serial_share": "serial share",
}


def _by_serial_share(bsolar_share: pd.DataFrame, published: dict[str, Any]) -> pd.DataFrame:
    """Bsolar-3's time in percent of bolasso's, if each is as parallel as Amdahl's law allows."""
    parts = []
    for serial_share in _SERIAL_SHARES:
        scale = 100 * parallel_gain(published, serial_share)
        scaled = {"mean": scale * bsolar_share["mean"], "se": scale * bsolar_share.se}
        parts.append(bsolar_share.assign(**scaled, measure="percent", serial_share=serial_share))
    return pd.concat(parts, ignore_index=True)


def amdahl(
    parallel: pd.DataFrame, times: pd.DataFrame, bsolar_share: pd.DataFrame, published: dict[str, Any]
) -> Table:
    statements = {claim["id"]: claim for claim in published["statements"]}
    steps = pd.DataFrame(
        [
            (statements[key]["text"], statements[key]["value"], value)
            for key, value in amdahl_steps(published).items()
        ],
        columns=["measure", "printed", "redone"],
    )
    arithmetic = steps.set_index("measure").map("{:.4g}".format).rename(columns={"printed": "published"})
    threads = parallel.threads.max()
    shares = _by_serial_share(bsolar_share, published)
    panels = [
        Panel("The published arithmetic", arithmetic),
        mean_panel(
            f"Bolasso at p/n = {setting_labels(parallel).iloc[0]}, on one thread and on {threads}",
            parallel,
            parallel.measure.map(_MEASURES),
            parallel.engine,
        ),
        mean_panel(
            "Bsolar-3's time in percent of bolasso's on 16 cores, where the paper claims 2",
            shares,
            shares.serial_share.map("serial share {:g}".format),
            shares.engine,
        ),
    ]
    sentences = [
        "The serial share is the part of a fit that cannot run in parallel. The paper assumes 0.11. The "
        "second panel solves Amdahl's law for it, and there scikit-learn uses coordinate descent.",
        "The third applies that law to the one-core times of Table 3.",
        timing_note(times[times.study == "amdahl"]),
    ]
    if threads == 1:
        sentences.insert(1, "The speed-up was not measured: the run had one core.")
    return Table(panels, " ".join(sentences), pd.concat([steps, parallel, shares]))


def bsolar_costs(times: pd.DataFrame, selection: pd.DataFrame) -> Table:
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
                "Variables selected: mean (standard error)",
                grid(sizes, setting_labels(sizes), columns, cells),
            )
        )
    note = (
        "All on this project's kernel, by p/n. The paper reports under 6 s for a tuned threshold, and a "
        "time ratio of 0.18 to 0.33. Stability selection stops each of its 100 lasso paths after the root "
        f"of 0.8 p entries, as its authors advise. {timing_note(pair)}"
    ) + (f" Variables: {counted_note(sizes.repetitions)}" if len(sizes) else "")
    return Table(panels, note, pd.concat([tuned, pair, sizes]))
