"""Example 1, and the abstract's claim (iii)."""

import pandas as pd

from solar.replication.studies.example1.summaries import split_test_outcomes
from solar.replication.verdicts.evidence import Values, by_repetition, difference
from solar.replication.verdicts.published import Published


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    for reading, part in split_test_outcomes(rows[rows.protocol == protocol]).groupby("reading"):
        for method in ("solar", "lasso"):
            yield f"example1.{method}.{reading}", 1 - by_repetition(part, method, "power")
        yield f"example1.strong.{reading}", part.groupby("repetition").all_strong.all()
        yield f"abstract.iii.df.{reading}", difference(part, "solar", "lasso", "residual_df")
        yield f"abstract.iii.power.{reading}", difference(part, "solar", "lasso", "power")
