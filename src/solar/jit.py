"""The one way in which kernels are compiled."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba

# Sums may be reordered, which lets loops vectorise. Infinity and NaN keep their meaning.
_OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": {"reassoc", "contract", "nsz"}, "error_model": "numpy"}

# Numba's cache notices edits to a kernel's own file only. Kernels also call linalg.py and
# depend on the options above, so those two files' checksum goes into the cached name.
_SHARED = zlib.crc32(Path(__file__).read_bytes() + Path(__file__).with_name("linalg.py").read_bytes())


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, without the GIL, and cache the result if any folder is writable."""
    function.__qualname__ += f"_{_SHARED:08x}"
    try:
        return numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:
        return numba.njit(**_OPTIONS)(function)
