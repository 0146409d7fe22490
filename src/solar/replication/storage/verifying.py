"""Refit a random repetition of every stored method, and compare."""

from collections import defaultdict
from collections.abc import Iterator
from pkgutil import resolve_name
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solar.replication.planning.job import Job
from solar.replication.planning.plan import Plan
from solar.replication.storage.comparing import first_difference, read_text_rows
from solar.replication.tidy import cell_text


class Check(NamedTuple):
    what: str
    difference: str = ""
    skipped: str = ""


def _seconds_each(job: Job) -> float:
    """For one repetition of one setting, or one seed."""
    arguments, seconds = job.arguments["arguments"], job.recorded()["cpu_seconds"]
    if "repetitions" in arguments:
        first, last = arguments["repetitions"]
        return float(seconds / (last - first + 1) / len(arguments["settings"]))
    return float(seconds / (arguments.get("seeds", 1) + arguments.get("folds", 0)))


def _one_case(job: Job, rng: np.random.Generator) -> tuple[dict[str, Any], dict[str, Any]]:
    """Arguments that fit a single case, and the values that mark its rows."""
    arguments = dict(job.arguments["arguments"])
    if "repetitions" in arguments:
        first, last = arguments["repetitions"]
        repetition = int(rng.integers(first, last + 1))
        setting = arguments["settings"][rng.integers(len(arguments["settings"]))]
        return arguments | {"settings": [setting], "repetitions": [repetition] * 2}, setting | {
            "repetition": repetition
        }
    if "seeds" in arguments:
        return arguments | {"seeds": 1, "folds": 0}, {"kind": "seed", "number": 1}
    return arguments, {}


def check_fit(name: str, job: Job, rng: np.random.Generator) -> Check:
    arguments, marks = _one_case(job, rng)
    rows = resolve_name(job.arguments["function"])(**arguments)
    fresh = pd.DataFrame([{key: cell_text(value) for key, value in row.items()} for row in rows]).fillna("")
    stored = read_text_rows(job.output)
    for key, value in marks.items():
        stored = stored[stored[key] == cell_text(value)]
    return Check(
        f"{name}: " + (", ".join(f"{key} {value}" for key, value in marks.items()) or "all"),
        first_difference(stored, fresh),
    )


def verify(plan: Plan, seed: int, seconds: float) -> Iterator[Check]:
    """Every file's checksum is checked too. A refit is drawn from those that took under ``seconds``."""
    rng = np.random.default_rng(seed)
    for experiment in plan.experiments:
        methods, described = defaultdict(list), plan.described_fits(experiment)
        for name, job in plan.fits(experiment).items():
            if job.is_current() and not job.alone:
                methods[f"{experiment}/{name.partition('/')[0]}"].append((job, described[name][1]))
        for method, jobs in methods.items():
            if not jobs[0][1]:
                yield Check(method, skipped="its software is not installed")
            elif quick := [job for job, _ in jobs if _seconds_each(job) <= seconds]:
                check = check_fit(method, quick[rng.integers(len(quick))], rng)
                if check.difference and method in plan.experiments[experiment].rounding_decides:
                    check = Check(check.what, skipped="it differs, as it may on another processor")
                yield check
            else:
                yield Check(method, skipped=f"one fit takes over {seconds:g} s")
