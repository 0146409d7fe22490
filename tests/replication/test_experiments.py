"""Designs against their population values, and methods against independent solvers."""

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import ROOT, correlated, unit_scale
from sklearn.linear_model import Lasso, LinearRegression

from solar.replication import chunks, plan
from solar.replication.case import Case
from solar.replication.catalogue import EXPERIMENTS
from solar.replication.designs import examples, stress
from solar.replication.exhibits import stress_table
from solar.replication.houses.catalogue import HOUSE_METHODS
from solar.replication.methods.lasso_rules import lasso_rules
from solar.replication.methods.relaxed import blends
from solar.replication.methods.screening import screening
from solar.replication.streams import stream
from solar.replication.summaries import stress as stress_summaries
from solar.replication.summaries.timing import growth_fits, speed_ups

CONFIG = yaml.safe_load((ROOT / "config/config.yaml").read_text())
ONLY_HERE = [
    (experiment, method)
    for experiment in ("simulation", "stress")
    for method in EXPERIMENTS[experiment].methods
    if method not in yaml.safe_load((ROOT / "config/smoke.yaml").read_text())[experiment]["methods"]
]


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.mark.parametrize("graph", ["collider", "confounder"])
def test_dependence_designs_have_their_stated_coefficients(rng, graph):
    X, y, beta = examples.dependence(rng, graph, 40_000)
    np.testing.assert_allclose(LinearRegression().fit(X, y).coef_, beta, atol=0.02)
    expected = [0, 3**-0.5, 0] if graph == "collider" else [0.7, 0.2, 0.3]
    np.testing.assert_allclose(np.corrcoef(X[:, :3].T, y)[3, :3], expected, atol=0.02)


def test_example_3_has_its_stated_covariance(rng):
    X = np.vstack([examples.irrepresentable(rng, "1/3")[0] for _ in range(200)])
    np.testing.assert_allclose(np.cov(X.T), examples.irrepresentable_covariance("1/3"), atol=0.04)


@pytest.mark.parametrize("pattern", ["spaced", "leading", "falling"])
def test_stress_design_has_its_correlation_and_signal_to_noise_ratio(rng, pattern):
    X, y, beta = stress.stress_design(rng, "hastie", 50_000, 10, 5, 0.7, pattern=pattern, snr=2.0)
    np.testing.assert_allclose(np.cov(X.T)[3], 0.7 ** np.abs(np.arange(10) - 3), atol=0.03)
    assert np.count_nonzero(beta) == 5 and np.var(X @ beta) / np.var(y - X @ beta) == pytest.approx(
        2, rel=0.05
    )


def test_relaxed_lasso_blends_the_lasso_and_ols():
    X, y = correlated(40, 60)
    Z, y, alphas = unit_scale(X), y - y.mean(), np.array([5, 1, 0.1])
    for alpha, lasso, refit in zip(alphas, *blends(Z, y, alphas), strict=True):
        np.testing.assert_allclose(lasso, Lasso(alpha, tol=1e-12, max_iter=10**5).fit(Z, y).coef_, atol=1e-7)
        np.testing.assert_allclose(refit[lasso != 0], LinearRegression().fit(Z[:, lasso != 0], y).coef_)


def test_safe_and_checked_rules_never_change_the_lasso(rng):
    for _ in range(10):
        rows = {
            row["method"]: row["columns"]
            for row in lasso_rules(Case(*examples.dependence(rng, "collider", 40), {}), rng)
        }
        assert rows["safe-rule"] == rows["sequential-strong-rule"] == rows["lasso-exact"]


def test_only_iterated_screening_finds_a_variable_with_no_marginal_correlation(rng):
    X, y, beta = examples.dependence(rng, "collider", 300)
    X[:, 0] -= y * np.cov(X[:, 0], y)[0, 1] / y.var(ddof=1)
    assert [row["informative"] for row in screening(Case(X, y, beta, {}), rng)] == [1, 2]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("experiment", "method"), ONLY_HERE)
def test_methods_outside_the_smoke_run_find_a_strong_signal(tmp_path, experiment, method):
    setting = {"p": 40, "n": 150} | (
        {"design": "gaussian", "s": 5, "rho": 0.5} if experiment == "stress" else {}
    )
    job = {"seed": 1, "experiment": experiment, "settings": [setting], "repetitions": [1, 1]}
    chunks.generate(tmp_path / "data.npz", plan.design_function(experiment), **job)
    function, options = (
        plan.method_function(experiment, method),
        plan.method_options(CONFIG, experiment, method),
    )
    chunks.fit([tmp_path / "data.npz"], tmp_path / "fit.csv", function, options, method=method, **job)
    rows = pd.read_csv(tmp_path / "fit.csv")
    assert rows.informative.min() >= 3 and rows.redundant.max() < 25


def test_a_failed_fit_is_an_error_and_writes_nothing(tmp_path):
    job = {"seed": 1, "experiment": "simulation", "settings": [{"p": 6, "n": 4}], "repetitions": [1, 1]}
    chunks.generate(tmp_path / "data.npz", plan.design_function("simulation"), **job)
    function = plan.method_function("simulation", "lasso-exact")
    with pytest.raises(ValueError, match="repetition 1"):
        chunks.fit([tmp_path / "data.npz"], tmp_path / "fit.csv", function, {}, method="lasso-exact", **job)
    assert [path.name for path in tmp_path.iterdir()] == ["data.npz"]


def test_each_part_of_a_streams_key_matters():
    key = [1, "simulation", {"p": 1, "n": 2}, 3, "solar"]
    others = [
        [*key[:i], other, *key[i + 1 :]]
        for i, other in enumerate([2, "theory", {"p": 2, "n": 1}, 4, "lasso"])
    ]
    assert len({stream(*each).random() for each in [key, key, *others]}) == 6


def test_overrides_set_repetitions_by_method_and_setting():
    override = {"method": "bolasso", "settings": ["800/400"], "repetitions": 210, "chunk_size": 120}
    config = {"simulation": CONFIG["simulation"] | {"overrides": [override]}}
    spans = [span for *key, span in plan.fit_chunks(config, "simulation") if key == ["bolasso", "p800_n400"]]
    assert spans == [(1, 120), (121, 210)]
    assert plan.data_chunks(config, "simulation", (121, 210)) == [(101, 200), (201, 300)]


def test_the_schema_lists_the_catalogues_methods():
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())
    listed = {
        name: schema["properties"][name]["properties"]["methods"]["items"]["enum"]
        for name in ("stress", "houses")
    }
    assert schema["$defs"]["method"]["enum"] == list(EXPERIMENTS["simulation"].methods)
    assert listed == {"stress": list(EXPERIMENTS["stress"].methods), "houses": list(HOUSE_METHODS)}


def test_stress_errors_come_from_within_cells():
    base = {"design": "hastie", "n": 9, "p": 9, "s": 5, "rho": 0, "pattern": "spaced", "method": "solar-ebic"}
    base |= {"selected": 5, "informative": 5, "redundant": 0, "exact": 1}
    errors = {(1, 1): 1, (1, 2): 3, (2, 1): 101, (2, 2): 103}
    rows = pd.DataFrame(
        [base | {"snr": snr, "repetition": r, "test_error": e} for (snr, r), e in errors.items()]
    )
    row = stress_summaries.stress(rows).set_index(["slice", "measure"]).loc["grid", "test_error"]
    assert (row["mean"], row.se) == (52, pytest.approx(np.sqrt(2) / 2))


def test_the_stress_table_names_who_beats_the_recommended_selector():
    base = {"design": "hastie", "n": 9, "p": 9, "s": 5, "rho": 0, "pattern": "spaced", "snr": 1, "exact": 0}
    # The lasso has a lower F1, a higher false discovery proportion and a lower test error.
    methods = {"solar-ebic": (1, 2.0), "lasso-min": (4, 1.9), "mcp": (1, 2.1)}
    rows = pd.DataFrame(
        base
        | {"method": method, "repetition": r, "selected": 5 + false, "informative": 5, "redundant": false}
        | {"test_error": error + r}
        for method, (false, error) in methods.items()
        for r in range(10)
    )
    losses = dict(stress_table.make(stress_summaries.stress(rows)).panels)["Where recommended solar loses"]
    assert losses.iloc[:, 0].to_dict() == {"The whole grid: relative test error": "lasso, min"}


def test_growth_and_serial_share_from_known_times():
    sides = np.array([100, 200, 400, 800])
    base = {"study": "growth", "engine": "kernel", "repetition": 1, "p": sides, "n": sides}
    times = {
        "power": sides**3.0 * [1, 1.01, 1, 1.01],
        "exponential": np.exp(sides**2 / 1e5) * [1, 1.01, 1, 1.01],
    }
    fits = growth_fits(
        pd.concat(pd.DataFrame(base | {"method": name, "wall": wall}) for name, wall in times.items())
    )
    assert (
        fits.exponent[0] == pytest.approx(1.5, abs=0.01) and fits.misfit_ratio[1] < 1 < fits.misfit_ratio[0]
    )
    base = {"study": "amdahl", "engine": "kernel", "repetition": 1, "p": 1, "n": 1, "threads": 4}
    pair = pd.DataFrame(base | {"method": ["serial", "parallel"], "wall": [1, 0.2 + 0.8 / 4]})
    assert speed_ups(pair).serial_share[0] == pytest.approx(0.2)
