"""The selector that says how sure it is."""

from typing import Any

import numpy as np

from solar.data.checks import check_share
from solar.data.sample import Sample
from solar.estimators.base import Selector
from solar.numerics.least_squares import LinearFit
from solar.selection.by_probability import averaged_fit, discoveries, posterior


class CalibratedSolar(Selector):
    """A probability for each column, and a selection with a stated false discovery rate.

    This is this package's extension, not the paper's method. Solar finds candidates, and a spike-and-slab
    model weighs them. The rate rests on that model: it was measured by simulation, not proved.

    Parameters
    ----------
    fdr : float, default=0.1
        The most that the expected share of false discoveries may be. A column that is likelier false than
        true is never selected.
    groups, keep, random_state
        As in :class:`Solar`. Kept columns have the probability 1, and are not discoveries.
    n_jobs : int, optional
        Threads for the passes over large data. The result does not depend on it.

    Attributes
    ----------
    probability_ : ndarray of shape (p,)
        That each column is in the true model.
    support_ : boolean ndarray of shape (p,)
        The discoveries, and the kept columns.
    stand_ins_ : dict
        From a selected column's index to the indices of those that could be the real one instead. All have
        correlations of at least 0.5 with each other. Such a discovery is true if any of them is.
    joint_probability_ : ndarray of shape (p,)
        For a column with stand-ins, that it or one of them is in the true model; otherwise ``probability_``.
    coef_, intercept_
        Averaged over models, so columns that are not selected have coefficients too.
    q_hat_ : ndarray of shape (p,)
        Solar's average L0 path, as with ``rule="ebic"``.
    ranking_ : ndarray of shape (p,)
        Column indices by falling ``joint_probability_``, then q̂.
    """

    def __init__(
        self,
        *,
        fdr: float = 0.1,
        groups: Any = None,
        keep: Any = None,
        random_state: Any = None,
        n_jobs: int | None = None,
    ) -> None:
        self.fdr = fdr
        self.groups = groups
        self.keep = keep
        self.random_state = random_state
        self.n_jobs = n_jobs

    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        check_share("fdr", self.fdr, whole=False)
        found, group = posterior(sample, rng, self.n_jobs), sample.structure.group
        chosen = discoveries(found, self.fdr, self.n_jobs)

        self.probability_, self.q_hat_ = found.probability[group], found.path.q_hat
        self.joint_probability_, self.stand_ins_ = self.probability_.copy(), {}
        for (lead, *others), probability in chosen:
            self.joint_probability_[group == lead] = probability
            for column in np.flatnonzero(group == lead).tolist() if others else ():
                self.stand_ins_[column] = np.concatenate([np.flatnonzero(group == each) for each in others])
        # Sure columns differ only by Monte Carlo error, so q̂ ranks them.
        self.ranking_ = sample.structure.rank(self.joint_probability_.round(3), self.q_hat_)
        return averaged_fit(found, chosen)
