"""Replicated values, one for each repetition, of the claims that simulations bear on.

Each function takes an experiment's rows, a protocol and the published values, and yields (claim id, values).
"""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from solar.replication.claims.published import Published
from solar.replication.exhibits.words import setting_labels
from solar.replication.summaries.common import includes
from solar.replication.summaries.examples import split_test_outcomes

Values = Iterator[tuple[str, Any]]

# The printed lasso row is closest to coordinate descent, so that stands for the authors' code.
_LASSO = {"paper": "lasso-exact", "solarpy": "lasso-cd"}


def _under(rows: pd.DataFrame, protocol: str) -> pd.DataFrame:
    return rows[rows.protocol.isin([protocol, "both"])]


def _by_repetition(rows: pd.DataFrame, method: str, measure: str) -> pd.Series:
    return rows[rows.method == method].set_index("repetition")[measure].astype(float)


def _difference(rows: pd.DataFrame, first: str, second: str, measure: str) -> pd.Series:
    return _by_repetition(rows, first, measure) - _by_repetition(rows, second, measure)


def _frequency_cells(rows: pd.DataFrame, method: str) -> Values:
    part = rows[rows.method == method]
    if len(part):
        lists = [[item.split(":") for item in text.split()] for text in part.frequencies]
        redundant = pd.DataFrame([[float(f) for column, f in items if int(column) >= 5] for items in lists])
        redundant = redundant.reindex(columns=range(10)).fillna(0.0)
        yield from ((f"table2.{method}.redundant-{rank + 1}", values) for rank, values in redundant.items())
        yield f"table2.{method}.informative", redundant[0] + part.gap.to_numpy()
        yield f"table2.{method}.gap", part.gap


def simulation(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    rows = _under(rows, protocol).assign(
        method=lambda part: part.method.replace(_LASSO[protocol], "lasso"),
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
        yield "abstract.iv.ranking", _difference(one, "bsolar-10H", "bolasso-H", "gap")

    # A repetition counts only where it has every published setting.
    settings = published["settings"]
    groups = rows[rows.setting.isin(settings)].groupby(["method", "repetition"])
    pooled = groups[["selected", "redundant", "exact"]].mean()[groups.size() == len(settings)].reset_index()
    yield "abstract.i.accuracy", _difference(pooled, "solar", "lasso", "exact")
    yield "abstract.iv.sparsity", _difference(pooled, "bsolar-3H", "bolasso-S", "selected")
    pair = pd.DataFrame(
        {name: _by_repetition(pooled, name, "redundant") for name in ("solar", "lasso")}
    ).dropna()
    if len(pair):
        # Linearised, so that the mean is one less the ratio of means, with the delta method's error.
        ratio = pair.solar.mean() / pair.lasso.mean()
        yield "abstract.i.reduction", 1 - ratio - (pair.solar - ratio * pair.lasso) / pair.lasso.mean()


def example1(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    for reading, part in split_test_outcomes(rows[rows.protocol == protocol]).groupby("reading"):
        for method in ("solar", "lasso"):
            yield f"example1.{method}.{reading}", 1 - _by_repetition(part, method, "power")
        yield f"example1.strong.{reading}", part.groupby("repetition").all_strong.all()
        yield f"abstract.iii.df.{reading}", _difference(part, "solar", "lasso", "residual_df")
        yield f"abstract.iii.power.{reading}", _difference(part, "solar", "lasso", "power")


def example2(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    rows = _under(rows[rows.n == 200], protocol)
    for graph, part in rows.assign(errors=rows.redundant + 2 - rows.informative).groupby("graph"):
        for rival in ("safe-rule", "strong-rule", "sis"):
            yield f"abstract.ii.{graph}.{rival}", _difference(part, "solar", rival, "errors")


def example3(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    rows = _under(rows.assign(x5=includes(rows, 5)), protocol)
    for omega, part in rows.groupby("omega"):
        yield f"example3.solar.{omega}", _by_repetition(part, "solar", "x5")
        yield f"example3.lasso.{omega}", _by_repetition(part, "lasso-exact", "x5")
    yield "abstract.ii.irc", _difference(rows[rows.omega == "1/2"], "solar", "lasso-exact", "x5")
