"""How often each redundant variable is selected."""

import pandas as pd

from solar.replication.studies.example3.design import IRC_COLUMNS, population_irc
from solar.replication.tidy import includes, means


def with_matched_lasso(rows: pd.DataFrame) -> pd.DataFrame:
    """The selections, with the column ``x5``. For each of solar's there is also a row "lasso-matched",
    which is the lasso stopped at the same number of variables on the same data.
    """
    paths = rows[rows.method == "lasso-by-size"].reindex(columns=["omega", "repetition", "x5_by_size"])
    selections = rows[rows.method != "lasso-by-size"].drop(columns="x5_by_size", errors="ignore")
    selections = selections.assign(x5=includes(selections, 5))
    matched = selections[selections.method == "solar"][["omega", "repetition", "protocol", "selected"]].merge(
        paths
    )
    has_x5 = [
        marks[int(size)] == "+" for marks, size in zip(matched.x5_by_size, matched.selected, strict=True)
    ]
    matched = matched.drop(columns="x5_by_size").assign(
        method="lasso-matched", x5=pd.Series(has_x5, dtype=bool)
    )
    return pd.concat([selections, matched], ignore_index=True)


def irrepresentable(rows: pd.DataFrame) -> pd.DataFrame:
    rows = with_matched_lasso(rows)
    has_columns = rows.method != "lasso-matched"
    others = {
        f"x{column}": includes(rows, column).astype(float).where(has_columns)
        for column in range(6, IRC_COLUMNS)
    }
    table = means(rows.assign(**others), ["omega", "method", "protocol"], ["x5", *others, "mu", "mu_x5"])
    population = {omega: population_irc(omega) for omega in table.omega.unique()}
    table[["population_mu_x5", "population_mu"]] = [population[omega] for omega in table.omega]
    return table
