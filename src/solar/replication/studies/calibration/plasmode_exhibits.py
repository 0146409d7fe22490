"""The command's whole procedure on plasmodes and on planted lines: the summaries and their tables."""

import pandas as pd

from solar.replication.studies.calibration.exhibits import (
    CELLS_NOTE,
    design_labels,
    holding_the_rate,
    panel_of,
)
from solar.replication.studies.calibration.methods import RATE
from solar.replication.studies.calibration.summaries import ours, scored
from solar.replication.studies.calibration.tables import UNSEEN_PLASMODES
from solar.replication.style.tables import Table
from solar.replication.style.words import method_label, repetitions_note, with_error
from solar.replication.tidy import means

ALL = "all"
_PLASMODE_COLUMNS = {
    ("calibrated", "fdp"): "rate",
    ("calibrated", "power"): "power",
    ("calibrated", "flexible"): "flexible",
    ("calibrated", "promised"): "promised",
    ("as-given", "fdp"): "linear: rate",
    ("as-given", "power"): "linear: power",
}
_PLANTED_COLUMNS = {
    ("calibrated", "fdp"): "rate",
    ("calibrated", "power"): "power",
    ("calibrated", "flexible"): "flexible",
    ("as-given", "fdp"): "linear: rate",
    ("as-given", "lead"): "power gained",
}
_INTERVAL_COLUMNS = {"covers": "coverage", "naive_covers": "naive coverage", "width": "width over naive"}
# The targets, which were set before the flexible shape was made.
_WORST_RATE, _LEAST_POWER, _MOST_POWER_LOST, _LEAST_COVERAGE = 0.2, 0.68, 0.03, 0.9
_MOST_R2_LOST, _SHARE_OF_TABLES = 0.01, 0.9
_PEERS = ["forest-knockoffs", "boruta", "mgcv"]


def _halves(rows: pd.DataFrame) -> pd.Series:
    return rows.table.isin(UNSEEN_PLASMODES).map({True: "unseen", False: "development"})


def summarise_plasmodes(rows: pd.DataFrame) -> pd.DataFrame:
    """Both generators together, for each table and for each half of the tables."""
    rows = scored(rows).assign(half=_halves(rows))
    rows = pd.concat([rows, rows.assign(table=ALL)], ignore_index=True)
    return means(rows, ["half", "table", "method"], ["fdp", "power", "flexible", "promised"])


def summarise_peers(rows: pd.DataFrame) -> pd.DataFrame:
    """``lead`` is the procedure's power less this method's, on the same data."""
    rows = scored(rows)
    rows = rows.assign(lead=ours(rows, "power", ["table", "generator"]) - rows.power)
    rows = pd.concat([rows, rows.assign(generator=ALL)], ignore_index=True)
    return means(rows[rows.method != "as-given"], ["generator", "method"], ["fdp", "power", "lead"])


def summarise_predictions(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.assign(half=_halves(rows), lead=ours(rows, "r2", ["table"]) - rows.r2)
    return means(rows, ["half", "table", "method"], ["r2", "lead"])


def summarise_planted(rows: pd.DataFrame) -> pd.DataFrame:
    rows = scored(rows)
    rows = rows.assign(lead=ours(rows, "power", ["design"]) - rows.power)
    rows = pd.concat([rows, rows.assign(design=ALL)], ignore_index=True)
    of_intervals = [name + suffix for name in _INTERVAL_COLUMNS for suffix in ("", "_if_weak")]
    return means(rows, ["design", "method"], ["fdp", "power", "flexible", "lead", *of_intervals])


def _headed(summary: pd.DataFrame, heads: dict[tuple[str, str], str]) -> pd.DataFrame:
    parts = [
        summary[(summary.method == method) & (summary.measure == measure)].assign(head=head)
        for (method, measure), head in heads.items()
    ]
    return pd.concat(parts, ignore_index=True)


def _word(is_met: bool) -> str:
    return "met" if is_met else "missed"


def _targets(half: str, part: pd.DataFrame) -> str:
    overall = part[part.table == ALL].set_index("head")
    rate, power = overall.loc["rate"], overall.loc["power"]
    worst = part[(part["head"] == "rate") & (part.table != ALL)]["mean"].max()
    return (
        f"On the {half} tables the rate is {with_error(rate, 3)}, and at most {RATE} is "
        f"{_word(rate['mean'] <= RATE)}. The worst table has {worst:.2f}, and at most {_WORST_RATE} is "
        f"{_word(worst <= _WORST_RATE)}. Power is {with_error(power)}, and at least {_LEAST_POWER} is "
        f"{_word(power['mean'] >= _LEAST_POWER)}."
    )


def plasmode_table(plasmode_rates: pd.DataFrame) -> Table:
    numbers = _headed(plasmode_rates, _PLASMODE_COLUMNS)
    halves = {str(half): part for half, part in numbers.groupby("half", sort=False)}
    panels = [
        panel_of(f"The {half} tables", part, part.table, part["head"], 2) for half, part in halves.items()
    ]
    note = (
        f"{CELLS_NOTE} Each outcome is made from five of a table's variables, by boosted trees or by a "
        "smooth function with interactions, with resampled real residuals. Every fit of the command's "
        "procedure counts, promised or not. Flexible and promised are shares of fits, and linear is the "
        f"first fit alone. {' '.join(_targets(*each) for each in halves.items())} "
        f"{repetitions_note(numbers[numbers.table != ALL].repetitions, 50)}"
    )
    return Table(panels, note, numbers)


def _against_peers(summary: pd.DataFrame) -> str:
    leads = holding_the_rate(summary[summary.generator == ALL])
    if leads.empty:
        return f"No peer holds the rate of {RATE}, within two errors."
    names = "; ".join(map(method_label, leads.method))
    return (
        f"Within two errors, the rate of {RATE} is held by: {names}. A lead in power over each is "
        f"{_word(bool(leads['mean'].min() > 0))}."
    )


def peer_table(plasmode_power: pd.DataFrame) -> Table:
    heads = {"fdp": "rate", "power": "power", "lead": "the command's lead"}
    numbers = plasmode_power[(plasmode_power.method != "calibrated") | (plasmode_power.measure != "lead")]
    titles = {ALL: "Both generators", "trees": "Boosted trees", "smooth": "A smooth function"}
    parts = {title: numbers[numbers.generator == generator] for generator, title in titles.items()}
    panels = []
    for title, part in parts.items():
        labels = part.method.map(method_label).where(part.method != "calibrated", "the command")
        panels.append(panel_of(title, part, labels, part.measure.map(heads), 2))
    absent = [method_label(name) for name in _PEERS if name not in set(numbers.method)]
    note = (
        f"{CELLS_NOTE} The data sets are the first plasmodes of each unseen table, pooled. The peers have no "
        "stand-ins. The knockoffs are knockpy's MVR ones, with the threshold without the plus. Boruta runs "
        "without early stopping, as is its default. It seeks every "
        "variable that is related to the outcome, and states no rate. mgcv has select=TRUE, and Benjamini "
        f"and Hochberg's rule on its p-values. {_against_peers(plasmode_power)} "
        f"{repetitions_note(parts[titles[ALL]].repetitions, 72)}"
    )
    if absent:
        note += f" Not run: {'; '.join(absent)}."
    return Table(panels, note, numbers)


def prediction_table(command_prediction: pd.DataFrame) -> Table:
    heads = {("calibrated", "r2"): "the command", ("lasso", "r2"): "lasso", ("lasso", "lead"): "difference"}
    numbers = _headed(command_prediction, heads)
    panels, tallies = [], []
    for half, part in numbers.groupby("half", sort=False):
        panels.append(panel_of(f"The {half} tables", part, part.table, part["head"]))
        is_close = part[part["head"] == "difference"]["mean"] >= -_MOST_R2_LOST
        tallies.append(
            f"On {is_close.sum()} of the {len(is_close)} {half} tables the command is at most "
            f"{_MOST_R2_LOST} behind, and 9 in 10 is {_word(is_close.mean() >= _SHARE_OF_TABLES)}."
        )
    note = (
        "R² over five folds, for each table's own outcome: mean (standard error over the random folds "
        f"alone). The command chooses its model anew in each fold. {' '.join(tallies)} "
        f"{repetitions_note(numbers.repetitions, 2)}"
    )
    return Table(panels, note, numbers)


def planted_table(planted_rates: pd.DataFrame) -> Table:
    numbers = _headed(planted_rates, _PLANTED_COLUMNS)
    gain = numbers[(numbers.design == ALL) & (numbers["head"] == "power gained")].iloc[0]
    note = (
        f"{CELLS_NOTE} The effects are straight lines, and the noise is normal, so any flexible fit is "
        f"needless. Against the linear fit alone, the procedure's power changes by {with_error(gain, 3)}, "
        f"and a loss of at most {_MOST_POWER_LOST} is {_word(gain['mean'] >= -_MOST_POWER_LOST)}. "
        f"{repetitions_note(numbers[numbers.design != ALL].repetitions, 60)}"
    )
    return Table([panel_of("", numbers, design_labels(numbers), numbers["head"])], note, numbers)


def interval_table(planted_rates: pd.DataFrame) -> Table:
    own = planted_rates[planted_rates.method == "calibrated"]
    titles = {"": "All true discoveries", "_if_weak": "Those of three or four standard errors"}
    parts = {
        title: _headed(own, {("calibrated", name + suffix): head for name, head in _INTERVAL_COLUMNS.items()})
        for suffix, title in titles.items()
    }
    numbers = pd.concat(parts.values(), ignore_index=True)
    overall = numbers[(numbers.design == ALL) & (numbers["head"] == "coverage")]["mean"]
    note = (
        "Mean (Monte Carlo standard error) over the data sets with such a discovery, of which there are "
        f"{numbers[numbers.design != ALL].repetitions.min()} or more for each design. The intervals are "
        "nominally 95%, and the naive one is the estimate and 1.96 standard errors. A set's target is the "
        f"coefficient of its lead in the selected model. A coverage of at least {_LEAST_COVERAGE}, weak "
        f"effects included, is {_word(bool(overall.min() >= _LEAST_COVERAGE))} over all designs. "
        f"{repetitions_note(own[(own.measure == 'fdp') & (own.design != ALL)].repetitions, 60)}"
    )
    panels = [
        panel_of(title, part, design_labels(part), part["head"], 2)
        for title, part in parts.items()
        if len(part)
    ]
    return Table(panels, note, numbers)
