"""The rows on which a calibrated fit really runs, and the columns that they can judge."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from solar.calibrated.families.family import Family
from solar.data.arrays import Indices, Mask
from solar.data.rows import RowArguments, with_row_arguments
from solar.data.sample import Sample, observed_rows
from solar.numerics.cross_products import panels
from solar.numerics.least_squares import take_columns

# A table of frequencies is written out if that takes no more cells than this, or no more rows than that.
_CELLS_WRITTEN_OUT = 100_000
_TIMES_WRITTEN_OUT = 2


class Prepared(NamedTuple):
    """Each row of ``sample`` comes from the row of the data that ``rows`` names."""

    sample: Sample
    rows: Indices
    # With all strata and all rows that count, as they were given.
    whole: Sample
    whole_rows: Indices
    has_cluster_means: bool

    def stratum_labels(self, strata: Any) -> list[Any]:
        """Of those that were given for all rows, in the order of the whole sample's numbers."""
        if self.whole.strata is None:
            return []
        firsts = self.whole_rows[np.unique(self.whole.strata, return_index=True)[1]]
        return list(np.asarray(strata, dtype=object)[firsts])


def _has_one_outcome_in_each_cluster(sample: Sample) -> bool:
    if sample.clusters is None or sample.time is not None:
        return False
    units = sample.units()
    firsts = np.unique(units, return_index=True)[1]
    # A few repeated rows among many single ones are better left to the design effects.
    if len(firsts) < 2 or len(firsts) > 0.9 * len(units):
        return False
    outcome = (sample.y, sample.status, sample.offset, sample.strata, sample.entry, sample.trials)
    return all(np.array_equal(part, part[firsts][units]) for part in outcome if part is not None)


def _cluster_means(sample: Sample) -> tuple[Sample, Indices]:
    """A row for each cluster. Its rows are then several measurements of the columns, for one outcome."""
    units = sample.units()
    firsts = np.unique(units, return_index=True)[1]
    shares = sample.total_weights / np.bincount(units, sample.total_weights)[units]
    X = sparse.csr_array((shares, (units, np.arange(len(units))))) @ sample.X
    means = sample._replace(clusters=None, frequency=None).subset(firsts)
    if sample.weights is not None:
        weights = np.bincount(units, sample.weights) / np.bincount(units)
        means = means._replace(weights=weights / weights.mean())
    return means._replace(X=X.tocsc() if sparse.issparse(X) else X), firsts


def prepare(every_row: Sample, arguments: RowArguments, family: Family) -> Prepared:
    whole, whole_rows = with_row_arguments(every_row, arguments)
    family.check_target(whole)
    sample, rows = whole, whole_rows
    has_cluster_means = _has_one_outcome_in_each_cluster(sample)
    if has_cluster_means:
        sample, firsts = _cluster_means(sample)
        rows = rows[firsts]
    if sample.strata is not None:
        informative = np.flatnonzero(family.has_information(sample)[sample.strata])
        if not len(informative):
            raise ValueError(
                f"No stratum says anything about an effect: each has {family.uninformative_strata}."
            )
        if len(informative) < len(rows):
            sample, rows = sample.subset(informative), rows[informative]
    size = sample.n_observations
    is_short = size * sample.X.shape[1] <= _CELLS_WRITTEN_OUT or size <= _TIMES_WRITTEN_OUT * len(rows)
    if sample.frequency is not None and is_short:
        sample, rows = sample.written_out(size), rows[observed_rows(sample.counts, size)]
    return Prepared(sample, rows, whole, whole_rows, has_cluster_means)


def constant_within_strata(sample: Sample) -> Mask:
    """The columns that the strata's intercepts leave nothing of."""
    constant = np.zeros(sample.X.shape[1], bool)
    if sample.strata is None:
        return constant
    firsts = np.unique(sample.strata, return_index=True)[1][sample.strata]
    for columns in panels(np.arange(len(constant)), len(firsts)):
        values = take_columns(sample.X, columns)
        constant[columns] = np.all(values == values[firsts], axis=0)
    return constant
