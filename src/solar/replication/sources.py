"""The source files of a job. Snakemake reruns nothing for an edited import unless it is an input."""

import ast
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[2]


def _file(module: str) -> Path:
    return _ROOT.joinpath(*module.split(".")).with_suffix(".py")


@cache
def _imports(module: str) -> list[str]:
    nodes = ast.walk(ast.parse(_file(module).read_text(encoding="utf-8")))
    names = [node.module for node in nodes if isinstance(node, ast.ImportFrom) and node.module]
    return [name for name in names if name.split(".")[0] == "solar"]


@cache
def sources(*functions: str) -> list[str]:
    """The files of some "module:function" names and of all that they import, at any depth.

    Modules must import from one another as ``from solar.some.module import name``.
    """
    found: set[str] = set()
    waiting = [function.partition(":")[0] for function in functions]
    while waiting:
        module = waiting.pop()
        if module not in found:
            found.add(module)
            waiting += _imports(module)
    return sorted(str(_file(module)) for module in found)
