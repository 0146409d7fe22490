"""What the resampling estimators share."""

from abc import abstractmethod

import numpy as np

from solar.data.checks import check_choice, check_count, check_share, check_units
from solar.data.sample import Sample
from solar.estimators.base import Selector
from solar.numerics.least_squares import LinearFit, refit
from solar.selection.by_frequency import Resampling, Vote, collect_votes, tune_threshold


class FrequencySelector(Selector):
    """Keep the columns that a base selector picks on enough resamples, and fit OLS on them."""

    n_resamples: int
    threshold: float | str
    resampling: str
    split_copies: bool
    n_jobs: int | None
    progress: bool
    _subsample_share = 0.9

    @abstractmethod
    def _vote(self, sample: Sample, rng: np.random.Generator) -> Vote:
        """Run the base selector on one resample, without storing anything."""

    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        check_count("n_resamples", self.n_resamples, 1)
        check_choice("resampling", self.resampling, ("bootstrap", "subsample"))
        if self.threshold != "cv":
            check_share("threshold, unless it is 'cv',", self.threshold)
        check_units(sample.units(), 6, "resampling")
        share = self._subsample_share if self.resampling == "subsample" else None
        how = Resampling(self._vote, self.n_resamples, share, self.n_jobs, self.progress)
        sample = sample._replace(split_copies=self.split_copies)

        votes = collect_votes(sample, how, rng, "Resamples")
        self.selections_ = np.array([vote.selected for vote in votes])
        # One division, so that 9 of 10 meets 0.9.
        self.frequency_ = self.selections_.sum(axis=0) / len(votes)
        order = sample.structure.rank(self.frequency_)
        internal = [vote.q_hat for vote in votes if vote.q_hat is not None]
        if internal:
            self.q_hat_ = np.mean(internal, axis=0)
            order = sample.structure.rank(self.frequency_, self.q_hat_)
        self.ranking_ = order

        if self.threshold == "cv":
            self.threshold_, self.thresholds_, self.curve_ = tune_threshold(sample, how, rng)
        else:
            self.threshold_ = float(self.threshold)
        columns = order[self.frequency_[order] >= self.threshold_]
        return refit(sample.X, sample.y, columns)
