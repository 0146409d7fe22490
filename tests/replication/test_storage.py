import gzip
import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from helpers import ROOT, made, make_plan

from solar.replication.planning.fingerprint import checksum
from solar.replication.storage.keeping import keep, missing
from solar.replication.storage.verifying import verify

NAME = "solar-paper/p100_n200/1-3"


@pytest.fixture
def store(tmp_path, monkeypatch):
    """A store with one fit, and a function that plans from it."""
    monkeypatch.chdir(tmp_path)

    def plan(**overlay):
        planned = make_plan(**overlay)
        planned.root = tmp_path
        planned.fits.cache_clear()
        return planned

    made(plan().fits("simulation")[NAME])
    assert keep(plan()) == 1
    return plan


def alter(path):
    """Select another column in every row."""
    lines = gzip.decompress(path.read_bytes()).decode().splitlines()
    path.write_bytes(gzip.compress("\n".join([lines[0], *(f"{line} 77" for line in lines[1:])]).encode()))


def test_a_fit_is_stored_once_and_verifies(store):
    assert keep(store()) == 0
    planned = {job.output for name in store().experiments for job in store().fits(name).values()}
    assert planned - set(missing(store())) == {f"results/smoke/fits/simulation/{NAME}.csv"}
    (check,) = verify(store(from_stored=True), 0, 10)
    assert check.what.startswith("simulation/solar-paper") and not check.difference and not check.skipped


def test_an_altered_row_is_caught_by_its_checksum_or_else_by_a_refit(store):
    path, record = Path(f"stored/simulation/{NAME}.csv.gz"), Path(f"stored/simulation/{NAME}.json")
    alter(path)
    with pytest.raises(ValueError, match="does not match its record"):
        list(verify(store(from_stored=True), 0, 10))
    record.write_text(json.dumps(json.loads(record.read_text()) | {"sha256": {"file": checksum(path)}}))
    assert "columns is stored as" in next(verify(store(from_stored=True), 0, 10)).difference


def test_a_difference_that_rounding_may_cause_is_reported_and_does_not_fail(store):
    path, record = Path(f"stored/simulation/{NAME}.csv.gz"), Path(f"stored/simulation/{NAME}.json")
    alter(path)
    record.write_text(json.dumps(json.loads(record.read_text()) | {"sha256": {"file": checksum(path)}}))
    plan = store(from_stored=True)
    study = plan.experiments["simulation"]
    plan.experiments["simulation"] = study._replace(rounding_decides=["simulation/solar-paper"])
    (check,) = verify(plan, 0, 10)
    assert not check.difference and "it differs" in check.skipped


def test_a_fresh_run_takes_no_stored_fit_and_is_compared_with_them(store):
    fresh = store()
    assert all(job.output.startswith("results/") for job in fresh.fits("simulation").values())
    assert fresh.provenance().arguments["compared"] == [f"results/smoke/fits/simulation/{NAME}.csv"]
    shutil.rmtree("stored")
    assert store().provenance().arguments["compared"] == []


def test_the_store_is_whole_small_and_of_todays_config():
    plan = make_plan("paper")
    described = {name: plan.described_fits(name) for name in plan.experiments}
    stored = {
        job.output: (job, described[name][key][0])
        for name in described
        for key, job in plan.fits(name).items()
    }
    assert set(stored) == set(map(str, ROOT.glob("stored/**/*.gz")))
    assert np.sum([path.stat().st_size for path in ROOT.glob("stored/**/*.*")]) < 15e6
    for job, fresh in stored.values():
        # SuSiE's version is among its arguments.
        assert job.fingerprint["config"] == fresh.fingerprint["config"] or "/susie/" in job.output
