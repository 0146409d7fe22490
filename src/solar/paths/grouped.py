"""Group least-angle regression (Yuan and Lin 2006).

Each group is replaced by an orthonormal basis Q of its columns, so the coding of a category does not
matter. Its correlation with the residual r is ‖Q'r‖² / rank. The residual moves towards that of OLS on
the active groups, which keeps their correlations equal, until another group's has caught up.
"""

import numpy as np

from solar.data.arrays import Floats, Indices
from solar.numerics.cholesky import DEPENDENT
from solar.paths.lar import EXHAUSTED, PARALLEL, TIED
from solar.paths.omp import outside_part


def _orthonormal_rows(vectors: Floats, square: float) -> Floats:
    _, lengths, directions = np.linalg.svd(vectors, full_matrices=False)
    return directions[lengths**2 > DEPENDENT * square]


def _orthonormal_groups(Z: Floats, group: Indices, square: float) -> tuple[Floats, Indices]:
    """Rows that make an orthonormal basis for each group, and the group of each row."""
    sizes = np.bincount(group)
    squares = np.einsum("ij,ij->j", Z, Z)
    # A column alone needs only scaling, and most groups are single columns.
    alone = np.flatnonzero((sizes[group] == 1) & (squares > DEPENDENT * square))
    bases = [Z.T[alone] / np.sqrt(squares[alone, None])]
    owners = [group[alone]]
    for number in np.flatnonzero(sizes > 1):
        bases.append(_orthonormal_rows(Z[:, group == number].T, square))
        owners.append(np.full(len(bases[-1]), number))
    return np.concatenate(bases), np.concatenate(owners)


def catch_up(level: float, ee: Floats, ea: Floats, aa: Floats) -> Floats:
    """The largest u ≤ 1 with ‖e + u a‖² = u² level, where a share u of the way to OLS remains."""
    slack = level - aa
    moving = slack > PARALLEL * level
    root = np.sqrt(np.maximum(ea**2 + slack * ee, 0.0))
    with np.errstate(divide="ignore", invalid="ignore"):
        u = np.where(ea < 0, ee / (root - ea), np.where(moving, (ea + root) / slack, 1.0))
    return np.where(ee > EXHAUSTED**2 * level, np.minimum(u, 1.0), 0.0)


def group_lar_order(Z: Floats, y: Floats, depth: int, group: Indices) -> list[int]:
    """Group numbers in order of entry, until the groups hold ``depth`` columns."""
    n = len(Z)
    sizes = np.bincount(group)
    if n > 2 * Z.shape[1]:
        # A rotation keeps all inner products and leaves p + 1 rows.
        R = np.asarray(np.linalg.qr(np.column_stack([Z, y]), mode="r"))
        Z, y = R[:, :-1], R[:, -1]
    Q, owner = _orthonormal_groups(Z, group, n)
    ranks = np.bincount(owner, minlength=len(sizes))

    def by_group(values: Floats) -> Floats:
        return np.bincount(owner, values, len(sizes)) / np.maximum(ranks, 1)

    span = np.empty((0, len(y)))
    waiting = ranks > 0
    c = Q @ y
    closeness = by_group(c**2)
    first = level = closeness.max()
    entered: list[int] = []
    while waiting.any() and level > EXHAUSTED**2 * first and sizes[entered].sum() < depth:
        number = int(np.argmax(waiting & (closeness >= closeness[waiting].max() * (1 - TIED))))
        waiting[number] = False
        new = _orthonormal_rows(outside_part(Q[owner == number], span), 1.0)
        if len(new):
            entered.append(number)
            span = np.concatenate([span, new])
        at_ols = Q @ outside_part(y, span)
        if by_group(at_ols**2).max() <= EXHAUSTED**2 * first:
            break
        way = c - at_ols
        closeness = catch_up(level, by_group(at_ols**2), by_group(at_ols * way), by_group(way**2))
        remaining = closeness[waiting].max(initial=0.0)
        c, level = at_ols + remaining * way, level * remaining**2
    return entered
