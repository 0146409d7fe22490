"""The whole command on each layout, beside the classical model that knows the true columns."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from solar.analysis.selecting import select
from solar.data.arrays import Floats
from solar.replication.fitting.case import Case, Row
from solar.replication.studies.calibration.layout_design import LAYOUTS
from solar.replication.studies.calibration.methods import scored, sets_of

# The classical z at which an effect should be found nine times in ten, and the most that counts as near it.
_CLEAR = (5.0, 6.0)


def _share(is_so: Floats) -> float:
    return round(float(np.mean(is_so)), 4) if len(is_so) else np.nan


def command(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    layout = LAYOUTS[case.setting["layout"]]
    X, others = pd.DataFrame(case.X).add_prefix("x"), pd.DataFrame(case.y, columns=layout.columns)
    truth = pd.Series(case.beta, X.columns)[case.beta != 0]
    flags = layout.flags | {"held_out": False}
    analysis = select(X.join(others), "y", seed=int(rng.integers(2**31)), **flags)
    classical_flags: dict[str, Any] = (
        flags | layout.classical_flags | {"keep": list(truth.index), "as_given": True}
    )
    known = X[truth.index] if layout.curve is None else X[truth.index].assign(x0=layout.curve(case.X[:, 0]))
    classical = select(known.join(others), "y", **classical_flags)._result
    refit = classical.frame().set_index("term").loc[truth.index]
    z = np.abs(refit[classical.exports["words"].coefficient] / refit.std_error)

    # A curve has no coefficient for an interval to cover.
    straight = truth.index if layout.curve is None else truth.index[1:]
    effects = analysis.table.set_index("term").filter(straight, axis="index")
    targets = np.exp(truth[effects.index]) if classical.ratio else truth[effects.index]
    places = analysis.model.feature_names_in_
    found = [[X.columns.get_loc(places[member]) for member in each] for each in sets_of(case, analysis.model)]
    yield scored(
        case,
        "calibrated",
        found,
        found_if_clear=_share(straight[z[straight].between(*_CLEAR)].isin(effects.index)),
        covers=_share((effects.effect_low <= targets) & (targets <= effects.effect_high)),
        promised=int(analysis.rate_promised),
    )
