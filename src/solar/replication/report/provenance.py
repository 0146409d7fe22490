"""Where a run came from, and what it cost."""

import json
import platform
import subprocess
from collections.abc import Sequence
from datetime import UTC, datetime
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from solar.atomic import replacing
from solar.replication.machine import describe_machine
from solar.replication.summaries.common import write_csv

_PACKAGES = (
    "solar-regression numpy scipy numba scikit-learn pandas matplotlib statsmodels abess skglm snakemake"
)


def _version(package: str) -> str:
    try:
        return version(package)
    except PackageNotFoundError:
        return "not installed"


def _commit(folder: str) -> str:
    try:
        command = ["git", "-C", folder, "describe", "--always", "--dirty", "--abbrev=12"]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown: not a git checkout"


def job_costs(results: Path, outputs: Sequence[str]) -> pd.DataFrame:
    """Snakemake's measurements of the jobs behind some fit files. They include starting Python."""
    records = []
    for output in outputs:
        name = Path(output).relative_to(results / "fits")
        measured = results / "costs" / "fit" / name.with_suffix(".tsv")
        if measured.exists():
            cost = pd.read_csv(measured, sep="\t").iloc[0]
            records.append((*name.parts[:2], cost.s, cost.max_rss))
    jobs = pd.DataFrame(records, columns=["experiment", "method", "wall", "memory"])
    return jobs.groupby(["experiment", "method"], sort=False, as_index=False).agg(
        jobs=("wall", "size"),
        wall_seconds=("wall", "sum"),
        longest_seconds=("wall", "max"),
        peak_mb=("memory", "max"),
    )


def write_provenance(outputs: Any, fits: Sequence[str], config: dict[str, Any], checkout: str) -> None:
    results = Path(outputs["facts"]).parent
    costs = job_costs(results, fits)
    facts = {
        "Commit": _commit(checkout),
        "Finished": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "Hardware": describe_machine(),
        "Fitting and timing jobs": f"{costs.jobs.sum()}, {costs.wall_seconds.sum() / 3600:.2f} hours in all",
        "Disk": f"{sum(path.stat().st_size for path in (results / 'data').rglob('*.npz')) / 1e9:.2f} GB of "
        "data",
        "Versions": ", ".join(
            [
                f"Python {platform.python_version()}",
                *(f"{name} {_version(name)}" for name in _PACKAGES.split()),
            ]
        ),
    }
    write_csv(costs, outputs["costs"])
    for name, text in (
        ("facts", json.dumps(facts, indent=2)),
        ("config", yaml.safe_dump(config, sort_keys=False, default_flow_style=None)),
    ):
        with replacing(outputs[name]) as partial:
            partial.write_text(text, encoding="utf-8")
