"""The p-values that ``--test`` adds."""

from dataclasses import replace

import pandas as pd

from solar.analysis.choices import RECOMMENDED, Choices
from solar.analysis.fitting import Attempt, selector
from solar.analysis.summary import Summary
from solar.inference.split import split_test
from solar.reading.table import Table


def _split_test(attempt: Attempt, table: Table, choices: Choices, progress: bool) -> pd.DataFrame:
    # A split's selector must above all miss nothing, which a cautious one would.
    method = "ebic" if choices.method == RECOMMENDED else choices.method
    try:
        return split_test(
            selector(method, table),
            attempt.X,
            attempt.y,
            clusters=table.clusters,
            time=attempt.arguments.time,
            random_state=choices.seed,
            n_jobs=choices.jobs,
            progress=progress,
        )
    except ValueError as error:
        raise ValueError(f"--test selects on half of the rows. {error}") from error


def with_p_values(
    summary: Summary, attempt: Attempt, table: Table, choices: Choices, progress: bool
) -> Summary:
    tests = _split_test(attempt, table, choices, progress)
    units = "rows" if table.clusters is None else f"clusters of {table.clusters.name!r}"
    independent = "independent" if attempt.arguments.time is None else "independent but for AR(1) noise"
    notes = [
        f"P-values are from {tests.splits.iloc[0]} splits, and test a category as a whole. They control the "
        f"family-wise error if the {units} are {independent} and half of them suffice to find what matters."
    ]
    if not summary._facts.family.is_least_squares:
        notes.append("The p-values are those of a linear model, and are too small where events are rare.")
    if summary._facts.shape is not None:
        notes.append("The p-values test straight lines, and not the flexible model.")
    if count := tests.untestable.sum():
        notes.append(
            f"{count} tests were collinear, had no degrees of freedom or rested on one cluster, and count "
            "as p = 1."
        )
    p_values = tests.p_value.loc[summary.table.term].to_numpy()
    return replace(summary, table=summary.table.assign(p_value=p_values), notes=summary.notes + notes)
