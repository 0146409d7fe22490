"""The tables of the house-price analysis, and its fits. A rule file imports this, so it is light."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from solar.replication.jobs.calls import Call, call, resolve
from solar.replication.jobs.experiment import Config, Fit

_SYDNEY_DESIGN = "studies.houses.design:sydney_design"


class Dataset(NamedTuple):
    """``design(**entry, **files)`` gives its Design."""

    design: str
    entry: Mapping[str, Any] = {}
    files: Mapping[str, str] = {}

    def export_call(self) -> Call:
        return call("studies.houses.design:write_design", **self._asdict())


class HouseMethod(NamedTuple):
    """A function of (X, y, seed). One that uses no seed, or hardly varies with it, has ``most_seeds``."""

    function: str
    most_seeds: int | None = None
    rounding_decides: bool = False


@cache
def why_unreadable(sydney_file: str) -> str:
    """Empty if the file gives both of the paper's models."""
    try:
        resolve(_SYDNEY_DESIGN)(sydney_file)
    except (OSError, ValueError) as error:
        return " ".join(str(error).split())
    return ""


def datasets(section: Config) -> dict[str, Dataset]:
    """Sydney if its file can be read, Ames unless it is switched off, and any table in the config."""
    found = {}
    sydney_file = section["sydney"]["file"]
    if Path(sydney_file).exists() and not why_unreadable(sydney_file):
        found["sydney"] = Dataset(_SYDNEY_DESIGN, files={"file": sydney_file})
    if section["ames"]:
        found["ames"] = Dataset("studies.houses.design:ames_design")
    for entry in section["datasets"]:
        if entry["name"] in (*found, "sydney"):
            raise ValueError(f"houses.datasets: the name {entry['name']!r} is taken.")
        if not Path(entry["file"]).is_file():
            raise ValueError(f"houses.datasets: there is no file {entry['file']}.")
        options = {key: value for key, value in entry.items() if key not in ("name", "file")}
        found[entry["name"]] = Dataset("studies.houses.design:own_design", options, {"file": entry["file"]})
    return found


def _arguments(name: str, dataset: Dataset) -> dict[str, Any]:
    return {"dataset": name, "design": dataset.design, "entry": dataset.entry}


def model_fits(config: Config, methods: Mapping[str, HouseMethod]) -> dict[str, Fit]:
    """Each of the config's methods on each table."""
    section = config["houses"]
    fits = {}
    for name, dataset in datasets(section).items():
        for label in section["methods"]:
            if label not in methods:
                raise ValueError(f"In the config, at houses: {label!r} is not one of {list(methods)}")
            method = methods[label]
            arguments = _arguments(name, dataset) | {
                "method": label,
                "function": method.function,
                "seed": config["seed"],
                "seeds": min(section["seeds"], method.most_seeds or section["seeds"]),
                "folds": section["folds"],
            }
            fits[f"{label}/{name}"] = Fit(
                "studies.houses.methods:fit_houses",
                arguments,
                dataset.files,
                rounding_decides=method.rounding_decides,
            )
    return fits


def correlation_fits(config: Config) -> dict[str, Fit]:
    return {
        f"pairs/{name}": Fit("studies.houses.methods:correlations", _arguments(name, dataset), dataset.files)
        for name, dataset in datasets(config["houses"]).items()
    }
