"""Released pickles name modules that have moved. This lets Python find them under their old names."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_FAMILIES = ("linear", "logistic", "poisson", "cox")
_FLEXIBLE = ("expansion", "link", "outcome", "ranks")
_MOVED = {
    "solar.families": "solar.calibrated.families",
    **{f"solar.families.{name}": f"solar.calibrated.families.{name}" for name in _FAMILIES},
    "solar.selection.flexible": "solar.calibrated.flexible",
    **{f"solar.selection.flexible.{name}": f"solar.calibrated.flexible.{name}" for name in _FLEXIBLE},
    "solar.summary": "solar.analysis",
    "solar.summary.summary": "solar.analysis.summary",
    "solar.summary.text": "solar.analysis.released_summary",
    "solar.summary.effects": "solar.analysis.released_summary",
    "solar.analysis.findings": "solar.analysis.released",
    "solar.analysis.predictor": "solar.analysis.released",
}


class _MovedModules(MetaPathFinder, Loader):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in _MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        names = vars(import_module(_MOVED[module.__name__]))
        vars(module).update({name: value for name, value in names.items() if isinstance(value, type)})


def find_moved_modules() -> None:
    sys.meta_path.append(_MovedModules())
