"""Checks of parameters, with errors that name the parameter."""

from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

import numpy as np
from sklearn.utils import check_random_state

from solar.data.arrays import Indices


def check_choice(name: str, value: Any, options: Collection[str]) -> None:
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}; got {value!r}.")


def check_count(name: str, value: Any, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be an integer of at least {least}; got {value!r}.")


def check_share(name: str, value: Any, *, whole: bool = True) -> None:
    """A number above 0 and up to 1, or below 1 unless ``whole``."""
    if not isinstance(value, Real) or not 0 < float(value) <= 1 or (value == 1 and not whole):
        raise ValueError(f"{name} must be above 0 and {'at most' if whole else 'below'} 1; got {value!r}.")


def check_rows(n: int, least: int, purpose: str) -> None:
    if n < least:
        raise ValueError(f"Too few rows: {purpose} needs at least {least}; got n_samples={n}.")


def check_units(units: Indices, least: int, purpose: str) -> None:
    """``units`` numbers the rows that belong together, as clusters or as copies."""
    count = int(units.max()) + 1
    if count < least <= len(units):
        raise ValueError(f"Too few clusters or distinct rows: {purpose} needs at least {least}; got {count}.")
    check_rows(count, least, purpose)


def as_generator(random_state: Any) -> np.random.Generator:
    """Accept what scikit-learn accepts as ``random_state``, and a NumPy Generator."""
    if isinstance(random_state, np.random.Generator):
        return np.random.default_rng(random_state.integers(2**32, size=4))
    if isinstance(random_state, Integral):
        check_count("random_state", random_state, 0)
        return np.random.default_rng(int(random_state))
    return np.random.default_rng(check_random_state(random_state).randint(2**31 - 1, size=4))
