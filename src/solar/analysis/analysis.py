"""The result of ``solar.select``."""

import os
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from solar.analysis.findings import Findings
from solar.analysis.predictor import Predictor
from solar.analysis.saving import as_json, read_saved
from solar.data.alerts import Alert, Notes
from solar.reading.new_rows import NewRows
from solar.reading.options import Options
from solar.writing.atomic import replacing

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from solar.analysis.summary import Summary

Destination = str | os.PathLike[str]
FILE_FLAGS = ("sheet", "encoding", "delimiter", "decimal", "header_row", "no_header", "transpose", "missing")


class Analysis:
    """What :func:`select` and :func:`load` return. It prints as text, and shows as HTML in a notebook.

    Attributes
    ----------
    table : DataFrame
        As in :class:`Summary`, with the ``low`` and ``high`` end of each 95% interval if the method gives
        one. Those are on the scale of ``std_error``.
    warnings : list
        Each has a ``code`` and a ``message``.
    notes : list of str
    rate_promised : bool
        Whether a false discovery rate is stated, and no warning stands against it.
    held_out_score : float or None
        R², the area under the ROC curve, the share of deviance explained or the concordance, by family.
    model : estimator or None
        The fitted estimator. A loaded analysis has none, and needs none. If it allows for the order of the
        file, ``predict`` uses another fit, which does not.

    Examples
    --------
    >>> import solar
    >>> from sklearn.datasets import load_diabetes
    >>> analysis = solar.select(load_diabetes(as_frame=True).frame, target="target")
    >>> analysis.table.columns.tolist()[-4:]
    ['coefficient', 'std_error', 'low', 'high']
    """

    def __init__(
        self, findings: Findings, predictor: Predictor, model: Any = None, summary: "Summary | None" = None
    ) -> None:
        self._findings, self._predictor, self._summary = findings, predictor, summary
        self.model = model
        self.table = pd.DataFrame(findings.table)
        if findings.intervals:
            self.table[["low", "high"]] = list(findings.intervals.values())
        numbers = self.table.columns.difference(["variable", "term"])
        self.table[numbers] = self.table[numbers].astype(float)
        self.warnings = [Alert(*each) for each in findings.warnings]
        self.notes = findings.notes
        self.rate_promised = findings.rate_promised
        self.held_out_score = findings.held_out

    def __repr__(self) -> str:
        return self._findings.text

    def _repr_html_(self) -> str:
        from solar.analysis.report import in_a_notebook

        return in_a_notebook(self._findings)

    def _predict(self, new_rows: Any, flags: dict[str, Any]) -> tuple[pd.Series, Notes]:
        if unknown := flags.keys() - set(FILE_FLAGS):
            raise TypeError(f"predict has no parameter {min(unknown)!r}.")
        notes = Notes()
        a_column = [*self._predictor.columns, *self._findings.columns][0]
        new = NewRows.of(new_rows, self._predictor.coding, a_column, Options(a_column, **flags), notes)
        return pd.Series(
            self._predictor(new, notes), pd.Index(new.rows, name="row"), name="prediction"
        ), notes

    def predict(self, new_rows: Any, **flags: Any) -> pd.Series:
        """Predict from raw columns, which are found by name in a file or a DataFrame.

        A prediction is the target's mean, the chance of the event, the expected count or the log hazard
        ratio, by family. It averages over the likely models, so it may need columns that are no discoveries.
        A gap, an unseen level or a value far outside the range of the fit gives a warning with its rows.

        Parameters
        ----------
        new_rows : path, open file, or DataFrame
        **flags
            For a file whose layout is not detected: ``sheet``, ``encoding``, ``delimiter``, ``decimal``,
            ``header_row``, ``no_header``, ``transpose`` and ``missing``, as in :func:`read_table`.

        Returns
        -------
        Series
            With a pandas DataFrame's own index, and otherwise with the rows' numbers in the file.
        """
        predictions, notes = self._predict(new_rows, flags)
        for note in notes:
            warnings.warn(note.removeprefix("Warning: "), stacklevel=2)
        if isinstance(new_rows, pd.DataFrame) and not flags.get("transpose"):
            predictions.index = new_rows.index[np.asarray(predictions.index) - 1]
        return predictions

    def save(self, path: Destination) -> None:
        """Write the analysis as JSON, for :func:`load` and ``solar predict``.

        It holds no row of the table.
        """
        with replacing(path) as temporary:
            temporary.write_text(as_json(self._findings, self._predictor), encoding="utf-8")

    def report(self, path: Destination) -> None:
        """Write one HTML file, which needs no network."""
        from solar.analysis.report import as_page

        with replacing(path) as temporary:
            temporary.write_text(as_page(self._findings), encoding="utf-8")

    def plot_effects(self, ax: "Axes | None" = None) -> "Axes":
        """A forest plot: each selected term's effect, with its interval."""
        from solar.analysis.plots import effects

        return effects(self._findings, ax)

    def plot_curves(self, figure: "Figure | None" = None) -> "Figure":
        """Each effect of a flexible fit, with its band and a rug."""
        from solar.analysis.plots import curves

        return curves(self._findings, figure)

    def plot_residuals(self, figure: "Figure | None" = None) -> "Figure":
        """The residual checks of the family."""
        from solar.analysis.plots import residuals

        return residuals(self._findings, figure)


def load(path: Destination) -> Analysis:
    """Open an analysis that ``--save`` or :meth:`Analysis.save` wrote. That runs no code from the file.

    Parameters
    ----------
    path : path

    Returns
    -------
    Analysis
        A ValueError is raised if the file is damaged, or from a newer version.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import solar
    >>> from sklearn.datasets import load_diabetes
    >>> patients = load_diabetes(as_frame=True).frame
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     solar.select(patients, target="target").save(pathlib.Path(folder, "model.json"))
    ...     len(solar.load(pathlib.Path(folder, "model.json")).predict(patients))
    442
    """
    return Analysis(*read_saved(path))
