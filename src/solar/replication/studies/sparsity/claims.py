"""Tables 1 and 2, and what the abstract draws from them."""

from typing import Any

import numpy as np
import pandas as pd

from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import (
    LASSO,
    Evidence,
    Values,
    by_repetition,
    difference,
    ratio_of_means,
    stratified,
    under,
)
from solar.replication.verdicts.published import SIGNALS, Published

_FEWEST_SETTINGS = 6


def _frequency_cells(rows: pd.DataFrame, method: str) -> Values:
    part = rows[rows.method == method]
    if len(part):
        lists = [[item.split(":") for item in text.split()] for text in part.frequencies]
        redundant = pd.DataFrame([[float(f) for column, f in items if int(column) >= 5] for items in lists])
        redundant = redundant.reindex(columns=range(10)).fillna(0.0)
        yield from ((f"table2.{method}.redundant-{rank + 1}", values) for rank, values in redundant.items())
        yield f"table2.{method}.informative", redundant[0] + part.gap.to_numpy()
        yield f"table2.{method}.gap", part.gap


def _overlaps(cell: pd.DataFrame) -> pd.Series:
    """The Jaccard index of repetitions 1 and 2, of 3 and 4, and so on."""
    sets = [set(text.split()) for text in cell.sort_values("repetition")["columns"].fillna("")]
    return pd.Series(
        [len(a & b) / max(len(a | b), 1) for a, b in zip(sets[::2], sets[1::2], strict=False)], dtype=float
    )


def _over_settings(strata: list[Any], published: float | None = None) -> Evidence:
    """Each setting counts with all of its repetitions."""
    count = len(stratified(strata).strata)
    remark = f"over {count} of the nine settings" * (0 < count < 9)
    few = f"it was run at {count} settings, where a verdict needs {_FEWEST_SETTINGS}" * (
        0 < count < _FEWEST_SETTINGS
    )
    return stratified(strata, published=published, remark=remark, not_judged=few)


def _table1(rows: pd.DataFrame, published: Published) -> Values:
    for method, printed in published["table1"]["selected"].items():
        cells = dict(list(rows[rows.method == method].groupby("setting")))
        for setting, cell in cells.items():
            yield f"table1.selected.{method}.{setting}", SIGNALS + cell.redundant
            yield f"table1.informative.{method}.{setting}", cell.informative
        if values := [
            value for setting, value in zip(published["settings"], printed, strict=True) if setting in cells
        ]:
            yield (
                f"table1.row.{method}",
                _over_settings([SIGNALS + cell.redundant for cell in cells.values()], float(np.mean(values))),
            )


def _comparisons(rows: pd.DataFrame) -> Values:
    settings = [
        part
        for _, part in rows.assign(f1=2 * rows.informative / (rows.selected + SIGNALS)).groupby("setting")
    ]

    def differences(first: str, second: str, measure: str) -> Evidence:
        return _over_settings([difference(part, first, second, measure) for part in settings])

    def ratios(first: str, second: str, measure: str) -> list[pd.Series]:
        pairs = (
            pd.DataFrame({name: by_repetition(part, name, measure) for name in (first, second)}).dropna()
            for part in settings
        )
        return ratio_of_means([pair for pair in pairs if len(pair)])

    yield "abstract.i.accuracy", differences("solar", "lasso", "exact")
    yield "abstract.i.reduction", _over_settings([1 - each for each in ratios("solar", "lasso", "redundant")])
    yield "abstract.iv.sparsity", differences("bsolar-3H", "bolasso-S", "selected")
    yield "section4.subsamples", _over_settings(ratios("solar-k10", "solar", "selected"))
    yield "section4.stability-selection", _over_settings(ratios("stability", "bsolar-3H", "f1"))
    overlaps = [
        _overlaps(part[part.method == "solar"]) - _overlaps(part[part.method == "lasso"]) for part in settings
    ]
    yield "section4.stability", _over_settings(overlaps)


def _notes(stored: Published) -> Values:
    noted = {f"stored-mean.{setting}": mean for setting, mean in stored["bolasso-S"].items()}
    for name, value in (noted | {"stored-runs": stored["runs_of_200"]}).items():
        yield (
            f"table1.arithmetic.{name}",
            Evidence(not_judged=f"a note, not a verdict: the authors' stored results have {value}"),
        )


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    yield from ((name, [value]) for name, value in table_arithmetic(published).items())
    yield from _notes(published["table1"]["stored"])
    rows = under(rows, protocol).assign(
        method=lambda part: part.method.replace(LASSO[protocol], "lasso"), setting=setting_labels
    )
    rows = rows[rows.setting.isin(published["settings"])]
    yield from _table1(rows, published)
    yield from _comparisons(rows)
    if "gap" in rows:
        one = rows[rows.setting == "100/200"]
        yield from _frequency_cells(one, "bolasso-H")
        yield from _frequency_cells(one, "bsolar-10H")
        yield "abstract.iv.ranking", difference(one, "bsolar-10H", "bolasso-H", "gap")


def table_arithmetic(published: dict[str, Any]) -> dict[str, float]:
    table, given = published["table1"], published["amdahl_inputs"]
    solar, lasso = (
        np.subtract(table["selected"][name], table["informative"][name]) for name in ("solar", "lasso")
    )
    cuts = 100 * (1 - solar / lasso)
    return {
        "table1.arithmetic.least-cut": cuts.min(),
        "table1.arithmetic.greatest-cut": cuts.max(),
        "table4.arithmetic.marks": sum(marks[1] for marks in published["table4"]["marks"].values()),
        "table3.arithmetic.paths": given["paths_per_solar"] / given["paths_per_lasso"],
    }
