"""Compile the kernels ahead of a run. Otherwise each job that finds one missing compiles it."""

from pathlib import Path

import numpy as np

from solar.analysis.summarizing import summarize
from solar.data.arrays import Floats
from solar.estimators.bolasso import Bolasso
from solar.estimators.calibrated import CalibratedSolar, CalibratedSolarClassifier
from solar.estimators.cox import CalibratedSolarCox
from solar.estimators.poisson import CalibratedSolarPoisson
from solar.estimators.solar import Solar
from solar.paths.order import PATHS
from solar.replication.fitting.design import paper_design
from solar.replication.jobs.calls import Inputs, Outputs


def _use_the_other_families(X: Floats, y: Floats) -> None:
    rows = np.arange(len(y))
    for cases in (rows % 4 == 0, rows % 4 < 2):
        CalibratedSolarClassifier(random_state=0).fit(X[:, :3], cases, strata=rows // 4)
    CalibratedSolarPoisson(random_state=0).fit(X[:, :3], y.round() ** 2)
    times = np.column_stack([np.exp(y / 10), rows % 4 > 0])
    cox = CalibratedSolarCox(random_state=0).fit(X, times)
    summarize(cox, X, times)
    cox.score(X, times)
    CalibratedSolar(shape="flexible", random_state=0).fit(X[:, :3], y + 10 * X[:, 0] ** 2)
    # A category of many levels, beside a column with near copies.
    wide = np.column_stack([X[:, :1] + X[:, 1:4] / 20, X.max() < X])
    for layout in ("C", "F"):
        model = CalibratedSolar(shape="flexible", groups=[0, 1, 2, *[3] * X.shape[1]], random_state=0)
        model.fit(np.asarray(wide, order=layout), y)


def compile_kernels(inputs: Inputs, outputs: Outputs) -> None:
    """Kernels compile on first use, so this uses every one, on data with a dependent column."""
    X, y, _ = paper_design(np.random.default_rng(0), p=60, n=40)
    X[:, 6] = X[:, 0]
    models = [Solar(path=path) for path in PATHS]
    for model in [*models, Solar(keep=[0, 6]), Bolasso(n_resamples=1), CalibratedSolar()]:
        for layout in ("C", "F"):
            model.set_params(random_state=0).fit(np.asarray(X, order=layout), y)
    CalibratedSolarClassifier(random_state=0).fit(X, y > 0)
    _use_the_other_families(X, y)
    Path(outputs["flag"]).touch()
