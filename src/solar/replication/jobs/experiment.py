"""An experiment: the fits that the config asks of one part of the paper."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from solar.replication.jobs.calls import Call, call, digest, without_functions
from solar.replication.jobs.records import checksum

Config = dict[str, Any]
Setting = dict[str, Any]
# The values of a rule's wildcards, in the order in which they stand in its output's path.
Wildcards = Any


class Fit(NamedTuple):
    """One file of result rows, which ``function(**arguments, **files)`` yields.

    ``files`` are the user's own data. A fit is not ``available`` if it needs software that is missing here.
    If ``rounding_decides`` its selection, another processor may select differently.
    """

    function: str
    arguments: Mapping[str, Any]
    files: Mapping[str, str] = {}
    available: bool = True
    rounding_decides: bool = False

    def call(self) -> Call:
        return call(
            "fitting.writing:write_fit",
            function=self.function,
            arguments=self.arguments,
            files=self.files,
            checksums={name: checksum(path) for name, path in self.files.items()},
        )

    def config_digest(self) -> str:
        """Of the arguments, whichever functions they name. Stored records hold it, so its form is fixed."""
        return digest(["code", {"function": "code", "arguments": without_functions(self.arguments, [])}])


class Experiment:
    """``list_fits`` gives each fit by its path under ``fits/<name>/``, without the suffix."""

    def __init__(self, name: str, list_fits: Callable[[], dict[str, Fit]]) -> None:
        self.name = name
        self.list_fits = list_fits

    def fit(self, wildcards: Wildcards) -> Fit:
        path = "/".join(wildcards)
        fits = self.list_fits()
        if path not in fits:
            raise ValueError(f"The config has no fit {path} in {self.name}.")
        return fits[path]

    def fit_call(self, wildcards: Wildcards) -> Call:
        """The parameter of a fitting rule: the digest of the method's code, and its slice of the config."""
        return self.fit(wildcards).call()
