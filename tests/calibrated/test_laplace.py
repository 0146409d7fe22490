import numpy as np
import pytest

from solar.calibrated.families.poisson import Poisson
from solar.calibrated.posterior.laplace import ModelSpace
from solar.data.sample import Sample
from solar.data.structure import structure_of


@pytest.mark.parametrize("far", [5.0, 12.0, 30.0])
def test_the_mode_is_found_from_a_start_at_which_one_row_swamps_the_rest(far):
    rng = np.random.default_rng(0)
    X = rng.normal(size=(200, 12))
    sample = Sample(X, rng.poisson(2.0, 200).astype(float), structure_of(12, None), np.arange(200))
    design = np.vstack([np.ones(200), X.T])
    space = ModelSpace(Poisson().likelihood(sample, 0.0), design, np.array([1e-4]), np.ones(12, np.intp))
    near, distant = (space._find_mode(tuple(range(12)), np.full(13, start)) for start in (0.0, far))
    assert distant.log_evidence == pytest.approx(near.log_evidence, abs=0.3)
