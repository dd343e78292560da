"""Shortcuts that `detect` takes on large graphs: the same method, with less arithmetic.

The eigenvectors come from a short Lanczos run in single precision, which is accepted only if its
residuals show that the choice of eigenvectors is settled; else ARPACK does the work in full.
The many starts of k-means run on a weighted sample, and only the best is finished on all rows.
"""

from __future__ import annotations

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator
from threadpoolctl import threadpool_limits

from .clustering import alike, kmeans_optima, nearest_centre
from .lanczos import Lanczos, Product, single_precision
from .modularities import sparse_plus_rank_one
from .network import Floats, Integers
from .progress import Progress
from .spectrum import RATIOS, dominant_eigenpairs, fix_signs, ratio_rule

#: Graphs with more linked nodes than this take the shortcuts.
LIMIT = 8000
#: The bound on the sine of the angle between the true eigenvectors' span and the one returned.
ANGLE = 1e-3
# A Lanczos run keeps this many vectors at most, and ends sooner if it can.
_STEPS = 150
# Single precision cannot vouch for residuals below this share of the largest eigenvalue.
_ROUNDING = 1e-6
# k-means starts on this many rows for each group, and σ is estimated from that many rows of A.
_SAMPLE, _JUDGES = 500, 30_000
# A pass over the edges takes this many rows at a time, so that its work fits in the cache.
_BAND = 4096


def eigenpairs(
    A: sparse.csr_array, p: Floats, mu: Floats, k: int | None, seed: int, progress: Progress
) -> tuple[Floats, Floats]:
    """At least k + 1 dominant eigenvalues of M and k eigenvectors; for None, the ratio rule's k.

    If the shortcut holds there are just k + 1 values, of which the last is an estimate from below.
    """
    threads = _threads(A)
    # Idle BLAS threads would spin on the cores that the sparse products need.
    limits = threadpool_limits(1, "blas") if threads > 1 else nullcontext()
    with ThreadPoolExecutor(threads) as pool, limits:
        product, unit = single_precision(A, p, mu, pool, threads)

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


def _threads(A: sparse.csr_array) -> int:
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
    vectors found. An eigenvalue beyond its Ritz values would grow like a Chebyshev polynomial,
    from a share of about 1/√n, so after enough steps it would have shown.
    """
    n: int = vectors.shape[1]
    process = Lanczos(product, rng.standard_normal(n, np.float32), 2, rng, avoid=vectors)
    while process.steps < _STEPS:
        process.step()
        largest = max(abs(process.values()[0][0]), 1e-9 * least)
        if largest >= least * (1 - ANGLE):
            return False
        growth = (process.steps - 1) * np.arccosh(least / largest)
        if process.steps > 5 and growth > np.log(100 * np.sqrt(n)):
            return True
    return False


def partitions(
    A: sparse.csr_array,
    p: Floats,
    mu: Floats,
    rows: Floats,
    rng: np.random.Generator,
    progress: Progress,
) -> list[Integers]:
    """The k-means optima of the rows that have, or may have, the largest σ."""
    groups = rows.shape[1] + 1
    rows = rows - rows.mean(axis=0)
    rows = np.asfortranarray(rows / (np.abs(rows).max() or 1.0))
    lengths = np.einsum("ij,ij->i", rows, rows)
    chosen, weights = _sample(lengths, _SAMPLE * groups, rng)
    progress("k-means")
    sample = rows[chosen]
    optima = _distinct(kmeans_optima(sample, groups, rng, weights=weights))
    candidates = [_means(sample, labels, weights) for labels in optima]
    if len(candidates) > 1:
        judges, weights = _sample(lengths, _JUDGES, rng)
        edges, sigmas = A[judges].tocoo(), []
        for centres in candidates:
            progress("k-means")
            labels = nearest_centre(rows, centres)
            inner = labels[judges][edges.row] == labels[edges.col]
            row = edges.row[inner]
            Q = np.bincount(labels[judges][row], edges.data[inner] * weights[row], groups)
            Q -= np.bincount(labels, p, groups) ** 2
            size = np.bincount(labels, mu, groups)
            sigmas.append(((Q[size > 0] / size[size > 0]) ** 2).sum())
        order = np.argsort(sigmas)[::-1][:3]
        candidates = [candidates[i] for i in order if sigmas[i] >= 0.9 * sigmas[order[0]]]
    return [_at_rest(rows, centres, progress) for centres in candidates]


def group_modularities(
    A: sparse.csr_array, p: Floats, mu: Floats, labels: Integers
) -> tuple[Floats, Floats]:
    """Q and q of groups 0, 1, … that cover a graph without isolated nodes, by bands of rows."""
    narrow = labels.astype(np.min_scalar_type(labels.max()))

    def weights_to_own_group(top: int) -> Floats:
        starts = A.indptr[top : top + _BAND + 1]
        entries = slice(starts[0], starts[-1])
        inside = narrow[top : top + _BAND].repeat(np.diff(starts)) == narrow.take(
            A.indices[entries]
        )
        return np.add.reduceat(A.data[entries] * inside, starts[:-1] - starts[0])

    with ThreadPoolExecutor(_threads(A)) as pool:
        inner = np.concatenate(list(pool.map(weights_to_own_group, range(0, len(p), _BAND))))
    Q: Any = np.bincount(labels, inner) - np.bincount(labels, p) ** 2
    return Q, Q / np.bincount(labels, mu)


def _sample(lengths: Floats, size: int, rng: np.random.Generator) -> tuple[Integers, Floats]:
    """About ``size`` rows, and how many rows each stands for.

    Half the chance goes by squared length (Bachem, Lucic and Krause, arXiv:1702.08248), so that
    a small group far from the rest, such as a few hubs, is not missed.
    """
    chance = np.minimum(1, size / 2 * (1 / len(lengths) + lengths / (lengths.sum() or 1.0)))
    chosen = np.flatnonzero(rng.random(len(lengths)) < chance)
    return chosen, 1 / chance[chosen]


def _distinct(optima: list[Integers]) -> list[Integers]:
    """Drop the partitions that nearly repeat an earlier one."""
    kept: list[Integers] = []
    for labels in optima:
        if not any(alike(labels, other, 0.95) for other in kept):
            kept.append(labels)
    return kept


def _means(points: Floats, labels: Integers, weights: Floats | None = None) -> Floats:
    """The mean of each group that has a point."""
    sizes = np.bincount(labels, weights)
    sums = [np.bincount(labels, x if weights is None else x * weights) for x in points.T]
    return np.transpose(sums)[sizes > 0] / sizes[sizes > 0, None]


def _at_rest(points: Floats, centres: Floats, progress: Progress) -> Integers:
    """Lloyd's steps on all points, until the centres move by less than the rows' own error."""
    spread = np.linalg.norm(points) / np.sqrt(len(points))
    for _ in range(100):
        progress("k-means")
        labels = nearest_centre(points, centres)
        before, centres = centres, _means(points, labels)
        if before.shape == centres.shape and np.abs(centres - before).max() <= ANGLE * spread / 10:
            break
    return (np.cumsum(np.bincount(labels) > 0) - 1)[labels]
