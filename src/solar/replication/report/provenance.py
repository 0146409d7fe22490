"""Where a run came from, and what it cost."""

import json
import platform
import subprocess
from collections.abc import Container
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from solar.replication.jobs.calls import Inputs, Outputs
from solar.replication.jobs.records import MixedResults, is_stored, read_record
from solar.replication.storage.comparing import first_difference, read_text_rows
from solar.replication.tidy import write_csv
from solar.writing.atomic import write_text


def _commit(folder: str) -> str:
    try:
        command = ["git", "-C", folder, "describe", "--always", "--dirty", "--abbrev=12"]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown: not a git checkout"


def _by_name(files: list[str], names: Container[str]) -> dict[str, str]:
    """The fits among the files. A fit's name, such as "example3/lasso/all/1-1500", is how its path ends."""
    fits = {}
    for file in files:
        if not file.endswith(".json"):
            parts = Path(file.rpartition(".csv")[0]).parts
            endings = ("/".join(parts[start:]) for start in range(len(parts)))
            fits[next(ending for ending in endings if ending in names)] = file
    return fits


def _jobs(fits: dict[str, str]) -> pd.DataFrame:
    """What each fit recorded about itself."""
    records = []
    for name, file in fits.items():
        experiment, method, *_ = name.split("/")
        records.append({"experiment": experiment, "method": method, **read_record(file)})
    return pd.DataFrame(records)


def _check_config(fits: dict[str, str], config_digests: dict[str, str]) -> None:
    """Snakemake refits on a change of config, unless its notes are lost or it was told to --touch."""
    for name, file in fits.items():
        if read_record(file)["fingerprint"]["config"] != config_digests[name]:
            raise MixedResults(
                f"{file} was made with another config. Delete the outdated fits, and run again."
            )


def _against_stored(fits: dict[str, str], stored: dict[str, str]) -> str:
    if not stored:
        return "no fit has the config of a stored one"
    differences = []
    for name, file in stored.items():
        if difference := first_difference(read_text_rows(file), read_text_rows(fits[name])):
            differences.append(f"{fits[name]} ({difference})")
    tally = (
        f"{len(stored) - len(differences)} of {len(stored)} fits with the same config have the same results"
    )
    if differences:
        return f"{tally}. The first that differ: {'; '.join(differences[:3])}"
    return tally


def write_provenance(
    inputs: Inputs, outputs: Outputs, config: dict[str, Any], config_digests: dict[str, str]
) -> None:
    """``config_digests`` has every fit that the config asks for."""
    fits = _by_name(inputs["fits"], config_digests)
    stored = _by_name(inputs.get("stored", []), config_digests)
    jobs = _jobs(fits)
    is_timing = jobs.experiment == "timing"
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
        "Hardware": ("; ".join(jobs.machine[is_timing].unique()) or "not run") + " (the timings)",
        "Hardware of the other fits": "; ".join(jobs.machine[~is_timing].unique()),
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
            f"Built from stored fits: {len(jobs)} of the full run's {len(config_digests)}. "
            "Nothing was fitted afresh."
        )
    elif config["reuse_stored"]:
        fresh = {name: file for name, file in fits.items() if not is_stored(file)}
        _check_config(fresh, config_digests)
        facts["Fits"] = f"{len(fits) - len(fresh)} from the store, and {len(fresh)} fitted in this run."
    else:
        _check_config(fits, config_digests)
        facts["Against the stored full run"] = _against_stored(fits, stored)
    write_csv(costs, outputs["costs"])
    write_text(outputs["facts"], json.dumps(facts, indent=2))
    write_text(outputs["config"], yaml.safe_dump(config, sort_keys=False, default_flow_style=None))
