"""The p-values that ``--test`` adds."""

import pandas as pd

from solar.analysis.choices import RECOMMENDED, Choices
from solar.analysis.fitting import Attempt, CheckedFit, selector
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


def p_values(fit: CheckedFit, table: Table, choices: Choices, progress: bool) -> tuple[pd.Series, list[str]]:
    """By the term, and the notes on them."""
    attempt, fitted = fit.attempt, fit.checks.fitted
    tests = _split_test(attempt, table, choices, progress)
    units = "rows" if table.clusters is None else f"clusters of {table.clusters.name!r}"
    independent = "independent" if attempt.arguments.time is None else "independent but for AR(1) noise"
    notes = [
        f"P-values are from {tests.splits.iloc[0]} splits, and test a category as a whole. They control the "
        f"family-wise error if the {units} are {independent} and half of them suffice to find what matters."
    ]
    if fitted.family.words.on_p_values:
        notes.append(fitted.family.words.on_p_values)
    if fitted.is_flexible:
        notes.append("The p-values test straight lines, and not the flexible model.")
    if count := tests.untestable.sum():
        notes.append(
            f"{count} tests were collinear, had no degrees of freedom or rested on one cluster, and count "
            "as p = 1."
        )
    return tests.p_value, notes
