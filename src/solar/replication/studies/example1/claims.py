"""Example 1, and the abstract's claim (iii)."""

import pandas as pd

from solar.replication.studies.example1.summaries import split_test_outcomes
from solar.replication.verdicts.evidence import Values, by_repetition, difference, ratio_of_means
from solar.replication.verdicts.published import Published


def _power(rows: pd.DataFrame, method: str) -> pd.Series:
    """A value for each repetition, whose mean is the power among those that have a p-value."""
    power = by_repetition(rows, method, "power")
    return ratio_of_means(pd.DataFrame({"rejected": power.fillna(0), "counted": power.notna()}))


def claims(rows: pd.DataFrame, protocol: str, published: Published) -> Values:
    is_dropping = published["choices"]["undefined_p_values"][protocol] == "dropped"
    outcomes = split_test_outcomes(rows[rows.protocol == protocol], [protocol] if is_dropping else [])
    for reading, part in outcomes.groupby("reading"):
        for method in ("solar", "lasso"):
            yield f"example1.{method}.{reading}", 1 - _power(part, method)
        all_strong = part.pivot(index="repetition", columns="method", values="all_strong")
        yield f"example1.strong.{reading}", all_strong.min(axis=1, skipna=False)
        yield f"abstract.iii.df.{reading}", difference(part, "solar", "lasso", "residual_df")
        yield f"abstract.iii.power.{reading}", _power(part, "solar") - _power(part, "lasso")
