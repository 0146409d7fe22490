"""Table 3, the runtime figure, Amdahl's law, and what bsolar's extras cost."""

import textwrap
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from solar.replication.jobs.simulation import RESAMPLES
from solar.replication.studies.timing.amdahl import amdahl_steps, parallel_gain
from solar.replication.studies.timing.conditions import CONDITIONS, apart, conditions_note
from solar.replication.studies.timing.summaries import SOLARS
from solar.replication.style.figures import line, log_ticks, look, panels
from solar.replication.style.tables import Panel, Table, grid, mean_panel
from solar.replication.style.words import (
    PROTOCOL_LABELS,
    PUBLISHED_ABOVE_OURS,
    REGIMES,
    counted_cells,
    counted_note,
    method_label,
    method_labels,
    own_times_note,
    setting_labels,
    with_error,
)


def seconds(row: Any) -> str:
    """To three significant digits or four decimals. A dagger marks an extrapolated time."""
    digits = min(max(2 - int(f"{row['mean']:e}".partition("e")[2]), 0), 4)
    dagger = "†" if 0 < row["resamples_timed"] < RESAMPLES else ""
    return with_error(row, digits) + dagger


def _cells(times: pd.DataFrame) -> list[str]:
    return list(map(seconds, times.to_dict("records")))


def timing_note(times: pd.DataFrame) -> str:
    counts = " or ".join(map(str, sorted(times.repetitions.unique())))
    sentences = [f"Seconds for a whole fit, after loading: mean (standard error) of {counts} repetitions."]
    timed = times[times.resamples_timed.between(1, RESAMPLES - 1)].groupby("engine").resamples_timed.min()
    if len(timed):
        counts = " and ".join(
            f"{count:g} ({engine.replace('kernel', 'our code')})" for engine, count in timed.items()
        )
        sentences.append(f"† Extrapolated to {RESAMPLES} resamples from {counts} in each repetition.")
    sentences.append(conditions_note(times))
    return " ".join(sentences)


# The shares of a fit that cannot run in parallel, at which the abstract's claim (v) is shown.
_SERIAL_SHARES = (0.0, 0.02, 0.05, 0.11, 0.2)
_ENGINES = {
    "scikit-learn": "on scikit-learn, with the authors' settings",
    "kernel": "on our compiled code, as described",
}


def _engine_labels(ratios: pd.DataFrame) -> pd.Series:
    return ratios.protocol.map(PROTOCOL_LABELS) + ", " + ratios.engine


def _against_the_lasso(ratios: pd.DataFrame, published: dict[str, Any]) -> Panel:
    ratios = ratios[ratios.rival == "lasso-lars"]
    title = "The load over one lasso's: paths, and the time in the geometric mean over the settings"
    panel = mean_panel(title, ratios, ratios.method.map(method_label), _engine_labels(ratios), 3)
    in_a_lasso = published["amdahl_inputs"]["paths_per_lasso"]
    paths = [
        f"{SOLARS[method]}/{in_a_lasso} = {SOLARS[method] / in_a_lasso:.2f}"
        for method in ratios.method.unique()
    ]
    panel.cells.insert(0, "paths", paths)
    return panel


def table3(
    times: pd.DataFrame,
    engine_ratios: pd.DataFrame,
    published: dict[str, Any],
    own_times: pd.DataFrame | None = None,
) -> Table:
    times = times[(times.study == "table3") & (times.method != "stability")]
    theirs = pd.DataFrame(published["table3"]["seconds"], index=published["settings"]).T
    panels = [Panel("Published: seconds on 16 cores", theirs.rename(index=method_label).map("{:.2f}".format))]
    for (measure, engine), timed in times.groupby(["measure", "engine"], sort=False):
        title = f"{'Wall' if measure == 'wall' else 'CPU'} time {_ENGINES[engine]}"
        for conditions, part in apart(timed):
            cells = grid(part, part.method.map(method_label), setting_labels(part), _cells(part))
            panels.append(Panel(title + conditions, cells))
    if len(engine_ratios):
        panels.append(_against_the_lasso(engine_ratios, published))
    note = (
        "Columns are p/n. Replicated fits use one core. The paper also counts solar's least-squares pass as "
        f"a path, which gives 4/11 = 0.36. {timing_note(times)}"
    )
    if own_times is not None:
        own_times = own_times[(own_times.design == "paper") & (own_times.measure == "seconds")]
        title = "Your selectors, timed in this run and apart from the panels above"
        panels.append(mean_panel(title, own_times, method_labels(own_times), setting_labels(own_times), 4))
        note += f" In the last panel: {own_times_note(own_times)}"
    return Table(panels, note, pd.concat([times, engine_ratios, own_times]).convert_dtypes())


def table3_paper(times: pd.DataFrame, published: dict[str, Any]) -> Table:
    printed = pd.DataFrame(published["table3"]["seconds"], published["settings"]).unstack()
    times = times[
        (times.study == "table3") & (times.measure == "wall") & times.method.isin(printed.index.levels[0])
    ]
    times = times.assign(
        published=[printed.get(key) for key in zip(times.method, setting_labels(times), strict=True)]
    )
    result = []
    for engine, timed in times.groupby("engine", sort=False):
        for conditions, part in apart(timed):
            theirs = ["–" if pd.isna(value) else f"{value:.2f}" for value in part.published]
            stacked = list(map("{}\n{}".format, theirs, _cells(part)))
            cells = grid(part, part.method.map(method_label), setting_labels(part), stacked)
            result.append(Panel(f"Seconds {_ENGINES[engine]}{conditions}", cells, REGIMES))
    note = (
        f"{PUBLISHED_ABOVE_OURS} The paper's times are on 16 cores and ours on one, so only the ratios "
        f"between methods compare. {timing_note(times)}"
    )
    return Table(result, note, times)


def _draw_growth(ax: Axes, engine: str, times: pd.DataFrame, published: dict[str, Any]) -> None:
    for method, curve in times.groupby("method", sort=False):
        mark = "†" if curve.resamples_timed.between(1, RESAMPLES - 1).any() else ""
        label = f"{method_label(method)}{mark}: b = {curve.exponent.iloc[0]}"
        line(ax, curve.n, curve, label, **look(method))
    for method in ("bsolar-3", "bolasso-cd"):
        style = {"linestyle": ":", "fillstyle": "none", "marker": look(method)["marker"], "color": "black"}
        label = f"{method_label(method)}, published"
        ax.plot(published["runtime"]["sides"], published["runtime"][method], label=label, **style)
    log_ticks(ax, [*times.n, 100, 400, 1600])
    title = f"On {_ENGINES[engine].removeprefix('on ')}"
    ax.set(title=title, xlabel="Side of a square X", yscale="log")
    ax.legend(loc="upper left")


def runtime(times: pd.DataFrame, growth: pd.DataFrame, published: dict[str, Any]) -> Figure:
    times = times[(times.study == "growth") & (times.measure == "wall")]
    note = (
        "Legends give b (standard error) where time grows as n p to the power b. Linear growth is b = 1; "
        "exponential growth would curve ever upwards. bsolar-3 uses least-angle paths here; the published "
        f"points are by coordinate descent, on 16 cores. {timing_note(times)}"
    )
    if times.n.max() < 1600:
        note += " Scaled down: the full run goes to a side of 1,600."
    exponents = growth[["engine", "method", *CONDITIONS]].assign(exponent=growth.apply(with_error, axis=1))
    runs = list(apart(times.merge(exponents)))
    figure, axes = panels(len(runs), 2, 4 * len(runs), note, sharey=True)
    for row, (conditions, timed) in zip(axes, runs, strict=True):
        for ax, (engine, part) in zip(row, timed.groupby("engine", sort=False), strict=True):
            _draw_growth(ax, engine, part, published)
        row[0].set(ylabel="Seconds", ylim=(None, 100 * max(times["mean"].max(), 3000)))
        row[0].set_title(textwrap.fill(row[0].get_title() + conditions, 65))
    return figure


_MEASURES = {
    "serial": "seconds on one thread†",
    "parallel": "seconds on all threads†",
    "speed_up": "speed-up",
    "serial_share": "serial share",
}


def _by_serial_share(ratios: pd.DataFrame, published: dict[str, Any]) -> pd.DataFrame:
    """Bsolar-3's time in percent of bolasso's, if each is as parallel as Amdahl's law allows."""
    bsolar_share = ratios[(ratios.method == "bsolar-3") & (ratios.rival == "bolasso-lars")]
    parts = []
    for serial_share in _SERIAL_SHARES:
        scale = 100 * parallel_gain(published, serial_share)
        scaled = {"mean": scale * bsolar_share["mean"], "se": scale * bsolar_share.se}
        parts.append(bsolar_share.assign(**scaled, measure="percent", serial_share=serial_share))
    return pd.concat(parts, ignore_index=True)


def amdahl(
    parallel: pd.DataFrame, times: pd.DataFrame, engine_ratios: pd.DataFrame, published: dict[str, Any]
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
    panels = [Panel("The published arithmetic", arithmetic)]
    for conditions, part in apart(parallel):
        title = f"Bolasso at p/n = {setting_labels(part).iloc[0]}, on one thread and on {part.threads.max()}"
        panels.append(mean_panel(title + conditions, part, part.measure.map(_MEASURES), part.engine))
    shares = _by_serial_share(engine_ratios, published)
    title = "Bsolar-3's time in percent of bolasso's on 16 cores, where the paper claims 2"
    panels.append(
        mean_panel(title, shares, shares.serial_share.map("serial share {:g}".format), _engine_labels(shares))
    )
    sentences = [
        "The serial share is the part of a fit that cannot run in parallel. The paper assumes 0.11. "
        "Bolasso's times solve Amdahl's law for it, and there scikit-learn uses coordinate descent.",
        "The last panel applies that law to one-core times at the settings of Table 3.",
        timing_note(times[times.study == "amdahl"]),
    ]
    if parallel.threads.max() == 1:
        sentences.insert(1, "The speed-up was not measured: the run had one core.")
    return Table(panels, " ".join(sentences), pd.concat([steps, parallel, shares]))


_THRESHOLDS = {"bsolar-3": "fixed threshold", "bsolar-3-cv": "threshold by 5-fold cross-validation"}


def _against_stability(pair: pd.DataFrame) -> pd.DataFrame:
    columns = pair.method.map(method_label) + ": seconds"
    cells = grid(pair, setting_labels(pair), columns, _cells(pair))
    wall = pair.pivot(index=["p", "n"], columns="method", values="mean").reset_index()
    ratios = wall["bsolar-3"] / wall.stability
    cells["time ratio"] = ratios.map("{:.2f}".format).set_axis(setting_labels(wall))
    return cells


def bsolar_costs(times: pd.DataFrame, selection: pd.DataFrame) -> Table:
    times = times[(times.measure == "wall") & (times.engine == "kernel")]
    tuned = times[times.study == "threshold"]
    pair = times[(times.study == "table3") & times.method.isin(["bsolar-3", "stability"])]
    sizes = selection[
        selection.method.isin(["bsolar-3H", "stability"])
        & selection.measure.isin(["informative", "redundant"])
        & (selection.protocol != "solarpy")
    ]

    panels = []
    for conditions, part in apart(tuned):
        cells = grid(part, part.method.map(_THRESHOLDS), setting_labels(part), _cells(part))
        panels.append(Panel(f"bsolar-3, seconds{conditions}", cells))
    for conditions, part in apart(pair):
        panels.append(Panel(f"Time against stability selection{conditions}", _against_stability(part)))
    if len(sizes):
        columns = sizes.method.str.removesuffix("H") + ": " + sizes.measure
        cells = grid(sizes, setting_labels(sizes), columns, counted_cells(sizes))
        panels.append(Panel("Variables selected: mean (standard error)", cells))
    note = (
        "All on our compiled code, by p/n. The paper reports under 6 s for a tuned threshold, and a "
        "time ratio of 0.18 to 0.33. Stability selection stops each of its 100 lasso paths after the root "
        f"of 0.8 p entries, as its authors advise. {timing_note(pd.concat([tuned, pair]))}"
    ) + (f" Variables: {counted_note(sizes.repetitions)}" if len(sizes) else "")
    return Table(panels, note, pd.concat([tuned, pair, sizes]))
