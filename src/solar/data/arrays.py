"""Array types shared by the library."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
# A dense array, or a SciPy sparse array in CSC form.
Matrix = Any
