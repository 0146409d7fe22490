"""What a reader of the summary should know, although nothing is wrong."""

import numpy as np

from solar.analysis.fit_with_data import FitWithData
from solar.calibrated.preparing import constant_within_strata
from solar.data.alerts import listed
from solar.numerics.least_squares import take_columns

# A discovery is fragile if its column differs from its usual value in no more rows than this.
_FEW_ROWS = 2
_FEW_CLUSTERS = 20
# The gain in the score from which the model that predicts is said to differ from the table.
_NOTABLE_GAP = 0.1


def _on_the_rows(fitted: FitWithData) -> list[str]:
    sample, whole = fitted.sample, fitted.prepared.whole
    notes = []
    if fitted.arguments.frequency is not None:
        notes.append(f"The {len(whole.y):,} rows stand for {whole.n_observations:,} observations.")
    if fitted.prepared.has_cluster_means:
        notes.append(
            f"The target is the same in all rows of a cluster, so each of the {whole.units().max() + 1:,} "
            "clusters counts once, with the means of its columns."
        )
    if whole.clusters is not None and (n_clusters := whole.units().max() + 1) < _FEW_CLUSTERS:
        notes.append(f"There are only {n_clusters} clusters, so even a strong effect can be missed.")
    if sample.strata is None:
        return notes
    notes.append(f"Each of the {whole.n_strata:,} strata {fitted.family.words.within_strata}.")
    if idle := whole.n_strata - sample.n_strata:
        notes[-1] += (
            f" {idle:,} of them carry no information, as they have {fitted.family.uninformative_strata}."
        )
    group = sample.structure.group
    is_constant = (np.bincount(group, ~constant_within_strata(sample)) == 0)[group]
    if is_constant.any():
        names = listed((fitted.variables[column] for column in np.flatnonzero(is_constant)), 20)
        notes.append(f"These are constant within strata, and so cannot be judged: {names}.")
    return notes


def _on_the_columns(fitted: FitWithData) -> list[str]:
    fit, notes = fitted.selected, []
    unused = [fitted.terms[column] for column in np.sort(np.delete(fit.columns, fit.used))]
    if unused:
        notes.append(f"These add nothing to the columns above them: {listed(unused, 20)}.")
    if fit.is_unbounded.any():
        names = listed(fitted.terms[column] for column in fit.columns[fit.is_unbounded])
        ratio = fitted.family.words.ratio.replace("_", " ")
        notes.append(
            f"The outcomes are separated in some rows, so only the prior keeps the {ratio} of these finite: "
            f"{names}."
        )
    X = take_columns(fitted.sample.X, fit.columns)
    group = fitted.sample.structure.group
    is_alone = np.bincount(group)[group[fit.columns]] == 1
    is_rare = fitted.sample.counts @ (np.median(X[:: len(X) // 101 + 1], axis=0) != X) <= _FEW_ROWS
    if np.any(is_rare & ~is_alone):
        names = listed(fitted.terms[column] for column in fit.columns[is_rare & ~is_alone])
        notes.append(f"These terms rest on one or two rows, so their effects mean little: {names}.")
    if np.any(is_rare & is_alone):
        names = listed(fitted.variables[column] for column in fit.columns[is_rare & is_alone])
        notes.append(
            f"These rest on one or two rows, where an effect cannot be told from an outlier: {names}. "
            "No error rate covers them if the noise has heavy tails."
        )
    return notes


def _expected_beyond_the_table(fitted: FitWithData) -> float:
    """How many of the variables that were not selected have an effect."""
    group = fitted.sample.structure.group
    _, first_columns = np.unique(group, return_index=True)
    others = first_columns[~np.isin(group[first_columns], group[fitted.selected_columns])]
    return float(fitted.model._model.inclusion[others].sum())


def _on_the_gap(fitted: FitWithData) -> list[str]:
    """On spectra, say, many columns matter together, and none is a discovery."""
    if not fitted.is_calibrated or fitted.sample.strata is not None:
        return []
    modelled, model = fitted.as_modelled, fitted.model._model
    sample = modelled.sample
    if fitted.family.words.score_by_chance and _expected_beyond_the_table(fitted) < 1:
        # A score of ranks takes no account of size, so it credits effects that are shrunken to nothing.
        return []
    averaged = model.linear_predictor(sample.X)
    if modelled.expansion is None or modelled.expansion.scale is None:
        averaged = averaged / fitted.unit
    whole, part = (
        fitted.family.score(sample, model._replace(mean=None).response(sample.with_offset(predictor)))
        for predictor in (averaged, modelled.selected.predictor)
    )
    # A refit that allows for the time can score below zero, and to beat that is no gain.
    if whole < max(part, 0) + _NOTABLE_GAP:
        return []
    return [
        f"Predictions average over all likely models, and fit far better than the table's columns alone: an "
        f"in-sample {fitted.family.words.score} of {whole:.2f} against {part:.2f}. So further columns "
        "matter, but the data do not say which."
    ]


def _on_values_without_events(fitted: FitWithData) -> list[str]:
    notes = []
    columns = fitted.selected_columns
    for column, x in zip(columns, take_columns(fitted.sample.X, columns).T, strict=True):
        if values := [f"{value:g}" for value in fitted.family.values_without_events(fitted.sample, x)]:
            note = f"No row has an event where {fitted.terms[column]!r} is {' or '.join(values)}."
            if fitted.is_flexible and len(np.unique(x)) > len(values) + 1:
                note += " No ratio against that is finite, so its effect is taken over its other values."
            notes.append(note)
    return notes


def notes_on(fitted: FitWithData) -> list[str]:
    notes = _on_the_gap(fitted) + _on_the_rows(fitted) + _on_the_columns(fitted)
    return notes + _on_values_without_events(fitted) + fitted.family.notes(fitted.sample)
