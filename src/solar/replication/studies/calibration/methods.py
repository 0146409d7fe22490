"""CalibratedSolar and its peers, scored by discoveries. A discovery is true if any of its variables is."""

import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from sklearn.base import clone
from sklearn.linear_model import LassoCV
from sklearn.metrics import r2_score
from sklearn.model_selection import KFold, cross_val_predict

from solar.calibrated.by_probability import Rate, Selection, posterior
from solar.calibrated.families.linear import Linear
from solar.calibrated.posterior.convergence import TOLERANCE
from solar.data.arrays import Floats, Indices, Mask
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.estimators.calibrated import CalibratedSolar
from solar.estimators.cv_lasso import CVLasso
from solar.estimators.solar import Solar
from solar.estimators.stability import StabilitySelection
from solar.inference.ols_tests import group_tests
from solar.inference.split import split_test
from solar.numerics.scaling import standardise
from solar.replication.fitting.case import Case, Row
from solar.replication.jobs.calls import resolve
from solar.replication.studies.calibration.knockoffs import knockoff_threshold, mvr_knockoffs
from solar.replication.studies.calibration.r_peers import credible_sets

# The false discovery rates that are asked for, and the one at which peers are compared.
RATES = (0.05, 0.1, 0.2)
RATE = 0.1
BINS = np.array([0, 0.01, 0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95])
Sets = Sequence[Any]  # each a list or tuple of variables


def groups_of(case: Case) -> Any:
    return np.arange(len(case.beta)) if case.groups is None else case.groups


def _truth(case: Case) -> Mask:
    return np.bincount(groups_of(case), case.beta != 0) > 0


def scored(case: Case, method: str, found: Sets, **more: Any) -> Row:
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


def scored_at_each_rate(case: Case, found: Selection) -> Iterator[Row]:
    """One run of the sampler serves all three rates and both resolutions, so it is not prolonged for any."""
    truth = _truth(case)
    places = np.digitize(found.probability, BINS) - 1
    totals = (np.bincount(places, each, len(BINS)) for each in (None, found.probability, truth))
    curve = " ".join(f"{value:.4g}" for total in totals for value in total)
    for fdr in RATES:
        sets = [each.members for each in found.discoveries(Rate(fdr, "set"))]
        columns = [each.members[0] for each in found.discoveries(Rate(fdr, "column"))]
        yield scored(
            case,
            "calibrated",
            sets,
            fdr=fdr,
            false_leads=sum(not truth[members[0]] for members in sets),
            columns_selected=len(columns),
            columns_found=int(truth[columns].sum()),
            converged=int(found.disagreement <= TOLERANCE),
            curve=curve if fdr == RATE else "",
        )


def sample_of(case: Case) -> Sample:
    return Sample(case.X, case.y, structure_of(len(case.beta), case.groups), np.arange(len(case.y)))


def calibrated(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """What CalibratedSolar does."""
    sample = sample_of(case)
    yield from scored_at_each_rate(case, posterior(sample, Linear(), None, rng))


def alone(case: Case, selected: Mask) -> Sets:
    return [[number] for number in np.unique(groups_of(case)[selected]).tolist()]


def sets_of(case: Case, model: Any) -> Sets:
    group = groups_of(case)
    others = getattr(model, "stand_ins_", {})
    found = {group[j]: np.unique(group[others.get(j, [])]).tolist() for j in model.get_support(indices=True)}
    return [[int(lead), *rest] for lead, rest in found.items()]


def ours(case: Case, seed: int, estimator: str, **params: Any) -> Sets:
    return sets_of(
        case, resolve(estimator)(groups=case.groups, random_state=seed, **params).fit(case.X, case.y)
    )


def stability(case: Case, seed: int, threshold: float) -> Sets:
    """With room for at least six entries on each half."""
    cap = max(int(np.sqrt(0.8 * len(case.beta))), 6)
    return sets_of(
        case,
        StabilitySelection(threshold=threshold, n_selected=cap, groups=case.groups, random_state=seed).fit(
            case.X, case.y
        ),
    )


def varying(case: Case) -> tuple[Floats, Mask]:
    varies = np.ptp(case.X, axis=0) > 0
    return case.X[:, varies], varies


def subset_sizes(X: Floats, group: Indices) -> list[int]:
    """abess's default sizes, but none above the number of groups, at which it crashes."""
    n, p = X.shape
    return list(range(min(p, int(n / np.log(np.log(n)) / np.log(p)), group.max() + 1)))


def best_subset(case: Case, seed: int, criterion: str, model_name: str = "LinearRegression") -> Sets:
    import abess

    X, selected = varying(case)
    group = np.unique(groups_of(case)[selected], return_inverse=True)[1]
    model = getattr(abess, model_name)(ic_type=criterion, group=group, support_size=subset_sizes(X, group))
    selected[selected] = model.fit(X, case.y).coef_ != 0
    return alone(case, selected)


def knockoffs(case: Case, seed: int) -> Sets:
    """A column's score is the size of its lasso coefficient less that of its knockoff."""
    X, selected = varying(case)
    Z = standardise(X).values
    # Coordinate descent favours the earlier of two alike columns, so the order must not tell them apart.
    order = np.random.default_rng(seed).permutation(2 * Z.shape[1])
    both = np.column_stack([Z, mvr_knockoffs(Z, seed)])[:, order]
    sizes = np.abs(LassoCV(cv=5, eps=1e-2, alphas=30).fit(both, case.y).coef_)[np.argsort(order)]
    scores = np.subtract(*np.split(sizes, 2))
    selected[selected] = scores >= knockoff_threshold(scores, RATE)
    return alone(case, selected)


_warm: set[str] = set()


def contend(
    case: Case, rng: np.random.Generator, name: str, selector: str, version: str = "", **params: Any
) -> Iterator[Row]:
    """Score and time a selector. ``version`` is that of an optional package, for the fit's record."""
    select: Callable[..., Sets] = resolve(selector)
    seed = int(rng.integers(2**31))
    if name not in _warm:
        select(case, seed, **params)
        _warm.add(name)
    start = time.process_time()
    found = select(case, seed, **params)
    yield scored(case, name, found, seconds=round(time.process_time() - start, 5))


def susie(case: Case, rng: np.random.Generator, version: str) -> Iterator[Row]:
    X, varies = varying(case)
    with tempfile.NamedTemporaryFile() as file:
        np.column_stack([case.y, X]).tofile(file.name)
        seconds, sets = credible_sets(file.name, len(X), X.shape[1], int(rng.integers(2**31)))
    found = {tuple(np.unique(groups_of(case)[varies][members]).tolist()) for members in sets}
    yield scored(case, "susie", list(found), seconds=max(seconds, 1e-3))


class _ForPrediction(CalibratedSolar):
    """Its sampler does not go on for a close call, which no prediction needs."""

    _prolongs = False


def held_out(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """R² of the predictions from five folds, pooled. Both methods have the same folds."""
    seed = int(rng.integers(2**31))
    models = {
        "calibrated": _ForPrediction(groups=case.groups, random_state=seed),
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
    seed = int(rng.integers(2**31))
    selector = Solar(rule="ebic", n_subsamples=3)
    for named, clusters in (("yes", case.clusters), ("no", None)):
        model = CalibratedSolar(random_state=seed).fit(case.X, case.y, clusters=clusters)
        yield scored(case, "calibrated", sets_of(case, model), named=named)
        tests = split_test(clone(selector), case.X, case.y, n_splits=20, clusters=clusters, random_state=seed)
        yield scored(case, "split-test", alone(case, tests.p_value.to_numpy() <= 0.05), named=named)
        p_values = group_tests(case.X[:, :6], case.y, np.arange(6), clusters).p_values
        yield scored(case, "fixed-model", [[3]] if p_values[3] <= 0.05 else [], named=named)
