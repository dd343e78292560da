"""The dominant eigenpairs of a large graph, from a short Lanczos run in single precision.

The run is accepted if its residuals show that the choice of eigenvectors is settled, or that the
unsettled ones are noise, which no amount of polishing would make useful.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import cache

import numpy as np
from scipy import sparse
from threadpoolctl import threadpool_limits

from .._support.progress import Progress
from ..network import Floats
from ..spectrum import RATIOS, fix_signs, ratio_rule, warn_of_k
from .lanczos import Lanczos, Product, single_precision

#: The bound on the sine of the angle between the true eigenvectors' span and the one returned.
ANGLE = 5e-3
# A Lanczos run takes this many steps at most, or three for each eigenvector up to k = _LARGEST_K.
_STEPS, _LARGEST_K = 150, 200
# After this many steps, an eigenvalue that stands 1% clear of the noise has come out of it.
_STEPS_TO_SEE = 80
# Single precision cannot vouch for residuals below this share of the largest eigenvalue.
_ROUNDING = 1e-6
# A product hands its threads bands with about this many entries.
_BAND_ENTRIES = 500_000


def eigenpairs(
    A: sparse.csr_array, p: Floats, mu: Floats, k: int | None, seed: int, progress: Progress
) -> tuple[Floats, Floats] | None:
    """k + 1 dominant eigenvalues of M and k eigenvectors, or None if they are left in doubt.

    A k of None asks for that of the ratio rule. The last eigenvalue is an estimate from below,
    and so are those beyond the gap.
    """
    if (k or 0) > _LARGEST_K:
        return None
    threads = threads_for(A)
    # Idle BLAS threads would spin on the cores that the sparse products need.
    limits = threadpool_limits(1, "blas") if threads > 1 else nullcontext()
    with ThreadPoolExecutor(threads) as pool, limits:
        product, unit = single_precision(A, p, mu, pool, 1 + A.nnz // _BAND_ENTRIES)

        def reported(x: Floats) -> Floats:
            progress("eigenvectors")
            return product(x)

        noise = cache(lambda: _noise_level(A, mu) / unit)
        found = _settled_eigenpairs(reported, len(p), k, noise, np.random.default_rng(seed))
    return found and (unit * found[0], fix_signs(found[1].astype(float).T))


def threads_for(A: sparse.csr_array) -> int:
    """How many threads a pass over the edges is worth."""
    return min(4, os.cpu_count() or 1) if A.nnz > 1_000_000 else 1


def _settled_eigenpairs(
    product: Product, n: int, k: int | None, noise: Callable[[], float], rng: np.random.Generator
) -> tuple[Floats, Floats] | None:
    """k + 1 eigenvalues and k eigenvectors as rows, or None if a short run leaves them in doubt."""
    steps = max(_STEPS, 3 * (k or 0))
    process = Lanczos(product, rng.standard_normal(n, np.float32), steps, rng)
    next_look = (k or RATIOS) + 3
    while process.steps < steps:
        process.step()
        if process.steps < next_look:
            continue
        values, residuals = process.values()
        moduli = np.abs(values)
        residuals += _ROUNDING * moduli[0]
        kept = k or _settled_ratio_rule(moduli, residuals)
        if not kept or moduli[kept] < _ROUNDING / ANGLE * moduli[0]:
            continue
        sure = kept if _is_settled(moduli, residuals, kept) else 0
        if k and not sure and process.steps >= max(_STEPS_TO_SEE, 2 * k):
            # An eigenvalue with a small gap of its own is given the remaining steps to settle.
            crowded = moduli[k - 1] < 1.005 * moduli[k] or process.steps == steps
            sure = _last_before_noise(moduli, residuals, k, noise()) if crowded else 0
        if not sure:
            continue
        vectors = process.vectors(kept)
        if _nothing_missed(product, vectors[:sure], moduli[sure - 1], rng):
            if sure < kept:
                warn_of_k(
                    f"The gap in the spectrum is at k = {sure}. The eigenvalues after it are as "
                    f"small as those of a random graph, so with k = {k} the last eigenvectors are "
                    f"noise, and were computed only roughly. Choose k = {sure}."
                )
            return values[: kept + 1], vectors
        next_look = process.steps + 15
    return None


def _is_settled(moduli: Floats, residuals: Floats, k: int) -> bool:
    """The sin θ theorem of Davis and Kahan: the angle is at most the residual over the gap."""
    return bool(moduli[k] + residuals[k] < moduli[k - 1] - np.linalg.norm(residuals[:k]) / ANGLE)


def _last_before_noise(moduli: Floats, residuals: Floats, k: int, noise: float) -> int:
    """The place j < k of the last gap, if it is settled and only noise comes after it; else 0."""
    gaps = np.flatnonzero(moduli[: k - 1] > 1.03 * moduli[1:k])
    j = int(gaps[-1]) + 1 if gaps.size else 0
    return j if j and moduli[j] < 1.15 * noise and _is_settled(moduli, residuals, j) else 0


def _noise_level(A: sparse.csr_array, mu: Floats) -> float:
    """About the largest |λ| of a random graph with these degrees, weights and measure.

    A random symmetric matrix whose rows have squared length v has its spectrum within ±2√v.
    Where v varies, the long rows count for more.
    """
    v = (A.power(2) @ (1 / mu)) / mu
    return float(2 * np.sqrt(np.average(v, weights=v / v.max())))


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
