"""A way to search the models: it makes a pool and a sampler around each pilot model."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from solar.calibrated.posterior.draws import Sampler
from solar.calibrated.posterior.laplace import Model
from solar.calibrated.posterior.noise import VarianceInflation
from solar.calibrated.posterior.pool import Pool
from solar.data.arrays import Floats, Mask


class Stage(NamedTuple):
    """A pool with its sampler, both made around one pilot model."""

    pool: Pool
    sampler: Sampler
    inflation: VarianceInflation
    # The log evidence of a model of the pool's variables, up to a constant. It has no Monte Carlo error.
    log_evidence: Callable[[Model], float]
    # From the mean coefficients of the draws to the coefficients of X and the intercept.
    in_data_units: Callable[[Floats], tuple[Floats, float]]


class Search(Protocol):
    """Models are masks over the variables."""

    def working_response(self) -> Floats:
        """The numbers on which solar ranks the columns."""

    def first_pilot(self, solar_choice: Mask) -> Mask:
        """Where to start, given what solar selects."""

    def stage(self, pilot: Mask, trusted: Mask, ranked: Mask) -> Stage:
        """``trusted`` is empty at first, and later the pilot. ``ranked`` are those on solar's path.

        If the pilot changes nothing that matters, this may be the last stage again.
        """

    def revise(self, pilot: Mask) -> Mask | None:
        """If this pilot shows that the noise needs another treatment: change it, and give a new pilot."""
