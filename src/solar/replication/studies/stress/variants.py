"""Our selectors without averaging, and stability selection at the lenient end of its authors' advice."""

import numpy as np

from solar.calibrated.by_probability import Rate, averaged_fit, posterior
from solar.calibrated.families.linear import Linear
from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.estimators.solar import Solar
from solar.estimators.stability import StabilitySelection
from solar.numerics.least_squares import LinearFit
from solar.replication.fitting.contenders import fit_of


def ebic_on_one_path(X: Floats, y: Floats, seed: int) -> LinearFit:
    return fit_of(Solar(rule="ebic", subsamples=[np.arange(len(y))]).fit(X, y))


def calibrated_on_one_path(X: Floats, y: Floats, seed: int) -> LinearFit:
    rows = np.arange(len(y))
    sample = Sample(X, y, structure_of(X.shape[1]), rows)
    rate = Rate(0.1, "set")
    found = posterior(sample, Linear(), rate, np.random.default_rng(seed), None, [rows])
    return averaged_fit(found, rate, sample.structure)


def lenient_stability(X: Floats, y: Floats, seed: int) -> LinearFit:
    """The default cap of √(0.8 p) entries is two at p = 10, where there are five signals."""
    cap = max(int(np.sqrt(0.8 * X.shape[1])), 6)
    return fit_of(StabilitySelection(threshold=0.6, n_selected=cap, random_state=seed).fit(X, y))
