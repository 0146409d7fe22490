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
    "fresh": "Real data, fresh designs",
}
_NOISES = {"gaussian": "normal", "t3": "t(3)", "outliers": "outliers", "unequal": "unequal"}
CELLS_NOTE = (
    "Mean (Monte Carlo standard error). A discovery is true if the variable or one of its stand-ins is."
)
_GRID = (
    " A grid design is p/n, the number of signals and ρ; each of its data sets draws a pattern and a "
    "signal-to-noise ratio."
)
_AT_THE_USUAL_RATE = {
    "power": "Power at fdr = 0.1",
    "fdp_of_leads": "Share of get_support() that is false, at fdr = 0.1. This is not promised",
    "fdp_by_column": "With resolution column: false discovery rate at fdr = 0.1",
    "power_by_column": "With resolution column: power at fdr = 0.1",
}


def design_labels(table: pd.DataFrame) -> pd.Series:
    return table.design.map(
        lambda name: f"{name} ({DESIGNS[name].kind}; {DESIGNS[name].half})" if name in DESIGNS else name
    )


def panel_of(title: str, part: pd.DataFrame, rows: pd.Series, columns: pd.Series, digits: int = 3) -> Panel:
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
    for measure, title in _AT_THE_USUAL_RATE.items():
        parts[title] = rates[rates.signal & (rates.measure == measure) & (rates.fdr == RATE)]
    result = [
        panel_of(title, part, design_labels(part), part.noise.map(_NOISES))
        for title, part in parts.items()
        if len(part)
    ]
    note = (
        f"{CELLS_NOTE}{_GRID} A block design has that many near copies of one genotype, of which one has an "
        "effect. A full design is p/n and the number of effects. Columns are kinds of noise. "
        f"{repetitions_note(rates.repetitions)}"
    )
    return Table(result, note, rates)


def calibration_curve(probability_bins: pd.DataFrame) -> Figure:
    counts = probability_bins.groupby("half").repetitions.max()
    note = (
        "Variables binned by their probability, over all designs and noises, with and without signals. Below "
        "the diagonal, the probabilities are too confident. Bars are one Monte Carlo standard error. Data "
        "sets: " + ", ".join(f"{count:,} {half}" for half, count in counts.items()) + "."
    )
    figure, axes = panels(1, len(_HALVES), 3.4, note, sharey=True)
    for ax, (half, title) in zip(axes[0], _HALVES.items(), strict=True):
        part = probability_bins[probability_bins.half == half]
        ax.plot([0, 1], [0, 1], color=GREY, linestyle=":")
        ax.errorbar(part.stated, part["mean"], part.se, **look("calibrated"))
        ax.set(
            title=f"{title} (not run)" if part.empty else title, xlabel="Stated probability", aspect="equal"
        )
    axes[0, 0].set_ylabel("Share that are true")
    return figure


def holding_the_rate(peer_power: pd.DataFrame) -> pd.DataFrame:
    """CalibratedSolar's lead over each peer whose rate is within two standard errors of 0.1, or below."""
    rates = peer_power[peer_power.measure == "fdp"]
    holding = rates[rates["mean"] - 2 * rates.se.fillna(0) <= RATE].drop(
        columns=["measure", "mean", "se", "repetitions"]
    )
    return peer_power[(peer_power.measure == "lead") & (peer_power.method != "calibrated")].merge(holding)


def calibration_power(peer_power: pd.DataFrame) -> Table:
    parts = {
        "False discovery rate": peer_power[peer_power.measure == "fdp"],
        "Power": peer_power[peer_power.measure == "power"],
        "CalibratedSolar's lead in power, where the peer holds the rate": holding_the_rate(peer_power),
        "Variables in a discovery, exact copies included": peer_power[
            (peer_power.measure == "set_size") & peer_power.method.isin(["calibrated", "susie"])
        ],
    }
    counts = peer_power.groupby("method").repetitions.max()
    note = (
        f"{CELLS_NOTE}{_GRID} The rate asked for is 0.1, and the noise is normal. SuSiE's discoveries "
        "are its 90% credible sets. Knockoffs are knockpy's MVR ones, with the threshold without the "
        f"plus, since with it five signals can never be found. "
        f"{repetitions_note(counts.drop('knockoffs', errors='ignore'), 100)}"
    )
    if "knockoffs" in counts:
        note += f" Knockoffs: {repetitions_note(counts[['knockoffs']], 25)}"
    else:
        note += " Knockoffs were not run."
    if "susie" not in counts:
        note += " SuSiE was not run."
    return Table(
        [
            panel_of(title, part, design_labels(part), part.method.map(method_label), 2)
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
        panel_of(
            "CPU milliseconds for a fit", times, design_labels(times), times.method.map(method_label), 0
        ),
    ]
    note = (
        "Mean (standard error), warm, on one thread, on the same data, while other jobs may be running. "
        "Where X is the same in every data set, the knockoffs' time leaves out their optimisation. "
        f"{repetitions_note(times.repetitions, 25)}"
    )
    return Table(result, note, peer_times)


def calibration_prediction(held_out: pd.DataFrame) -> Table:
    shown = held_out[(held_out.measure == "r2") | (held_out.method == "calibrated")]
    result = [
        panel_of(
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
            panel_of(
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


def _rate_targets(rates: pd.DataFrame) -> dict[str, list[str]]:
    found = {}
    noise = rates[~rates.signal & (rates.measure == "anything") & (rates.fdr == RATE)]
    if len(noise):
        found["Pure noise: a discovery in at most 10%"] = _tally(noise, noise["mean"] <= 0.1, noise["mean"])
    for measure, name in (("fdp", "Rate"), ("fdp_by_column", "By column: rate")):
        for fdr, part in rates[rates.signal & (rates.measure == measure)].groupby("fdr"):
            if measure == "fdp" or fdr == RATE:
                met = part["mean"] <= fdr + 2 * part.se.fillna(0)
                found[f"{name} at most {fdr:g} plus two errors"] = _tally(part, met, part["mean"])
    exact = rates.query("signal and measure == 'exact' and noise == 'gaussian' and fdr == 0.1")
    exact = exact[exact.design.str.startswith("paper")]
    if len(exact):
        found["Exact on the paper's design in 95%"] = _tally(exact, exact["mean"] >= 0.95, -exact["mean"])
    return found


def calibration_targets(error_rates: pd.DataFrame, peer_power: pd.DataFrame, held_out: pd.DataFrame) -> Table:
    records = []
    for half in _HALVES:
        rates, leads, tables = (
            part[part.half == half] for part in (error_rates, holding_the_rate(peer_power), held_out)
        )
        found = _rate_targets(rates)
        leads = leads[leads.method != "solar-ebic"]
        if len(leads):
            met = leads["mean"] >= -2 * leads.se.fillna(0)
            found["No peer ahead in power by two errors"] = _tally(leads, met, -leads["mean"])
        ours = tables[(tables.method == "calibrated") & (tables.measure == "lead")]
        if len(ours):
            found["R² within 0.01 of the lasso's on 80%"] = _tally(
                ours, ours["mean"] >= -0.01, -ours["mean"], 0.8
            )
        records += [(half, target, *cells) for target, cells in found.items()]
    numbers = pd.DataFrame(records, columns=["half", "target", "cases", "verdict", "the worst case"])
    result = [
        Panel(_HALVES[half], part.drop(columns="half").set_index("target"))
        for half, part in numbers.groupby("half", sort=False)
    ]
    powers = peer_power[peer_power.measure == "power"]
    note = (
        "The worst case has its Monte Carlo standard error; for power and R² it is CalibratedSolar's lead. "
        "Only other projects' methods that hold the rate count as peers. "
        "The method was developed on the simulated designs, with other seeds, and on both halves of the real "
        "data. The fresh designs played no part in that. "
        f"Rates: {repetitions_note(error_rates.repetitions)} Power: "
        f"{repetitions_note(powers.repetitions, 25)} R²: {repetitions_note(held_out.repetitions, 5)}"
    )
    return Table(result, note, numbers)
