"""What a rule makes of the average path."""

from typing import NamedTuple

from solar.data.arrays import Floats, Indices
from solar.selection.average_path import AveragePath


class Choice(NamedTuple):
    """The selected columns, best first, and the curve on which they were chosen."""

    columns: Indices
    path: AveragePath
    threshold: float
    thresholds: Floats
    sizes: Indices
    curve: Floats
