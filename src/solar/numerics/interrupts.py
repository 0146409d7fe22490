"""Ctrl-C during a compiled kernel."""

from collections.abc import Callable
from functools import wraps
from typing import Any

AFFECTS_RESULTS = False


def _was_interrupted(error: BaseException | None) -> bool:
    while error is not None:
        if isinstance(error, KeyboardInterrupt):
            return True
        error = error.__cause__ or error.__context__
    return False


def interruptible(compiled: Any) -> Callable[..., Any]:
    """Numba runs Python code to hand back an array, and turns a Ctrl-C there into a SystemError."""

    @wraps(compiled.py_func)
    def call(*arguments: Any) -> Any:
        try:
            return compiled(*arguments)
        except SystemError as error:
            if _was_interrupted(error):
                raise KeyboardInterrupt from None
            raise

    return call
