"""Refit a random repetition of every stored method, and compare."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.replication.fitting.writing import cell_text
from solar.replication.jobs.calls import resolve
from solar.replication.jobs.experiment import Fit
from solar.replication.jobs.records import checked_fits, read_record
from solar.replication.storage.comparing import first_difference, read_text_rows
from solar.replication.storage.finding import stored_path

# Only the fits of our own selector may be listed as stale. The paper's fits never are.
_SELECTOR = ("calibrated", "calibrated-single", "procedure", "all")


class Check(NamedTuple):
    what: str
    difference: str = ""
    skipped: str = ""


def _seconds_each(fit: Fit, file: Path) -> float:
    """For one repetition of one setting, or one seed."""
    if "repetitions" in fit.arguments:
        first, last = fit.arguments["repetitions"]
        count = (last - first + 1) * len(fit.arguments["settings"])
    else:
        count = fit.arguments.get("seeds", 1) + fit.arguments.get("folds", 0)
    return float(read_record(file)["cpu_seconds"] / count)


def _one_case(fit: Fit, rng: np.random.Generator) -> tuple[dict[str, Any], dict[str, Any]]:
    """Arguments that fit a single case, and the values that mark its rows."""
    arguments = dict(fit.arguments)
    if "repetitions" in arguments:
        first, last = arguments["repetitions"]
        repetition = int(rng.integers(first, last + 1))
        setting = arguments["settings"][rng.integers(len(arguments["settings"]))]
        arguments |= {"settings": [setting], "repetitions": [repetition, repetition]}
        return arguments, setting | {"repetition": repetition}
    if "seeds" in arguments:
        return arguments | {"seeds": 1, "folds": 0}, {"kind": "seed", "number": 1}
    return arguments, {}


def _refit(method: str, fit: Fit, file: Path, rng: np.random.Generator) -> Check:
    arguments, marks = _one_case(fit, rng)
    rows = resolve(fit.function)(**arguments, **fit.files)
    fresh = pd.DataFrame([{key: cell_text(value) for key, value in row.items()} for row in rows]).fillna("")
    stored = read_text_rows(file)
    for key, value in marks.items():
        stored = stored[stored[key] == cell_text(value)]
    case = ", ".join(f"{key} {value}" for key, value in marks.items()) or "all"
    difference = first_difference(stored, fresh)
    if difference and fit.rounding_decides:
        return Check(f"{method}: {case}", skipped="it differs, as it may on another processor")
    return Check(f"{method}: {case}", difference)


def _stale_methods(store: Path) -> list[str]:
    """Those that ``stale.txt`` lists, as experiment/method: the selector has changed since their fits."""
    listing = store / "stale.txt"
    methods = listing.read_text().split() if listing.exists() else []
    for method in methods:
        if method.split("/")[-1] not in _SELECTOR:
            raise ValueError(
                f"{listing} lists {method}, but only the calibrated selector's fits may be stale."
            )
    return methods


def verify(fits: Mapping[str, Fit], store: Path, seed: int, seconds: float) -> Iterator[Check]:
    """Every file's checksum is checked too. A refit is drawn from those that took under ``seconds``."""
    rng = np.random.default_rng(seed)
    by_method = defaultdict(list)
    for name, fit in fits.items():
        file = stored_path(store, name)
        if file.exists():
            checked_fits([str(file)])
            experiment, method, *_ = name.split("/")
            if experiment != "timing":
                by_method[f"{experiment}/{method}"].append((fit, file))

    stale = _stale_methods(store)
    for method, stored in by_method.items():
        quick = [(fit, file) for fit, file in stored if _seconds_each(fit, file) <= seconds]
        if method in stale:
            yield Check(method, skipped="stale.txt lists it, until it is fitted again")
        elif not all(fit.available for fit, _ in stored):
            yield Check(method, skipped="its software is not installed")
        elif not quick:
            yield Check(method, skipped=f"one fit takes over {seconds:g} s")
        else:
            fit, file = quick[rng.integers(len(quick))]
            yield _refit(method, fit, file, rng)
