import pandas as pd
import pytest
from helpers import ROOT

from solar.replication.report.article import OutdatedProse, Results, render
from solar.replication.report.estimates import Estimates, read_claims, with_our_questions
from solar.replication.report.listing import listing
from solar.replication.report.overview import further_findings, overview
from solar.replication.verdicts.published import all_claims

TEMPLATE = """<< relies("theory.consistency", paper="no") >><< claim("theory.consistency") | estimate >>"""


@pytest.fixture
def claims():
    rows = read_claims(ROOT / "docs/replication/claims.csv")
    rows.loc[rows.id == "theory.consistency", ["replicated", "mc_se", "repetitions"]] = 0.123, 0.046, 70
    return rows


@pytest.fixture
def verdicts():
    return read_claims(ROOT / "docs/replication/verdicts.csv")


def overturned(claims):
    words = claims.shown.mask(claims.id == "theory.consistency", "yes")
    return claims.assign(verdict=words, shown=words)


def test_a_number_comes_with_its_error(claims):
    assert render(TEMPLATE, Results(claims, {})) == r"$0.12$\error{0.05}"
    small = claims.assign(mc_se=0.002)
    assert render(TEMPLATE, Results(small, {})) == r"$0.123$\error{0.002}"


def test_the_prose_may_leave_out_an_error_only_if_a_table_gives_it(claims):
    prose = '<< claim("theory.consistency") | plain(0, 100) >>'
    assert render(prose + TEMPLATE, Results(claims, {})).startswith("$12$")
    with pytest.raises(OutdatedProse, match="no table gives the error"):
        render(prose, Results(claims, {}))


def test_a_changed_verdict_stops_the_article(claims):
    with pytest.raises(OutdatedProse, match=r"theory\.consistency under paper is 'yes'"):
        render(TEMPLATE, Results(overturned(claims), {}))


def test_a_range_goes_from_the_lowest_setting_to_the_highest_with_the_largest_error():
    rows = pd.DataFrame(
        {"id": ["a", "a.1/2", "a.3/4", "a.5/6", "a-b.1/2"], "replicated": [0.5, 0.9, 0.2, 0.4, 0]}
    )
    rows = rows.assign(protocol="paper", mc_se=[0, 0.004, 0.03, 0.1, 0], repetitions=20)
    assert Estimates(rows, "paper").percents("a") == "20–90% (10)"
    assert Estimates(rows, "solarpy").percents("a") == "not run"
    assert [row["mean"] for row in Results(rows, {}).extremes("a")] == [0.2, 0.9]


def test_a_listed_claim_has_the_papers_value_apart_from_our_bound(claims, published):
    claims.loc[claims.id == "table3.bolasso-cd.800/400", ["replicated", "mc_se"]] = 1351.2, 126.0
    rows = {row.text: row for part in listing(claims, published).values() for row in part}
    timed = rows["The time of bolasso by coordinate descent at 800/400, as a multiple of bsolar-3's"]
    assert timed.cells[1].found == "1,351 (126) [8]" and "times the published ratio" in timed.cells[1].remark
    load = rows["The time of Table 1's bsolar-3 over one LARS lasso's, on scikit-learn"]
    assert (load.published, load.bound, load.cells[1].verdict) == ("1", "< 1.5†", "partly reproduced")
    assert load.cells[1].remark.endswith("it fails at 100/150, 100/200")
    assert "Table 4" not in listing(claims, published)


def test_every_bound_of_ours_stands_beside_what_the_paper_says(published):
    claims = [claim for claim in all_claims(published) if claim.origin == "paper"]
    assert [
        claim.id
        for claim in claims
        if (claim.our_bound or claim.margin) and not (claim.says and claim.our_bound)
    ] == []


def test_the_findings_follow_the_estimates_and_leave_out_what_was_not_run(claims, verdicts):
    (row,) = (row for row in overview(claims) if row.text.startswith("Theorem 1"))
    assert row.lines[1].found == ["12% (5)", "12% (5)"] and row.lines[1].repetitions == "70"
    assert len(further_findings(with_our_questions(claims, verdicts))) == 4
    assert list(further_findings(claims)) == ["validation_share_plot"]


def test_a_false_statement_or_an_ambiguous_cell_stops_the_article(claims):
    results = Results(claims, {"t": pd.DataFrame({"a": [1, 1, 2], "mean": [5, 6, 7]})})
    with pytest.raises(OutdatedProse, match="one row of t where a == 1, not 2"):
        render('<< cell("t", "a == 1") >>', results)
    with pytest.raises(OutdatedProse, match="not true that it is small"):
        render('<< holds(cell("t", "a == 2")["mean"] < 7, "it is small") >>', results)
