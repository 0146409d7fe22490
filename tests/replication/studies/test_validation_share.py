import numpy as np
import pytest

from solar.replication.studies.validation_share.summaries import limit


@pytest.mark.parametrize("share", [0.2, 0.8])
def test_the_limit_is_how_often_held_out_rows_prefer_a_useless_column(rng, share):
    x, y = rng.standard_normal((2, 4000, 500))
    train, held_out = slice(round(500 * share), None), slice(round(500 * share))
    slope = np.sum(x[:, train] * y[:, train], axis=1, keepdims=True) / np.sum(
        x[:, train] ** 2, axis=1, keepdims=True
    )
    gain = np.sum((y**2 - (y - slope * x) ** 2)[:, held_out], axis=1)
    assert np.mean(gain > 0) == pytest.approx(limit(share), abs=0.025)
