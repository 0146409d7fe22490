import gzip
from pathlib import Path

import pytest
from helpers import ROOT
from workflow_helpers import SHARES_THE_LISTINGS, listed_fits, made, read_config

from solar.replication.jobs.records import MixedResults, read_record, write_record
from solar.replication.jobs.simulation import Method, Simulation, part_for_each
from solar.replication.storage.finding import has_config_of, stored_fits, stored_path
from solar.replication.storage.keeping import keep, missing
from solar.replication.storage.verifying import verify

pytestmark = SHARES_THE_LISTINGS

NAME = "simulation/solar-paper/p100_n200/1-3"
STORE = Path("stored")
STORED = stored_path(STORE, NAME)


@pytest.fixture
def fits(tmp_path, monkeypatch):
    """The smoke config's fits, of which one is stored."""
    monkeypatch.chdir(tmp_path)
    fits = listed_fits()
    made(fits[NAME], f"fits/{NAME}.csv")
    assert keep(fits, Path("fits"), STORE) == 1
    return fits


def select_another_column():
    lines = gzip.decompress(STORED.read_bytes()).decode().splitlines()
    STORED.write_bytes(gzip.compress("\n".join([lines[0], *(f"{line} 77" for line in lines[1:])]).encode()))


def test_a_fit_is_stored_once_and_verifies(fits):
    assert keep(fits, Path("fits"), STORE) == 0
    assert set(fits) - set(missing(fits, STORE)) == {NAME}
    (check,) = verify(fits, STORE, 0, 10)
    assert check.what.startswith("simulation/solar-paper") and not check.difference and not check.skipped


def test_a_fit_of_another_config_is_not_stored(fits):
    reseeded = fits[NAME]._replace(arguments=fits[NAME].arguments | {"seed": 7})
    made(reseeded, f"fits/{NAME}.csv")
    assert keep(fits, Path("fits"), STORE) == 0


def test_an_altered_row_is_caught_by_its_checksum_or_else_by_a_refit(fits):
    select_another_column()
    with pytest.raises(MixedResults, match="does not match its record"):
        list(verify(fits, STORE, 0, 10))
    write_record(STORED, read_record(STORED))
    assert "columns is stored as" in next(verify(fits, STORE, 0, 10)).difference


def test_a_difference_that_rounding_may_cause_is_reported_and_does_not_fail(fits):
    select_another_column()
    write_record(STORED, read_record(STORED))
    (check,) = verify({NAME: fits[NAME]._replace(rounding_decides=True)}, STORE, 0, 10)
    assert not check.difference and "it differs" in check.skipped


def test_only_the_selectors_fits_may_be_listed_as_stale(fits):
    name = next(name for name in fits if name.startswith("calibration/calibrated/"))
    made(fits[name], f"fits/{name}.csv")
    keep(fits, Path("fits"), STORE)
    (STORE / "stale.txt").write_text("calibration/calibrated\n")
    skipped = {check.what: check.skipped for check in verify(fits, STORE, 0, 10) if check.skipped}
    assert list(skipped) == ["calibration/calibrated"] and "stale.txt" in skipped["calibration/calibrated"]
    (STORE / "stale.txt").write_text("simulation/solar-paper\n")
    with pytest.raises(ValueError, match="only the calibrated selector's fits"):
        list(verify(fits, STORE, 0, 10))


def solar_alone(protocol="paper", settings=("100/200",), **overlay):
    config = read_config(**overlay)
    config["simulation"]["methods"] = ["solar-paper"]
    methods = {"solar-paper": Method("fitting.methods:solar", {"protocol": protocol})}
    design = "fitting.design:paper_design"
    return Simulation("simulation", config, design=design, parts=part_for_each(settings), methods=methods)


@pytest.mark.parametrize(
    "change",
    [
        {"seed": 7},
        {"protocol": "solarpy"},
        {"simulation": {"repetitions": 2}},
        {"simulation": {"repetitions": 6, "chunk_size": 3}},
    ],
)
def test_a_config_that_is_not_the_stores_is_refused(fits, change):
    with pytest.raises(MixedResults, match="not that of the stored fits"):
        stored_fits(STORE, solar_alone(**change))


def test_a_setting_that_is_not_stored_is_left_out(fits):
    assert list(stored_fits(STORE, solar_alone(settings=["100/200", "20/40"], run="x")).values()) == [STORED]


def test_the_store_is_whole_small_and_of_todays_config():
    fits = {stored_path(ROOT / "stored", name): fit for name, fit in listed_fits("paper").items()}
    assert set(fits) == set(ROOT.glob("stored/**/*.gz"))
    assert sum(path.stat().st_size for path in ROOT.glob("stored/**/*.*")) < 15e6
    for file, fit in fits.items():
        # SuSiE's version is among its arguments.
        assert has_config_of(fit, file) or "version" in fit.arguments["options"]
