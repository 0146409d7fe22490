"""An extended BIC whose penalty follows the strength of the signal.

The criterion is n log(RSS / TSS) plus a penalty for each variable. The strict penalty, log n + 2 log p,
is Chen and Chen's with γ = 1, for small models. It almost never admits noise, and where signals are weak
it misses most of them. The lenient one is log p. A pilot fit sets the mix: the further its variables stand
above the strict penalty, the less strictness can cost, and the more of it is used.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy.special import gammaln

from solar.data.arrays import Floats, Indices
from solar.numerics.least_squares import EXACT

# The pilot's F statistic, in strict penalties, from which the criterion is wholly strict.
_CLEAR_SIGNAL = 10
# With fewer candidates than this, log p would be no penalty at all.
_FEWEST_CANDIDATES = 10
# The lenient penalty for each column of a group after its first, which is AIC's.
_EXTRA_COLUMN = 2
# The variables that pay the strict penalty in full.
_SMALL_MODEL = 20


class Fits(NamedTuple):
    """Models: the share of variance that each leaves, its degrees of freedom, and its number of groups."""

    left: Floats
    rank: Indices
    groups: Indices


class Criterion(NamedTuple):
    n: float
    log_p: float
    strictness: float

    def misfit(self, fits: Fits) -> Floats:
        return self.n * np.log(np.maximum(fits.left, EXACT))

    def _full_penalty(self, fits: Fits) -> Any:
        return fits.rank * np.log(self.n) + 2 * fits.groups * self.log_p

    def strict_penalty(self, fits: Fits) -> Any:
        """A large model tends to end in many small effects, so its further variables pay less.

        There are about p^k / k! ways to choose k of them, and Chen and Chen charge twice the log of that.
        """
        return self._full_penalty(fits) - 2 * gammaln(np.maximum(fits.groups - _SMALL_MODEL, 0) + 1)

    def entry_penalty(self, now: Fits, after: Fits) -> Any:
        """What a variable from further down the ranking must gain: the strict penalty, not eased.

        In a large model it is doubled. Weaker newcomers there are often rare categories that fit an outlier.
        """
        return (2 if now.groups > _SMALL_MODEL else 1) * (self._full_penalty(after) - self._full_penalty(now))

    def admits(self, fits: Fits) -> Any:
        """Beyond n / log n variables, or n / 2 columns, a search can fit noise well enough to fool it."""
        return (fits.groups <= self.n / np.log(self.n)) & (fits.rank <= self.n / 2)

    def values(self, fits: Fits) -> Floats:
        lenient = fits.groups * self.log_p + _EXTRA_COLUMN * np.maximum(fits.rank - fits.groups, 0)
        penalty = self.strictness * self.strict_penalty(fits) + (1 - self.strictness) * lenient
        return np.where(self.admits(fits), self.misfit(fits) + penalty, np.inf)


def _beats_noise(fits: Fits, criterion: Criterion) -> bool:
    """Whether any model explains more than the best few of p noise variables typically do.

    The j-th largest of p chi-squares is near 2 log(p / j) - 1, for j well below p.
    """
    few = criterion.admits(fits) & (fits.groups <= np.exp(criterion.log_p - 1)) & (fits.groups > 0)
    by_chance = 2 * (fits.groups * criterion.log_p - gammaln(fits.groups + 1)) - fits.groups
    by_chance += _EXTRA_COLUMN * np.maximum(fits.rank - fits.groups, 0)
    return bool(np.any(few & (-criterion.misfit(fits) * (1 - fits.rank / criterion.n) > by_chance)))


def tune_criterion(fits: Fits, n: float, p: int) -> Criterion:
    """The criterion for choosing among a sequence of growing models, the first of them empty."""
    lenient = Criterion(max(n, 2.0), float(np.log(max(p, _FEWEST_CANDIDATES))), 0.0)
    pilot = int(np.argmin(lenient.values(fits)))
    left = max(fits.left[pilot], EXACT)
    rank = fits.rank[pilot]
    if not rank or not _beats_noise(fits, lenient):
        return lenient._replace(strictness=1.0)
    f_statistic = (1 - left) / rank / (left / max(n - rank - 1, 1))
    clear = _CLEAR_SIGNAL * (np.log(lenient.n) + 2 * lenient.log_p)
    return lenient._replace(strictness=float(min(f_statistic / clear, 1.0)))
