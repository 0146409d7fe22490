import pandas as pd
import pytest
from helpers import ROOT

from solar.replication.report.estimates import read_claims
from solar.replication.studies.sensitivity.changes import USUAL, with_changes
from solar.replication.studies.sensitivity.fits import changed_rows
from solar.replication.studies.sensitivity.gaps import not_tried
from solar.replication.tidy import read_yaml


@pytest.fixture(scope="module")
def verdicts():
    return read_claims(ROOT / "docs/replication/verdicts.csv")


def test_the_usual_verdicts_are_those_of_the_claims(verdicts):
    columns = ["id", "protocol", "replicated", "mc_se", "shown"]
    claims = read_claims(ROOT / "docs/replication/claims.csv")[columns]
    usual = verdicts[(verdicts.variation == USUAL) & verdicts.id.isin(claims.id)][columns]
    assert len(usual) > 40
    assert len(usual.merge(claims)) == len(usual)


def test_every_listed_variation_moves_some_verdicts_evidence(verdicts):
    plan = read_yaml(ROOT / "config/sensitivity.yaml")
    assert set(verdicts.variation) == {USUAL, *(each["label"] for each in plan["variations"])}
    assert set(verdicts.id) == set(plan["verdicts"])


@pytest.mark.parametrize(
    ("usually", "then", "turns", "opens"),
    [
        ("reproduced", "not reproduced", True, False),
        ("reproduced", "partly reproduced", True, False),
        ("inconclusive", "no", True, False),
        ("reproduced", "consistent", False, True),
        ("inconclusive", "consistent", False, False),
        ("yes", "yes", False, False),
        ("yes", "not run", False, False),
    ],
)
def test_a_verdict_turns_only_if_it_ends_as_holding_or_failing(usually, then, turns, opens):
    row = with_changes(pd.DataFrame({"usually": [usually], "shown": [then]})).iloc[0]
    assert (row.turns, row.opens) == (turns, opens)


def test_the_floor_moves_only_the_fit_on_real_tables(verdicts):
    varied = verdicts[verdicts.variation == "no floor on R²"]
    assert set(varied.id) == {"real", "real.fit"}
    tables = pd.read_csv(ROOT / "docs/replication/tables/real_tables.csv").query("measure == 'r2'")
    r2 = tables.groupby("method")["mean"].mean()
    for row in varied[varied.id == "real.fit"].itertuples():
        assert row.replicated == pytest.approx(100 * (r2["lasso-min"] - r2[f"solar-{row.protocol}"]))


def test_a_choice_that_was_not_run_is_told_from_one_that_moves_nothing(verdicts):
    gaps = not_tried(verdicts)
    load = gaps[(gaps.id == "abstract.i.load") & (gaps.variation == "the other step")]
    assert load.protocol.tolist() == ["paper", "solarpy"]
    assert "the other K" not in set(gaps.variation[gaps.id == "theory.separation"])
    assert set(gaps.variation) < set(verdicts.variation)


def test_a_variation_replaces_the_rows_of_its_own_method_and_protocol_alone():
    usual = pd.DataFrame({"method": ["solar", "solar", "lasso"], "protocol": ["a", "b", "a"], "size": 1})
    varied = pd.DataFrame({"method": "solar", "protocol": "a", "size": [2, 3], "variation": ["x", "y"]})
    rows = changed_rows({"irc": usual}, {"irc": varied}, "x")["irc"]
    sizes = rows.set_index(["method", "protocol"])["size"].to_dict()
    assert len(rows) == 3
    assert sizes == {("solar", "a"): 2, ("solar", "b"): 1, ("lasso", "a"): 1}
