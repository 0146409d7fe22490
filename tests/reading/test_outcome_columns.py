"""Statuses and times as registries keep them."""

import io

import numpy as np
import pandas as pd
import pytest

from solar import TableError, read_table

DIED = np.arange(40) % 4 > 0


def patients(**columns):
    return pd.DataFrame({"x": np.sin(range(40)), "y": np.arange(40.0) % 17 + 1, **columns})


@pytest.mark.parametrize(
    ("event", "censored"),
    [("1:DECEASED", "0:LIVING"), ("1:Recurred/Progressed", "0:DiseaseFree"), ("1 = tot", "0 = lebt")],
)
def test_a_label_with_a_code_is_read_by_its_word_or_its_code(event, censored):
    table = read_table(patients(status=np.where(DIED, event, censored)), "y", status="status")
    assert table.event == event and table.status.tolist() == DIED.tolist() and not table.warnings


@pytest.mark.parametrize("name", ["CNSR", "is_censored", "Alive"])
@pytest.mark.parametrize(("flag", "other"), [("1", "0"), ("yes", "no")])
def test_a_flag_for_the_censored_is_pointed_out(name, flag, other):
    frame = patients(**{name: np.where(DIED, other, flag)})
    assert f"use --event {other}." in dict(read_table(frame, "y", status=name).warnings)["event-level"]
    table = read_table(frame, "y", status=name, event=other)
    assert table.status.tolist() == DIED.tolist() and not table.warnings


def test_times_that_only_the_censored_lack_are_refused_or_warned_of():
    died = ~DIED
    frame = patients(died=died, last_seen=np.where(died, np.nan, 30 + 2 * np.arange(40)))
    with pytest.raises(TableError, match=r"30 of the 30 censored rows.*'last_seen'"):
        read_table(frame.assign(y=frame.y.where(died)), "y", status="died", fill=True)
    some = frame.assign(y=frame.y.where(died | (frame.index > 25)))
    assert "missing-times" in dict(read_table(some, "y", status="died", fill=True).warnings)


@pytest.mark.parametrize("writer", [None, "to_parquet", "to_feather", "to_csv"])
def test_durations_are_times_in_days(writer):
    frame = patients(died=DIED)
    source = frame.assign(y=pd.to_timedelta(36 * frame.y, "h"))
    if writer:
        getattr(source, writer)(file := io.BytesIO())
        source = io.BytesIO(file.getvalue())
    table = read_table(source, "y", status="died")
    assert table.y.tolist() == (1.5 * frame.y).tolist()
    assert "'y' holds durations, which were read in days." in table.notes
