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
        {"experiment": experiment, "method": Path(fit.output).parts[4], "alone": fit.alone, **fit.recorded()}
        for experiment, fits in job.inputs.items()
        for fit in fits
    )


def write_provenance(job: Job, config: dict[str, Any]) -> None:
    jobs = _jobs(job)
    costs = jobs.groupby(["experiment", "method"], sort=False, as_index=False).agg(
        jobs=("seconds", "size"),
        wall_seconds=("seconds", "sum"),
        longest_seconds=("seconds", "max"),
        peak_mb=("peak_mb", "max"),
    )
    libraries = sorted({pair for each in jobs.fingerprint for pair in each["libraries"].items()})
    facts = {
        "Commit": _commit(str(Path(__file__).parent)),
        "Finished": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "Hardware": "; ".join(jobs.machine[jobs.alone].unique()) + " (the timings)",
        "Hardware of the other fits": "; ".join(jobs.machine[~jobs.alone].unique()),
        "Fitting and timing jobs": f"{len(jobs)}, {jobs.seconds.sum() / 3600:.2f} hours in all",
        "Versions": ", ".join(
            f"{name} {number}"
            for name, number in [
                ("Python", platform.python_version()),
                *((name, version(name)) for name in ("solar-regression", "snakemake", "matplotlib")),
                *libraries,
            ]
        ),
    }
    write_csv(costs, job.outputs["costs"])
    write_text(job.outputs["facts"], json.dumps(facts, indent=2))
    write_text(job.outputs["config"], yaml.safe_dump(config, sort_keys=False, default_flow_style=None))
