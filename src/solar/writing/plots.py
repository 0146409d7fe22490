"""Plots of a fitted estimator. Each draws on a matplotlib ``ax``, or on a new one, and returns it."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from sklearn.utils.validation import check_is_fitted

from solar.data.arrays import Floats
from solar.data.checks import check_count
from solar.writing.escaping import plot_text

# Okabe and Ito's blues and vermilion, which colour-blind readers tell apart.
_SELECTED, _STAND_IN, _MARK, _REST = "#0072B2", "#56B4E9", "#D55E00", "#BBBBBB"
_LONGEST_LABEL = 40


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt  # only now: it picks a backend

    return plt.subplots(layout="constrained")[1]


def _attribute(model: Any, name: str, plot: str) -> Floats:
    check_is_fitted(model)
    if not hasattr(model, name):
        raise ValueError(f"{plot} needs {name}, which this {type(model).__name__} does not have.")
    return np.asarray(getattr(model, name))


def _ranked_bars(model: Any, scores: Floats, label: str, ax: Axes | None, top: int) -> Axes:
    check_count("top", top, 1)
    # A kept column is an adjustment, and its score means nothing.
    order = np.argsort(-scores, kind="stable")
    shown = order[~model._structure().kept[order]][:top]
    ax = _axes(ax)
    names = getattr(model, "feature_names_in_", [f"x{column}" for column in range(len(scores))])
    half = _LONGEST_LABEL // 2
    short = (
        name if len(name) <= _LONGEST_LABEL else f"{name[:half]}…{name[-half:]}"
        for name in np.take(names, shown)
    )
    stand_in = np.isin(shown, np.concatenate([[], *getattr(model, "stand_ins_", {}).values()]))
    ax.barh(
        range(len(shown)),
        scores[shown],
        color=np.select([model.support_[shown], stand_in], [_SELECTED, _STAND_IN], _REST),
    )
    ax.set_yticks(range(len(shown)), [plot_text(name) for name in short])
    ax.set(xlim=(0, 1.02), ylim=(len(shown) - 0.4, -0.6))
    ax.set_xlabel(label + (f", top {top} of {len(scores)}" if top < len(scores) else ""))
    keys = [Patch(color=_SELECTED, label="selected"), Patch(color=_REST, label="not selected")]
    if stand_in.any():
        keys.append(Patch(color=_STAND_IN, label="stand-in"))
    ax.legend(handles=keys, loc="lower right")
    return ax


def plot_path(model: Any, ax: Axes | None = None, *, top: int = 25) -> Axes:
    """The average L0 path: the ``top`` columns by q̂.

    Parameters
    ----------
    model : a fitted estimator with ``q_hat_``
    ax : matplotlib Axes, optional
        Where to draw. By default it is a new figure. It is returned.
    top : int, default=25
        The most columns to show.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import Solar, plot_path
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> ax = plot_path(Solar(random_state=0).fit(X, y), top=3)
    >>> sorted(label.get_text() for label in ax.get_yticklabels())
    ['x0', 'x1', 'x2']
    """
    return _ranked_bars(
        model, _attribute(model, "q_hat_", "plot_path"), r"Average $L_0$ path $\hat q$", ax, top
    )


def plot_frequencies(model: Any, ax: Axes | None = None, *, top: int = 25) -> Axes:
    """The ``top`` columns by selection frequency, and the threshold.

    Parameters
    ----------
    model : a fitted BSolar, Bolasso or StabilitySelection
    ax : matplotlib Axes, optional
        Where to draw. By default it is a new figure. It is returned.
    top : int, default=25
        The most columns to show.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import BSolar, plot_frequencies
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> ax = plot_frequencies(BSolar(random_state=0).fit(X, y), top=3)
    >>> sorted(label.get_text() for label in ax.get_yticklabels())
    ['x0', 'x1', 'x2']
    """
    ax = _ranked_bars(
        model, _attribute(model, "frequency_", "plot_frequencies"), "Selection frequency", ax, top
    )
    ax.axvline(model.threshold_, color=_MARK, linestyle="--")
    return ax


def plot_probabilities(model: Any, ax: Axes | None = None, *, top: int = 25) -> Axes:
    """The ``top`` columns by their probability of being in the true model, with stand-ins marked.

    Parameters
    ----------
    model : a fitted CalibratedSolar or CalibratedSolarClassifier
    ax : matplotlib Axes, optional
        Where to draw. By default it is a new figure. It is returned.
    top : int, default=25
        The most columns to show.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import CalibratedSolar, plot_probabilities
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> ax = plot_probabilities(CalibratedSolar(random_state=0).fit(X, y), top=3)
    >>> sorted(label.get_text() for label in ax.get_yticklabels())
    ['x0', 'x1', 'x2']
    """
    return _ranked_bars(
        model, _attribute(model, "probability_", "plot_probabilities"), "Probability", ax, top
    )


def plot_curve(model: Any, ax: Axes | None = None) -> Axes:
    """The error or criterion on which the model was chosen, with the choice marked.

    Parameters
    ----------
    model : a fitted Solar or CVLasso, or a resampling estimator with ``threshold="cv"``
    ax : matplotlib Axes, optional
        Where to draw. By default it is a new figure. It is returned.

    Examples
    --------
    >>> from sklearn.datasets import make_regression
    >>> from solar import Solar, plot_curve
    >>> X, y = make_regression(200, 20, n_informative=3, noise=5, shuffle=False, random_state=1)
    >>> ax = plot_curve(Solar(random_state=0).fit(X, y))
    >>> ax.get_xlabel()
    'Threshold'
    """
    if hasattr(model, "mse_path_"):
        x = model.alphas_
        y = model.mse_path_.mean(axis=1)
        chosen = model.alpha_
        style = {"xlabel": "Penalty", "ylabel": "Cross-validated squared error"}
    elif getattr(model, "rule", None) == "ebic":
        y = _attribute(model, "curve_", "plot_curve")
        x = model.set_sizes_
        chosen = x[np.argmin(y)]
        style = {"xlabel": "Top-ranked columns in the model", "ylabel": "Extended BIC"}
    else:
        y = _attribute(model, "curve_", "plot_curve")
        x = model.thresholds_
        chosen = model.threshold_
        style = {"xlabel": "Threshold", "ylabel": "Held-out squared error"}
    ax = _axes(ax)
    ax.plot(x[np.isfinite(y)], y[np.isfinite(y)], color=_SELECTED)
    ax.axvline(chosen, color=_MARK, linestyle="--", label="chosen")
    ax.set(**style, yscale="log" if np.all(y > 0) and "error" in style["ylabel"] else "linear")
    ax.legend()
    return ax
