"""The one way in which kernels are compiled."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.extending import register_jitable

# Sums may be reordered, which lets loops vectorise. Infinity and NaN keep their meaning.
_OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": {"reassoc", "contract", "nsz"}, "error_model": "numpy"}

# Numba's cache notices edits to a kernel's own file only. The checksum of the files that kernels
# call into, and of the options above, therefore goes into the cached name.
_CALLED = ("jit.py", "linalg.py", "paths/screening.py")
_SHARED = zlib.crc32(b"".join((Path(__file__).parent / name).read_bytes() for name in _CALLED))


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, without the GIL, and cache the result if any folder is writable."""
    function.__qualname__ += f"_{_SHARED:08x}"
    try:
        return numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:
        return numba.njit(**_OPTIONS)(function)


def inner(function: Callable[..., Any]) -> Any:
    """A step that only kernels call, and that allocates nothing: it counts no references to its arrays."""
    return register_jitable(_nrt=False, **_OPTIONS)(function)


def inner_allocating(function: Callable[..., Any]) -> Any:
    """A step that only kernels call. It is cached within them, and needs no costly bridge to Python."""
    return register_jitable(**_OPTIONS)(function)
