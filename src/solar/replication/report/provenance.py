"""Where a run came from, and what it cost."""

import json
import platform
import subprocess
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from solar.replication.planning.job import Job
from solar.replication.storage.comparing import first_difference, read_text_rows
from solar.replication.tidy import write_csv
from solar.writing.atomic import write_text


def _commit(folder: str) -> str:
    try:
        command = ["git", "-C", folder, "describe", "--always", "--dirty", "--abbrev=12"]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown: not a git checkout"


def _jobs(job: Job) -> pd.DataFrame:
    """What each fit recorded about itself."""
    return pd.DataFrame(
        {
            "experiment": experiment,
            "method": fit.output.rpartition(f"/{experiment}/")[2].partition("/")[0],
            "alone": fit.alone,
            **fit.recorded(),
        }
        for experiment, fits in job.inputs.items()
        for fit in fits
        if experiment != "stored"
    )


def _against_stored(compared: list[str], stored: list[str]) -> str:
    differences = [
        f"{own} ({difference})"
        for own, twin in zip(compared, stored, strict=True)
        if (difference := first_difference(read_text_rows(twin), read_text_rows(own)))
    ]
    if not compared:
        return "no fit has the config of a stored one"
    return (
        f"{len(compared) - len(differences)} of {len(compared)} fits with the same config have the "
        "same results" + (f". The first that differ: {'; '.join(differences[:3])}" * bool(differences))
    )


def write_provenance(job: Job, config: dict[str, Any], planned: int, compared: list[str]) -> None:
    jobs = _jobs(job)
    costs = jobs.groupby(["experiment", "method"], sort=False, as_index=False).agg(
        jobs=("seconds", "size"),
        wall_seconds=("seconds", "sum"),
        cpu_seconds=("cpu_seconds", "sum"),
        longest_seconds=("seconds", "max"),
        peak_mb=("peak_mb", "max"),
    )
    libraries = sorted({pair for each in jobs.fingerprint for pair in each["libraries"].items()})
    facts = {
        "Commit": _commit(str(Path(__file__).parent)),
        "Finished": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "Hardware": ("; ".join(jobs.machine[jobs.alone].unique()) or "not run") + " (the timings)",
        "Hardware of the other fits": "; ".join(jobs.machine[~jobs.alone].unique()),
        "Fitting and timing jobs": f"{len(jobs)}, {jobs.cpu_seconds.sum() / 3600:.2f} CPU hours in all",
        "Versions": ", ".join(
            f"{name} {number}"
            for name, number in [
                ("Python", platform.python_version()),
                *((name, version(name)) for name in ("solar-regression", "snakemake", "matplotlib")),
                *libraries,
            ]
        ),
    }
    if config["from_stored"]:
        facts["Fits"] = (
            f"Built from stored fits: {len(jobs)} of the full run's {planned}. Nothing was fitted afresh."
        )
    else:
        facts["Against the stored full run"] = _against_stored(compared, job.paths("stored"))
    write_csv(costs, job.outputs["costs"])
    write_text(job.outputs["facts"], json.dumps(facts, indent=2))
    write_text(job.outputs["config"], yaml.safe_dump(config, sort_keys=False, default_flow_style=None))
