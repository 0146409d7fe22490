import numpy as np
import pytest
from helpers import correlated
from sklearn import config_context
from sklearn.model_selection import GroupKFold, KFold, cross_validate

from solar import Bolasso, BSolar, CalibratedSolar, CVLasso, Solar, StabilitySelection, split_test
from solar.selection import average_path, by_frequency

CLUSTERS = np.random.default_rng(0).permutation(np.repeat(np.arange(24), np.arange(24) % 7 + 2))
X, Y = correlated(len(CLUSTERS), 6)
X[:, 5] = CLUSTERS


def assert_whole(labels):
    counts = np.bincount(labels.astype(int), minlength=24)
    assert not np.any(counts % np.bincount(CLUSTERS)) and 0 in counts


@pytest.mark.parametrize(
    "model", [Solar(), Solar(rule="ebic"), Solar(protocol="solarpy"), CalibratedSolar()], ids=str
)
def test_subsamples_hold_whole_clusters(monkeypatch, model):
    seen, order_columns = [], average_path.order_columns
    monkeypatch.setattr(
        average_path,
        "order_columns",
        lambda X, y, rows, *rest: seen.append(rows) or order_columns(X, y, rows, *rest),
    )
    model.fit(X, Y, clusters=[f"s{label}" for label in CLUSTERS])
    assert len(seen) >= 3
    for rows in seen:
        assert_whole(CLUSTERS[rows])


@pytest.mark.parametrize("kind", [BSolar, Bolasso, StabilitySelection])
def test_resamples_hold_whole_clusters(monkeypatch, kind):
    def vote(self, sample, rng):
        assert_whole(sample.X[:, 5])
        assert len(set(zip(sample.units(), sample.X[:, 5], strict=True))) == len(set(sample.X[:, 5]))
        return by_frequency.Vote(np.arange(6) == 0)

    monkeypatch.setattr(kind, "_vote", vote)
    assert kind(n_resamples=3, random_state=0).fit(X, Y, clusters=CLUSTERS).frequency_[0] == 1


def test_halves_hold_whole_clusters_and_the_selector_is_told():
    class Watching(Solar):
        def fit(self, X, y, clusters=None):
            assert_whole(X[:, 5])
            assert len(set(clusters)) == 12
            return super().fit(X, y, clusters)

    assert split_test(Watching(), X, Y, n_splits=3, clusters=CLUSTERS, random_state=0).selected.max() == 3


def test_groups_reach_a_splitter():
    expected = CVLasso(cv=list(GroupKFold(4).split(X, groups=CLUSTERS))).fit(X, Y).mse_path_
    np.testing.assert_array_equal(CVLasso(cv=GroupKFold(4)).fit(X, Y, clusters=CLUSTERS).mse_path_, expected)
    with pytest.raises(ValueError, match="enable_metadata_routing"):
        CVLasso(cv=GroupKFold(4)).fit(X, Y, groups=CLUSTERS)
    with config_context(enable_metadata_routing=True):
        np.testing.assert_array_equal(
            CVLasso(cv=GroupKFold(4)).fit(X, Y, groups=CLUSTERS).mse_path_, expected
        )
        nested = cross_validate(
            CVLasso(cv=GroupKFold(3)), X, Y, cv=GroupKFold(2), params={"groups": CLUSTERS}
        )
        assert nested["test_score"].min() > 0.9
        assert CVLasso().set_fit_request(clusters=True).get_metadata_routing().consumes("fit", ["clusters"])


@pytest.mark.parametrize(
    ("model", "clusters", "message"),
    [
        (Solar(), CLUSTERS[:-1], "one label for each"),
        (Solar(), np.where(CLUSTERS == 3, np.nan, CLUSTERS), "has no label"),
        (CalibratedSolar(), CLUSTERS % 3, "Too few clusters"),
        (CVLasso(cv=KFold(3)), CLUSTERS, "on both sides"),
    ],
)
def test_bad_clusters_are_named(model, clusters, message):
    with pytest.raises(ValueError, match=message):
        model.fit(X, Y, clusters=clusters)
