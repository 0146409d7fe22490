"""Variable selection by subsample-ordered least-angle regression (solar).

The names in ``__all__`` are the public interface. Submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from solar.moved import find_moved_modules

if TYPE_CHECKING:
    from solar.analysis.analysis import Analysis, load
    from solar.analysis.selecting import select
    from solar.analysis.summarizing import summarize
    from solar.analysis.summary import Summary
    from solar.estimators.bolasso import Bolasso
    from solar.estimators.bsolar import BSolar
    from solar.estimators.calibrated import CalibratedSolar, CalibratedSolarClassifier
    from solar.estimators.cox import CalibratedSolarCox
    from solar.estimators.cv_lasso import CVLasso
    from solar.estimators.poisson import CalibratedSolarPoisson
    from solar.estimators.solar import Solar
    from solar.estimators.stability import StabilitySelection
    from solar.inference.selective import selective_test
    from solar.inference.split import split_test
    from solar.paths.lasso import lasso_path
    from solar.paths.order import entry_order
    from solar.reading.errors import TableError
    from solar.reading.table import Table, read_table
    from solar.writing.plots import plot_curve, plot_frequencies, plot_path, plot_probabilities

# Imported on first use, so that `solar --help` does not wait for Numba and scikit-learn.
_HOME = {
    "Analysis": "analysis.analysis",
    "BSolar": "estimators.bsolar",
    "Bolasso": "estimators.bolasso",
    "CVLasso": "estimators.cv_lasso",
    "CalibratedSolar": "estimators.calibrated",
    "CalibratedSolarClassifier": "estimators.calibrated",
    "CalibratedSolarCox": "estimators.cox",
    "CalibratedSolarPoisson": "estimators.poisson",
    "Solar": "estimators.solar",
    "StabilitySelection": "estimators.stability",
    "Summary": "analysis.summary",
    "Table": "reading.table",
    "TableError": "reading.errors",
    "entry_order": "paths.order",
    "lasso_path": "paths.lasso",
    "load": "analysis.analysis",
    "plot_curve": "writing.plots",
    "plot_frequencies": "writing.plots",
    "plot_path": "writing.plots",
    "plot_probabilities": "writing.plots",
    "read_table": "reading.table",
    "select": "analysis.selecting",
    "selective_test": "inference.selective",
    "split_test": "inference.split",
    "summarize": "analysis.summarizing",
}

__all__ = [
    "Analysis",
    "BSolar",
    "Bolasso",
    "CVLasso",
    "CalibratedSolar",
    "CalibratedSolarClassifier",
    "CalibratedSolarCox",
    "CalibratedSolarPoisson",
    "Solar",
    "StabilitySelection",
    "Summary",
    "Table",
    "TableError",
    "entry_order",
    "lasso_path",
    "load",
    "plot_curve",
    "plot_frequencies",
    "plot_path",
    "plot_probabilities",
    "read_table",
    "select",
    "selective_test",
    "split_test",
    "summarize",
]

find_moved_modules()


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("solar-regression")
    if name not in _HOME:
        raise AttributeError(f"module 'solar' has no attribute {name!r}")
    return getattr(import_module(f"solar.{_HOME[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
