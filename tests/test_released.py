"""What earlier releases stored still opens."""

import gzip
import pickle

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, correlated
from sklearn.base import clone, is_classifier

from solar import summarize

RELEASED = DATA / "released"


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
def test_pickles_predict_and_refit_as_they_did():
    pytest.importorskip("pandas", "2.3", reason="an older pandas cannot open a frame that pandas 3 pickled")
    stored, (X, y) = pickle.loads(gzip.decompress((RELEASED / "pickles.gz").read_bytes())), correlated(40, 8)
    for model, predictions in stored["models"]:
        np.testing.assert_allclose(model.predict(X), predictions)
        np.testing.assert_allclose(clone(model).fit(X, y).coef_, model.coef_)
    assert stored["table"].X.shape == (12, 5) and "groups=['area'" in repr(stored["table"])


@pytest.mark.filterwarnings("ignore:Trying to unpickle")
@pytest.mark.parametrize("commit", ["1b7312c", "44d1dd9"])
def test_calibrated_pickles_predict_and_summarise_as_they_did(commit):
    cases = pickle.loads(gzip.decompress((RELEASED / f"calibrated-{commit}.gz").read_bytes()))
    for case in cases:
        model = case["model"]
        X = pd.DataFrame(case["X"], columns=model.feature_names_in_)
        if is_classifier(model):
            np.testing.assert_array_equal(model.predict(X), case["predictions"])
        else:
            # Another processor rounds its sums differently.
            np.testing.assert_allclose(model.predict(X), case["predictions"], rtol=1e-12, atol=1e-12)
        summary = summarize(model, X, case["y"], **case["rows"])
        assert set(summary.table.term) == set(model.get_feature_names_out())
        assert set(model.discoveries_.variable) == set(summary.table.term) - set(model.keep or [])
        assert f"At most {model.fdr:.0%} of the discoveries" in str(summary)
        if "table" in case:
            expected = pd.DataFrame(case["table"])
            pd.testing.assert_frame_equal(summary.table[expected.columns], expected, rtol=1e-5)
        assert clone(model).fit(X, case["y"], **case["rows"]).support_.any()
