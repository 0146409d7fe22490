"""The one way in which kernels are compiled."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import numba
from numba.extending import register_jitable

from solar.numerics.kernel_cache import KernelCache

# Sums may be reordered, which lets loops vectorise. Infinity and NaN keep their meaning.
_OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": {"reassoc", "contract", "nsz"}, "error_model": "numpy"}


def _interrupted(error: BaseException | None) -> bool:
    return error is not None and (
        isinstance(error, KeyboardInterrupt) or _interrupted(error.__cause__ or error.__context__)
    )


def kernel(function: Callable[..., Any]) -> Any:
    """For Python to call. It is compiled on first use, cached where possible, and runs without the GIL."""
    compiled: Any = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError, OSError):
        compiled._cache = KernelCache(function)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        try:
            return compiled(*arguments)
        except SystemError as error:
            # Numba runs Python code to hand back an array, and does not expect Ctrl-C to arrive there.
            if _interrupted(error):
                raise KeyboardInterrupt from None
            raise

    return call


def inner(function: Callable[..., Any]) -> Any:
    """A step that only kernels call, and that allocates nothing: it counts no references to its arrays."""
    return register_jitable(_nrt=False, **_OPTIONS)(function)


def inlined(function: Callable[..., Any]) -> Any:
    """An ``inner`` so short that passing it its arrays would take longer than running it."""
    return register_jitable(_nrt=False, forceinline=True, **_OPTIONS)(function)


def inner_allocating(function: Callable[..., Any]) -> Any:
    """A step that only kernels call. It is cached within them, and needs no costly bridge to Python."""
    return register_jitable(**_OPTIONS)(function)
