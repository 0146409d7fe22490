"""Error rates and power for counts, survival times and matched sets: their summaries and tables."""

import pandas as pd

from solar.replication.studies.calibration.exhibits import CELLS_NOTE, holding_the_rate, panel_of
from solar.replication.studies.calibration.methods import RATE
from solar.replication.studies.calibration.summaries import ours, scored
from solar.replication.style.tables import Table
from solar.replication.style.words import method_label, repetitions_note
from solar.replication.tidy import means

_OUTCOMES = (
    "Counts have an exposure. The negative binomial's variance is μ + μ², and the zero-inflated counts "
    "have 40% of spare zeros. Of the times, 75%, 20% and 5% end in an event under light censoring, heavy "
    "censoring and few events. Five times means that all are tied at five values. The hazards of "
    "log-normal times are not proportional. A matched set has one case in five rows."
)


def summarise_rates(rows: pd.DataFrame) -> pd.DataFrame:
    return means(scored(rows), ["outcome", "design", "signal"], ["fdp", "power", "anything"])


def summarise_power(rows: pd.DataFrame) -> pd.DataFrame:
    """``lead`` is the calibrated estimator's power less this method's, on the same data."""
    rows = scored(rows)
    rows = rows.assign(lead=ours(rows, "power", ["outcome", "design"]) - rows.power)
    return means(rows, ["outcome", "design", "method"], ["fdp", "power", "lead"])


def rates_table(outcome_rates: pd.DataFrame) -> Table:
    rates = outcome_rates
    noise = rates[~rates.signal & (rates.measure == "anything")]
    false = rates[rates.signal & (rates.measure == "fdp")]
    parts = {
        "Pure noise: share of data sets with a discovery": noise,
        "False discovery rate": false,
        "Power": rates[rates.signal & (rates.measure == "power")],
    }
    holds = false["mean"] <= RATE + 2 * false.se.fillna(0)
    note = (
        f"{CELLS_NOTE} The rate asked for is {RATE}. The measured one is within two errors of it, or below, "
        f"in {holds.sum()} of {len(holds)} cases. Pure noise gives a discovery in at most 10% of data sets "
        f"in {(noise['mean'] <= RATE).sum()} of {len(noise)} cases. The estimators were developed on "
        "other designs, though these showed where the count model lacked power. "
        f"{_OUTCOMES} {repetitions_note(rates.repetitions, 60)}"
    )
    return Table(
        [panel_of(title, part, part.outcome, part.design) for title, part in parts.items()], note, rates
    )


def power_table(outcome_power: pd.DataFrame) -> Table:
    numbers = outcome_power
    leads = holding_the_rate(numbers)
    parts = {
        "False discovery rate": numbers[numbers.measure == "fdp"],
        "Power": numbers[numbers.measure == "power"],
        "Our lead in power, where the peer holds the rate": leads,
    }
    labels = numbers.method.map(lambda method: "ours" if method == "calibrated" else method_label(method))
    names = dict(zip(numbers.method, labels, strict=True))
    panels = [
        panel_of(title, part, part.outcome + ", " + part.design, part.method.map(names), 2)
        for title, part in parts.items()
        if len(part)
    ]
    behind = leads["mean"] < -2 * leads.se.fillna(0)
    note = (
        f"{CELLS_NOTE} A peer that holds the rate of {RATE}, within two errors, is ahead by two errors in "
        f"{behind.sum()} of {len(leads)} cases, and ahead at all in {(leads['mean'] < 0).sum()}. glmnet is "
        "at lambda.1se. The makeshift is CalibratedSolar on the square root of the count, with the "
        f"exposure kept, or the classifier on the status. {repetitions_note(numbers.repetitions, 20)}"
    )
    if "glmnet" not in names:
        note += " glmnet was not run."
    return Table(panels, note, numbers)


_LAYOUT_MEASURES = {
    "fdp": "false discovery rate",
    "power": "power",
    "found_if_clear": "power at z from 5 to 6",
    "covers": "coverage",
    "promised": "rate promised",
}


def summarise_layouts(rows: pd.DataFrame) -> pd.DataFrame:
    return means(scored(rows), ["layout"], list(_LAYOUT_MEASURES))


def layouts_table(layout_rates: pd.DataFrame) -> Table:
    rates = layout_rates
    false, clear = (rates[rates.measure == measure] for measure in ("fdp", "found_if_clear"))
    holds = false["mean"] <= RATE + 2 * false.se.fillna(0)
    note = (
        f"{CELLS_NOTE} Each data set has twenty simulated columns, of which three have effects, and goes "
        f"through the whole command with its flags. The rate asked for is {RATE}. The measured one is within "
        f"two errors of it, or below, in {holds.sum()} of {len(holds)} cases. The z is that of the classical "
        "model on the true columns, with robust errors for panels, counts and trials. From 5 to 6, at least "
        f"nine effects in ten are found in {(clear['mean'] >= 0.9).sum()} of {len(clear)} cases. "
        "The coverage is that of the 95% intervals of true discoveries. A panel is units x periods, "
        "with shuffled rows, "
        "whose columns and noise have an autocorrelation of 0.95. The methods were developed on other draws "
        f"of these designs. {repetitions_note(false.repetitions, 100)}"
    )
    return Table([panel_of("", rates, rates.layout, rates.measure.map(_LAYOUT_MEASURES), 2)], note, rates)
