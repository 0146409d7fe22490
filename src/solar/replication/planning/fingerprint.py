"""What a result depends on: what its code does, its arguments, and the libraries that compute it."""

import hashlib
import json
import re
import sys
from collections.abc import Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from solar.numerics.code_digest import code_of

_FUNCTION = re.compile(r"solar(\.\w+)+:\w+")
_DISTRIBUTIONS = {"sklearn": "scikit-learn", "yaml": "pyyaml", "python_calamine": "python-calamine"}
# They run threads and draw progress bars.
_NO_EFFECT = {"joblib", "threadpoolctl", "tqdm"}
# These count even where only another library uses them.
_NUMERICAL = {"llvmlite", "numba", "numpy", "scikit-learn", "scipy"}


@cache
def _versions(library: str) -> dict[str, str]:
    try:
        distribution = metadata.distribution(library)
    except metadata.PackageNotFoundError:
        return {library: "not installed"}
    versions = {library: distribution.version}
    required = {re.split(r"[^\w-]", line)[0] for line in distribution.requires or () if "extra" not in line}
    for name in required & _NUMERICAL:
        versions |= _versions(name)
    return versions


def checksum(path: str | Path) -> str:
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:20]


def fingerprint(call: Any, files: Mapping[str, str], upstream: Any) -> dict[str, Any]:
    """In ``call``, each string of the form "solar.module:function" stands for that function's code."""
    functions: list[str] = []

    def without_code(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: without_code(value[key]) for key in sorted(value)}
        if isinstance(value, list | tuple):
            return [without_code(item) for item in value]
        if isinstance(value, str) and _FUNCTION.fullmatch(value):
            functions.append(value)
            return "code"
        return value

    config = without_code(call)
    imports = {name for function in functions for name in code_of(function).imports}
    libraries = {_DISTRIBUTIONS.get(name, name) for name in imports - sys.stdlib_module_names - _NO_EFFECT}
    contents = {name: Path(path).is_file() and checksum(path) for name, path in files.items()}
    return {
        "code": _digest([code_of(function).digest for function in functions]),
        "config": _digest(config),
        "inputs": _digest([contents, upstream]),
        "libraries": dict(sorted(item for library in libraries for item in _versions(library).items())),
    }
