"""Fit one method to a chunk: a range of repetitions of some settings."""

from collections.abc import Iterator
from typing import Any

from solar.replication.fitting.case import Row
from solar.replication.fitting.data_sets import cases
from solar.replication.fitting.streams import stream
from solar.replication.jobs.calls import resolve


def fit_chunk(method: str, function: str, options: Row, **recipe: Any) -> Iterator[Row]:
    """The method's rows for every data set of the recipe. A fit that fails ends the job."""
    for repetition, case in cases(**recipe):
        rng = stream(recipe["seed"], recipe["experiment"], case.setting, repetition, method)
        try:
            results = list(resolve(function)(case, rng, **options))
        except Exception as error:
            error.add_note(f"In {method} at {case.setting}, repetition {repetition}.")
            raise
        for result in results:
            yield {**case.setting, "repetition": repetition, **result}
