"""The files that ``solar select`` writes. None appears unless all are whole."""

import warnings
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path

from solar.analysis.analysis import Analysis
from solar.analysis.exports import as_csv, as_latex, caution
from solar.analysis.progress import say
from solar.writing.atomic import replacing, write_text
from solar.writing.escaping import plot_text

_TABLES = {".csv": as_csv, ".tex": as_latex}
SUFFIXES = {
    "--output": tuple(_TABLES),
    "--plot": (".png", ".pdf", ".svg"),
    "--save": (".json",),
    "--report": (".html", ".htm"),
}


def _draw(analysis: Analysis, path: Path) -> None:
    from matplotlib.figure import Figure  # slow to import, and seldom needed

    from solar.writing.plots import plot_curve, plot_frequencies, plot_path, plot_probabilities

    model = analysis.model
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
    figure.suptitle(plot_text(caution(analysis._result)), fontsize="medium", wrap=True)
    with warnings.catch_warnings(record=True) as caught:
        figure.savefig(path, dpi=150)
    if any("missing from font" in str(warning.message) for warning in caught):
        say("solar: the plot's font lacks some characters of the column names.")


def write_files(analysis: Analysis, destinations: Mapping[str, str | None]) -> None:
    with ExitStack() as stack:
        for flag, name in destinations.items():
            if name is None:
                continue
            temporary = stack.enter_context(replacing(name))
            if flag == "--output":
                write_text(temporary, _TABLES[Path(name).suffix.lower()](analysis._result))
            elif flag == "--plot":
                _draw(analysis, temporary)
            elif flag == "--save":
                analysis.save(temporary)
            else:
                analysis.report(temporary)
