"""The order of entry under scikit-learn's ``Lars``, which the authors' code uses.

It is not the LAR of Efron et al. When a coefficient crosses zero, ``Lars`` reverses that variable's
sign and spends its next iteration without an entry. The active correlations then differ, and
the iteration limit ends the path early.
"""

import warnings

import numpy as np
from numba import intp, uintp
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import Lars

from solar.data.arrays import Floats, Indices
from solar.numerics.cholesky import add_rows, append_column, gram_row, solve_lower, solve_upper
from solar.numerics.compilation import kernel
from solar.numerics.lanes import padded
from solar.numerics.threads import restored_warning_filters
from solar.paths.gram import gram_of

_SMALLEST_ALPHA = float(np.finfo(np.float32).eps)


def sklearn_order(Z: Floats, y: Floats, depth: int) -> Indices:
    """Run ``Lars`` itself."""
    with restored_warning_filters():
        # It warns of each dependent column that it passes over.
        warnings.filterwarnings("ignore", category=ConvergenceWarning, module=r".*_least_angle")
        model = Lars(n_nonzero_coefs=min(Z.shape) + 1).fit(Z, y)
    return np.array(model.active_[:depth], dtype=np.intp)


@kernel
def _reversing_lar(stored: Floats, rows: Floats, xy: Floats, n: int) -> Indices:
    """The order in which columns enter under ``Lars``'s rule, given G and Z'y.

    Symbols are those of lar.py, but the boundary λ is the largest correlation of a waiting variable.
    """
    p = len(xy)
    room = min(n + 1, p)
    active = np.empty(room, np.intp)
    slots = np.arange(room)
    waiting = np.arange(p)
    cross, R = np.zeros((room, padded(p))), np.zeros((room, padded(room + 1)))
    signs = np.empty(room)
    beta = np.zeros(room)
    w = np.zeros(padded(room))
    z = np.zeros(padded(room))
    work = np.zeros(padded(room))
    c = xy.copy()
    a = np.zeros(padded(p))
    row = np.empty(p)
    k = np.intp(0)
    m = p
    iteration = 0
    crossed = -1
    while iteration <= min(n, p) and m > 0:
        top = intp(0)
        level = 0.0
        for j in range(uintp(m)):
            if abs(c[j]) > level:
                top = intp(j)
                level = abs(c[j])
        if level <= n * _SMALLEST_ALPHA:
            break
        if crossed < 0:
            column = waiting[top]
            sign = np.sign(c[top])
            gram_row(stored, rows, column, row)
            for i in range(k):
                work[i] = row[active[i]]
            m -= 1
            waiting[top], c[top] = waiting[m], c[m]
            for i in range(k):
                cross[i, top] = cross[i, m]
            if not append_column(R, z, k, work, row[column], sign):
                continue
            for j in range(uintp(m)):
                cross[k, j] = row[uintp(waiting[j])]
            active[k], signs[k] = column, sign
            k += 1
        else:
            signs[crossed] = -signs[crossed]
            for i in range(k):
                z[i] = signs[i]
            solve_lower(R, z, k)
        solve_upper(R, z, w, k)
        for j in range(uintp(m)):
            a[j] = 0.0
        add_rows(a, cross, slots, w, k, m)

        step = level
        for j in range(uintp(m)):
            for side in (1.0, -1.0):
                gap, speed = level - side * c[j], 1.0 - side * a[j]
                if gap > 0 and gap < step * speed:
                    step = gap / speed
        crossed, soonest = -1, step
        for i in range(k):
            if 0 < -beta[i] / w[i] < soonest:
                crossed = i
                soonest = -beta[i] / w[i]
            beta[i] += step * w[i]
        for j in range(uintp(m)):
            c[j] -= step * a[j]
        iteration += 1
    return active[:k]


def compiled_order(Z: Floats, y: Floats, depth: int) -> Indices:
    """The same rule on this package's linear algebra, for simulations that need 100,000s of paths."""
    gram = gram_of(Z, min(Z.shape))
    return _reversing_lar(gram.stored, gram.rows, y @ Z, len(Z))[:depth]
