"""Say on standard error what is going on."""

import sys
from contextlib import AbstractContextManager, suppress

from tqdm import tqdm


def _can_say() -> bool:
    return sys.stderr is not None and not sys.stderr.closed


def is_watched() -> bool:
    """Whether standard error is a terminal. In a log, lines that are redrawn would be clutter."""
    return _can_say() and sys.stderr.isatty()


def say(line: str) -> None:
    """On standard error, unless that is closed."""
    with suppress(OSError, ValueError):
        if _can_say():
            print(line, file=sys.stderr)


def announced(step: str, wanted: bool) -> AbstractContextManager[object]:
    """Shows the step's name for as long as it lasts."""
    return tqdm(desc=step, bar_format="{desc} …", leave=False, disable=not (wanted and _can_say()))
