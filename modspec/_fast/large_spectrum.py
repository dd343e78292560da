"""Shortcuts that `detect` takes on large graphs: the same method, with less arithmetic.

The eigenvectors come from a short Lanczos run in single precision, which is accepted only if its
residuals show that the choice of eigenvectors is settled; else ARPACK does the work in full.
The groups come from `modspec.large_groups`.
"""

from __future__ import annotations

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator
from threadpoolctl import threadpool_limits

from .._support.progress import Progress
from ..modularities import sparse_plus_rank_one
from ..network import Floats
from ..spectrum import RATIOS, dominant_eigenpairs, fix_signs, ratio_rule
from .lanczos import Lanczos, Product, single_precision

#: Graphs with more linked nodes than this take the shortcuts.
LIMIT = 8000
#: The bound on the sine of the angle between the true eigenvectors' span and the one returned.
ANGLE = 5e-3
# A Lanczos run keeps this many vectors at most, and ends sooner if it can.
_STEPS = 150
# Single precision cannot vouch for residuals below this share of the largest eigenvalue.
_ROUNDING = 1e-6
# A product hands its threads bands with about this many entries.
_BAND_ENTRIES = 500_000


def eigenpairs(
    A: sparse.csr_array, p: Floats, mu: Floats, k: int | None, seed: int, progress: Progress
) -> tuple[Floats, Floats]:
    """At least k + 1 dominant eigenvalues of M and k eigenvectors; for None, the ratio rule's k.

    If the shortcut holds there are just k + 1 values, of which the last is an estimate from below.
    """
    threads = threads_for(A)
    # Idle BLAS threads would spin on the cores that the sparse products need.
    limits = threadpool_limits(1, "blas") if threads > 1 else nullcontext()
    with ThreadPoolExecutor(threads) as pool, limits:
        product, unit = single_precision(A, p, mu, pool, 1 + A.nnz // _BAND_ENTRIES)

        def reported(x: Floats) -> Floats:
            progress("eigenvectors")
            return product(x)

        found = _settled_eigenpairs(reported, len(p), k, np.random.default_rng(seed))
    if found:
        return unit * found[0], fix_signs(found[1].astype(float).T)

    M = sparse_plus_rank_one(A, p, mu)

    def exact(x: Floats) -> Floats:
        progress("close eigenvalues, in full precision")
        return M @ x

    wanted = min(len(p), (k or RATIOS) + 1)
    return dominant_eigenpairs(LinearOperator(M.shape, exact, dtype=float), wanted, seed=seed)


def threads_for(A: sparse.csr_array) -> int:
    """How many threads a pass over the edges is worth."""
    return min(4, os.cpu_count() or 1) if A.nnz > 1_000_000 else 1


def _settled_eigenpairs(
    product: Product, n: int, k: int | None, rng: np.random.Generator
) -> tuple[Floats, Floats] | None:
    """k + 1 eigenvalues and k eigenvectors as rows, or None if a short run leaves them in doubt."""
    process = Lanczos(product, rng.standard_normal(n, np.float32), _STEPS, rng)
    next_look = (k or RATIOS) + 3
    while process.steps < _STEPS:
        process.step()
        if process.steps < next_look:
            continue
        values, residuals = process.values()
        moduli = np.abs(values)
        residuals += _ROUNDING * moduli[0]
        kept = k or _settled_ratio_rule(moduli, residuals)
        if not kept or moduli[kept] < _ROUNDING / ANGLE * moduli[0]:
            continue
        # The sin θ theorem of Davis and Kahan: the angle is at most the residual over the gap.
        ceiling = moduli[kept - 1] - np.linalg.norm(residuals[:kept]) / ANGLE
        if moduli[kept] + residuals[kept] < ceiling:
            vectors = process.vectors(kept)
            if _nothing_missed(product, vectors, moduli[kept - 1], rng):
                return values[: kept + 1], vectors
            next_look = process.steps + 15
    return None


def _settled_ratio_rule(moduli: Floats, residuals: Floats) -> int | None:
    """The ratio rule's k, if no eigenvalues that fit these Ritz values could give another.

    The j-th eigenvalue is at least the j-th Ritz value in modulus. It is at most that plus the
    residual as far as the first Ritz value that has not converged, which also bounds all the rest.
    """
    if not moduli[RATIOS] > 0:
        return None
    low, high = moduli[: RATIOS + 1], (moduli + residuals)[: RATIOS + 1]
    loose = np.flatnonzero(residuals[: RATIOS + 1] > ANGLE * low)
    if loose.size:
        high[loose[0] :] = high[loose[0] :].max()
    k = ratio_rule(low)
    rivals = np.delete(high[:-1] / low[1:], k - 1)
    return k if low[k - 1] / high[k] > rivals.max() else None


def _nothing_missed(
    product: Product, vectors: Floats, least: float, rng: np.random.Generator
) -> bool:
    """Whether M has no eigenvalue of modulus ``least`` or more, besides those of ``vectors``.

    One Lanczos run sees a repeated eigenvalue only once, so a second starts afresh beside the
    vectors found. A random start has a share of about 1/√n in any eigenvector, and under a
    hundredth of that in fewer than one case in a hundred.
    """
    n: int = vectors.shape[1]
    process = Lanczos(product, rng.standard_normal(n, np.float32), 2, rng, avoid=vectors)
    while process.steps < _STEPS:
        process.step()
        if abs(process.values()[0][0]) >= least * (1 - ANGLE):
            return False
        if process.share_beyond(least) < 0.01 / np.sqrt(n):
            return True
    return False
