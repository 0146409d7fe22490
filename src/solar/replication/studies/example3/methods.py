"""Example 3's methods: solar, and the lasso, cross-validated or at every model size."""

from collections.abc import Iterator

import numpy as np

from solar.paths.lasso import lasso_path
from solar.replication.fitting.case import Case, Row
from solar.replication.fitting.irc import irc_values
from solar.replication.fitting.methods import lasso


def lasso_with_irc(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """The cross-validated lasso, with the sample's irrepresentable values."""
    values = irc_values(np.cov(case.X, rowvar=False), case.beta != 0).round(9)
    return ({**row, "mu_x5": values[0], "mu": values.max()} for row in lasso(case, rng))


def lasso_by_size(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """``x5_by_size`` has a + at place k if x5 is in the first model of k variables on the lasso's path.

    With it the lasso can be compared with a solar of any size.
    """
    active = lasso_path(case.X, case.y)[1] != 0
    sizes = active.sum(axis=1)
    first_of_size = [np.argmax(sizes >= size) for size in range(sizes.max() + 1)]
    marks = "".join("+" if active[knot, 5] else "-" for knot in first_of_size)
    yield {"method": "lasso-by-size", "protocol": "both", "x5_by_size": marks}
