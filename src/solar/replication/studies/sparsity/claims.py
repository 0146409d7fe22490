"""Tables 1 and 2, and what the abstract draws from them."""

from typing import Any

import numpy as np
import pandas as pd

from solar.replication.style.words import setting_labels
from solar.replication.verdicts.evidence import LASSO, Values, by_repetition, difference, under
from solar.replication.verdicts.published import Published


def _frequency_cells(rows: pd.DataFrame, method: str) -> Values:
    part = rows[rows.method == method]
    if len(part):
        lists = [[item.split(":") for item in text.split()] for text in part.frequencies]
        redundant = pd.DataFrame([[float(f) for column, f in items if int(column) >= 5] for items in lists])
        redundant = redundant.reindex(columns=range(10)).fillna(0.0)
        yield from ((f"table2.{method}.redundant-{rank + 1}", values) for rank, values in redundant.items())
        yield f"table2.{method}.informative", redundant[0] + part.gap.to_numpy()
        yield f"table2.{method}.gap", part.gap


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    yield from ((name, [value]) for name, value in table_arithmetic(published).items())
    rows = under(rows, protocol).assign(
        method=lambda part: part.method.replace(LASSO[protocol], "lasso"),
        setting=setting_labels,
    )
    for (method, setting), cell in rows.groupby(["method", "setting"]):
        yield from (
            (f"table1.{measure}.{method}.{setting}", cell[measure]) for measure in ("selected", "informative")
        )

    if "gap" in rows:
        one = rows[rows.setting == "100/200"]
        yield from _frequency_cells(one, "bolasso-H")
        yield from _frequency_cells(one, "bsolar-10H")
        yield "abstract.iv.ranking", difference(one, "bsolar-10H", "bolasso-H", "gap")

    # A repetition counts only where it has every published setting.
    settings = published["settings"]
    groups = rows[rows.setting.isin(settings)].groupby(["method", "repetition"])
    pooled = groups[["selected", "redundant", "exact"]].mean()[groups.size() == len(settings)].reset_index()
    yield "abstract.i.accuracy", difference(pooled, "solar", "lasso", "exact")
    yield "abstract.iv.sparsity", difference(pooled, "bsolar-3H", "bolasso-S", "selected")
    pair = pd.DataFrame(
        {name: by_repetition(pooled, name, "redundant") for name in ("solar", "lasso")}
    ).dropna()
    if len(pair):
        # Linearised, so that the mean is one less the ratio of means, with the delta method's error.
        ratio = pair.solar.mean() / pair.lasso.mean()
        yield "abstract.i.reduction", 1 - ratio - (pair.solar - ratio * pair.lasso) / pair.lasso.mean()


def table_arithmetic(published: dict[str, Any]) -> dict[str, float]:
    table, given = published["table1"], published["amdahl_inputs"]
    solar, lasso = (
        np.subtract(table["selected"][name], table["informative"][name]) for name in ("solar", "lasso")
    )
    cuts = 100 * (1 - solar / lasso)
    return {
        "table1.arithmetic.least-cut": cuts.min(),
        "table1.arithmetic.greatest-cut": cuts.max(),
        "table1.arithmetic.stored-runs": table["stored"]["runs_of_200"],
        **{
            f"table1.arithmetic.stored-mean.{setting}": mean
            for setting, mean in table["stored"]["bolasso-S"].items()
        },
        "table4.arithmetic.marks": sum(marks[1] for marks in published["table4"]["marks"].values()),
        "table3.arithmetic.paths": given["paths_per_solar"] / given["paths_per_lasso"],
    }
