"""The prior over models, and over the size of an effect."""

import numpy as np
from scipy.special import chdtrc

from solar.data.arrays import Floats

# With chance 1/2 the model is empty. Otherwise it has k variables with a chance in proportion to k q^k, for
# this q. That is a negative binomial distribution with a mean of 4.3.
_DECAY = 0.62
# In a model that has most of the variables, that would favour the rest whatever the data say. So the odds
# of one more variable are never above this.
_MOST_ODDS = 2.0

# In a linear model, an effect is normal with g times the variance of its estimate. These are the values of
# g. An effect under about two standard errors cannot be told from none, and counts as none.
SLABS = 4.0 * 4.0 ** np.arange(16)
# Their prior halves as the effect doubles, which is the tail of a Cauchy distribution.
SLAB_PRIOR = 0.5 ** np.arange(1, 17) / (1 - 0.5**16)

# In the other families an effect has a t prior, whose scale is this many standard errors.
EFFECT_SCALE = 3.0
T_DEGREES = 3.0
# That prior is a mixture of normal ones. This is the share of it that lies nearest to each of the slabs.
T_SLAB_PRIOR = np.diff(chdtrc(T_DEGREES, T_DEGREES * EFFECT_SCALE**2 / (2 * SLABS[:-1])), prepend=0, append=1)


def entry_log_odds(n_variables: int, n_sizes: int) -> Floats:
    """For models of size 0, 1, …: the prior log odds of the model with one given variable more.

    All models of one size are equally likely, so the odds fall as the number of variables grows.
    """
    sizes = np.arange(n_sizes)
    # P(size + 1) / P(size)
    growth = _DECAY * (sizes + 1) / np.maximum(sizes, 1)
    growth[:1] = (1 - _DECAY) ** 2
    return np.log(np.minimum(growth * (sizes + 1) / (n_variables - sizes), _MOST_ODDS))


def log_odds_in_a_model(n_variables: int, size: float) -> float:
    """Those of one variable of a model whose size, that variable included, need not be whole."""
    n_sizes = min(int(size) + 2, n_variables)
    if not n_sizes:
        return 0.0
    return float(np.interp(size - 1, np.arange(n_sizes), entry_log_odds(n_variables, n_sizes)))
