"""The appendix: forward selection with the stopping rules of its proofs, and with Algorithm 2's."""

from collections.abc import Iterator

import numpy as np

from solar.data.arrays import Floats
from solar.data.sample import Sample
from solar.data.structure import structure_of
from solar.estimators.solar import Solar
from solar.numerics.scaling import standardise
from solar.paths.omp import pursue
from solar.replication.fitting.case import Case, Row, score
from solar.replication.fitting.irc import irc_values
from solar.selection.average_path import Averaging, average_path, draw_subsamples
from solar.selection.protocols import protocol_of

# The subsamples, and the constants η and s of the theorem's stopping rule.
_K = 3
_ETA = 0.1
_S = 0.5


def _scores(X: Floats, y: Floats) -> Floats:
    """ω at each stage, for columns of unit length, as in Zhang (2009)."""
    return pursue(standardise(X).values, y - y.mean(), X.shape[1])[1] / np.sqrt(len(y))


def theory(case: Case, rng: np.random.Generator) -> Iterator[Row]:
    """Lemma 3's rule is told the noise level, 1, and the population's μ(F)."""
    n, p = case.X.shape
    signal = case.beta != 0

    def separates(q_hat: Floats) -> int:
        return int(q_hat[signal].min() > q_hat[~signal].max())

    how = Averaging(protocol_of({"path": "omp"}), _K, {})
    subsamples = draw_subsamples(np.arange(n), how, rng)
    q_hat = average_path(Sample(case.X, case.y, structure_of(p), np.arange(n)), subsamples, how).q_hat
    scores = [np.append(_scores(case.X[rows], case.y[rows]), 0.0) for rows in subsamples]
    lengths = np.array([min(len(rows), p) for rows in subsamples])
    mu = irc_values(0.5 + 0.5 * np.eye(p), signal).max()
    for name, bar in (
        ("lemma-3", np.sqrt(2 * np.log(4 * p / (_K * _ETA))) / (1 - mu)),
        ("theorem-1", n ** (_S / 2)),
    ):
        admitted = np.array([np.argmax(omega <= bar) for omega in scores])
        # q̂ must exceed c*, the mean score of the stopping stages; a tie up to rounding does not.
        selected = q_hat > np.mean(1 - admitted / lengths) + 1e-12
        yield score(case, name, selected, separates=separates(q_hat))
    for path in ("omp", "lar"):
        model = Solar(path=path, random_state=rng).fit(case.X, case.y)
        yield score(case, f"validation-{path}", model.support_, separates=separates(model.q_hat_))
