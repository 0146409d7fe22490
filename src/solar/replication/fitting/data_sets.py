"""The data sets of a simulation: drawn from a design, saved, and read again.

A file is a NumPy ``.npz`` archive. docs/replicating.md describes it, and how to read it in R.
"""

import json
import zipfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from solar.replication.fitting.case import Case, Row
from solar.replication.fitting.streams import stream
from solar.replication.jobs.calls import Inputs, Outputs, resolve
from solar.replication.jobs.records import MixedResults
from solar.writing.atomic import replacing

_ARRAYS = ("X", "y", "beta")


def _key(setting: Row, repetition: int, array: str) -> str:
    return f"{json.dumps(setting, sort_keys=True)} {repetition} {array}"


def _span(file: str) -> range:
    first, last = map(int, Path(file).stem.split("-"))
    return range(first, last + 1)


def _draw(design: str, seed: int, experiment: str, setting: Row, repetition: int, options: Row) -> Case:
    rng = stream(seed, experiment, setting, repetition, "data")
    X, y, beta, *labels = resolve(design)(rng, **setting, **options)
    return Case(X, y, beta, setting, *labels)


def _check_origin(file: str, saved: Any, repetition: int, drawn: Case) -> None:
    """A file from another seed or design would pass for this run's, if Snakemake has lost its notes."""
    for array in _ARRAYS:
        key = _key(drawn.setting, repetition, array)
        expected = getattr(drawn, array)
        if key not in saved or saved[key].shape != expected.shape or not np.allclose(saved[key], expected):
            raise MixedResults(
                f"{file} comes from another seed, design or setting. Delete it, and run again."
            )


def cases(
    design: str,
    seed: int,
    experiment: str,
    settings: Sequence[Row],
    repetitions: Sequence[int],
    data: Sequence[str] = (),
    design_options: Row | None = None,
) -> Iterator[tuple[int, Case]]:
    """Each repetition of each setting. Those that the ``data`` files hold are read, and the rest drawn."""
    draw = partial(_draw, design, seed, experiment, options=design_options or {})
    first, last = repetitions
    wanted = range(first, last + 1)
    for file in sorted(data, key=lambda file: _span(file).start):
        held = [repetition for repetition in wanted if repetition in _span(file)]
        with np.load(file) as saved:
            for setting in settings:
                _check_origin(file, saved, held[0], draw(setting, held[0]))
            for repetition in held:
                for setting in settings:
                    X, y, beta = (saved[_key(setting, repetition, array)] for array in _ARRAYS)
                    yield repetition, Case(X, y, beta, setting)
        wanted = range(held[-1] + 1, last + 1)
    for repetition in wanted:
        for setting in settings:
            yield repetition, draw(setting, repetition)


def write_data(inputs: Inputs, outputs: Outputs, **recipe: Any) -> None:
    """As ``np.savez`` would, but with one data set in memory at a time."""
    with replacing(outputs["data"]) as file, zipfile.ZipFile(file, "w") as archive:
        for repetition, case in cases(**recipe):
            for array in _ARRAYS:
                with archive.open(f"{_key(case.setting, repetition, array)}.npy", "w") as member:
                    np.save(member, getattr(case, array))
