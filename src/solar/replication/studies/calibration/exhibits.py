"""CalibratedSolar's targets, and the figures behind each."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from solar.replication.studies.calibration.methods import RATE
from solar.replication.studies.calibration.tables import DESIGNS
from solar.replication.style.figures import GREY, look, panels
from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import method_label, repetitions_note, with_error

_HALVES = {
    "simulated": "Simulated designs",
    "development": "Real data, development half",
    "test": "Real data, test half",
}
_NOISES = {"gaussian": "normal", "t3": "t(3)", "outliers": "outliers", "unequal": "unequal"}
_CELLS = "Mean (Monte Carlo standard error). A discovery is true if the variable or one of its stand-ins is."
_GRID = (
    " A grid design is p/n, the number of signals and ρ; each of its data sets draws a pattern and a "
    "signal-to-noise ratio."
)


def _designs(table: pd.DataFrame) -> pd.Series:
    return table.design.map(
        lambda name: f"{name} ({DESIGNS[name].kind}; {DESIGNS[name].half})" if name in DESIGNS else name
    )


def _panel(title: str, part: pd.DataFrame, rows: pd.Series, columns: pd.Series, digits: int = 3) -> Panel:
    return Panel(
        title, grid(part, rows, columns, [with_error(row, digits) for row in part.to_dict("records")], "")
    )


def calibration_rates(error_rates: pd.DataFrame) -> Table:
    rates = error_rates
    parts = {
        "Pure noise: share of data sets with any selection, at fdr = 0.1": rates[
            ~rates.signal & (rates.measure == "anything") & (rates.fdr == RATE)
        ]
    }
    for fdr, part in rates[rates.signal & (rates.measure == "fdp")].groupby("fdr"):
        parts[f"False discovery rate at fdr = {fdr:g}"] = part
    parts["Power at fdr = 0.1"] = rates[rates.signal & (rates.measure == "power") & (rates.fdr == RATE)]
    result = [_panel(title, part, _designs(part), part.noise.map(_NOISES)) for title, part in parts.items()]
    return Table(
        result, f"{_CELLS}{_GRID} Columns are kinds of noise. {repetitions_note(rates.repetitions)}", rates
    )


def calibration_curve(probability_bins: pd.DataFrame) -> Figure:
    counts = probability_bins.groupby("half").repetitions.max()
    note = (
        "Variables binned by their probability, over all designs and noises, with and without signals. Below "
        "the diagonal, the probabilities are too confident. Bars are one Monte Carlo standard error. Data "
        "sets: " + ", ".join(f"{count:,} {half}" for half, count in counts.items()) + "."
    )
    figure, axes = panels(1, 3, 4, note, sharey=True)
    for ax, (half, title) in zip(axes[0], _HALVES.items(), strict=True):
        part = probability_bins[probability_bins.half == half]
        ax.plot([0, 1], [0, 1], color=GREY, linestyle=":")
        ax.errorbar(part.stated, part["mean"], part.se, **look("calibrated"))
        ax.set(title=title + " (not run)" * part.empty, xlabel="Stated probability", aspect="equal")
    axes[0, 0].set_ylabel("Share that are true")
    return figure


def _holding(peer_power: pd.DataFrame) -> pd.DataFrame:
    """CalibratedSolar's lead over each peer whose rate is within two standard errors of 0.1, or below."""
    rates = peer_power[peer_power.measure == "fdp"]
    holding = rates[rates["mean"] - 2 * rates.se.fillna(0) <= RATE][["design", "method"]]
    return peer_power[(peer_power.measure == "lead") & (peer_power.method != "calibrated")].merge(holding)


def calibration_power(peer_power: pd.DataFrame) -> Table:
    parts = {
        "False discovery rate": peer_power[peer_power.measure == "fdp"],
        "Power": peer_power[peer_power.measure == "power"],
        "CalibratedSolar's lead in power, where the peer holds the rate": _holding(peer_power),
    }
    counts = peer_power.groupby("method").repetitions.max()
    note = (
        f"{_CELLS}{_GRID} The rate asked for is 0.1, and the noise is normal. SuSiE's discoveries are its "
        "90% credible sets. Knockoffs use the threshold without the plus, since with it five signals can "
        "never be found. "
        + "SuSiE was not run. " * ("susie" not in counts)
        + repetitions_note(counts.drop("knockoffs", errors="ignore"), 100)
        + (f" Knockoffs: {repetitions_note(counts[['knockoffs']], 25)}" if "knockoffs" in counts else "")
    )
    return Table(
        [
            _panel(title, part, _designs(part), part.method.map(method_label), 2)
            for title, part in parts.items()
            if len(part)
        ],
        note,
        peer_power,
    )


def calibration_time(peer_times: pd.DataFrame) -> Table:
    times = peer_times[peer_times.measure == "seconds"].assign(
        mean=lambda part: 1e3 * part["mean"], se=lambda part: 1e3 * part.se
    )
    logs = peer_times[(peer_times.measure == "log_ratio") & (peer_times.method != "calibrated")].groupby(
        "method", sort=False
    )
    ratios = np.exp(logs["mean"].mean()).to_frame().assign(se=logs.se.agg(np.linalg.norm) / logs.size())
    targets = {"susie": 1, "solar-ebic": 5}
    overall = {
        method_label(method): [
            with_error({"mean": mean, "se": mean * se}),
            f"≤ {targets[method]}: {'met' if mean <= targets[method] else 'MISSED'}"
            if method in targets
            else "",
        ]
        for method, mean, se in ratios.itertuples()
    }
    result = [
        Panel(
            "CalibratedSolar's time over each peer's", pd.DataFrame(overall, ["geometric mean", "target"]).T
        ),
        _panel("CPU milliseconds for a fit", times, _designs(times), times.method.map(method_label), 0),
    ]
    note = (
        "Mean (standard error), warm, on one thread, on the same data, while other jobs may be running. "
        f"{repetitions_note(times.repetitions, 25)}"
    )
    return Table(result, note, peer_times)


def calibration_prediction(held_out: pd.DataFrame) -> Table:
    shown = held_out[(held_out.measure == "r2") | (held_out.method == "calibrated")]
    result = [
        _panel(
            _HALVES[half],
            part,
            part.table + " (" + part.rows.astype(str) + " × " + part.candidates.astype(str) + ")",
            part.method.map(method_label).where(part.measure == "r2", "CalibratedSolar less the lasso"),
        )
        for half, part in shown.groupby("half")
    ]
    note = (
        "R² over five folds: mean (standard error over the random folds alone). "
        f"{repetitions_note(held_out.repetitions, 5)}"
    )
    return Table(result, note, held_out)


def calibration_clusters(clustered: pd.DataFrame) -> Table:
    names = {
        "calibrated": "CalibratedSolar",
        "split-test": "split_test",
        "fixed-model": "one test in a fixed model",
    }
    parts = {
        "Share of data sets with a false finding": clustered[clustered.measure == "any_false"],
        "Power": clustered[(clustered.measure == "power") & (clustered.method != "fixed-model")],
    }
    result = []
    for title, part in parts.items():
        columns = (
            part.clusters.astype(str)
            + " "
            + part.sizes
            + part.signal.map({True: ", signals", False: ", noise"})
        )
        result.append(
            _panel(
                title,
                part,
                part.method.map(names) + part.named.map({"yes": ", with clusters", "no": ", without"}),
                columns,
            )
        )
    note = (
        "Mean (Monte Carlo standard error). Tests are at 0.05, split_test with 20 splits, and "
        "CalibratedSolar at fdr = 0.1, which bounds the share of false findings, not the chance of one. "
        "Clusters have ten rows, or a geometric number with that mean, and share half of the noise. "
        f"{repetitions_note(clustered.repetitions)}"
    )
    return Table(result, note, clustered)


def _tally(part: pd.DataFrame, met: pd.Series, worst: pd.Series, share: float = 1.0) -> list[str]:
    """``worst`` is larger for a worse row."""
    row = part.loc[worst.idxmax()]
    where = ", ".join(
        _NOISES.get(row[key], method_label(row[key]))
        for key in ("design", "table", "noise", "method")
        if key in row and row[key] != "calibrated"
    )
    return [
        f"{met.sum()} of {len(met)}",
        "met" if met.mean() >= share else "MISSED",
        f"{with_error(row, 3)}: {where}",
    ]


def calibration_targets(error_rates: pd.DataFrame, peer_power: pd.DataFrame, held_out: pd.DataFrame) -> Table:
    records = []
    for half in _HALVES:
        rates, leads, tables = (
            part[part.half == half] for part in (error_rates, _holding(peer_power), held_out)
        )
        found = {}
        if len(noise := rates[~rates.signal & (rates.measure == "anything") & (rates.fdr == RATE)]):
            found["Anything from noise in at most 10%"] = _tally(noise, noise["mean"] <= 0.1, noise["mean"])
        for fdr, part in rates[rates.signal & (rates.measure == "fdp")].groupby("fdr"):
            found[f"Rate at most {fdr:g} plus two errors"] = _tally(
                part, part["mean"] <= fdr + 2 * part.se.fillna(0), part["mean"]
            )
        if len(
            exact := rates.query("signal and measure == 'exact' and noise == 'gaussian' and fdr == 0.1").loc[
                lambda part: part.design.str.startswith("paper")
            ]
        ):
            found["Exact on the paper's design in 95%"] = _tally(exact, exact["mean"] >= 0.95, -exact["mean"])
        if len(leads := leads[leads.method != "solar-ebic"]):
            found["No peer ahead in power by two errors"] = _tally(
                leads, leads["mean"] >= -2 * leads.se.fillna(0), -leads["mean"]
            )
        if len(ours := tables[(tables.method == "calibrated") & (tables.measure == "lead")]):
            found["R² within 0.01 of the lasso's on 80%"] = _tally(
                ours, ours["mean"] >= -0.01, -ours["mean"], 0.8
            )
        records += [(half, target, *cells) for target, cells in found.items()]
    numbers = pd.DataFrame(records, columns=["half", "target", "cases", "verdict", "the worst case"])
    result = [
        Panel(_HALVES[half], part.drop(columns="half").set_index("target"))
        for half, part in numbers.groupby("half", sort=False)
    ]
    note = (
        "The worst case has its Monte Carlo standard error; for power and R² it is CalibratedSolar's lead. "
        "Only other projects' methods that hold the rate count as peers. "
        "The method was developed on the simulated designs, with other seeds, and on the development half. "
        f"Rates: {repetitions_note(error_rates.repetitions)} Power: "
        f"{repetitions_note(peer_power.repetitions, 25)} R²: {repetitions_note(held_out.repetitions, 5)}"
    )
    return Table(result, note, numbers)
