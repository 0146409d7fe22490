"""Tables 1 and 2, and what the abstract draws from them."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from solar.replication.studies.sparsity.summaries import RANKS, ranked_frequencies
from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import LASSO, Values, difference, note, stratified, under
from solar.replication.verdicts.published import BSOLARS, SIGNALS, Published
from solar.replication.verdicts.settings import ByMethod, at_each_setting, by_setting, ratios_by_setting

# The paper's two lassos, by the ending of their claims' ids.
_LASSOS = {"": "lasso-exact", "-descent": "lasso-cd"}
_MEASURES = ("selected", "informative", "redundant", "exact", "gap", "f1", "overlap")

Measures = dict[str, ByMethod]


def _overlaps(rows: pd.DataFrame) -> pd.Series:
    """For each even repetition of solar and the lassos, the Jaccard index with the one before it."""
    rows = rows[rows.method.isin(["solar", *_LASSOS.values()])]
    cells = list(zip(rows.method, rows.setting, rows.repetition, strict=True))
    selections = dict(zip(cells, rows["columns"].fillna("").str.split().map(set), strict=True))

    def overlap(method: str, setting: str, repetition: int) -> float:
        own, earlier = (
            selections[method, setting, repetition],
            selections.get((method, setting, repetition - 1)),
        )
        if repetition % 2 or earlier is None:
            return np.nan
        return len(own & earlier) / max(len(own | earlier), 1)

    return pd.Series([overlap(*cell) for cell in cells], rows.index, float)


def _table1(of: Measures, protocol: str, published: Published) -> Values:
    for method, row in published["table1"]["selected"].items():
        ours = LASSO[protocol] if method == "lasso" else method
        counts = by_setting(SIGNALS + of["redundant"][ours])
        for setting, values in counts.items():
            yield f"table1.selected.{method}.{setting}", values
        for setting, values in by_setting(of["informative"][ours]).items():
            yield f"table1.informative.{method}.{setting}", values
        if counts:
            printed = dict(zip(published["settings"], row, strict=True))
            mean = float(np.mean([printed[setting] for setting in counts]))
            yield f"table1.row.{method}", stratified(counts.values(), published=mean)


def _difference(name: str, measure: ByMethod, first: str, second: str) -> Values:
    return at_each_setting(name, measure[first] - measure[second])


def _ratio(name: str, measure: ByMethod, first: str, second: str) -> Values:
    return at_each_setting(name, ratios_by_setting(measure[first], measure[second]))


def _solar_against_the_lasso(of: Measures) -> Values:
    for ending, lasso in _LASSOS.items():
        cuts = ratios_by_setting(of["redundant"][lasso] - of["redundant"]["solar"], of["redundant"][lasso])
        yield from at_each_setting(f"abstract.i.reduction{ending}", cuts)
        yield from _difference(f"abstract.i.accuracy{ending}", of["exact"], "solar", lasso)
        yield from _difference(f"abstract.i.signals-kept{ending}", of["informative"], lasso, "solar")
        yield from _difference(f"section4.sparser{ending}", of["redundant"], "solar", lasso)
        yield from _difference(f"section4.stability{ending}", of["overlap"], "solar", lasso)
    yield from _ratio("section4.subsamples", of["selected"], "solar-k10", "solar")
    yield from _ratio("section4.solar-cd", of["selected"], "solar-cd", "solar")


def _bsolar_against_its_rivals(of: Measures, bolasso: str) -> Values:
    for bsolar, rival in product(BSOLARS, ("bolasso-S", "bolasso-H")):
        yield from _difference(f"section4.{rival}.{bsolar}", of["selected"], bsolar, rival)
    yield from _difference("abstract.iv.sparsity", of["selected"], "bsolar-3H", bolasso)
    yield from _difference("abstract.iv.near-bolasso-H", of["selected"], "bsolar-3H", "bolasso-H")
    yield from _difference("abstract.iv.near-stability", of["redundant"], "bsolar-3H", "stability")
    yield from _difference("abstract.iv.ranking", of["gap"], "bsolar-3H", "bolasso-H")
    yield from _difference("bsolar-5.sparsity", of["selected"], "bsolar-5H", bolasso)
    yield from _difference("bsolar.as-timed.sparsity", of["selected"], "bsolar-k3-3H", "bolasso-S")
    yield from _difference("bsolar.as-timed.ranking", of["gap"], "bsolar-k3-3H", "bolasso-H")
    yield from _difference("section4.exact.bolasso-H", of["exact"], "bsolar-3H", "bolasso-H")
    yield from _ratio("section4.stability-selection", of["f1"], "stability", "bsolar-3H")
    yield from at_each_setting("section4.stability-selection.signals", of["informative"]["stability"])


def _table2(rows: pd.DataFrame) -> Values:
    for method, fits in ranked_frequencies(rows).groupby("method"):
        for measure in ("informative", *RANKS, "gap"):
            yield f"table2.{method}.{measure}", fits[measure]
    yield "table2.wider-gap", difference(rows[rows.setting == "100/200"], "bsolar-10H", "bolasso-H", "gap")


def _notes(stored: Published) -> Values:
    noted = {f"stored-mean.{setting}": mean for setting, mean in stored["bolasso-S"].items()}
    for name, value in (noted | {"stored-runs": stored["runs_of_200"]}).items():
        yield f"table1.arithmetic.{name}", note(f"the authors' stored results have {value}")


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    for name, value in table_arithmetic(published).items():
        yield name, [value]
    yield from _notes(published["table1"]["stored"])
    rows = under(rows, protocol).assign(setting=setting_labels)
    rows = rows[rows.setting.isin(published["settings"])]
    rows = rows.assign(f1=2 * rows.informative / (rows.selected + SIGNALS), overlap=_overlaps(rows))
    rows = rows.reindex(columns=rows.columns.union(["gap"]))
    of = {measure: ByMethod(rows, measure) for measure in _MEASURES}
    yield from _table1(of, protocol, published)
    yield from _solar_against_the_lasso(of)
    yield from _bsolar_against_its_rivals(of, published["choices"]["bolasso"])
    yield from _table2(rows)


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
