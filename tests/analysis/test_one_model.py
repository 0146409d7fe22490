"""For each family, shape and kind of row: the table, the predictions, the folds and the saved file agree."""

import json
from itertools import product

import numpy as np
import pandas as pd
import pytest
from outcomes import ESTIMATORS, outcome
from scipy.special import logit

import solar
from solar.analysis import held_out
from solar.calibrated import preparing

ROWS = {
    "plain": {},
    "weights": {"weights": "weight"},
    "frequencies": {"frequency": "count"},
    "clusters": {"cluster": "subject"},
    "strata": {"strata": "site"},
    "clusters in strata": {"cluster": "subject", "strata": "site"},
}
TO_THE_LINK = {"linear": np.asarray, "logistic": logit, "poisson": np.log, "cox": np.asarray}
# Every family, shape and kind of row is among these. The other cells are slow tests.
QUICK = {
    ("linear", "flexible", "frequencies"),
    ("linear", "linear", "clusters in strata"),
    ("logistic", "linear", "weights"),
    ("poisson", "flexible", "plain"),
    ("poisson", "linear", "clusters"),
    ("cox", "flexible", "strata"),
}
CELLS = [
    pytest.param(cell, id="-".join(cell), marks=() if cell in QUICK else pytest.mark.slow)
    for cell in product(ESTIMATORS, ["linear", "flexible"], ROWS)
]


def patients(family, n=320):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(
        {
            "dose": rng.lognormal(0, 0.5, n),
            "age": rng.normal(50, 10, n),
            "zone": rng.choice(["north", "south"], n),
            "idle": rng.normal(size=n),
            "grade": rng.integers(1, 6, n),
            "weight": rng.uniform(0.5, 2, n),
            "count": rng.integers(1, 4, n),
            "subject": np.arange(n) // 4,
        }
    )
    frame["site"] = frame.subject % 2
    predictor = 1.2 * np.log(frame.dose) - 0.05 * (frame.age - 50) + 0.9 * (frame.zone == "south") - 0.4
    y = outcome(family, predictor.to_numpy() + 0.2 * rng.normal(size=n)[frame.subject], rng)
    return frame.assign(y=y[:, 0], died=y[:, 1]) if family == "cox" else frame.assign(y=y)


class Case:
    def __init__(self, family, shape, rows):
        self.family = family
        self.flags = {"family": family, "shape": shape, "as_given": True, "held_out": False} | ROWS[rows]
        if family == "cox":
            self.flags["status"] = "died"
        unused = {"weight", "count", "subject", "site"} - set(ROWS[rows].values())
        self.frame = patients(family).drop(columns=list(unused))
        self.analysis = self.select(self.frame)
        self.effects = self.analysis.table.set_index("term")

    def select(self, frame, **flags):
        return solar.select(frame, "y", **self.flags | flags)

    def on_the_link(self, effects):
        return effects if self.family == "linear" else np.log(effects)


@pytest.fixture(scope="module", params=CELLS)
def case(request):
    return Case(*request.param)


def test_each_effect_is_the_mean_change_in_the_predictions(case):
    frame = case.frame
    weights = frame.get("weight", frame.get("count"))
    observed = frame.loc[frame.index.repeat(frame.get("count", 1))]
    changes = {name: (name, *observed[name].quantile([0.25, 0.75])) for name in ("dose", "age")}
    changes["zone=south"] = "zone", "north", "south"
    for term, (name, low, high) in changes.items():
        before, after = (
            TO_THE_LINK[case.family](case.analysis.predict(frame.assign(**{name: value})))
            for value in (low, high)
        )
        change = np.average(after - before, weights=weights) / (1 if name == "zone" else high - low)
        row = case.effects.loc[term]
        assert case.on_the_link(row.estimate) * row.probability == pytest.approx(change, rel=0.03)
        assert row.effect_low < row.estimate < row.effect_high
        assert row.probability < 0.99 or np.prod(case.on_the_link([row.effect_low, row.effect_high])) > 0


def test_saving_and_loading_changes_nothing_even_with_sorted_keys(case, tmp_path):
    path = tmp_path / "model.json"
    case.analysis.save(path)
    path.write_text(json.dumps(json.loads(path.read_text()), sort_keys=True))
    loaded = solar.load(path)
    assert str(loaded) == str(case.analysis)
    pd.testing.assert_frame_equal(loaded.table, case.analysis.table)
    pd.testing.assert_series_equal(loaded.predict(case.frame), case.analysis.predict(case.frame))


def test_the_arrangement_and_units_of_the_table_change_no_selection(case):
    frame = case.frame.iloc[:, ::-1].assign(age=case.frame.age / 1000, grade=0.37 * case.frame.grade)
    is_mirrored = case.family == "logistic" or (case.family, case.flags["shape"]) == ("linear", "linear")
    if is_mirrored:
        frame["y"] = (case.family == "logistic") - frame.y
    other = case.select(frame)
    close_calls = {name for each in (other, case.analysis) for name in close_calls_of(each)}
    assert set(other.table.variable) ^ set(case.effects.variable) <= close_calls
    effect = case.on_the_link(other.table.set_index("term").estimate["dose"])
    expected = case.on_the_link(case.effects.estimate["dose"])
    assert effect == pytest.approx(-expected if is_mirrored else expected, rel=0.05)


def close_calls_of(analysis):
    return [name.split("=")[0] for name in analysis.model.feature_names_in_[analysis.model.on_the_edge_]]


@pytest.mark.parametrize("case", [cell for cell in CELLS if "frequencies" in cell.id], indirect=True)
def test_frequencies_equal_repeated_rows(case, monkeypatch):
    repeated = case.frame.loc[case.frame.index.repeat(case.frame["count"])].drop(columns="count")
    expected = case.select(repeated, frequency=None)
    monkeypatch.setattr(preparing, "_CELLS_WRITTEN_OUT", 0)
    for analysis in (case.analysis, case.select(case.frame)):
        tables = [each.table.set_index("term").loc[["dose", "age"]] for each in (analysis, expected)]
        ends = [case.on_the_link(table[["estimate", "effect_low", "effect_high"]]) for table in tables]
        widths = np.ptp(np.asarray(ends[1]), axis=1, keepdims=True)
        assert np.all(np.abs(np.subtract(*ends)) < 0.1 * widths)
        predictions = [TO_THE_LINK[case.family](each.predict(case.frame)) for each in (analysis, expected)]
        assert np.abs(np.subtract(*predictions)).mean() < 0.03 * np.std(predictions[1])


@pytest.mark.parametrize("case", [cell for cell in CELLS if "clusters" in cell.id], indirect=True)
def test_no_fold_splits_a_cluster(case, monkeypatch):
    subjects, shared = case.frame.subject.to_numpy(), []

    def recording(attempt, train, test):
        shared.append(set(subjects[train]) & set(subjects[test]))
        return np.linspace(0.1, 0.9, len(test))

    monkeypatch.setattr(held_out, "_predicted", recording)
    case.select(case.frame, held_out=True)
    assert shared == [set()] * 5
