"""All that the rest of the package knows of a kind of outcome."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solar.calibrated.families.likelihood import Likelihood
from solar.calibrated.families.refit import Refit, refit_by_likelihood
from solar.calibrated.families.strata import best_intercepts
from solar.data.alerts import Alert
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample


class Words(NamedTuple):
    """How effects are named. ``coefficient`` and ``ratio`` are also the heads of the summary's columns."""

    model: str
    coefficient: str
    ratio: str = ""  # the exponential of a coefficient, if that has a meaning
    # What a ratio multiplies. It may have the fields {target} and {event}.
    quantity: str = ""
    # What each stratum has of its own.
    within_strata: str = "an intercept"
    score: str = "R²"
    prediction: str = "the mean of {target}"


class Family(ABC):
    name: str
    words: Words
    # What leads from a predictor to a prediction: "identity", "logit" or "log".
    link = "identity"
    # Whether the likelihood is that of least squares, which has a closed form and a faster sampler.
    is_least_squares = False
    has_intercept = True
    # Whether the data decide the variance, and not the mean alone. The model of it may then be wrong.
    has_dispersion = False
    # Those of the summary's checks that do not apply to every family, and do to this one.
    checks: frozenset[str] = frozenset()
    # The codes of its own warnings under which the false discovery rate does not hold.
    voiding: frozenset[str] = frozenset()
    # What the strata have for which ``has_information`` is false.
    uninformative_strata = "one row"

    @abstractmethod
    def check_target(self, sample: Sample) -> None:
        """Raise a ValueError if this family cannot model it."""

    @abstractmethod
    def likelihood(self, sample: Sample, dispersion: float) -> Likelihood:
        """With the sample's weights, offset and strata. ``dispersion`` is what that method gives."""

    @abstractmethod
    def score(self, sample: Sample, predicted: Floats) -> float:
        """The measure of fit that ``words`` names. ``predicted`` is what ``link`` gives."""

    def has_information(self, sample: Sample) -> Mask:
        """For each stratum, whether it can say anything about an effect."""
        assert sample.strata is not None
        return np.bincount(sample.strata, sample.counts) > 1

    def dispersion(self, sample: Sample, predictor: Floats, n_columns: int) -> float:
        """The parameter of the noise, if the family has one, around a fit with that many columns."""
        return 0.0

    def intercept(self, sample: Sample, predictor: Floats) -> float:
        """The one that suits all strata together."""
        rows = self.likelihood(sample._replace(strata=None), 0.0)
        start = -sample.with_offset(predictor).mean(keepdims=True)
        return float(best_intercepts(rows, predictor, np.zeros(len(predictor), np.intp), start)[0][0])

    def stratum_intercepts(self, sample: Sample, predictor: Floats) -> Floats | None:
        """None if the family does not estimate them."""
        return None

    def refit(self, sample: Sample, X: Floats) -> Refit:
        """An ordinary fit on all columns of the dense X, with errors that ignore any selection."""
        return refit_by_likelihood(self, sample, X, 0.0)

    def warnings(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], target: str
    ) -> list[Alert]:
        """From the checks that only this family has. ``variables`` name the columns X of the refit."""
        return []

    def notes(self, sample: Sample) -> list[str]:
        return []
