"""Generate and fit a chunk: a range of repetitions of some settings."""

import json
from collections.abc import Iterator, Sequence
from pkgutil import resolve_name
from typing import Any

import numpy as np

from solar.replication.fitting.case import Case, Row
from solar.replication.fitting.streams import stream
from solar.replication.planning.job import Job
from solar.writing.atomic import replacing


def cases(
    design: str, seed: int, experiment: str, settings: Sequence[Row], repetitions: Sequence[int]
) -> Iterator[tuple[int, Case]]:
    """Drawing a data set takes less time than reading it would, so each method draws its own copy."""
    first, last = repetitions
    for repetition in range(first, last + 1):
        for setting in settings:
            X, y, beta, *labels = resolve_name(design)(
                stream(seed, experiment, setting, repetition, "data"), **setting
            )
            yield repetition, Case(X, y, beta, setting, *labels)


def fit_chunk(method: str, function: str, options: Row, **data: Any) -> Iterator[Row]:
    """The method's rows for every case. A fit that fails ends the job."""
    for repetition, case in cases(**data):
        rng = stream(data["seed"], data["experiment"], case.setting, repetition, method)
        try:
            results = list(resolve_name(function)(case, rng, **options))
        except Exception as error:
            error.add_note(f"In {method} at {case.setting}, repetition {repetition}.")
            raise
        yield from ({**case.setting, "repetition": repetition, **result} for result in results)


def write_data(job: Job, **data: Any) -> None:
    """The data sets themselves, for use elsewhere."""
    arrays: dict[str, Any] = {
        f"{json.dumps(case.setting, sort_keys=True)} {repetition} {name}": getattr(case, name)
        for repetition, case in cases(**data)
        for name in ("X", "y", "beta")
    }
    with replacing(job.output) as partial:
        np.savez(partial, **arrays)
