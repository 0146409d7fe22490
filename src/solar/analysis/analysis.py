"""The result of ``solar.select``."""

import os
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from solar.analysis.predicting import Predictor
from solar.analysis.released import from_format_1, plain_from_pickle
from solar.analysis.result import Result
from solar.analysis.saving import as_json, read_saved
from solar.analysis.summary import Summary
from solar.data.alerts import Notes
from solar.reading.new_rows import NewRows
from solar.reading.options import Options
from solar.writing.atomic import write_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Destination = str | os.PathLike[str]
FILE_FLAGS = ("sheet", "encoding", "delimiter", "decimal", "header_row", "no_header", "transpose", "missing")


class Analysis(Summary):
    """What :func:`select` and :func:`load` return. It prints as text, and shows as HTML in a notebook.

    Attributes
    ----------
    table : DataFrame
        As in :class:`Summary`, with the ``low`` and ``high`` end of the ordinary refit's intervals if the
        method gives them.
    warnings : list
        Each has a ``code`` and a ``message``.
    notes : list of str
    rate_promised : bool
        Whether a false discovery rate is stated, and no warning stands against it.
    held_out_score : float or None
        R², the area under the ROC curve, the share of deviance explained or the concordance, by family.
        With strata, it compares rows within them.
    model : estimator or None
        The fitted estimator. A loaded analysis has none, and needs none. If it allows for the order of the
        file, the predictions and the effects come from another fit, which does not.

    Examples
    --------
    >>> import solar
    >>> from sklearn.datasets import load_diabetes
    >>> analysis = solar.select(load_diabetes(as_frame=True).frame, target="target")
    >>> analysis.table.columns.tolist()[-4:]
    ['estimate', 'effect_low', 'effect_high', 'kept']
    """

    def __init__(self, result: Result, predictor: Predictor, model: Any = None) -> None:
        super().__init__(result)
        self._predictor = predictor
        self.model = model
        self.table = result.frame()
        self.held_out_score = result.held_out

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_findings" in state:
            state = vars(Analysis(*from_format_1(*plain_from_pickle(state)), state["model"]))
        vars(self).update(state)

    def _new_rows(self, source: Any, flags: dict[str, Any], notes: Notes, as_text: bool = False) -> NewRows:
        if unknown := flags.keys() - set(FILE_FLAGS):
            raise TypeError(f"predict has no parameter {min(unknown)!r}.")
        a_column = [*self._predictor.columns, *self._result.columns][0]
        as_text = as_text or self._predictor.strata is not None
        return NewRows.of(source, self._predictor.coding, Options(a_column, **flags), notes, as_text)

    def predict(self, new_rows: Any, *, at: Any = None, **flags: Any) -> pd.Series | pd.DataFrame:
        """Predict from raw columns, which are found by name in a file or a DataFrame.

        A prediction is the target's mean, the chance of the event, the expected count or the log hazard
        ratio, by family. It averages over the likely models, so it may need columns that are no discoveries.
        A gap, an unseen level or a value far outside the range of the fit gives a warning with its rows.

        Parameters
        ----------
        new_rows : path, open file, or DataFrame
        at : number or list of numbers, optional
            For a survival time: give the chance of surviving beyond each of these times.
        **flags
            For a file whose layout is not detected: ``sheet``, ``encoding``, ``delimiter``, ``decimal``,
            ``header_row``, ``no_header``, ``transpose`` and ``missing``, as in :func:`read_table`.

        Returns
        -------
        Series, or with ``at`` a DataFrame that has a column for each time
            With a pandas DataFrame's own index, and otherwise with the rows' numbers in the file.
        """
        notes = Notes()
        new = self._new_rows(new_rows, flags, notes)
        values, survival = self._predictor.predict(new, notes, at)
        predictions = pd.Series(values, pd.Index(new.rows, name="row"), name="prediction")
        if survival is not None:
            predictions = survival.set_axis(predictions.index)
        for note in notes:
            warnings.warn(note.removeprefix("Warning: "), stacklevel=2)
        if isinstance(new_rows, pd.DataFrame) and not flags.get("transpose"):
            predictions.index = new_rows.index[np.asarray(predictions.index) - 1]
        return predictions

    def save(self, path: Destination) -> None:
        """Write the analysis as JSON, for :func:`load` and ``solar predict``.

        It holds no row of the table, but some single values, which the guide lists.
        """
        write_text(path, as_json(self._result, self._predictor))

    def report(self, path: Destination) -> None:
        """Write one HTML file, which needs no network."""
        from solar.analysis.report import as_page

        write_text(path, as_page(self._result))

    def plot_effects(self, ax: "Axes | None" = None) -> "Axes":
        """A forest plot: each selected term's effect, with its interval."""
        from solar.analysis.plots import effects

        return effects(self._result, ax)

    def plot_curves(self, figure: "Figure | None" = None) -> "Figure":
        """Each curve of the model, with its band and a rug."""
        from solar.analysis.plots import curves

        return curves(self._result, figure)

    def plot_residuals(self, figure: "Figure | None" = None) -> "Figure":
        """The residual checks of the family."""
        from solar.analysis.plots import residuals

        return residuals(self._result, figure)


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
