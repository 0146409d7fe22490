import shutil
from functools import cache

import numpy as np
import pandas as pd
import pytest

from solar import CalibratedSolar
from solar.replication.fitting.case import Case
from solar.replication.studies.calibration import methods, r_peers, summaries
from solar.replication.studies.calibration.design import planted_design, yes_no_design
from solar.replication.studies.calibration.knockoffs import mvr_knockoffs
from solar.replication.studies.calibration.yes_no_exhibits import yes_no_time
from solar.replication.tidy import over_settings


def test_a_set_is_true_if_any_member_is_and_finds_one_signal():
    case = Case(np.zeros((1, 6)), np.zeros(1), np.array([1, 1, 0, 1, 0, 0]), {})
    row = methods.scored(case, "", [[0, 1], [2, 0], [4]])
    assert (row["discoveries"], row["false"], row["found"], row["signals"]) == (3, 1, 2, 3)


def test_the_study_measures_the_estimator_itself():
    X, y, beta, groups = planted_design(np.random.default_rng(1), "brca", "t3", True)
    case = Case(X, y, beta, {}, groups)
    for row in methods.calibrated(case, np.random.default_rng(0)):
        model = CalibratedSolar(fdr=row["fdr"], random_state=0)
        model._prolongs = False
        model.fit(X, y)
        assert [int(each.split("|")[0]) for each in row["columns"].split()] == model.get_support(
            indices=True
        ).tolist()


def test_fits_without_counts_by_column_are_still_summarised():
    """As version 0.1 stored them."""
    setting = {"design": "brca", "noise": "t3", "signal": True, "fdr": 0.1, "signals": 5, "exact": 0}
    rows = pd.DataFrame(
        {"discoveries": [2, 4], "false": [1, 0], "found": [1, 4], "columns": "1|2 3"} | setting
    )
    rates = summaries.error_rates(rows).set_index("measure")["mean"]
    assert (rates["fdp"], rates["power"]) == (0.25, 0.5) and "fdp_by_column" not in rates


def test_the_yes_no_design_has_its_share_of_events():
    draws = [yes_no_design(np.random.default_rng(seed), "brca", 0.1, True)[1] for seed in range(20)]
    assert np.mean(draws) == pytest.approx(0.1, abs=0.01)


def test_the_table_of_times_says_so_if_no_peer_was_run():
    alone = pd.DataFrame(
        [{"method": "calibrated", "measure": "log_ratio", "mean": 0.0, "se": 0.0, "repetitions": 2}]
    )
    assert "No peer was run" in yes_no_time(alone, alone).note


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")
def test_susie_gets_a_seed_from_its_stream(monkeypatch):
    """In its place stands a function that answers with a random column."""
    monkeypatch.setitem(r_peers._FUNCTIONS, "susieR", "function(X, y) cat(0, sample(999, 1), fill = TRUE)")
    monkeypatch.setattr(r_peers, "_SERVER", r_peers._SERVER.replace("{package}", "stats"))
    monkeypatch.setattr(r_peers, "_server", cache(r_peers._server.__wrapped__))
    case = Case(np.random.default_rng(0).random((3, 1000)), np.zeros(3), np.zeros(1000), {})
    found = [next(methods.susie(case, np.random.default_rng(seed), ""))["columns"] for seed in (1, 2, 1)]
    assert found[0] == found[2] != found[1]


def test_a_fit_without_discoveries_counts_as_having_no_false_ones():
    counts = dict.fromkeys(["discoveries", "false", "false_leads", "columns_selected"], (0, 2))
    rows = pd.DataFrame(counts).assign(signals=1, found=0, columns_found=0, columns="")
    assert summaries.scored(rows)[["fdp", "fdp_of_leads", "fdp_by_column"]].mean().tolist() == [0.5] * 3


def test_a_mean_over_settings_states_the_fewest_repetitions():
    summary = pd.DataFrame({"measure": "power", "mean": [1, 2], "se": [0.6, 0.8], "repetitions": [200, 20]})
    assert over_settings(summary, []).iloc[0].tolist() == ["power", 1.5, pytest.approx(0.5), 20]


@pytest.mark.slow
def test_knockoffs_can_be_swapped_with_their_columns(rng):
    pytest.importorskip("knockpy")
    lags = np.abs(np.subtract.outer(range(6), range(6)))
    covariance = 0.8**lags
    Z = rng.multivariate_normal(np.zeros(6), covariance, 50_000)
    joint = np.cov(Z, mvr_knockoffs(Z, 0), rowvar=False)
    np.testing.assert_allclose(joint[6:, 6:], covariance, atol=0.03)
    np.testing.assert_allclose(joint[:6, 6:][lags > 0], covariance[lags > 0], atol=0.03)
    # Equicorrelated knockoffs would all be equally near their columns.
    assert np.ptp(joint[:6, 6:].diagonal()) > 0.05
