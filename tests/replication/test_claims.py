from collections import Counter

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, ROOT

from solar.replication.fitting.case import Case, score
from solar.replication.fitting.design import paper_design
from solar.replication.fitting.methods import solar
from solar.replication.jobs.simulation import dimensions
from solar.replication.tidy import read_rows
from solar.replication.verdicts.evidence import Evidence, ratio_of_means
from solar.replication.verdicts.published import Claim, all_claims
from solar.replication.verdicts.published import tests_of as single_tests
from solar.replication.verdicts.rule import (
    Verdict,
    count_comparisons,
    estimate,
    judge,
    over_readings,
    over_settings,
    percentile,
)
from solar.replication.verdicts.table import claims_table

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
    ("off", "verdict", "shown", "count"),
    [
        ({}, "reproduced", "reproduced", "9 of 9 settings"),
        ({0: 1.5, 1: 0.5}, "not reproduced", "partly reproduced", "7 of 9 settings, fails at 2"),
        ({0: 1.08}, "inconclusive", "inconclusive", "8 of 9 settings, open at 1"),
        (dict.fromkeys(range(9), 2), "not reproduced", "not reproduced", "0 of 9 settings, fails at 9"),
    ],
)
def test_a_row_is_judged_at_each_setting_whatever_its_mean(published, off, verdict, shown, count):
    printed = np.subtract(published["table1"]["selected"]["solar"], 5)
    rows = made_up(
        published, solar=lambda place: off.get(place, 1) * printed[place] + np.resize([-1, 1], 200)
    )
    row = judged(published, rows).loc["table1.row.solar"]
    assert (row.verdict, row.shown, row.remark) == (verdict, shown, f"holds at {count}")


def test_a_scaled_down_run_judges_the_settings_that_it_ran(published):
    printed = published["table1"]["selected"]["solar"]
    rows = made_up(
        published, solar=lambda place: printed[place] - 5 + np.resize([-1, 1], 200 if place < 2 else 0)
    )
    row = judged(published, rows).loc["table1.row.solar"]
    assert (row.verdict, row.remark) == ("reproduced", "holds at 2 of 9 settings, not run at 7")
    assert row.published == pytest.approx(np.mean(printed[:2]))


def test_both_halves_of_claim_i_face_both_lassos(published):
    claims = all_claims(published)
    (whole,) = (claim for claim in claims if claim.id == "abstract.i")
    assert {test.id for test in single_tests(whole, claims)} == {
        f"abstract.i.{half}{rival}.{setting}"
        for half in ("load", "reduction", "accuracy", "signals-kept")
        for rival in ("", "-descent")
        for setting in published["settings"]
    }

    def around(count):
        return lambda place: count + np.resize([-1, 1], 200)

    rows = made_up(published, solar=around(4), lasso_exact=around(20), lasso_cd=around(5))
    found = verdicts(published, rows)
    assert found[["abstract.i.reduction", "abstract.i.reduction-descent"]].tolist() == [
        "reproduced",
        "not reproduced",
    ]


def test_the_stored_timings_fail_claim_iv_at_two_settings_on_one_engine_and_at_more_on_the_other(published):
    rows = read_rows(sorted(ROOT.glob("stored/timing/*/*.gz")))
    found = claims_table(published, {source("timing"): [rows]}).query("protocol == 'solarpy'").set_index("id")
    assert found.remark["abstract.iv.load"] == "holds at 7 of 9 settings, fails at 2"
    assert found.replicated["abstract.iv.load"] < 1 < found.replicated["kernel.iv.load"]
    wall = rows.query("study == 'table3' and engine == 'scikit-learn' and p == 400").groupby("method").wall
    log_times = wall.agg(lambda times: np.log(times).mean())
    expected = np.exp(log_times["solar"] - log_times["lasso-cd"])
    assert found.replicated["abstract.i.load-descent.400/200"] == pytest.approx(expected)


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
    assert failed.tolist() == ["amdahl.seconds-per-path", "amdahl.efficiency-unrounded"]
    assert claims.replicated["amdahl.efficiency-unrounded"] == pytest.approx(0.91, abs=0.005)
    assert claims.verdict["amdahl.measured-efficiency"] == "not run"


def test_every_open_verdict_has_a_reason_and_every_released_id_stays(published, smallest_rows):
    claims = claims_table(published, smallest_rows)
    assert ((claims.reason != "") == claims.verdict.isin(["inconclusive", "not run"])).all()
    assert set(pd.read_csv(DATA / "released/claims.csv.gz").id) < set(claims.id)
    released = pd.read_csv(DATA / "released/claims-24abdc4.csv.gz")
    assert len(released[["id", "protocol"]].merge(claims)) == len(released)
    assert list(released) == list(claims)


def test_claim_ii_rests_on_its_comparisons_and_on_solar_alone_at_each_setting(published):
    claims = all_claims(published)
    (whole,) = (claim for claim in claims if claim.id == "abstract.ii")
    tests = {test.id: test for test in single_tests(whole, claims)}
    assert Counter(test.setting for test in tests.values()) == {
        **{"Example 2a": 7, "Example 2b": 8},
        **dict.fromkeys(("1/4", "1/3", "1/2"), 2),
    }
    assert tests["example2b.solar-keeps-x3"].our_bound and not tests["example3.solar.1/2"].our_bound


def test_claim_iii_says_beside_its_word_that_the_authors_test_is_handed_the_signals(published, smallest_rows):
    claims = claims_table(published, smallest_rows).query("id == 'abstract.iii'").set_index("protocol")
    assert claims.remark.to_dict() == {"paper": "", "solarpy": "the test is handed the true signals"}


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
    found = estimate(Claim("a", "", ""), Evidence([np.asarray(ratio_of_means(pair))]))
    draws = pair.to_numpy()[rng.integers(400, size=(2000, 400))].mean(axis=1)
    assert found.se == pytest.approx(np.std(draws[:, 0] / draws[:, 1]), rel=0.06)


def test_a_setting_holds_only_if_all_of_its_tests_do_and_readings_must_agree():
    holds, fails, absent = Verdict("reproduced"), Verdict("not reproduced"), Verdict("not run")
    assert over_settings([("a", holds), ("a", fails)]) == fails
    assert over_settings([("a", holds), ("b", fails)]).holds_in_part
    assert over_settings([("a", holds), ("a", absent)]).word == "inconclusive"
    assert over_readings({"a": holds, "b": fails}).reason.startswith("it depends on the reading")


@pytest.fixture(scope="module")
def smallest_rows():
    """The first two repetitions of the stored fits."""

    def rows(experiment):
        files = [*ROOT.glob(f"stored/{experiment}/**/1-*.gz"), *ROOT.glob(f"stored/{experiment}/*/1.csv.gz")]
        return read_rows(sorted(files)).query("repetition <= 2")

    return {
        source("sparsity"): [rows("simulation")],
        "studies.timing.claims:arithmetic": [],
        source("example1"): [rows("example1")],
        source("timing"): [rows("timing")],
        source("example2"): [rows("example2"), rows("rules")],
        source("example3"): [rows("example3")],
    }
