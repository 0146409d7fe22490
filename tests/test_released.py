"""What version 0.1.0 stored still opens."""

import gzip
import pickle

import numpy as np
import pytest
from helpers import DATA, correlated
from sklearn.base import clone

RELEASED = DATA / "released"


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
def test_pickles_predict_and_refit_as_they_did():
    stored, (X, y) = pickle.loads(gzip.decompress((RELEASED / "pickles.gz").read_bytes())), correlated(40, 8)
    for model, predictions in stored["models"]:
        np.testing.assert_allclose(model.predict(X), predictions)
        np.testing.assert_allclose(clone(model).fit(X, y).coef_, model.coef_)
    assert stored["table"].X.shape == (12, 5) and "groups=['area'" in repr(stored["table"])
