"""How often the verdict rule passes a published value that is wrong, on counts like those of Table 1."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from solar.replication.style.tables import Panel, Table, grid
from solar.replication.style.words import method_label, repetitions_note, setting_labels
from solar.replication.verdicts.evidence import Evidence
from solar.replication.verdicts.published import SIGNALS, Claim, all_claims
from solar.replication.verdicts.rule import (
    CONSISTENT,
    NOT_REPRODUCED,
    REPRODUCED,
    Verdict,
    count_comparisons,
    judge,
    over_settings,
)

# The simulated replications, the repetitions in each, and the true differences that they are tried at.
_TRIALS = 400
_OURS = 200
_OFF = (0, 0.1, 0.2, 0.5)
_TITLES = {
    REPRODUCED: "Called reproduced",
    CONSISTENT: "Called consistent",
    NOT_REPRODUCED: "Called not reproduced",
}


def _trials(
    cell: pd.DataFrame, off: float, theirs: int, comparisons: int, rng: np.random.Generator
) -> list[Verdict]:
    """Both sides draw from the same counts, and the paper's mean is then too high by the share ``off``."""
    draws = rng.choice(cell.redundant, (_TRIALS, _OURS + theirs), p=cell["count"] / cell["count"].sum())
    ours = SIGNALS + draws[:, :_OURS].astype(float)
    printed = SIGNALS + ((1 + off) * draws[:, _OURS:].mean(axis=1)).round(1)
    claim = Claim("", "", "", rounding=0.1, repetitions=theirs, baseline=SIGNALS)
    return [
        judge(claim._replace(value=value), Evidence([counts]), comparisons)
        for value, counts in zip(printed.tolist(), ours, strict=True)
    ]


def _shares(verdicts: list[Verdict]) -> dict[str, float]:
    outcomes = Counter(CONSISTENT if verdict.is_consistent else verdict.word for verdict in verdicts)
    return {word: outcomes[word] / _TRIALS for word in _TITLES}


def rule_errors(redundant_counts: pd.DataFrame, published: dict[str, Any]) -> Table:
    rng = np.random.default_rng(0)
    comparisons = count_comparisons(all_claims(published))
    records = []
    for (method, protocol), part in redundant_counts.groupby(["method", "protocol"], sort=False):
        cells = dict(list(part.groupby(setting_labels(part), sort=False)))
        one = "400/200" if "400/200" in cells else next(iter(cells))
        theirs = published["table1"]["repetitions"]["resampling" if method.startswith("b") else "single"]
        for off in _OFF:
            trials = {
                setting: _trials(cell, off, theirs, comparisons, rng) for setting, cell in cells.items()
            }
            rows = [
                over_settings(zip(trials, trial, strict=True)) for trial in zip(*trials.values(), strict=True)
            ]
            for unit, verdicts in ((f"the cell {one}", trials[one]), (f"a row of {len(cells)}", rows)):
                label = f"{method_label(method, protocol)}: {unit}"
                records += [(label, off, word, share) for word, share in _shares(verdicts).items()]
    numbers = pd.DataFrame(records, columns=["claim", "off", "verdict", "share"])
    numbers = numbers.assign(se=np.sqrt(numbers.share * (1 - numbers.share) / _TRIALS), trials=_TRIALS)
    result = [
        Panel(
            _TITLES[word],
            grid(
                part, part.claim, part.off.map("off by {:.0%}".format), list(part.share.map("{:.1%}".format))
            ),
        )
        for word, part in numbers.groupby("verdict", sort=False)
    ]
    sizes = redundant_counts.groupby(["method", "protocol", "p", "n"])["count"].sum()
    note = (
        f"Shares of {_TRIALS} trials, with standard errors of at most 2.5 points. In each, a made-up paper "
        f"and a replication of {_OURS} repetitions draw from the numbers of redundant variables in this run, "
        "and the paper's mean is inflated and rounded. A row is judged at each setting. The rest are "
        "inconclusive. The margin is never below 0.1 variables, so a row with hardly any redundant ones "
        "passes even if it is off by half. The counts drawn from: "
        f"{repetitions_note(sizes) if len(sizes) else 'not run.'}"
    )
    return Table(result, note, numbers)
