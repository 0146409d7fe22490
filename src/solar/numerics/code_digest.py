"""A digest of what a function does: its own code, and that of every definition it reaches in this package.

Comments, docstrings, annotations, error messages, layout and file names do not count. Neither does a module
that sets ``AFFECTS_RESULTS = False``, as those for caching, threads and atomic writes do. The source is
parsed, never imported, so this loads no numerical library.
"""

import ast
import hashlib
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any, NamedTuple

AFFECTS_RESULTS = False

_ROOT = Path(__file__).parents[2]
_PACKAGE = "solar"
_WHOLE_MODULE = "*"
# The statements that define no name, such as a loop. They may affect anything in their module.
_SIDE_EFFECTS = ""
_DEFINITIONS = (ast.FunctionDef, ast.ClassDef)
_IMPORTS = (ast.Import, ast.ImportFrom)
_NO_EFFECT = ("annotation", "returns", "kind", "type_comment", "ctx")

Symbol = tuple[str, str]  # module, name


class Code(NamedTuple):
    """``imports`` are the top-level modules that it uses from outside the package."""

    digest: str
    imports: frozenset[str]


class _Module(NamedTuple):
    statements: dict[str, list[ast.stmt]]
    imported: dict[str, Symbol]


def _source(module: str) -> Path:
    base = _ROOT.joinpath(*module.split("."))
    return base / "__init__.py" if (base / "__init__.py").exists() else base.with_suffix(".py")


def _is_ours(module: str) -> bool:
    return module.partition(".")[0] == _PACKAGE


def _is_docstring(node: Any) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _imported(node: ast.AST, module: str) -> Iterator[tuple[str, Symbol]]:
    """(local name, origin) for each name that an import statement binds."""
    if isinstance(node, ast.Import):
        for alias in node.names:
            yield alias.asname or alias.name.partition(".")[0], (alias.name, _WHOLE_MODULE)
    elif isinstance(node, ast.ImportFrom):
        origin = node.module or ""
        if node.level:
            package = module if _source(module).name == "__init__.py" else module.rpartition(".")[0]
            origin = resolve_name("." * node.level + origin, package)
        for alias in node.names:
            yield alias.asname or alias.name, (origin, alias.name)


def _defined(node: ast.stmt) -> list[str]:
    if isinstance(node, _DEFINITIONS):
        return [node.name]
    targets = node.targets if isinstance(node, ast.Assign) else [getattr(node, "target", None)]
    targets = [part for target in targets for part in getattr(target, "elts", [target])]
    names = [target.id for target in targets if isinstance(target, ast.Name)]
    assigns = isinstance(node, ast.Assign | ast.AnnAssign | ast.AugAssign)
    return names if assigns and len(names) == len(targets) else [_SIDE_EFFECTS]


@cache
def _parse(module: str) -> _Module:
    parsed = _Module(defaultdict(list), {})
    for node in ast.parse(_source(module).read_bytes()).body:
        if isinstance(node, _IMPORTS):
            parsed.imported.update(_imported(node, module))
        elif not _is_docstring(node):
            for name in _defined(node):
                parsed.statements[name].append(node)
        if isinstance(node, ast.If | ast.Try):
            for inner in ast.walk(node):
                parsed.imported.update(_imported(inner, module))
    return parsed


def _essence(node: Any, uses: list[ast.AST]) -> Any:
    """The tree as plain values, which are the same in every Python version.

    The names and imports in it are appended to ``uses``.
    """
    if isinstance(node, list):
        return [_essence(item, uses) for item in node if not _is_docstring(item)]
    if isinstance(node, ast.Constant):
        return repr(node.value)
    if not isinstance(node, ast.AST):
        return node
    if isinstance(node, (ast.Name, *_IMPORTS)):
        uses.append(node)
    if isinstance(node, ast.Raise) and isinstance(node.exc, ast.Call):
        return "raise", _essence(node.exc.func, uses)
    fields = [(key, value) for key, value in ast.iter_fields(node) if key not in _NO_EFFECT]
    return type(node).__name__, [(key, _essence(v, uses)) for key, v in fields if v not in (None, [])]


def _home(symbol: Symbol) -> Symbol:
    """Where a name is defined, through any number of imports."""
    module, name = symbol
    if not _is_ours(module) or name in (_WHOLE_MODULE, _SIDE_EFFECTS) or name in _parse(module).statements:
        return symbol
    if name in _parse(module).imported:
        return _home(_parse(module).imported[name])
    if _source(f"{module}.{name}").exists():
        return f"{module}.{name}", _WHOLE_MODULE
    raise LookupError(f"{module} has no {name!r}.")


def _affects_results(module: str) -> bool:
    flags = _parse(module).statements.get("AFFECTS_RESULTS", [])
    return not any(ast.unparse(flag).endswith("= False") for flag in flags)


@cache
def _definition(symbol: Symbol) -> tuple[str, list[Symbol]]:
    """A definition's text, and those that it uses."""
    module, name = symbol
    if not _is_ours(module):
        return f"{module}:{name}", []
    if not _affects_results(module):
        return "", []
    statements, imported = _parse(module)
    uses: list[ast.AST] = []
    text = repr(_essence(statements.get(name, []), uses))
    names = [*statements, *imported] if name == _WHOLE_MODULE else []
    names += [use.id for use in uses if isinstance(use, ast.Name)]
    used = [(module, each) for each in (*names, _SIDE_EFFECTS) if each in statements or each in imported]
    used += [origin for use in uses for _, origin in _imported(use, module)]
    return text, list(dict.fromkeys(map(_home, dict.fromkeys(used))))


@cache
def code_of(function: str) -> Code:
    """For a name of the form "module:function".

    Definitions refer to each other by the order in which they are reached, so moving one changes nothing.
    """
    module, _, name = function.partition(":")
    reached = [_home((module, name))]
    number_of = {reached[0]: 0}
    digest = hashlib.sha256()
    for symbol in reached:  # the list grows as the loop runs
        text, used = _definition(symbol)
        for each in used:
            if each not in number_of:
                number_of[each] = len(reached)
                reached.append(each)
        digest.update(repr((text, [number_of[each] for each in used])).encode())
    outside = (module.partition(".")[0] for module, _ in reached if not _is_ours(module))
    return Code(digest.hexdigest(), frozenset(outside))
