"""Selectors that need no straight lines: knockoffs with a forest, Boruta, and mgcv's additive model."""

import tempfile
from collections.abc import Iterator

import numpy as np
from scipy.stats import false_discovery_control
from sklearn.ensemble import RandomForestRegressor

from solar.numerics.scaling import standardise
from solar.replication.fitting.case import Case, Row
from solar.replication.studies.calibration.knockoffs import knockoff_threshold, mvr_knockoffs
from solar.replication.studies.calibration.methods import (
    RATE,
    alone,
    groups_of,
    scored,
    varying,
)
from solar.replication.studies.calibration.r_peers import additive_p_values

# A regression forest tries a third of the columns at each split (Breiman 2001).
_SHARE_TRIED = 1 / 3


def forest_knockoffs(case: Case, rng: np.random.Generator, version: str) -> Iterator[Row]:
    """A variable's score is its importance less that of its knockoffs."""
    X, varies = varying(case)
    Z = standardise(X).values
    seed = int(rng.integers(2**31))
    copies = mvr_knockoffs(Z, seed)
    forest = RandomForestRegressor(200, max_features=_SHARE_TRIED, min_samples_leaf=5, random_state=seed)
    own, of_copies = np.split(forest.fit(np.column_stack([Z, copies]), case.y).feature_importances_, 2)
    scores = np.bincount(groups_of(case)[varies], own - of_copies).astype(float)
    found = np.flatnonzero(scores >= knockoff_threshold(scores, RATE))
    yield scored(case, "forest-knockoffs", [[variable] for variable in found.tolist()])


def boruta(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """As BorutaPy's manual advises: trees of depth five, in the number that it chooses itself."""
    from boruta import BorutaPy

    X, selected = varying(case)
    forest = RandomForestRegressor(max_depth=5, max_features=_SHARE_TRIED)
    model = BorutaPy(forest, n_estimators="auto", random_state=int(rng.integers(2**31)))
    selected[selected] = model.fit(X, case.y).support_
    yield scored(case, "boruta", alone(case, selected))


def mgcv(case: Case, rng: np.random.Generator, version: str) -> Iterator[Row]:
    """Benjamini and Hochberg's rule on the terms' p-values. A category has Bonferroni's for its dummies."""
    X, varies = varying(case)
    with tempfile.NamedTemporaryFile() as file:
        np.column_stack([standardise(case.y).values, standardise(X).values]).tofile(file.name)
        by_column = np.array(additive_p_values(file.name, len(X), X.shape[1], int(rng.integers(2**31))))
    variables, group = np.unique(groups_of(case)[varies], return_inverse=True)
    least = np.ones(len(variables))
    np.minimum.at(least, group, by_column * np.bincount(group)[group])
    found = variables[false_discovery_control(np.clip(least, 0, 1)) <= RATE]
    yield scored(case, "mgcv", [[variable] for variable in found.tolist()])
