import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.base import clone, is_classifier
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder

from solar import BSolar, CalibratedSolar, CalibratedSolarClassifier, CVLasso, Solar, summarize


def counts(n=150, p=40, density=0.15):
    rng = np.random.default_rng(0)
    X = sparse.random_array((n, p), density=density, format="csr", random_state=rng)
    return X, X[:, :3] @ np.array([6.0, -5, 7]) + rng.normal(size=n)


@pytest.mark.parametrize(
    "model", [CalibratedSolar(), CalibratedSolarClassifier(), Solar(), Solar(rule="ebic")]
)
@pytest.mark.parametrize("structure", [{}, {"keep": [1, 9]}, {"groups": np.arange(40) // 2, "keep": [9]}])
def test_sparse_gives_the_dense_answer(model, structure):
    X, y = counts()
    y = y > 0.5 if is_classifier(model) else y
    model = clone(model).set_params(random_state=0, **structure)
    dense = clone(model).fit(X.toarray(), y)
    model.fit(X, y)
    assert dense.support_[0]
    np.testing.assert_array_equal(model.q_hat_, dense.q_hat_)
    np.testing.assert_allclose(model.coef_, dense.coef_, atol=1e-8)
    np.testing.assert_allclose(model.predict(X), dense.predict(X.toarray()), atol=1e-8)


def test_also_with_screening_weights_clusters_and_time():
    X, y = counts(p=400)
    rows = {"clusters": np.arange(150) // 15, "time": np.arange(150), "sample_weight": 1 + np.arange(150) % 4}
    first, second = (CalibratedSolar(random_state=0).fit(each, y, **rows) for each in (X, X.toarray()))
    np.testing.assert_allclose(first.probability_, second.probability_, atol=1e-6)


def test_a_wide_matrix_is_never_made_dense():
    X, y = counts(2000, 30_000, 0.003)
    y = y + X[:, [7]].toarray()[:, 0] * 30
    CalibratedSolar().fit(X[:, :400], y)  # loads the kernels
    tracemalloc.start()
    model = CalibratedSolar(random_state=0).fit(X, y)
    summarize(model, X, y)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert model.support_[7] and peak < 8 * 2000 * 30_000 / 2


@pytest.mark.parametrize("fill", [0.0, 1.0])
def test_sparse_columns_of_pandas(fill):
    X, y = counts()
    frame = pd.DataFrame(X.toarray() + fill).add_prefix("v")
    model = CalibratedSolar(random_state=0).fit(frame.astype(pd.SparseDtype(float, fill)), y)
    np.testing.assert_allclose(model.coef_, clone(model).fit(frame, y).coef_, atol=1e-8)


def test_encoders_in_a_pipeline():
    rng = np.random.default_rng(0)
    words = rng.choice([f"word{number}" for number in range(30)], (200, 6))
    y = 3.0 * (words == "word7").any(axis=1) + rng.normal(size=200)
    texts = make_pipeline(TfidfVectorizer(), CalibratedSolar(random_state=0)).fit(map(" ".join, words), y)
    assert texts.get_feature_names_out().tolist() == ["word7"]
    levels = make_pipeline(OneHotEncoder(), CalibratedSolar(random_state=0))
    levels.fit(words[:, :2], y + 9 * (words[:, 0] == "word3"))
    assert "x0_word3" in levels.get_feature_names_out()


@pytest.mark.parametrize("model", [BSolar(), CVLasso(), Solar(path="omp"), Solar(protocol="solarpy")])
def test_the_others_say_which_estimators_can(model):
    with pytest.raises(TypeError, match=r"does not take sparse X.*CalibratedSolar"):
        model.fit(*counts())
