"""What the calibrated estimators share, whatever their outcome."""

import warnings
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
import pandas as pd
from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted

from solar.calibrated.by_probability import Rate, Selection, averaged_fit
from solar.calibrated.families.family import Family
from solar.calibrated.fitting import fit_flexibly, fit_straight, with_baseline
from solar.calibrated.flexible.expansion import Expansion
from solar.calibrated.flexible.outcome import AS_IT_IS
from solar.calibrated.model import UNSEEN, FittedModel
from solar.calibrated.posterior.convergence import TOLERANCE
from solar.calibrated.preparing import prepare
from solar.calibrated.selecting import select_calibrated
from solar.data.arrays import Indices, Matrix
from solar.data.checks import as_generator, check_choice, check_share
from solar.data.inputs import check_one_for_each_row, column_names, is_sparse
from solar.data.rows import RowArguments
from solar.data.sample import Sample
from solar.data.structure import Structure, structure_of
from solar.estimators.base import LinearSelector
from solar.estimators.released import Flexible, with_fitted_model  # noqa: F401, as pickles name Flexible here
from solar.numerics.least_squares import LinearFit


class FitRecord(NamedTuple):
    """How an estimator was fitted. A later ``set_params`` does not change it.

    ``row_arguments`` are the names of those that ``fit`` was given, or None if that is not known.
    """

    family: Family
    params: dict[str, Any]
    row_arguments: tuple[str, ...] | None


class Calibrated(LinearSelector):
    _family: Family
    _takes_sparse = True
    # Whether the sampler goes on while the selection has a close call.
    _prolongs = True
    # Estimators that were pickled by earlier versions lack these.
    resolution = "set"
    shape = "linear"
    _fitted_model: FittedModel
    _expansion: Expansion | None
    # With metadata routing, a search or a cross-validation hands these on unasked.
    __metadata_request__fit: ClassVar = {"strata": True}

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

    def _every_row(self, X: Any, y: Any, arguments: RowArguments) -> Sample:
        return self._checked(X, y, None)

    def _fit_rows(self, X: Any, y: Any, arguments: RowArguments) -> Self:
        every_row = self._every_row(X, y, arguments)
        check_share("fdr", self.fdr, whole=False)
        check_choice("resolution", self.resolution, ("set", "column"))
        check_choice("shape", self.shape, ("linear", "flexible"))
        prepared = prepare(every_row, arguments, self._family)
        self._store(prepared.sample, self._fit(prepared.sample, as_generator(self.random_state)))
        if self._expansion is not None:
            del self.coef_, self.intercept_
        labels = prepared.stratum_labels(arguments.strata)
        self._fitted_model = with_baseline(self._model, self._expansion, prepared.whole, self._family, labels)
        if self._model.stratum_effects is not None:
            self.stratum_effects_ = pd.Series(
                self._model.stratum_effects, pd.Index(labels, tupleize_cols=False)
            )
        self._fit_record = FitRecord(self._family, clone(self).get_params(), tuple(arguments.given()))
        return self

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Versions before 0.4 kept no fitted model, and those before 0.3 no record of the fit."""
        if "support_" in state and "_fitted_model" not in state:
            state = with_fitted_model(state, self._family.link)
        super().__setstate__(state)
        if "support_" in state and "_fit_record" not in state:
            self._fit_record = FitRecord(self._family, clone(self).get_params(), state.get("_row_arguments"))

    def _as_fitted(self) -> Self:
        """An estimator that is not fitted, with the parameters that this one's fit had."""
        check_is_fitted(self, "support_")
        return clone(type(self)(**self._fit_record.params))

    @property
    def _model(self) -> FittedModel:
        return self._fitted_model

    def _fit(self, sample: Sample, rng: np.random.Generator) -> LinearFit:
        rate = Rate(self.fdr, self.resolution)

        def select(part: Sample) -> Selection:
            return select_calibrated(part, self._family, rate if self._prolongs else None, rng, self.n_jobs)

        if self.shape == "linear":
            fit = fit_straight(sample, self._family, select)
        elif is_sparse(sample.X):
            raise TypeError('shape="flexible" does not take sparse X. Make it dense, as with X.toarray().')
        else:
            fit = fit_flexibly(sample, self._family, select, self.resolution, self.n_jobs)
        found, self._fitted_model, self._expansion = fit
        self._set_probabilities(found, rate, sample.structure)
        selected = averaged_fit(found, rate, sample.structure)
        if self._expansion is not None:
            is_selected = sample.structure.kept.copy()
            is_selected[selected.used] = True
            pairs = [pair for pair in self._expansion.interactions if is_selected[pair[0]]]
            self.interactions_ = sorted({(min(pair), max(pair)) for pair in pairs})
            self.outcome_scale_ = self._expansion.scale.name if self._expansion.scale else AS_IT_IS
        return selected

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

    def _checked_rows(self, X: Any) -> Matrix:
        X = super()._checked_rows(X)
        return X.toarray() if self._model.terms is not None and is_sparse(X) else X

    def _stratum_numbers(self, strata: Any, n: int) -> Indices | None:
        if strata is None:
            return None
        if not len(self._model.strata):
            raise ValueError("The model was fitted without strata, so it takes none here.")
        check_one_for_each_row("strata", "label", strata, n)
        numbers = self._model.stratum_numbers(strata)
        if UNSEEN in numbers:
            self._warn_of_another_type(np.asarray(strata, dtype=object)[numbers == UNSEEN])
        return numbers

    def _warn_of_another_type(self, unseen_strata: Any) -> None:
        known_by_text = {str(label): label for label in self._model.strata}
        for label in pd.unique(unseen_strata):
            if str(label) in known_by_text:
                warnings.warn(
                    f"The fit had no stratum {label!r}, but it had {known_by_text[str(label)]!r}. "
                    "Give the strata in the type that they had in the fit.",
                    stacklevel=4,
                )
                return

    def _warn_of_lacking(self, **arguments: Any) -> None:
        """A search hands ``score`` only X and y, unless scikit-learn routes the rest."""
        for name in self._fit_record.row_arguments or ():
            if name in arguments and arguments[name] is None:
                warnings.warn(
                    f"The model was fitted with {name}, but score got none. Pass {name}= to it. In a search "
                    "or a cross-validation, call sklearn.set_config(enable_metadata_routing=True) first.",
                    stacklevel=3,
                )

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
