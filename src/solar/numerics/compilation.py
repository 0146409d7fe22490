"""The one way in which kernels are compiled."""

from collections.abc import Callable
from typing import Any

import numba
from numba.extending import register_jitable

from solar.numerics.interrupts import interruptible
from solar.numerics.kernel_cache import cache_on_disk

# Sums may be reordered, which lets loops vectorise. Infinity and NaN keep their meaning.
_OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": {"reassoc", "contract", "nsz"}, "error_model": "numpy"}


def kernel(function: Callable[..., Any]) -> Any:
    """For Python to call. It is compiled on first use, cached where possible, and runs without the GIL."""
    compiled = numba.njit(**_OPTIONS)(function)
    cache_on_disk(compiled)
    return interruptible(compiled)


def inner(function: Callable[..., Any]) -> Any:
    """A step that only kernels call, and that allocates nothing: it counts no references to its arrays."""
    return register_jitable(_nrt=False, **_OPTIONS)(function)


def inlined(function: Callable[..., Any]) -> Any:
    """An ``inner`` so short that passing it its arrays would take longer than running it."""
    return register_jitable(_nrt=False, forceinline=True, **_OPTIONS)(function)


def inner_allocating(function: Callable[..., Any]) -> Any:
    """A step that only kernels call. It is cached within them, and needs no costly bridge to Python."""
    return register_jitable(**_OPTIONS)(function)
