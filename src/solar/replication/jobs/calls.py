"""A call of one of this package's functions, in a form that a rule can use as a parameter.

Functions are named and not imported, as in "studies.example3.design:irrepresentable". The call holds a digest
of their code and the versions of the libraries that they use, so Snakemake reruns the rule when either
changes.
"""

import hashlib
import json
import pkgutil
import re
import sys
from collections.abc import Mapping
from functools import cache
from importlib import metadata
from typing import Any, TypedDict

from solar.numerics.code_digest import code_of

_PACKAGE = "solar.replication"
_FUNCTION_NAME = re.compile(r"(studies|fitting|style|report|verdicts|tidy)(\.\w+)*:\w+")
_DISTRIBUTION_OF_MODULE = {"sklearn": "scikit-learn", "yaml": "pyyaml", "python_calamine": "python-calamine"}
# These count even where only another library uses them.
_NUMERICAL_LIBRARIES = {"llvmlite", "numba", "numpy", "scikit-learn", "scipy"}

# A rule's files by name, as the function of a job receives them.
Inputs = Mapping[str, list[str]]
Outputs = Mapping[str, str]


class Call(TypedDict):
    function: str
    arguments: dict[str, Any]
    code: str
    libraries: dict[str, str]


def resolve(name: str) -> Any:
    return pkgutil.resolve_name(f"{_PACKAGE}.{name}")


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:20]


def without_functions(value: Any, found: list[str]) -> Any:
    """A copy in which each function's name is the word "code". The names are appended to ``found``."""
    if isinstance(value, Mapping):
        return {key: without_functions(value[key], found) for key in sorted(value)}
    if isinstance(value, list | tuple):
        return [without_functions(item, found) for item in value]
    if isinstance(value, str) and _FUNCTION_NAME.fullmatch(value):
        found.append(value)
        return "code"
    return value


@cache
def _versions(library: str) -> dict[str, str]:
    """Of the library, and of the numerical ones beneath it."""
    try:
        distribution = metadata.distribution(library)
    except metadata.PackageNotFoundError:
        return {library: "not installed"}
    versions = {library: distribution.version}
    required = {re.split(r"[^\w-]", line)[0] for line in distribution.requires or () if "extra" not in line}
    for name in required & _NUMERICAL_LIBRARIES:
        versions |= _versions(name)
    return versions


def call(function: str, /, **arguments: Any) -> Call:
    """The job ``function(inputs, outputs, **arguments)``. Functions named among the arguments count too."""
    names = [function]
    without_functions(arguments, names)
    codes = [code_of(f"{_PACKAGE}.{name}") for name in names]
    modules = {module for code in codes for module in code.imports} - sys.stdlib_module_names
    libraries: dict[str, str] = {}
    for module in modules:
        libraries |= _versions(_DISTRIBUTION_OF_MODULE.get(module, module))
    return {
        "function": function,
        "arguments": arguments,
        "code": digest([code.digest for code in codes]),
        "libraries": dict(sorted(libraries.items())),
    }
