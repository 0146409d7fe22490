"""Example 3's lasso, with the sample's irrepresentable values beside it."""

from collections.abc import Iterator

import numpy as np

from solar.replication.fitting.case import Case, Row
from solar.replication.fitting.irc import irc_values
from solar.replication.fitting.methods import lasso


def lasso_with_irc(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    values = irc_values(np.cov(case.X, rowvar=False), case.beta != 0).round(9)
    return ({**row, "mu_x5": values[0], "mu": values.max()} for row in lasso(case, rng))
