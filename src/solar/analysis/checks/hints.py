"""Signs that a table holds another kind of outcome than the flags say. Each hint has the flags to add."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from solar.analysis.checks.target_values import class_codes, entry_time, share_target
from solar.data.alerts import Alert, as_argument, listed
from solar.data.arrays import Floats
from solar.reading.outcome_words import DURATION, EXPOSURE, FREQUENCY, LOGARITHM, STATUS, name_in_words
from solar.reading.table import Table

_MOST_CELL_VALUES = 12
# The slopes of a count's log mean on a column's logarithm at which it passes for an exposure.
_SLOPES = (0.5, 1.6)
_TOO_STEEP = 2.0
_MATCHED_SHARE = 0.9
# Another follow-up time equals the target in this share of the rows, beyond what chance gives.
_SAME_TIME_SHARE = 0.1
# With fewer distinct values than this, a match of two times or the shape of a count means little.
_FEWEST_VALUES = 5
# A status tells the rows with an earlier time from the others by this difference in shares.
_STATUS_GAP = 0.75
# A count has many zeros from this share of the rows.
_MANY_ZEROS = 0.3


def _named(table: Table, pattern: re.Pattern[str]) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each column of the file with such a name, unless it is kept, and its columns in X."""
    for name in dict.fromkeys(table.groups):
        if pattern.search(name_in_words(name)):
            own = table.X.loc[:, np.equal(table.groups, name)]
            if own.columns[0] not in table.keep:
                yield name, own


def _is_count(values: pd.Series) -> bool:
    return bool(values.min() >= 0 and not (values % 1).any())


def _is_duration(values: pd.Series) -> bool:
    return bool(values.min() >= 0 and values.nunique() > 5)


def _censoring(table: Table) -> Alert | None:
    target = str(table.y.name)
    if DURATION.search(name_in_words(target)) and _is_duration(table.y):
        for name, own in _named(table, STATUS):
            if own.shape[1] == 1 and own.iloc[:, 0].nunique() == 2:
                return Alert(
                    "censored-target",
                    f"{target!r} looks like a time, and {name!r} like its status. A censored time is only a "
                    f"lower bound. If so, use --status {as_argument(name)}.",
                )
    if STATUS.search(name_in_words(target)) and table.y.nunique() == 2:
        for name, own in _named(
            table, re.compile(r"(?<![a-z])(fu|surv\w*.?|event.?)?time$|^(days|follow.?up|futime)")
        ):
            if _is_duration(own.iloc[:, 0]):
                return Alert(
                    "censored-target",
                    f"{target!r} looks like a status, and {name!r} like its time. If so, use --target "
                    f"{as_argument(name)} --status {as_argument(target)}.",
                )
    return None


def _shares_the_follow_up(x: Floats, time: Floats) -> bool:
    """Two times of one row are equal wherever the follow-up ended before either event."""
    is_same = x == time
    if len(np.unique(time[is_same])) < _FEWEST_VALUES:
        return False
    shares = [pd.Series(each).value_counts(normalize=True) for each in (x, time)]
    by_chance = (shares[0] * shares[1]).sum()
    return bool(is_same.mean() > _SAME_TIME_SHARE + 2 * by_chance)


def _statuses_of(table: Table, place: int) -> Iterator[str]:
    """The yes/no columns that seem to say whether the time at that place in X ended in an event."""
    X, time = table.X.to_numpy(), table.y.to_numpy()
    is_earlier = X[:, place] < time
    is_highest = X.max(axis=0) == X
    is_yes_no = np.all(is_highest | (X.min(axis=0) == X), axis=0)
    for other in np.flatnonzero(is_yes_no):
        name = table.groups[other]
        if abs(other - place) == 1 and STATUS.search(name_in_words(name)):
            yield name
        elif is_earlier.sum() >= _FEWEST_VALUES:
            # Only an event of its own makes a time end before the target does.
            gap = is_highest[is_earlier, other].mean() - is_highest[~is_earlier, other].mean()
            if abs(gap) > _STATUS_GAP:
                yield name


def _other_follow_up(table: Table) -> Alert | None:
    """Such as the time to a relapse, where the target is the time to death."""
    if table.status is None:
        return None
    X, time = table.X.to_numpy(), table.y.to_numpy()
    kept = {name for name, term in zip(table.groups, table.X, strict=True) if term in table.keep}
    places = [
        int(place)
        for place in np.flatnonzero(np.mean(time[:, None] == X, axis=0) > _SAME_TIME_SHARE)
        if table.groups[place] not in kept and _shares_the_follow_up(X[:, place], time)
    ]
    if not places:
        return None
    times = [table.groups[place] for place in places]
    statuses = [name for place in places for name in _statuses_of(table, place) if name not in kept]
    looks = "looks like another follow-up time" if len(times) == 1 else "look like other follow-up times"
    beside = f", with the status in {listed(statuses)}" if statuses else ""
    same = np.any(X[:, places] == time[:, None], axis=1).mean()
    names = " ".join(map(as_argument, dict.fromkeys(times + statuses)))
    return Alert(
        "leak",
        f"{listed(times)} {looks} of the same row{beside}. In {same:.0%} of the rows, {table.y.name!r} has "
        "the same value. What is known only after the start gives the outcome away. If so, use "
        f"--drop {names}.",
    )


def _slope(y: pd.Series, x: pd.Series, on_the_log: bool) -> float:
    """That of the log mean of y, between the lower and the upper half of x."""
    is_high = x > x.median() if x.max() > x.median() else x == x.max()
    of_y, of_x = (np.array([each[~is_high].mean(), each[is_high].mean()]) for each in (y, x))
    if not np.all(of_y > 0) or (on_the_log and not np.all(of_x > 0)):
        return 0.0
    return float(np.diff(np.log(of_y))[0] / np.diff(np.log(of_x) if on_the_log else of_x)[0])


def _logged_exposure(table: Table) -> Alert | None:
    y = table.y
    if not _is_count(y) or y.nunique() < 3 or table.offset is not None:
        return None
    if table.exposure is None:
        named = {name: own.iloc[:, 0] for name, own in _named(table, EXPOSURE)}
        suspects = {name: x for name, x in named.items() if LOGARITHM.search(name_in_words(name))}
    else:
        name, x = str(table.exposure.name), table.exposure
        is_too_steep = _slope(y, x, on_the_log=True) > _TOO_STEEP
        suspects = {name: x} if is_too_steep or LOGARITHM.search(name_in_words(name)) else {}
    for name, x in suspects.items():
        if x.nunique() > 2 and _SLOPES[0] < _slope(y, x, on_the_log=False) < _SLOPES[1]:
            return Alert(
                "logged-exposure",
                f"{y.name!r} grows as if {name!r} were the logarithm of its exposure. If so, use --offset "
                f"{as_argument(name)}{'' if table.exposure is None else ' in place of --exposure'}.",
            )
    return None


def _exposure(table: Table) -> Alert | None:
    y = table.y
    if not _is_count(y) or y.nunique() < 3 or y.min() > y.mean() / 3:
        return None
    for name, own in _named(table, EXPOSURE):
        x = own.iloc[:, 0]
        is_possible = x.min() >= 0 and x.nunique() > 2 and not y[x == 0].any()
        if is_possible and _SLOPES[0] < _slope(y, x, on_the_log=True) < _SLOPES[1]:
            return Alert(
                "exposure-column",
                f"{y.name!r} looks like a count that grows in proportion to {name!r}. To select on its "
                f"rate, use --exposure {as_argument(name)}.",
            )
    return None


def _is_a_table_of_cells(X: pd.DataFrame, y: pd.Series) -> bool:
    """Few values in every column, and each combination once."""
    if y.nunique() > _MOST_CELL_VALUES or X.head(200).nunique().max() > _MOST_CELL_VALUES:
        return False
    return bool(pd.concat([X, y], axis=1).duplicated().mean() < 0.02)


def _frequency(table: Table) -> Alert | None:
    weights = table.weights
    if weights is not None:
        is_named = bool(re.fullmatch(r"freq\w*|counts?", name_in_words(weights.name)))
        if _is_count(weights) and weights.max() > 1 and (is_named or _is_a_table_of_cells(table.X, table.y)):
            return Alert(
                "frequency-column",
                f"the weights in {weights.name!r} look like frequencies, which as weights would understate "
                "the evidence. If a row stands for that many, use --frequency "
                f"{as_argument(str(weights.name))}.",
            )
        return None
    for name, own in _named(table, re.compile(f"^(?:{FREQUENCY.pattern})$")):
        others = table.X.drop(columns=own.columns)
        if (
            others.size
            and _is_count(own.iloc[:, 0])
            and own.iloc[:, 0].max() > 1
            and _is_a_table_of_cells(others, table.y)
        ):
            return Alert(
                "frequency-column",
                f"{name!r} looks like a column of frequencies, but was used as a predictor. If a row stands "
                f"for that many, use --frequency {as_argument(name)}.",
            )
    return None


def _matched_sets(table: Table) -> Alert | None:
    if table.clusters is None or table.y.nunique() != 2:
        return None
    for value in table.y.unique():
        cases = (table.y == value).groupby(table.clusters).agg(["sum", "size"])
        if len(cases) >= 10 and np.mean((cases["sum"] == 1) & (cases["size"] > 1)) >= _MATCHED_SHARE:
            name = str(table.clusters.name)
            return Alert(
                "matched-sets",
                f"each cluster of {name!r} has one case, as matched sets do. To compare each case with its "
                f"own controls, use --strata {as_argument(name)}.",
            )
    return None


def count_note(table: Table) -> str | None:
    """Only a note, since the linear model has checks of its own."""
    y = table.y
    positive = y[y > 0]
    zeros = 1 - len(positive) / len(y)
    if zeros < _MANY_ZEROS or not _is_count(y) or y.nunique() < _FEWEST_VALUES or _exposure(table):
        return None
    # Amounts, such as hours of work, are seldom 1. Ratings do not thin out towards their highest value.
    ones, highest = np.sum(positive == 1), np.sum(positive == positive.max())
    if ones < 0.1 * len(positive) or highest > max(0.03 * len(positive), 1):
        return None
    return (
        f"{y.name!r} looks like a count, and is zero in {zeros:.0%} of the rows. For a model of counts, "
        "with rate ratios, use --family poisson."
    )


def hints(table: Table, family_is_chosen: bool) -> list[Alert]:
    share = share_target(table)
    found = [entry_time(table), _other_follow_up(table), share]
    if table.status is None and table.trials is None:
        found.append(_logged_exposure(table))
    if not family_is_chosen and not any(found):
        found.append(_censoring(table) or _exposure(table) or class_codes(table))
    if table.frequency is None and not share:
        found.append(_frequency(table))
    if table.strata is None:
        found.append(_matched_sets(table))
    return [alert for alert in found if alert is not None]
