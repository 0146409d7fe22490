import pytest
from helpers import ROOT

from solar.replication.report.article import OutdatedProse, Results, render
from solar.replication.report.findings import with_shown
from solar.replication.report.headlines import HEADLINES, headlines
from solar.replication.tidy import read_rows

TEMPLATE = (
    """<< relies("theory.consistency", paper="not reproduced") >><< claim("theory.consistency") | figure >>"""
)


@pytest.fixture
def claims():
    rows = read_rows([ROOT / "docs/replication/claims.csv"])
    rows.loc[rows.id == "theory.consistency", ["replicated", "mc_se", "repetitions"]] = 0.123, 0.046, 70
    return rows


def overturned(claims):
    return claims.assign(verdict=claims.verdict.mask(claims.id == "theory.consistency", "reproduced"))


def test_a_number_comes_with_its_error_and_count(claims):
    assert render(TEMPLATE, Results(with_shown(claims), {})) == r"$0.12$\error{0.05}{70}"
    small = claims.assign(mc_se=0.002)
    assert render(TEMPLATE, Results(with_shown(small), {})) == r"$0.123$\error{0.002}{70}"


def test_a_changed_verdict_stops_the_article_and_drops_its_headline(claims):
    with pytest.raises(OutdatedProse, match=r"theory\.consistency under paper is 'reproduced'"):
        render(TEMPLATE, Results(with_shown(overturned(claims)), {}))
    (dropped,) = {each.text for each in HEADLINES} - set(headlines(overturned(claims)))
    assert "stopping rule" in dropped


def test_a_false_statement_or_an_ambiguous_cell_stops_the_article(claims, tmp_path):
    (tmp_path / "t.csv").write_text("a,mean\n1,5\n1,6\n2,7\n")
    results = Results(with_shown(claims), {"t": tmp_path / "t.csv"})
    with pytest.raises(OutdatedProse, match="one row of t where a == 1, not 2"):
        render('<< cell("t", "a == 1") >>', results)
    with pytest.raises(OutdatedProse, match="not true that it is small"):
        render('<< holds(cell("t", "a == 2")["mean"] < 7, "it is small") >>', results)
