"""Generate and fit a chunk: a range of repetitions of some settings."""

import csv
import json
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pkgutil import resolve_name
from typing import Any

import numpy as np

from solar.atomic import replacing
from solar.replication.case import Case, Row
from solar.replication.streams import stream

_ARRAYS = ("X", "y", "beta")


def _cases(settings: Sequence[Row], repetitions: Sequence[int]) -> Iterator[tuple[Row, int, str]]:
    first, last = repetitions
    for repetition in range(first, last + 1):
        for setting in settings:
            yield setting, repetition, f"{json.dumps(setting, sort_keys=True)} {repetition}"


def generate(
    output: str, design: str, seed: int, experiment: str, settings: Sequence[Row], repetitions: Sequence[int]
) -> None:
    arrays: dict[str, Any] = {}
    for setting, repetition, key in _cases(settings, repetitions):
        drawn = resolve_name(design)(stream(seed, experiment, setting, repetition, "data"), **setting)
        arrays.update({f"{key} {name}": array for name, array in zip(_ARRAYS, drawn, strict=True)})
    with replacing(output) as partial:
        np.savez(partial, **arrays)


def fit(
    data: Sequence[str],
    output: str,
    function: str,
    options: Row,
    seed: int,
    experiment: str,
    method: str,
    settings: Sequence[Row],
    repetitions: Sequence[int],
) -> None:
    """Write the method's rows for every case. A fit that fails ends the job."""
    rows: list[Row] = []
    with ExitStack() as stack:
        archives = [stack.enter_context(np.load(path)) for path in data]
        home = {name: archive for archive in archives for name in archive.files}
        for setting, repetition, key in _cases(settings, repetitions):
            X, y, beta = (home[f"{key} {name}"][f"{key} {name}"] for name in _ARRAYS)
            rng = stream(seed, experiment, setting, repetition, method)
            try:
                results = list(resolve_name(function)(Case(X, y, beta, setting), rng, **options))
            except Exception as error:
                error.add_note(f"In {method} at {setting}, repetition {repetition}.")
                raise
            rows += [{**setting, "repetition": repetition, **result} for result in results]
    with replacing(output) as partial, partial.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(
            file, list(dict.fromkeys(name for row in rows for name in row)), lineterminator="\n"
        )
        writer.writeheader()
        writer.writerows(rows)
