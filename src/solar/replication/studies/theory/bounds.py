"""The constants and bounds of the appendix, for a design whose correlations are 0.5 and whose noise is 1."""

import numpy as np

from solar.data.arrays import Floats
from solar.replication.fitting.irc import irc_values

# The subsamples, and the constants η and s of the stopping rules.
K = 3
ETA = 0.1
S = 0.5
# The smallest eigenvalue of the signals' covariance, which the appendix calls ρ.
_LEAST_EIGENVALUE = 0.5
# The name that the rows of solar itself have, under each protocol.
ALGORITHM_2 = {"paper": "validation-lar", "solarpy": "validation-solarpy"}


def lemma_bar(beta: Floats, level: float) -> float:
    """σ √(2 ln(4 p / level)) / (1 - μ), with the population's μ(F)."""
    mu = irc_values(0.5 + 0.5 * np.eye(len(beta)), beta != 0).max()
    return float(np.sqrt(2 * np.log(4 * len(beta) / level)) / (1 - mu))


def error_bound(n: int) -> float:
    """Theorem 1's bound on the chance of a wrong selection. Its reciprocal bounds p."""
    return float(np.exp(-(n**S) / np.log(n)))


def most_omissions(beta: Floats, n: int, level: float) -> int:
    """The bound of Lemmas 4 and 5: twice the number of coefficients that are too small for the guarantee."""
    least = 3 * lemma_bar(beta, level) / (_LEAST_EIGENVALUE * np.sqrt(n * (K - 1) / K))
    return 2 * int(np.sum((beta != 0) & (np.abs(beta) < least)))
