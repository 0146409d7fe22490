"""What the calibrated estimators share, whatever their outcome."""

import warnings
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd
from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted

from solar.calibrated.by_probability import Rate, Selection, averaged_fit
from solar.calibrated.families.family import Family
from solar.calibrated.flexible.backward import checked_backward
from solar.calibrated.flexible.expansion import Expansion, expand, with_partners
from solar.calibrated.flexible.outcome import AS_IT_IS, mean_in_own_units
from solar.calibrated.posterior.convergence import TOLERANCE
from solar.calibrated.preparing import Prepared, prepare
from solar.calibrated.selecting import select_calibrated
from solar.data.arrays import Floats, Indices
from solar.data.checks import as_generator, check_choice, check_share
from solar.data.inputs import check_one_for_each_row, column_names, is_sparse
from solar.data.rows import RowArguments, at_rows, stratum_numbers
from solar.data.sample import Sample
from solar.data.structure import Structure, structure_of
from solar.data.terms import PiecewiseLinear, SumOfTerms
from solar.estimators.base import LinearSelector
from solar.numerics.least_squares import LinearFit


class FitRecord(NamedTuple):
    """How an estimator was fitted. A later ``set_params`` does not change it.

    ``row_arguments`` are the names of those that ``fit`` was given, or None if that is not known.
    """

    family: Family
    params: dict[str, Any]
    row_arguments: tuple[str, ...] | None


class Flexible(NamedTuple):
    """A fit of the flexible shape. ``mean`` leads from the predictor to the outcome's own units."""

    expansion: Expansion
    predictor: SumOfTerms
    mean: PiecewiseLinear | None = None


class Calibrated(LinearSelector):
    _family: Family
    _takes_sparse = True
    # Whether the sampler goes on while the selection has a close call.
    _prolongs = True
    # Estimators that were pickled by earlier versions lack these.
    resolution = "set"
    shape = "linear"
    _flexible: Flexible | None = None

    def __init__(
        self,
        *,
        fdr: float = 0.1,
        resolution: str = "set",
        shape: str = "linear",
        groups: Any = None,
        keep: Any = None,
        random_state: Any = None,
        n_jobs: int | None = None,
    ) -> None:
        self.fdr = fdr
        self.resolution = resolution
        self.shape = shape
        self.groups = groups
        self.keep = keep
        self.random_state = random_state
        self.n_jobs = n_jobs

    def fit(
        self,
        X: Any,
        y: Any,
        clusters: Any = None,
        *,
        sample_weight: Any = None,
        time: Any = None,
        strata: Any = None,
        frequency: Any = None,
    ) -> Self:
        """Select columns of X, and fit y.

        Parameters
        ----------
        X : array-like or sparse matrix of shape (n, p)
        y : array-like of shape (n,)
        clusters : array-like of shape (n,), optional
            A label for each row. Rows with one label, such as one subject's, may share part of their noise.
        sample_weight : array-like of shape (n,), optional
            Relative weights, as in a survey: multiplying them all changes nothing, so a weight of 2 is not
            two observations. A row of weight zero is dropped.
        time : array-like of shape (n,), optional
            Numbers or dates that put the rows in order. Neighbouring rows may then have correlated noise.
            With ``clusters``, each cluster is a series of its own.
        strata : array-like of shape (n,), optional
            A label for each row. Rows are then compared only within their stratum, such as a firm or a
            matched set. A column that is constant within strata cannot be judged.
        frequency : array-like of shape (n,), optional
            The number of identical observations for which each row stands.
        """
        return self._fit_rows(X, y, RowArguments(clusters, sample_weight, time, strata, frequency))

    def _fit_rows(self, X: Any, y: Any, arguments: RowArguments) -> Self:
        every_row = self._checked(X, y, None)
        check_share("fdr", self.fdr, whole=False)
        check_choice("resolution", self.resolution, ("set", "column"))
        check_choice("shape", self.shape, ("linear", "flexible"))
        prepared = prepare(every_row, arguments, self._family)
        self._flexible = None
        self._store(prepared.sample, self._fit(prepared.sample, as_generator(self.random_state)))
        if self._flexible is not None:
            del self.coef_, self.intercept_
        self._fit_baseline(prepared, arguments)
        self._fit_record = FitRecord(self._family, clone(self).get_params(), tuple(arguments.given()))
        return self

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Versions before 0.3 kept no record of the fit, so one is made from what they kept."""
        super().__setstate__(state)
        if "support_" in state and "_fit_record" not in state:
            self._fit_record = FitRecord(self._family, clone(self).get_params(), state.get("_row_arguments"))

    def _as_fitted(self) -> Self:
        """An estimator that is not fitted, with the parameters that this one's fit had."""
        check_is_fitted(self, "support_")
        return clone(type(self)(**self._fit_record.params))

    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        rate = Rate(self.fdr, self.resolution)
        if self.shape == "linear":
            found = self._select(sample, rate, rng)
        else:
            found = self._select_flexibly(sample, rate, rng)
        self._set_probabilities(found, rate, sample.structure)
        return averaged_fit(found, rate, sample.structure)

    def _select(self, sample: Sample, rate: Rate, rng: np.random.Generator) -> Selection:
        return select_calibrated(sample, self._family, rate if self._prolongs else None, rng, self.n_jobs)

    def _select_flexibly(self, sample: Sample, rate: Rate, rng: np.random.Generator) -> Selection:
        if is_sparse(sample.X):
            raise TypeError('shape="flexible" does not take sparse X. Make it dense, as with X.toarray().')
        expansion = expand(sample, self._family, self.n_jobs)
        found = self._select(expansion.of(sample), rate, rng)
        found = checked_backward(found, rate.resolution, sample, self._family, expansion)
        found = with_partners(found, expansion, sample.structure)
        self._flexible = Flexible(expansion, expansion.predictor(found.coef, found.intercept))

        group, kept = sample.structure
        is_selected = kept | np.isin(group, [each.members[0] for each in found.discoveries(rate)])
        self.interactions_ = sorted(
            {(min(pair), max(pair)) for pair in expansion.interactions if is_selected[pair[0]]}
        )
        self.outcome_scale_ = expansion.scale.name if expansion.scale else AS_IT_IS
        p = len(group)
        return found._replace(q_hat=found.q_hat[:p], coef=found.coef[:p])

    def _set_probabilities(self, found: Selection, rate: Rate, structure: Structure) -> None:
        self.converged_ = found.disagreement <= TOLERANCE
        if not self.converged_:
            warnings.warn(
                f"Two runs of the sampler still differ by {found.disagreement:.2f} in a probability, so the "
                "selection depends on random_state and its false discovery rate may not hold.",
                ConvergenceWarning,
                stacklevel=5,
            )

        group = structure.group
        self.q_hat_ = found.q_hat
        self.probability_ = found.probability[group]
        self.on_the_edge_ = found.on_the_edge[group]
        self.joint_probability_ = self.probability_.copy()
        self.stand_ins_: dict[int, Indices] = {}
        for (lead, *others), probability in found.discoveries(rate):
            self.joint_probability_[group == lead] = probability
            if others:
                stand_ins = np.concatenate([np.flatnonzero(group == each) for each in others])
                self.stand_ins_ |= dict.fromkeys(np.flatnonzero(group == lead).tolist(), stand_ins)
        # Sure columns differ only by Monte Carlo error, so q̂ ranks them.
        self.ranking_ = structure.rank(self.joint_probability_.round(3), self.q_hat_)

    def _predictor_of(self, X: Any) -> Floats:
        if self._flexible is None:
            return super()._predictor_of(X)
        return self._flexible.predictor(X.toarray() if is_sparse(X) else X)

    def _stratum_labels(self, prepared: Prepared, arguments: RowArguments) -> pd.Index:
        """In the order of the numbers that the whole sample has for its strata."""
        assert prepared.whole.strata is not None
        firsts = prepared.whole_rows[np.unique(prepared.whole.strata, return_index=True)[1]]
        return pd.Index(
            stratum_numbers(at_rows(arguments.strata, firsts), len(firsts))[1], tupleize_cols=False
        )

    def _fit_baseline(self, prepared: Prepared, arguments: RowArguments) -> None:
        """What a prediction needs besides the effects."""
        sample = prepared.whole
        flexible = self._flexible
        scale = None if flexible is None else flexible.expansion.scale
        link = None if flexible is None else flexible.expansion.link
        if scale is None and link is None and sample.strata is None:
            return
        predictor = self._predictor_of(sample.X)
        scaled = sample if scale is None else sample._replace(y=scale.line(sample.y))
        effects = None if sample.strata is None else self._family.stratum_intercepts(scaled, predictor)
        if effects is not None:
            self.stratum_effects_ = pd.Series(effects, self._stratum_labels(prepared, arguments))
            predictor = predictor + effects[sample.strata]
        if flexible is not None and (scale is not None or link is not None):
            mean = mean_in_own_units(sample.y, predictor, scale, None if link is None else link.departure)
            self._flexible = flexible._replace(mean=mean)

    def _stratum_effects(self, strata: Any, n: int) -> Floats:
        """A stratum that the fit did not see has none."""
        if strata is None:
            return np.zeros(n)
        if not hasattr(self, "stratum_effects_"):
            raise ValueError("The model was fitted without strata, so predict takes none.")
        check_one_for_each_row("strata", "label", strata, n)
        places = self.stratum_effects_.index.get_indexer(np.asarray(strata, dtype=object))
        return np.append(self.stratum_effects_.to_numpy(), 0.0)[places]

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = self.shape == "linear"
        return tags

    @property
    def discoveries_(self) -> pd.DataFrame:
        """A row for each: ``variable``, ``stand_ins``, ``probability``, ``probability_alone``."""
        check_is_fitted(self, "support_")
        groups, keep = self._fit_record.params["groups"], self._fit_record.params["keep"]
        names = getattr(self, "feature_names_in_", column_names(None, self.n_features_in_))
        labels = list(names if groups is None else groups)
        is_discovery = self.support_ & ~structure_of(len(labels), groups, keep, names).kept
        rows = {}
        for column in self.ranking_[is_discovery[self.ranking_]]:
            stand_ins = list(dict.fromkeys(labels[other] for other in self.stand_ins_.get(column, [])))
            probabilities = self.joint_probability_[column], self.probability_[column]
            rows[labels[column]] = (labels[column], stand_ins, *probabilities)
        heads = ["variable", "stand_ins", "probability", "probability_alone"]
        return pd.DataFrame(list(rows.values()), columns=heads)
