import numpy as np
import pytest
from helpers import correlated
from matplotlib.figure import Figure

from solar import BSolar, CVLasso, Solar, plot_curve, plot_frequencies, plot_path


@pytest.mark.parametrize(("plot", "scores"), [(plot_path, "q_hat_"), (plot_frequencies, "frequency_")])
def test_bars_are_the_top_scores(plot, scores):
    model, ax = BSolar(random_state=0).fit(*correlated(80, 20)), Figure().subplots()
    assert plot(model, ax, top=7) is ax
    assert [bar.get_width() for bar in ax.patches] == sorted(getattr(model, scores), reverse=True)[:7]


@pytest.mark.parametrize("model", [Solar(), Solar(rule="ebic"), CVLasso(), BSolar(threshold="cv")])
def test_the_mark_is_at_the_curves_minimum(model):
    curve, mark = plot_curve(
        model.set_params(random_state=0).fit(*correlated(80, 20)), Figure().subplots()
    ).lines
    assert mark.get_xdata()[0] == curve.get_xdata()[np.argmin(curve.get_ydata())]


def test_a_plot_that_the_model_cannot_give():
    with pytest.raises(ValueError, match="needs q_hat_"):
        plot_path(CVLasso().fit(*correlated(80, 20)))
