"""Its design against its population values."""

import numpy as np

from solar.replication.studies.example3.design import irrepresentable, irrepresentable_covariance


def test_example_3_has_its_stated_covariance(rng):
    X = np.vstack([irrepresentable(rng, "1/3")[0] for _ in range(200)])
    np.testing.assert_allclose(np.cov(X.T), irrepresentable_covariance("1/3"), atol=0.04)
