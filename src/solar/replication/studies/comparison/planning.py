"""From the config's ``selectors`` and ``designs`` to fits, with every check that can precede the run.

A rule file imports this, so it loads the numerical libraries only if the config has such entries.
"""

import os
import shlex
import shutil
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from solar.replication.jobs.calls import resolve
from solar.replication.jobs.experiment import Config, Experiment, Fit
from solar.replication.jobs.records import checksum
from solar.replication.jobs.simulation import Simulation, chunks, part_for_each
from solar.replication.studies.comparison.loading import defining_file, file_of, installed_version

Entry = dict[str, Any]

PAPERS_DESIGN = "paper"
# Every difference is from these, so each design has them.
_REFERENCES = ["solar-paper", "lasso-exact"]
_DEFAULT_TIMEOUT = 600
_CHUNK_SIZE = 100
_TIMED_REPETITIONS = 5
_SCRIPT_SUFFIXES = (".r", ".py", ".jl", ".sh", ".m", ".do")
# Each kind of design: its function, and the keys that it takes.
_DESIGNS = {
    "generator": ("generated", {"generator"}),
    "table": ("planted", {"table", "coefficients", "noise"}),
    "structure": ("gaussian", {"structure", "correlation", "coefficients", "noise"}),
}
_KEYS_OF_ANY_DESIGN = {"name", "settings", "repetitions", "methods", "files"}


@contextmanager
def _blaming(section: str, name: str) -> Iterator[None]:
    """The user's code runs within this, and may raise anything."""
    try:
        yield
    except Exception as error:
        cause = str(error) if type(error) is ValueError else f"{type(error).__name__}: {error}"
        raise ValueError(f"In the config, at {section}, {name!r}: {cause}") from None


def _checksums(files: list[str]) -> dict[str, str]:
    files = [file for file in files if file]
    for file in files:
        if not Path(file).is_file():
            raise ValueError(f"there is no file {file}.")
    return {file: checksum(file) for file in files}


def _files_of_command(command: str) -> list[str]:
    """Its words that name a file, and those that look as if they should."""
    for placeholder in ("{input}", "{output}"):
        if placeholder not in command:
            raise ValueError(f"the command lacks {placeholder}.")
    words = shlex.split(command)
    if not shutil.which(words[0]):
        raise ValueError(f"the program {words[0]} is not installed, or cannot be run.")
    # Unlike Path.is_file, this takes a word that is too long for a file's name, such as a whole script.
    is_file = os.path.isfile
    return [word for word in words if is_file(word) or word.lower().endswith(_SCRIPT_SUFFIXES)]


def _completed_selector(entry: Entry) -> Entry:
    if ("estimator" in entry) == ("command" in entry):
        raise ValueError("it needs either an estimator or a command.")
    selector: Entry = {"timeout": _DEFAULT_TIMEOUT} | entry
    further_files = entry.get("files", [])
    if "command" in entry:
        selector["checksums"] = _checksums([*_files_of_command(entry["command"]), *further_files])
        return selector

    reference = entry["estimator"]
    selector["checksums"] = _checksums([file_of(reference), *further_files])
    resolve("studies.comparison.selectors:new_estimator")(selector)
    if not file_of(reference):
        selector["version"] = installed_version(reference)
        # A package that is still being written changes without a new version.
        selector["checksums"]["module"] = checksum(defining_file(reference))
    return selector


def _check_name(name: str, *taken: Container[str]) -> None:
    if any(name in names for names in taken):
        raise ValueError(f"the name is taken. Choose another, such as my-{name}.")


def own_selectors(config: Config) -> list[Entry]:
    """The config's entries, each with its timeout and the checksums of its files."""
    selectors: dict[str, Entry] = {}
    for entry in config["selectors"]:
        with _blaming("selectors", entry["name"]):
            _check_name(entry["name"], selectors, resolve("style.words:OUR_METHODS"))
            selectors[entry["name"]] = _completed_selector(entry)
    return list(selectors.values())


def _own_design(entry: Entry, paper: Simulation) -> Simulation:
    kind = next((key for key in _DESIGNS if key in entry), "structure")
    function, keys = _DESIGNS[kind]
    if unused := sorted(entry.keys() - keys - _KEYS_OF_ANY_DESIGN):
        raise ValueError(f"{unused[0]} does not go with a {kind}.")
    options = {key: entry[key] for key in sorted(keys & entry.keys())}
    if kind != "structure":
        file = entry["table"] if kind == "table" else file_of(entry["generator"])
        options["checksums"] = _checksums([file, *entry.get("files", [])])

    settings = paper.section["settings"]
    if kind == "table":
        rows, columns = resolve("studies.comparison.design:standardised_columns")(entry["table"]).shape
        settings = [f"{columns}/{rows}"]
    name = f"user_design_{entry['name']}"
    section = {
        "repetitions": entry.get("repetitions", paper.section["repetitions"]),
        "chunk_size": _CHUNK_SIZE,
        "methods": list(dict.fromkeys([*_REFERENCES, *entry.get("methods", [])])),
    }
    if unknown := [method for method in section["methods"] if method not in paper.methods]:
        raise ValueError(f"{unknown[0]!r} is not one of {list(paper.methods)}. Your selectors join unasked.")
    simulation = Simulation(
        name,
        {"seed": paper.config["seed"], name: section},
        design=f"studies.comparison.design:{function}",
        parts=part_for_each(entry.get("settings", settings)),
        methods=paper.methods,
        design_options=options,
    )
    for part in simulation.parts:
        next(resolve("fitting.data_sets:cases")(**simulation.recipe(part, 1, 1)))
    return simulation


def all_designs(config: Config, paper: Simulation) -> dict[str, Simulation]:
    """The paper's design and the user's, by name."""
    designs = {PAPERS_DESIGN: paper}
    for entry in config["designs"]:
        with _blaming("designs", entry["name"]):
            _check_name(entry["name"], designs)
            designs[entry["name"]] = _own_design(entry, paper)
    return designs


def selectors_on(
    simulation: Simulation, selectors: list[Entry], function: str = "studies.comparison.methods:scored"
) -> Experiment:
    """Their fits, on the very data of the simulation. As an experiment apart, they enter no verdict."""

    def list_fits() -> dict[str, Fit]:
        fits = {}
        for selector, part in product(selectors, simulation.parts):
            name = selector["name"]
            for first, last in chunks(simulation.repetitions(name, part), _CHUNK_SIZE):
                arguments = {"method": name, "function": function, "options": selector}
                arguments |= simulation.recipe(part, first, last)
                fits[f"{name}/{part}/{first}-{last}"] = Fit("studies.comparison.methods:fit_own", arguments)
        return fits

    return Experiment(f"user_selectors_{simulation.name}", cache(list_fits))


def timings(designs: Mapping[str, Simulation], selectors: list[Entry]) -> Experiment:
    """One job for each design, so that all of its times come from one machine."""

    def list_fits() -> dict[str, Fit]:
        fits = {}
        for name, simulation in designs.items():
            count = min(_TIMED_REPETITIONS, simulation.section["repetitions"])
            recipes = [simulation.recipe(part, 1, count) for part in simulation.parts]
            arguments = {"name": name, "selectors": selectors, "recipes": recipes}
            fits[f"{name}/all/1-{count}"] = Fit("studies.comparison.methods:time_side_by_side", arguments)
        return fits

    return Experiment("user_timing", cache(list_fits))
