"""The files that the command writes. None replaces the input, and none appears unless all are whole."""

import os
import sys
import warnings
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from solar.cli.exports import as_csv, as_latex
from solar.summary.summary import Summary
from solar.writing.atomic import replacing

_TABLES = {".csv": as_csv, ".tex": as_latex}
_PLOTS = (".png", ".pdf", ".svg")


def _is_input(path: Path, source: str) -> bool:
    with suppress(OSError, ValueError):
        return os.path.samestat(
            path.stat(), os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
        )
    return False


def check_destinations(source: str, output: str | None, plot: str | None) -> None:
    """Fail before the work, not after it."""
    for flag, name, suffixes in (("--output", output, _TABLES), ("--plot", plot, _PLOTS)):
        if name is None:
            continue
        path = Path(name)
        if _is_input(path, source):
            raise ValueError(f"{flag} {name} is the input file. Choose another name.")
        if path.suffix.lower() not in suffixes:
            raise ValueError(f"{flag} {name} must end in {' or '.join(suffixes)}.")
        if path.is_dir():
            raise ValueError(f"{flag} {name} is a folder.")
        if not path.parent.is_dir() or not os.access(path.parent, os.W_OK):
            raise ValueError(
                f"{flag} {name}: the folder {path.parent} does not exist or cannot be written to."
            )


def _draw(model: Any, path: Path) -> None:
    from matplotlib.figure import Figure  # slow to import, and seldom needed

    from solar.writing.plots import plot_curve, plot_frequencies, plot_path, plot_probabilities

    offered = {
        "probability_": plot_probabilities,
        "q_hat_": plot_path,
        "frequency_": plot_frequencies,
        "curve_": plot_curve,
        "mse_path_": plot_curve,
    }
    plots = [plot for attribute, plot in offered.items() if hasattr(model, attribute)]
    figure = Figure(figsize=(6 * len(plots), 5.5), layout="constrained")
    for plot, ax in zip(plots, figure.subplots(1, len(plots), squeeze=False)[0], strict=True):
        plot(model, ax)
    with warnings.catch_warnings(record=True) as caught:
        figure.savefig(path, dpi=150)
    if any("missing from font" in str(warning.message) for warning in caught):
        print("solar: the plot's font lacks some characters of the column names.", file=sys.stderr)


def write_files(summary: Summary, model: Any, output: str | None, plot: str | None) -> None:
    with ExitStack() as stack:
        if output:
            text = _TABLES[Path(output).suffix.lower()](summary)
            stack.enter_context(replacing(output)).write_text(text, encoding="utf-8")
        if plot:
            _draw(model, stack.enter_context(replacing(plot)))
