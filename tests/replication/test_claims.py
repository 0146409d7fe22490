import re

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, ROOT
from workflow_helpers import SHARES_THE_LISTINGS, listed_fits, made

from solar.replication.fitting.case import Case, score
from solar.replication.fitting.design import paper_design
from solar.replication.fitting.methods import solar
from solar.replication.jobs.simulation import dimensions
from solar.replication.tidy import read_rows
from solar.replication.verdicts.evidence import Evidence, ratio_of_means
from solar.replication.verdicts.published import Claim, all_claims
from solar.replication.verdicts.rule import Verdict, combine, count_comparisons, estimate, judge, percentile
from solar.replication.verdicts.table import claims_table

pytestmark = SHARES_THE_LISTINGS

CELL = "table1.selected.solar.100/100"


def source(study):
    return f"studies.{study}.claims:claims"


def simulate(method, repetitions=200):
    rows, setting = [], {"p": 100, "n": 100}
    for repetition in range(repetitions):
        rng = np.random.default_rng(repetition)
        case = Case(*paper_design(rng, **setting), setting)
        rows += [{**setting, "repetition": repetition, **row} for row in method(case, rng, "paper")]
    return {source("sparsity"): [pd.DataFrame(rows)]}


def made_up(published, **methods):
    """For each method, a function from a setting's place to its numbers of redundant variables."""
    records = [
        {**dimensions(setting), "method": method.replace("_", "-"), "repetition": number, "redundant": count}
        for method, counts in methods.items()
        for place, setting in enumerate(published["settings"])
        for number, count in enumerate(counts(place))
    ]
    rows = (
        pd.DataFrame(records)
        .eval("selected = redundant + 5")
        .assign(protocol="both", informative=5, exact=0, columns="")
    )
    return {source("sparsity"): [rows]}


def judged(published, rows, **options):
    return claims_table(published, rows, **options).query("protocol == 'paper'").set_index("id")


def verdicts(published, rows, **options):
    return judged(published, rows, **options).verdict


def test_a_right_value_is_consistent_and_a_wrong_one_is_not_reproduced(published):
    rows = simulate(solar)
    published["table1"]["selected"]["solar"][0] = round(rows[source("sparsity")][0].selected.mean(), 1)
    cell = judged(published, rows).loc[CELL]
    assert cell.verdict == "inconclusive" and cell.shown == "consistent"
    published["table1"]["selected"]["solar"][0] *= 2
    assert verdicts(published, rows)[CELL] == "not reproduced"


@pytest.mark.parametrize(
    ("factor", "expected"), [(1, "reproduced"), (1.12, "inconclusive"), (1.3, "not reproduced")]
)
def test_a_row_has_the_power_that_a_cell_lacks(published, factor, expected):
    printed = np.subtract(published["table1"]["selected"]["solar"], 5)
    found = verdicts(
        published, made_up(published, solar=lambda place: factor * printed[place] * np.resize([0, 2], 200))
    )
    assert (found["table1.row.solar"], found[CELL]) == (expected, "inconclusive")


def test_a_row_of_fewer_settings_is_held_against_the_same_published_cells(published):
    rows = made_up(published, solar=lambda place: np.resize([0, 2], 200 if place < 5 else 0))
    expected = np.mean(published["table1"]["selected"]["solar"][:5])
    assert judged(published, rows).published["table1.row.solar"] == pytest.approx(expected)


def test_pooling_keeps_every_repetition(published):
    def counts(place):
        return np.resize([0, 3], 20 if place == 8 else 200)

    claim = judged(
        published, made_up(published, bsolar_3H=counts, bolasso_S=lambda place: 0 * counts(place))
    ).loc["abstract.iv.sparsity"]
    assert claim.verdict == "not reproduced" and claim.mc_se == pytest.approx(
        1.5 / 9 * np.sqrt(8 / 199 + 1 / 19)
    )


def test_the_cut_is_judged_at_each_setting_and_not_on_pooled_counts(published):
    def lasso(place):
        return np.resize([90, 110] if place else [9, 11], 200)

    claims = judged(
        published, made_up(published, solar=lambda place: np.resize([7, 9], 200), lasso_exact=lasso)
    )
    whole = claims.loc["abstract.i.reduction"]
    assert whole.replicated == pytest.approx((0.2 + 8 * 0.92) / 9) and whole.verdict == "not reproduced"
    assert claims.verdict["abstract.i.reduction.100/150"] == "reproduced"


def test_each_bsolar_is_judged_against_each_bolasso(published):
    def mean_of(count):
        return lambda place: np.resize([0, 2 * count], 200)

    rows = made_up(
        published, bsolar_3H=mean_of(2), bsolar_5H=mean_of(0.2), bolasso_S=mean_of(1), bolasso_H=mean_of(0)
    )
    pairs = [f"section4.bolasso-{kind}.bsolar-{size}H" for kind in "SH" for size in (3, 5)]
    assert verdicts(published, rows)[pairs].tolist() == ["not reproduced", "reproduced"] * 2


def test_no_question_of_ours_reads_as_a_failed_claim():
    claims = read_rows([ROOT / "docs/replication/claims.csv"])
    words = claims.groupby("origin").verdict.agg(set)
    assert {"yes", "no"} <= words["ours"] <= {"yes", "no", "inconclusive", "not run"}
    assert words["paper"] == {"reproduced", "not reproduced", "inconclusive", "not run"}


def test_a_broken_method_is_not_reproduced(published):
    def on_shuffled_rows(case, rng, protocol):
        return solar(case._replace(y=rng.permutation(case.y)), rng, protocol)

    assert (
        verdicts(published, simulate(on_shuffled_rows, 50))["table1.informative.solar.100/100"]
        == "not reproduced"
    )


def test_few_repetitions_are_inconclusive_and_none_are_not_run(published):
    found = verdicts(published, simulate(solar, 10))
    assert found["table1.informative.solar.100/100"] == "inconclusive"
    assert found["table1.selected.solar.1200/600"] == found["abstract.v"] == "not run"


def test_a_smaller_bolasso_gives_no_verdict(published):
    def oracle(case, rng, protocol):
        return [score(case, "bolasso-H", case.beta != 0, protocol="both")]

    rows, cell = simulate(oracle, 50), "table1.selected.bolasso-H.100/100"
    assert verdicts(published, rows)[cell] == "reproduced"
    assert verdicts(published, rows, resamples=32)[cell] == "inconclusive"


@pytest.mark.parametrize(
    ("standing", "expected"), [("authors", "reproduced"), ("stand-in", "not run"), ("unverified", "not run")]
)
def test_only_the_authors_file_bears_on_table_4(published, standing, expected):
    fit = {
        "standing": standing,
        "kind": "seed",
        "method": "lasso",
        "form": "linear",
        "marks": '{"Baths": [1, 1]}',
    }
    found = verdicts(
        published, {source("houses"): [pd.DataFrame([fit | {"selected": 44, "r2": 0.553, "rows": 11974}])]}
    )
    assert set(found[[f"table4.lasso.linear.{name}" for name in ("selected", "r2", "mark.Baths")]]) == {
        expected
    }


def test_arithmetic(published, smallest_rows):
    values = claims_table(published, smallest_rows).set_index("id").replicated
    assert values["table1.arithmetic.least-cut"] == pytest.approx(100 * (1 - 13.5 / 32.4))
    assert values["amdahl.seconds-per-path"] == pytest.approx(41.92 / 2816)
    assert values["example2b.partial-correlation.x2"] == pytest.approx(0.2 / np.sqrt(1 - 0.49))
    assert values[["example3.mu.1/4", "example3.mu-of-x5.1/4"]].tolist() == pytest.approx([5 / 6, 0.5])


def test_notes_one_truncated_digit_and_two_cores_are_not_held_against_the_paper(published, smallest_rows):
    claims = judged(published, smallest_rows)
    note = claims.loc["table1.arithmetic.stored-mean.200/150"]
    assert note.verdict == "not run" and np.isnan(note.replicated) and "5.63" in note.reason
    failed = claims.index[claims.index.str.startswith("amdahl") & (claims.verdict == "not reproduced")]
    assert (
        failed.tolist() == ["amdahl.seconds-per-path"]
        and claims.verdict["amdahl.measured-efficiency"] == "not run"
    )


def test_every_open_verdict_has_a_reason_and_every_released_id_stays(published, smallest_rows):
    claims = claims_table(published, smallest_rows)
    assert ((claims.reason != "") == claims.verdict.isin(["inconclusive", "not run"])).all()
    assert set(pd.read_csv(DATA / "released/claims.csv.gz").id) < set(claims.id)


def test_the_parts_of_claim_ii_are_its_comparisons(published):
    claims = {claim.id: claim for claim in all_claims(published)}
    parts = {name for name in claims if re.fullmatch(claims["abstract.ii"].parts, name)}
    rivals = ("safe-rule", "strong-rule", "sis")
    example2 = {f"abstract.ii.{graph}.{rival}" for graph in ("collider", "confounder") for rival in rivals}
    assert parts == {*example2, "abstract.ii.irc"}
    assert {"examples.comparisons", "abstract.ii.confounder.rejection"} < set(claims)


def test_every_cell_of_the_tables_is_a_claim_with_a_place(published):
    claims = all_claims(published)
    assert len({claim.id for claim in claims}) == len(claims) and all(claim.place for claim in claims)
    cells = pd.Series(
        [claim.id.split(".")[0] for claim in claims if "arithmetic" not in claim.id]
    ).value_counts()
    assert cells[["table1", "table3", "table4"]].tolist() == [12 * 9 + 8, 3 * 9, (57 + 3) * 6]


def verdict_on(values, **claim):
    return judge(Claim("a", "", "", **claim), Evidence([np.asarray(values, float)]), 200).word


@pytest.mark.parametrize(
    ("off", "word", "most"),
    [(0, "not reproduced", 0.002), (0.1, "reproduced", 0.07), (0.2, "reproduced", 0.002)],
)
def test_the_rules_error_rates(published, off, word, most):
    rng = np.random.default_rng(0)
    words = [
        verdict_on(
            rng.normal(10 * (1 + off), 3, 200), value=round(rng.normal(10, 3, 200).mean(), 1), rounding=0.1
        )
        for _ in range(1000)
    ]
    assert words.count(word) <= 1000 * most and count_comparisons(all_claims(published)) >= 200


@pytest.mark.parametrize(
    ("claim", "centre", "spread", "expected"),
    [
        ({"value": 0.1, "relation": "<"}, 0.02, 0.1, "reproduced"),
        ({"value": 0.1, "relation": "<"}, 0.09, 0.1, "inconclusive"),
        ({"value": 0.1, "relation": "<"}, 0.2, 0.1, "not reproduced"),
        ({"value": 5.3, "rounding": 0.1}, 5.6, 0.01, "reproduced"),
        ({"value": 5.3, "rounding": 0.1, "baseline": 5}, 5.6, 0.01, "not reproduced"),
        ({"value": 5.3, "rounding": 0.1, "baseline": 5}, 6.4, 3, "inconclusive"),
        ({"value": 5.01, "rounding": 0.1, "baseline": 5}, 5.02, 0.1, "reproduced"),
        ({"value": 0, "relation": "<", "margin": 0.1}, 0.05, 0.3, "reproduced"),
        ({"value": 0, "relation": "<", "margin": 0.1}, 0.12, 0.3, "inconclusive"),
        ({"value": 0, "relation": "<", "margin": 0.1}, 0.2, 0.3, "not reproduced"),
        ({"value": 5}, 5, 30, "inconclusive"),
        ({"value": 100, "kind": "timing"}, 170, 1, "reproduced"),
        ({"value": 100, "kind": "timing"}, 230, 1, "not reproduced"),
        ({"value": 100, "kind": "timing", "stretch": 10 / 3}, 600, 1, "reproduced"),
        ({"value": 100, "kind": "timing", "stretch": 10 / 3}, 45, 1, "not reproduced"),
        ({"value": 0.88, "kind": "draw"}, 0.85, 0.04, "reproduced"),
        ({"value": 0.9, "kind": "draw"}, 0.5, 0.5, "inconclusive"),
        ({"value": 0.88, "kind": "draw"}, 0.2, 0.1, "not reproduced"),
    ],
)
def test_the_rule(claim, centre, spread, expected):
    assert verdict_on(centre + spread * np.resize([-1.0, 1.0], 200), **claim) == expected


def test_a_draw_that_is_often_approached_is_not_rejected_for_never_being_reached():
    assert verdict_on(np.resize([0.85, 0.5, 0.5], 200), value=0.88, kind="draw") == "inconclusive"


@pytest.mark.parametrize(
    ("centre", "spread", "reason"), [(6, 3, "a verdict needs 3.7"), (5.49, 0.5, "may be within the margin")]
)
def test_an_open_difference_says_what_it_lacks(centre, spread, reason):
    evidence = Evidence([centre + spread * np.resize([-1.0, 1.0], 200)])
    assert reason in judge(Claim("a", "", "", 5), evidence, 200).reason


def test_a_claim_that_is_only_shown_gets_no_verdict():
    assert verdict_on(np.resize([8, 10], 200), value=5, not_judged="it is a note") == "inconclusive"


def test_three_timings_get_students_t():
    assert verdict_on([30, 33, 27], value=100, kind="timing") == "inconclusive"


def test_a_draws_percentile():
    assert (
        percentile(Claim("a", "", "", 0.9, rounding=0.01), Evidence([np.array([0.1, 0.5, 0.9, 1])])) == 62.5
    )


def test_a_ratio_has_the_bootstraps_error():
    rng = np.random.default_rng(0)
    pair = pd.DataFrame(rng.gamma([2, 9], size=(400, 2)) + rng.gamma(3, size=(400, 1)))
    found = estimate(Claim("a", "", ""), Evidence([np.asarray(ratio_of_means([pair])[0])]))
    draws = pair.to_numpy()[rng.integers(400, size=(2000, 400))].mean(axis=1)
    assert found.se == pytest.approx(np.std(draws[:, 0] / draws[:, 1]), rel=0.06)


def test_parts_must_all_hold_and_readings_need_not():
    parts = {"a": Verdict("reproduced"), "b": Verdict("not reproduced")}
    assert combine(parts, "all").word == "not reproduced"
    assert combine(parts, "readings").reason.startswith("it depends on the reading")
    assert combine(parts | {"b": Verdict("not run")}, "all") == Verdict("inconclusive", "b is not run")


@pytest.fixture(scope="module")
def smallest_rows(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")

    def rows(experiment):
        fits = {name: fit for name, fit in listed_fits().items() if name.startswith(f"{experiment}/")}
        return read_rows([made(fit, folder / f"{name}.csv") for name, fit in fits.items()])

    return {
        source("sparsity"): [rows("simulation")],
        "studies.timing.claims:arithmetic": [],
        source("example1"): [rows("example1")],
        source("timing"): [rows("timing")],
        source("example2"): [rows("example2"), rows("rules")],
        source("example3"): [rows("example3")],
    }
