"""What counts and shares have in common: they vary more than their plain likelihood says."""

from solar.calibrated.families.estimates import Estimates
from solar.calibrated.families.family import Family
from solar.calibrated.families.refit import Refit, estimates_of, refit_by_likelihood, with_noise_of
from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.numerics.huber import winsorised


class Overdispersed(Family):
    """The refit has the plain likelihood's estimates, which hold under any variance, with sandwich errors."""

    has_dispersion = True

    def capped(self, residuals: Floats, spread: Floats | float, counts: Floats | None) -> Floats:
        return winsorised(residuals, spread, 2.0, counts)

    def estimates(self, sample: Sample, Z: Floats) -> Estimates:
        first = refit_by_likelihood(self, sample, Z, 0.0)
        dispersion = self.dispersion(sample, first.predictor, len(first.used))
        refit = refit_by_likelihood(self, sample, Z, dispersion, robust=True)
        return estimates_of(refit, sample, Z, is_robust=True)

    def refit(self, sample: Sample, X: Floats, prewhiten: bool = True) -> Refit:
        refit = refit_by_likelihood(self, sample, X, 0.0, robust=True)
        noise = self.likelihood(sample, self.dispersion(sample, refit.predictor, len(refit.used)))
        return with_noise_of(refit, noise(refit.predictor), sample, X)
