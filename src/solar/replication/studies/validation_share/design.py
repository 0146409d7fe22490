"""Example 2b, or the paper's design with 50 columns."""

import numpy as np

from solar.replication.fitting.design import Drawn, paper_design
from solar.replication.studies.example2.design import dependence

COLUMNS = 50


def either_design(rng: np.random.Generator, design: str, n: int) -> Drawn:
    if design == "example2b":
        return dependence(rng, "confounder", n)
    return paper_design(rng, COLUMNS, n)
