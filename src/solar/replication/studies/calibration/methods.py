"""CalibratedSolar and its peers, scored by discoveries. A discovery is true if any of its variables is."""

import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from sklearn.base import clone
from sklearn.metrics import r2_score
from sklearn.model_selection import KFold, cross_val_predict

from solar.data.arrays import Floats, Mask
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.estimators.calibrated import CalibratedSolar
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.estimators.stability import StabilitySelection
from solar.inference.ols_tests import group_tests
from solar.inference.split import split_test
from solar.replication.fitting.case import Case, Row
from solar.replication.jobs.calls import resolve
from solar.replication.studies.calibration.susie import credible_sets
from solar.selection.by_probability import discoveries, posterior

RATES, RATE = (0.05, 0.1, 0.2), 0.1
BINS = np.array([0, 0.01, 0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95])
Sets = Sequence[Any]  # each a list or tuple of variables


def _groups(case: Case) -> Any:
    return np.arange(len(case.beta)) if case.groups is None else case.groups


def _truth(case: Case) -> Mask:
    return np.bincount(_groups(case), case.beta != 0) > 0


def _scored(case: Case, method: str, found: Sets, **more: Any) -> Row:
    """A set finds one signal at most, and two sets may not find the same one."""
    truth = _truth(case)
    hits = [{member for member in members if truth[member]} for members in found]
    true = min(sum(map(bool, hits)), len(set().union(*hits)))
    return {
        "method": method,
        "signals": int(truth.sum()),
        "discoveries": len(found),
        "false": sum(not hit for hit in hits),
        "found": true,
        "largest_set": max(map(len, found), default=0),
        "exact": int(sorted(members[0] for members in found) == np.flatnonzero(truth).tolist()),
        **more,
        "columns": " ".join("|".join(map(str, members)) for members in sorted(found)),
    }


def calibrated(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """What CalibratedSolar does, with one run of the sampler for all three rates."""
    sample = Sample(case.X, case.y, structure_of(len(case.beta), case.groups), np.arange(len(case.y)))
    found = posterior(sample, rng, None)
    places = np.digitize(found.probability, BINS) - 1
    totals = (np.bincount(places, each, len(BINS)) for each in (None, found.probability, _truth(case)))
    curve = " ".join(f"{value:.4g}" for total in totals for value in total)
    for fdr in RATES:
        sets = [each.members for each in discoveries(found, fdr)]
        yield _scored(case, "calibrated", sets, fdr=fdr, curve=curve if fdr == RATE else "")


def _alone(case: Case, selected: Mask) -> Sets:
    return [[number] for number in np.unique(_groups(case)[selected]).tolist()]


def _sets(case: Case, model: Any) -> Sets:
    group, others = _groups(case), getattr(model, "stand_ins_", {})
    found = {group[j]: np.unique(group[others.get(j, [])]).tolist() for j in model.get_support(indices=True)}
    return [[int(lead), *rest] for lead, rest in found.items()]


def ours(case: Case, seed: int, estimator: str, **params: Any) -> Sets:
    return _sets(
        case, resolve(estimator)(groups=case.groups, random_state=seed, **params).fit(case.X, case.y)
    )


def stability(case: Case, seed: int, threshold: float) -> Sets:
    """With room for at least six entries on each half."""
    cap = max(int(np.sqrt(0.8 * len(case.beta))), 6)
    return _sets(
        case,
        StabilitySelection(threshold=threshold, n_selected=cap, groups=case.groups, random_state=seed).fit(
            case.X, case.y
        ),
    )


def _varying(case: Case) -> tuple[Floats, Mask]:
    varies = np.ptp(case.X, axis=0) > 0
    return case.X[:, varies], varies


def best_subset(case: Case, seed: int, criterion: str) -> Sets:
    from abess import LinearRegression

    X, selected = _varying(case)
    group = np.unique(_groups(case)[selected], return_inverse=True)[1]
    # Its default sizes, but none above the number of groups, at which it crashes.
    n, p = X.shape
    sizes = list(range(min(p, int(n / np.log(np.log(n)) / np.log(p)), group.max() + 1)))
    model = LinearRegression(ic_type=criterion, group=group, support_size=sizes)
    selected[selected] = model.fit(X, case.y).coef_ != 0
    return _alone(case, selected)


def knockoffs(case: Case, seed: int) -> Sets:
    """hidimstat's Gaussian knockoffs and lasso statistic, at the threshold without the "+".

    With it nothing can be selected unless ten variables are, which five signals never reach.
    """
    from hidimstat import ModelXKnockoff
    from sklearn.linear_model import LassoCV

    X, selected = _varying(case)
    lasso = LassoCV(cv=5, eps=1e-2, alphas=30)
    model = ModelXKnockoff(lasso, preconfigure_lasso_path=False, random_state=seed)
    scores = np.ravel(model.fit_importance(X, case.y))
    bars = [
        bar for bar in np.abs(scores[scores != 0]) if np.sum(scores <= -bar) <= RATE * np.sum(scores >= bar)
    ]
    selected[selected] = scores >= min(bars, default=np.inf)
    return _alone(case, selected)


_warm: set[str] = set()


def contend(case: Case, rng: np.random.Generator, name: str, selector: str, **params: Any) -> Iterator[Row]:
    select: Callable[..., Sets] = resolve(selector)
    seed = int(rng.integers(2**31))
    if name not in _warm:
        select(case, seed, **params)
        _warm.add(name)
    start = time.process_time()
    found = select(case, seed, **params)
    yield _scored(case, name, found, seconds=round(time.process_time() - start, 5))


def susie(case: Case, rng: np.random.Generator, version: str) -> Iterator[Row]:
    X, varies = _varying(case)
    with tempfile.NamedTemporaryFile() as file:
        np.column_stack([case.y, X]).tofile(file.name)
        seconds, sets = credible_sets(file.name, len(X), X.shape[1], 1 - RATE)
    found = {tuple(np.unique(_groups(case)[varies][members]).tolist()) for members in sets}
    yield _scored(case, "susie", list(found), seconds=max(seconds, 1e-3))


def held_out(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """R² of the predictions from five folds, pooled. Both methods have the same folds."""
    seed = int(rng.integers(2**31))
    models = {
        "calibrated": CalibratedSolar(groups=case.groups, random_state=seed),
        "solar-ebic": Solar(rule="ebic", groups=case.groups, random_state=seed),
        "lasso": CVLasso(shuffle=True, random_state=seed),
    }
    for name, model in models.items():
        predicted = cross_val_predict(model, case.X, case.y, cv=KFold(5, shuffle=True, random_state=seed))
        yield {
            "method": name,
            "rows": len(case.y),
            "candidates": case.X.shape[1],
            "r2": round(r2_score(case.y, predicted), 6),
        }


def with_and_without_clusters(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """The tests are at the level 0.05. The fixed model is the first six columns, and its test is of x3."""
    seed, selector = int(rng.integers(2**31)), Solar(rule="ebic", n_subsamples=3)
    for named, clusters in (("yes", case.clusters), ("no", None)):
        model = CalibratedSolar(random_state=seed).fit(case.X, case.y, clusters=clusters)
        yield _scored(case, "calibrated", _sets(case, model), named=named)
        tests = split_test(clone(selector), case.X, case.y, n_splits=20, clusters=clusters, random_state=seed)
        yield _scored(case, "split-test", _alone(case, tests.p_value.to_numpy() <= 0.05), named=named)
        p_values = group_tests(case.X[:, :6], case.y, np.arange(6), clusters).p_values
        yield _scored(case, "fixed-model", [[3]] * bool(p_values[3] <= 0.05), named=named)
