"""Which checks are run, and in what order. Each is run once at most."""

from functools import cached_property

from solar.analysis.checks import dependence, shape, values
from solar.analysis.checks.influence import influential_rows
from solar.analysis.fit_with_data import FitWithData
from solar.calibrated.families.family import Family
from solar.data.alerts import Alert

# Under these warnings the model does not fit the table, so its false discovery rate is not promised.
_VOID_THE_RATE = {
    "censored-target",
    "class-codes",
    "coded-category",
    "curvature",
    "duplicate-rows",
    "entry-time",
    "event-level",
    "exact-function",
    "frequency-column",
    "influential-rows",
    "leak",
    "logged-exposure",
    "missing-code",
    "missing-times",
    "not-converged",
    "not-in-the-fit",
    "repeated-identifier",
    "serial-correlation",
    "share-target",
    "spread",
    "synthetic-rows",
    "target-codes",
    "unequal-weights",
    "weight-column",
    "within-between",
}


def voiding_codes(warnings: list[Alert], family: Family) -> list[str]:
    """Those of the warnings under which the false discovery rate is not promised."""
    voiding = _VOID_THE_RATE | family.voiding
    return list(dict.fromkeys(alert.code for alert in warnings if alert.code in voiding))


class Checks:
    def __init__(self, fitted: FitWithData) -> None:
        self.fitted = fitted

    @cached_property
    def restated(self) -> Alert | None:
        rows = self.fitted.written_out
        return values.exact_function(rows) or values.leak(rows)

    @cached_property
    def synthetic_rows(self) -> Alert | None:
        return dependence.synthetic_rows(self.fitted.written_out)

    @cached_property
    def made_up_rows(self) -> Alert | None:
        return dependence.duplicate_rows(self.fitted.written_out) or self.synthetic_rows

    @cached_property
    def within_and_between(self) -> Alert | None:
        return dependence.within_and_between(self.fitted.as_modelled)

    @cached_property
    def serial_correlation(self) -> Alert | None:
        if self.restated or self.made_up_rows:
            return None
        return dependence.serial_correlation(self.fitted.as_modelled)

    @cached_property
    def misfits(self) -> list[shape.Misfit]:
        return shape.misfits(self.fitted.as_modelled)

    @cached_property
    def spread(self) -> Alert | None:
        return shape.unequal_spread(self.fitted.as_modelled)

    @cached_property
    def missing_code(self) -> Alert | None:
        return values.missing_code(self.fitted.written_out)

    @cached_property
    def outlier(self) -> Alert | None:
        return None if self.restated or self.missing_code else influential_rows(self.fitted.as_modelled)

    def nonlinearity_evidence(self) -> str:
        """Why the flexible shape would suit the table better, if it would."""
        if self.restated or self.within_and_between:
            return ""
        if doubt := shape.doubt_of_a_line(self.misfits):
            return doubt
        return "the spread of the target changes from row to row" if self.spread else ""

    def _nonlinearity(self) -> Alert | None:
        """An outlier bends the fit along its own columns.

        Only a curve in the sum can cause outliers itself.
        """
        found = [each for each in self.misfits if each.is_in_the_sum or not self.outlier]
        return shape.nonlinearity(self.fitted, found)

    def _of_the_family(self) -> list[Alert]:
        fitted = self.fitted.as_modelled if self.fitted.is_flexible else self.fitted
        X, owners = fitted.design(fitted.selected_columns)
        variables = [fitted.variables[column] for column in owners]
        return fitted.family.warnings(fitted.sample, fitted.selected, X, variables, fitted.target)

    def warnings(self) -> list[Alert]:
        """One fault often shows as others too.

        So a check is skipped where a likelier cause has been found.
        """
        fitted = self.fitted
        in_rows = self.made_up_rows or self.serial_correlation or self.within_and_between
        found = [dependence.ignored_arguments(fitted), dependence.few_effective_rows(fitted)]
        found += [self.restated, self.missing_code, in_rows, *self._of_the_family(), self.outlier]
        if not (self.restated or self.missing_code or in_rows):
            found += [self._nonlinearity(), None if self.outlier else self.spread]
        if not getattr(fitted.model, "converged_", True):
            message = (
                "two runs of the sampler disagree, so the probabilities depend on the seed. Leave out "
                "columns that are combinations of others, and compare several seeds."
            )
            found.append(Alert("not-converged", message))
        return [alert for alert in found if alert is not None]
