"""What the target's own values show: that it follows an entry, is a share of trials, or codes classes."""

import numpy as np
import pandas as pd
from scipy.special import chdtrc
from sklearn.isotonic import isotonic_regression

from solar.data.alerts import Alert, as_argument
from solar.data.arrays import Floats
from solar.numerics.scaling import standardise
from solar.reading.outcome_words import TRIALS, name_in_words
from solar.reading.table import Table

_MOST_ROWS, _MOST_COLUMNS = 5000, 2000
# A rule that holds in every row is evidence if chance would break it in this many.
_EXPECTED_BREAKS = 10
# An entry seldom equals its exit, as another follow-up time often does.
_MOST_EQUAL = 0.05
# An entry may follow its time, by a slip of the pen, in this share of the rows.
_MOST_SLIPS = 0.01
_MOST_DECIMALS = 8
_MOST_CLASSES, _FEWEST_IN_A_CLASS = 10, 10
_CLASS_LEVEL = 1e-4
# The variance of a column that its class means explain against their order: as a share of the whole, and of
# the most that any column's explain along it.
_NOTABLE_SHARE, _RELATIVE_SHARE = 0.03, 0.5


def _some_rows(table: Table) -> slice:
    return slice(None, None, len(table.y) // _MOST_ROWS + 1)


def _free_columns(table: Table) -> pd.DataFrame:
    some = table.X.iloc[_some_rows(table), :_MOST_COLUMNS]
    return some.drop(columns=table.keep, errors="ignore")


def entry_time(table: Table) -> Alert | None:
    """A column that is below the time in every row but a few slips, although their ranges overlap."""
    if table.status is None or table.entry is not None:
        return None
    X, time = _free_columns(table), table.y.to_numpy()[_some_rows(table)]
    breaks = np.sum(X.to_numpy() > time[:, None], axis=0)
    for place in np.flatnonzero(breaks <= _MOST_SLIPS * len(time)):
        name, x = X.columns[place], X.iloc[:, place].to_numpy()
        expected_breaks = np.searchsorted(np.sort(time), x).sum() / len(x)
        is_by_design = expected_breaks >= _EXPECTED_BREAKS * (1 + breaks[place])
        if is_by_design and np.mean(x == time) < _MOST_EQUAL:
            every = "nearly every" if breaks[place] else "every"
            return Alert(
                "entry-time",
                f"{name!r} is below {table.y.name!r} in {every} row, as a time of entry is. A row is not "
                "at risk before its entry, and ignoring that makes false discoveries. If so, use --entry "
                f"{as_argument(name)}.",
            )
    return None


def _is_a_denominator(trials: Floats, shares: Floats, rounding: float) -> bool:
    """Whether the shares of these trials are whole numbers, as those of other rows' trials are not."""

    def breaks(each: Floats) -> int:
        successes = shares * each
        return int(np.sum(np.abs(successes - successes.round()) > rounding * each + 1e-9))

    by_chance = breaks(np.roll(trials, len(trials) // 3))
    return by_chance >= _EXPECTED_BREAKS and breaks(trials) <= by_chance / 20


def share_target(table: Table) -> Alert | None:
    y = table.y.to_numpy()[_some_rows(table)]
    if table.trials is not None or table.status is not None or table.exposure is not None:
        return None
    if y.min() < 0 or len(np.unique(y)) < 3:
        return None
    given = [each.iloc[_some_rows(table)] for each in (table.frequency, table.weights) if each is not None]
    X = pd.concat([*given, _free_columns(table)], axis=1)
    X = X.loc[:, (X.min() >= 1) & (X.max() > X.min()) & (X % 1 == 0).all()]
    whole = 1 if y.max() <= 1 else 100
    decimals = next((count for count in range(_MOST_DECIMALS) if np.allclose(y, y.round(count), 0, 1e-12)), 8)
    for name, trials in X.items():
        is_named = bool(TRIALS.fullmatch(name_in_words(name)))
        is_given = any(name == each.name for each in given)
        if is_named and decimals == 0 and np.all(y <= trials):
            what, first = "a number of successes among", ""
        elif whole == 1 and (is_named or (is_given and len(np.unique(y)) > _MOST_CLASSES)):
            what, first = "a share of", ""
        elif y.max() <= whole and _is_a_denominator(trials.to_numpy(), y / whole, 0.5 / 10**decimals / whole):
            what, first = "a share of", "" if whole == 1 else "divide it by 100 and "
        else:
            continue
        return Alert(
            "share-target",
            f"{table.y.name!r} looks like {what} the trials in {name!r}. If so, {first}use --trials "
            f"{as_argument(str(name))}, and no other flag for that column.",
        )
    return None


def class_codes(table: Table) -> Alert | None:
    """If the target is an amount, a column's mean rises or falls with it. Among classes it need not."""
    codes, classes, sizes = np.unique(
        table.y.iloc[_some_rows(table)], return_inverse=True, return_counts=True
    )
    if not 3 <= len(codes) <= _MOST_CLASSES or np.any(codes % 1) or sizes.min() < _FEWEST_IN_A_CLASS:
        return None
    X = _free_columns(table)
    if X.empty:
        return None
    shares = sizes / sizes.sum()
    means = np.eye(len(codes))[classes].T @ standardise(X.to_numpy()).values / sizes[:, None]

    def against_the_order(own: Floats) -> float:
        fits = [isotonic_regression(own, sample_weight=shares, increasing=rises) for rises in (True, False)]
        return float(min(shares @ (own - fit) ** 2 for fit in fits))

    against = np.array([against_the_order(own) for own in means.T])
    along = shares @ means**2 - against
    worst = against.max()
    is_clear = chdtrc(len(codes) - 2, sizes.sum() * worst) < _CLASS_LEVEL / len(against)
    if not is_clear or worst < max(_NOTABLE_SHARE, _RELATIVE_SHARE * along.max()):
        return None
    return Alert(
        "class-codes",
        f"the {len(codes)} values of {table.y.name!r} look like codes of classes, since the mean of "
        f"{X.columns[against.argmax()]!r} does not follow their order. To compare one with the rest, name "
        f"it, as in --event {codes[1]:g}. If they are amounts, --family linear ends this warning.",
    )
