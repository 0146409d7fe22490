"""The user's Python objects, named as "my/file.py:name" or "module:name"."""

import importlib.util
import inspect
import pkgutil
import sys
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any


def file_of(reference: str) -> str:
    """Empty if the object is in a module that is installed."""
    place = reference.rpartition(":")[0]
    return place if place.endswith(".py") else ""


@cache
def _module_in(file: str) -> Any:
    """As for a script, the modules beside the file can be imported."""
    path = Path(file).resolve()
    spec = importlib.util.spec_from_file_location(f"users_{path.stem}", path)
    assert spec and spec.loader
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    sys.path.append(str(path.parent))
    spec.loader.exec_module(module)
    return module


def load(reference: str) -> Any:
    if file := file_of(reference):
        module, name = _module_in(file), reference.rpartition(":")[2]
        if not hasattr(module, name):
            raise ValueError(f"{file} defines no {name}.")
        return getattr(module, name)
    return pkgutil.resolve_name(reference)


def defining_file(reference: str) -> str:
    return inspect.getfile(load(reference))


def installed_version(reference: str) -> str:
    """Such as "scikit-learn 1.9.0". Empty if no distribution provides the module."""
    package = reference.partition(":")[0].partition(".")[0]
    names = sorted(set(metadata.packages_distributions().get(package, [])))
    return ", ".join(f"{name} {metadata.version(name)}" for name in names)
