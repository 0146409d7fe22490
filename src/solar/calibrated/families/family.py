"""All that the rest of the package knows of a kind of outcome."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from solar.calibrated.families.estimates import Estimates
from solar.calibrated.families.likelihood import Likelihood, Quadratic
from solar.calibrated.families.refit import Refit, estimates_of, refit_by_likelihood
from solar.calibrated.families.residual_plots import Plot, of_the_mean, of_the_spread
from solar.calibrated.families.strata import best_intercepts
from solar.calibrated.families.words import Words
from solar.calibrated.flexible.outcome import Scale
from solar.calibrated.model import BaselineHazard
from solar.data.alerts import Alert
from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.data.terms import PiecewiseLinear

if TYPE_CHECKING:
    from solar.calibrated.posterior.search import Search


class Family(ABC):
    name: str
    words: Words
    # What leads from a predictor to a prediction: "identity", "logit" or "log".
    link = "identity"
    # A Newton step on the predictor is cut to this. A larger standard error shows an infinite estimate.
    longest_step = 3.0
    largest_error = 10.0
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
        """The measure of fit that ``words`` names. Rows are compared within their strata."""

    def has_information(self, sample: Sample) -> Mask:
        """For each stratum, whether it can say anything about an effect."""
        assert sample.strata is not None
        return np.bincount(sample.strata, sample.counts) > 1

    def dispersion(self, sample: Sample, predictor: Floats, n_columns: int) -> float:
        """The parameter of the noise, if the family has one, around a fit with that many columns."""
        return 0.0

    def tail_inflation(
        self, sample: Sample, at: Quadratic, dispersion: float
    ) -> Callable[[Floats], Floats] | None:
        """The factor by which the likelihood overstates the evidence along each direction, if it does."""
        return None

    def intercept(self, sample: Sample, predictor: Floats) -> float:
        """The one that suits all strata together."""
        rows = self.likelihood(sample._replace(strata=None), 0.0)
        start = -sample.with_offset(predictor).mean(keepdims=True)
        return float(best_intercepts(rows, predictor, np.zeros(len(predictor), np.intp), start)[0][0])

    def stratum_intercepts(self, sample: Sample, predictor: Floats) -> Floats | None:
        """None if the family does not estimate them."""
        return None

    def search(self, sample: Sample, n_jobs: int | None) -> "Search":
        # Here, since that module needs this one.
        from solar.calibrated.posterior.generalised import LaplaceSearch

        return LaplaceSearch(sample, self, n_jobs)

    def capped(self, residuals: Floats, spread: Floats | float, counts: Floats | None) -> Floats:
        """So that an outlier is not taken for a pattern, if the outcome can have outliers."""
        return residuals

    def unit(self, y: Floats) -> float:
        """The size of the outcome, if the model is the same in any unit. Otherwise it is 1."""
        return 1.0

    def scales(self, sample: Sample) -> list[Scale]:
        """Those on which a flexible fit may model the outcome."""
        return []

    def way_back(
        self, sample: Sample, predictor: Floats, scale: Scale | None, departure: PiecewiseLinear | None
    ) -> PiecewiseLinear | None:
        """From a flexible fit's predictor to the scale of the link, if they differ."""
        return None

    def linearised(self, sample: Sample, predictor: Floats, mean: PiecewiseLinear) -> Sample:
        """With an outcome whose refit corrects the predictor, given the ``mean`` that ``way_back`` gave."""
        return sample

    def baseline_hazards(self, sample: Sample, predictor: Floats) -> list[BaselineHazard] | None:
        """One for each stratum, if the outcome is a time."""
        return None

    def refit(self, sample: Sample, X: Floats, prewhiten: bool = True) -> Refit:
        """An ordinary fit on all columns of the dense X, with errors that ignore any selection.

        Without ``prewhiten``, the order of the rows changes only the errors.
        """
        return refit_by_likelihood(self, sample, X, 0.0)

    def estimates(self, sample: Sample, Z: Floats) -> Estimates:
        """For standardised columns, with the model of the noise that the selection has."""
        return estimates_of(self.refit(sample, Z), sample, Z, is_robust=not sample.is_plain)

    def residual_plots(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], terms: Sequence[str]
    ) -> list[Plot]:
        """``variables`` and ``terms`` name the columns X of the refit."""
        residuals = refit.residuals / np.sqrt(sample.total_weights)
        plots = [of_the_mean(refit.predictor, residuals, np.ones(len(residuals)))]
        if self.has_dispersion:
            plots.append(of_the_spread(refit.predictor, residuals))
        return plots

    def warnings(
        self, sample: Sample, refit: Refit, X: Floats, variables: Sequence[str], target: str
    ) -> list[Alert]:
        """From the checks that only this family has. ``variables`` name the columns X of the refit."""
        return []

    def values_without_events(self, sample: Sample, x: Floats) -> Floats:
        """Those of a column with few values, against which no ratio is finite."""
        return x[:0]

    def notes(self, sample: Sample) -> list[str]:
        return []
