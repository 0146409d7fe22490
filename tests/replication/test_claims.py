from contextlib import chdir

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import ROOT, made, make_plan

from solar.replication.fitting.case import Case, score
from solar.replication.fitting.design import paper_design
from solar.replication.fitting.methods import solar
from solar.replication.tidy import read_rows
from solar.replication.verdicts.published import Claim, all_claims
from solar.replication.verdicts.rule import combine, count_comparisons, judge
from solar.replication.verdicts.table import claims_table

CELL = "table1.selected.solar.100/100"


def source(study):
    return f"solar.replication.studies.{study}.claims:claims"


@pytest.fixture
def published():
    return yaml.safe_load((ROOT / "config/published.yaml").read_text(encoding="utf-8"))


def simulate(method, repetitions=200):
    rows, setting = [], {"p": 100, "n": 100}
    for repetition in range(repetitions):
        rng = np.random.default_rng(repetition)
        case = Case(*paper_design(rng, **setting), setting)
        rows += [{**setting, "repetition": repetition, **row} for row in method(case, rng, "paper")]
    return {source("sparsity"): pd.DataFrame(rows)}


def verdicts(published, rows, **options):
    table = claims_table(published, rows, **options)
    return table[table.protocol == "paper"].set_index("id").verdict


def test_a_wrong_published_value_is_not_reproduced(published):
    rows = simulate(solar)
    published["table1"]["selected"]["solar"][0] = round(rows[source("sparsity")].selected.mean(), 1)
    assert verdicts(published, rows)[CELL] == "reproduced"
    published["table1"]["selected"]["solar"][0] *= 2
    assert verdicts(published, rows)[CELL] == "not reproduced"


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

    rows, cell = simulate(oracle, 20), "table1.selected.bolasso-H.100/100"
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
        published, {source("houses"): pd.DataFrame([fit | {"selected": 44, "r2": 0.553, "rows": 11974}])}
    )
    assert set(found[[f"table4.lasso.linear.{name}" for name in ("selected", "r2", "mark.Baths")]]) == {
        expected
    }


def test_arithmetic(published, smallest_rows):
    values = claims_table(published, smallest_rows).set_index("id").replicated
    assert values["table1.arithmetic.least-cut"] == pytest.approx(100 * (1 - 13.5 / 32.4))
    assert values["amdahl.speed-up"] == pytest.approx(0.07 * 2816 / 41.92)
    assert values["example2b.partial-correlation.x2"] == pytest.approx(0.2 / np.sqrt(1 - 0.49))
    assert values[["example3.mu.1/4", "example3.mu-of-x5.1/4"]].tolist() == pytest.approx([5 / 6, 0.5])


def test_stored_means_are_set_against_the_printed_cells(published, smallest_rows):
    claims = claims_table(published, smallest_rows).query("protocol == 'paper'").set_index("id")
    for setting, mean in {"150/100": 5.42, "200/150": 5.63, "250/200": 6.12}.items():
        stored = claims.loc[f"table1.arithmetic.stored-mean.{setting}"]
        assert stored.published == claims.published[f"table1.selected.bolasso-S.{setting}"]
        assert (stored.replicated, stored.verdict) == (mean, "not reproduced")


def test_every_cell_of_the_tables_is_a_claim_with_a_place(published):
    claims = all_claims(published)
    assert len({claim.id for claim in claims}) == len(claims) and all(claim.place for claim in claims)
    cells = pd.Series(
        [claim.id.split(".")[0] for claim in claims if "arithmetic" not in claim.id]
    ).value_counts()
    assert cells[["table1", "table3", "table4"]].tolist() == [12 * 9, 3 * 9, (57 + 3) * 6]


def test_true_claims_are_seldom_rejected_as_a_family(published):
    rng, count = np.random.default_rng(0), count_comparisons(all_claims(published))
    claims = [Claim("a", "", "", round(rng.normal(10, 5, 200).mean(), 1), rounding=0.1) for _ in range(2000)]
    wrong = sum(judge(claim, rng.normal(10, 5, 200), count) != "reproduced" for claim in claims)
    assert wrong <= 2  # 0.05 / count each, so about 0.5 are expected


@pytest.mark.parametrize(
    ("claim", "centre", "spread", "expected"),
    [
        ({"value": 0.1, "relation": "<"}, 0.02, 0.1, "reproduced"),
        ({"value": 0.1, "relation": "<"}, 0.09, 0.1, "inconclusive"),
        ({"value": 0.1, "relation": "<"}, 0.2, 0.1, "not reproduced"),
        ({"value": 5, "rounding": 1}, 5.45, 0.01, "reproduced"),
        ({"value": 5, "rounding": 0.1}, 5.45, 0.01, "not reproduced"),
        ({"value": 5}, 5, 30, "inconclusive"),
        ({"value": 100, "kind": "timing"}, 170, 1, "reproduced"),
        ({"value": 100, "kind": "timing"}, 230, 1, "not reproduced"),
        ({"value": 0.88, "kind": "draw"}, 0.8, 0.1, "reproduced"),
        ({"value": 0.88, "kind": "draw"}, 0.2, 0.1, "not reproduced"),
    ],
)
def test_the_rule(claim, centre, spread, expected):
    assert judge(Claim("a", "", "", **claim), centre + spread * np.resize([-1.0, 1.0], 200), 200) == expected


def test_a_claim_holds_only_if_all_its_parts_do():
    assert combine(["reproduced", "not run"]) == combine(["reproduced", "inconclusive"]) == "inconclusive"
    assert combine(["reproduced", "not reproduced", "not run"]) == "not reproduced"


@pytest.fixture(scope="module")
def smallest_rows(tmp_path_factory):
    plan, studies = (
        make_plan(),
        {"sparsity": "simulation"} | {name: name for name in ("timing", "example2", "example3")},
    )
    with chdir(tmp_path_factory.mktemp("run")):
        return {
            source(study): read_rows(list(map(made, plan.fits(name).values())))
            for study, name in studies.items()
        }
