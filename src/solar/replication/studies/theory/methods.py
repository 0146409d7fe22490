"""The appendix: forward selection with the stopping rules of its proofs, and with Algorithm 2's."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.estimators.solar import Solar
from solar.numerics.scaling import standardise
from solar.paths.omp import pursue
from solar.replication.fitting.case import Case, Row, score
from solar.replication.fitting.methods import fast_solar
from solar.replication.studies.theory.bounds import ALGORITHM_2, ETA, K, S, lemma_bar
from solar.selection.average_path import Averaging, average_path, draw_subsamples
from solar.selection.protocols import protocol_of


def _pursuit(X: Floats, y: Floats) -> tuple[Indices, Floats]:
    """The order of entry, and ω at each stage, for columns of unit length, as in Zhang (2009)."""
    order, products = pursue(standardise(X).values, y - y.mean(), X.shape[1])
    return order, products / np.sqrt(len(y))


def _separates(case: Case, q_hat: Floats) -> int:
    signal = case.beta != 0
    return int(q_hat[signal].min() > q_hat[~signal].max())


def _stopped_at(case: Case, rng: np.random.Generator, bars: dict[str, float]) -> Iterator[Row]:
    """Forward selection on each subsample goes on while a correlation with the residual passes the bar."""
    n, p = case.X.shape
    how = Averaging(protocol_of({"path": "omp"}), K, {})
    subsamples = draw_subsamples(np.arange(n), how, rng)
    q_hat = average_path(Sample(case.X, case.y, structure_of(p), np.arange(n)), subsamples, how).q_hat
    scores = [np.append(_pursuit(case.X[rows], case.y[rows])[1], 0.0) for rows in subsamples]
    lengths = np.array([min(len(rows), p) for rows in subsamples])
    for name, bar in bars.items():
        admitted = np.array([np.argmax(omega <= bar) for omega in scores])
        # q̂ must exceed c*, the mean score of the stopping stages; a tie up to rounding does not.
        selected = q_hat > np.mean(1 - admitted / lengths) + 1e-12
        yield score(case, name, selected, separates=_separates(case, q_hat))


def theory(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    bars = {"lemma-3": lemma_bar(case.beta, K * ETA), "theorem-1": len(case.y) ** (S / 2)}
    yield from _stopped_at(case, rng, bars)
    for path in ("omp", "lar"):
        model = Solar(path=path, random_state=rng).fit(case.X, case.y)
        yield score(case, f"validation-{path}", model.support_, separates=_separates(case, model.q_hat_))


def repaired_lemma(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """A union bound over K subsamples needs the level η / K on each. The paper prints K η."""
    return _stopped_at(case, rng, {"lemma-3-repaired": lemma_bar(case.beta, ETA / K)})


def algorithm_2(case: Case, rng: np.random.Generator, protocol: str, **params: Any) -> Iterator[Row]:
    model = fast_solar(protocol, rng, **params).fit(case.X, case.y)
    yield score(case, ALGORITHM_2[protocol], model.support_, separates=_separates(case, model.q_hat_))


def bounds(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """With a weak signal, the rule of Lemma 4. Without, that of Theorem 1, and Algorithm 2."""
    n, p = case.X.shape
    if not case.setting["weak"]:
        yield from _stopped_at(case, rng, {"theorem-1": n ** (S / 2)})
        yield from algorithm_2(case, rng, "paper")
        return
    # Lemma 4 is about one subsample. The rows are independent, so the first ones will do.
    rows = slice(n * (K - 1) // K)
    order, scores = _pursuit(case.X[rows], case.y[rows])
    admitted = np.argmax(np.append(scores, 0.0) <= lemma_bar(case.beta, ETA))
    yield score(case, "lemma-4", np.isin(np.arange(p), order[:admitted]))
