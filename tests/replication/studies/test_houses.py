import io
import json
from contextlib import chdir

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, oracle
from houses import sales
from sklearn.linear_model import LinearRegression
from sydney_server import made_up_sydney, serving
from workflow_helpers import SHARES_THE_LISTINGS, listed_fits, made, read_config

from solar import TableError
from solar.replication.studies.houses import penalised
from solar.replication.studies.houses.datasets import HouseMethod, model_fits, why_unreadable
from solar.replication.studies.houses.design import ames_design, sydney_design
from solar.replication.studies.houses.exhibits import table4
from solar.replication.studies.houses.summaries import house_models, house_variables
from solar.replication.studies.houses.sydney import blob_id, fetch
from solar.replication.style.tables import as_html, as_latex
from solar.replication.tidy import read_rows

pytestmark = SHARES_THE_LISTINGS


def test_blob_id_is_that_of_git():
    assert blob_id(b"hello\n") == "ce013625030ba8dba906f756967f9e9ca394464a"


@pytest.mark.parametrize(
    ("mode", "reason"), [("good", ""), ("truncated", "999 bytes"), ("altered", "blob id"), ("404", "404")]
)
def test_only_a_whole_and_right_download_is_kept(tmp_path, monkeypatch, mode, reason):
    monkeypatch.setenv("no_proxy", "*")
    content, file = made_up_sydney(), tmp_path / "Data2010.csv"
    with serving(content) as (url, state):
        state["mode"] = mode
        failure = fetch(url, blob_id(content), file)
    assert reason in failure and bool(failure) == bool(reason)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == ([] if reason else [content])


def fitted(tmp_path, content, dataset, entry, method):
    (tmp_path / "table.csv").write_bytes(content)
    own = {"datasets": [{"name": dataset, "file": "table.csv", **entry}]}
    houses = {"methods": [method], "seeds": 1} | (own if entry else {"sydney": {"file": "table.csv"}})
    function = listed_fits("paper")[f"houses/{method}/ames"].arguments["function"]
    why_unreadable.cache_clear()
    with chdir(tmp_path):
        fits = model_fits(read_config(houses=houses), {method: HouseMethod(function)})
        return read_rows([made(fits[f"{method}/{dataset}"], "fit.csv")])


@pytest.mark.parametrize("method", read_config("config")["houses"]["methods"])
def test_sydneys_models(tmp_path, method):
    rows = fitted(tmp_path, made_up_sydney(), "sydney", {}, method)
    linear, log = rows[rows.kind == "seed"].to_dict("records")
    assert (linear["rows"], log["rows"], linear["candidates"], linear["standing"]) == (
        199,
        197,
        57,
        "unverified",
    )
    frame = pd.read_csv(tmp_path / "table.csv", index_col=0).dropna()
    X, y = frame.iloc[:, list(map(int, linear["columns"].split()))], frame.FinalResultEventPrice
    assert {"Bedrooms", "Baths"} <= set(X) and linear["r2"] == pytest.approx(
        LinearRegression().fit(X, y).score(X, y)
    )
    np.testing.assert_allclose(sydney_design(tmp_path / "table.csv").forms["log"].iloc[:, -1], np.log(y[2:]))
    assert rows.held_out_r2.min() > 0.5


def test_a_users_names_stay_text_in_the_table(tmp_path):
    content = sales().rename(columns={"area": "<b>a_b</b> & $"}).to_csv(index=False).encode()
    rows = fitted(tmp_path, content, "mine", {"target": "price"}, "lasso")
    table = table4(house_models(rows), house_variables(rows))
    assert "&lt;b&gt;a_b&lt;/b&gt; &amp; $" in as_html(table)
    assert r"a\_b\textless{}/b\textgreater{} \& \$" in as_latex(table, "Table 4")


def test_a_column_without_a_logarithm_is_named(tmp_path):
    with pytest.raises(TableError, match="'café' has no logarithm in row"):
        fitted(
            tmp_path,
            sales().to_csv(index=False).encode(),
            "mine",
            {"target": "price", "log": ["café"]},
            "lasso",
        )


@pytest.mark.parametrize("name", ["lasso", "elastic_net"])
def test_scaling_in_each_fold_is_that_of_scikit_learn_1_1_3(name):
    select, kept = getattr(penalised, f"{name}_solarpy"), json.loads((DATA / "normalize.json").read_text())
    for table in ("tall", "scaled"):
        fit = select(*oracle(table)[:2], 0)
        np.testing.assert_allclose(fit.coef, kept[table][name]["coef"], atol=1e-5)
        assert fit.intercept == pytest.approx(kept[table][name]["intercept"], rel=1e-4)
    ames = ames_design().forms["log"].to_numpy()
    assert select(ames[:, :-1], ames[:, -1], 0).used.tolist() == kept["ames"][name]["selected"]


def test_sydney_keeps_what_the_reader_would_set_aside_and_must_have_57_predictors(tmp_path):
    frame = pd.read_csv(io.BytesIO(made_up_sydney()), index_col=0).assign(Suburb_Area=range(200))
    frame.to_csv(file := tmp_path / "table.csv")
    assert len(sydney_design(file).variables) == 57
    frame.drop(columns="Beach").to_csv(file)
    with pytest.raises(TableError, match="57 predictors"):
        sydney_design(file)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda content: b"", "No columns to parse"),
        (lambda content: b"<html>Not found</html>", "57 predictors"),
        (lambda content: content[:2500], "rows with neither a gap nor a zero"),
        (lambda content: b"\xff" + content, "can't decode"),
        (lambda content: content.replace(b"\n5,", b"\n5,x"), "numbers alone"),
    ],
)
def test_an_unreadable_sydney_file_has_a_cause(tmp_path, spoil, cause):
    (file := tmp_path / "table.csv").write_bytes(spoil(made_up_sydney()))
    assert cause in why_unreadable(str(file))
