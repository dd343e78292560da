"""First guesses at the groups, for belief propagation to refine."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.special import xlogy

from .._fast.kmeans import kmeans_optima, nearest_centre
from .._fast.lanczos import Lanczos
from .._support.progress import Progress
from ..modularities import null_vector, sparse_plus_rank_one
from ..network import Floats, Integers
from ..spectrum import dominant_eigenpairs, fix_signs
from .propagation import Fit

# k-means looks at no more rows than this.
_SAMPLE = 5000


def regularized_spectrum(
    A: sparse.csr_array, k: int, steps: int, rng: np.random.Generator, progress: Progress
) -> tuple[Floats, Floats, float]:
    """k dominant eigenvalues of M for μ = d + τ, the rows scaled by 1/√μ, and the bulk's edge.

    The Bethe Hessian (r² − 1) I ∓ r A + D (Saade, Krzakala and Zdeborová, arXiv:1406.1880) has a
    negative eigenvalue for each eigenvalue of W^-½ A W^-½ beyond ±1/r, where W = D + (r² − 1) I.
    So with τ = r² − 1 the mean degree, an eigenvalue beyond 1/√(τ + 1) stands for structure.
    """
    d = A.sum(axis=1)
    n, tau = len(d), d.mean()
    M = sparse_plus_rank_one(A, null_vector(d), d + tau)
    if n <= 3 * steps:
        values, vectors = dominant_eigenpairs(M @ np.eye(n), min(k, n))
    else:
        process = Lanczos(M.matvec, rng.standard_normal(n), steps, rng)
        for _ in range(steps):
            progress("eigenvectors")
            process.step()
        values, vectors = process.values()[0][:k], fix_signs(process.vectors(k).T)
    return values, vectors / np.sqrt(d + tau)[:, None], 1 / np.sqrt(tau + 1)


def spectral_starts(rows: Floats, d: Integers, rng: np.random.Generator) -> list[Floats]:
    """Beliefs in k + 1 groups: by the directions of the rows, by the rows, and by degree."""
    groups = rows.shape[1] + 1
    directions = rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-12 * np.abs(rows).max())
    views = (directions, rows, np.log(d + d.mean())[:, None])
    return [softened(np.eye(groups)[:, _kmeans(points, groups, rng)]) for points in views]


def splits(
    A: sparse.csr_array, fit: Fit, thorough: bool, rng: np.random.Generator, progress: Progress
) -> Iterator[Floats]:
    """Beliefs in one more group, from cutting a group in two.

    The four groups whose own subgraphs stand out most from noise are cut by their dominant
    eigenvectors, and the group whose degrees vary most is cut by degree. Unless ``thorough``,
    a cut is only offered if it stands out clearly.
    """
    labels, degree = fit.beliefs.argmax(axis=0), np.diff(A.indptr)
    by_spectrum, by_degree = [], []
    for group in np.unique(labels):
        members = np.flatnonzero(labels == group)
        inside, own = A[members][:, members], degree[members]
        if inside.nnz:
            values, rows, edge = regularized_spectrum(inside, 1, 30, rng, progress)
            by_spectrum.append((abs(values[0]) / edge, members[rows[:, 0] > 0]))
        by_degree.append((own.var() / (own.mean() + 1), members[own > own.mean()]))
    for cuts, count in ((by_spectrum, 4), (by_degree, 1)):
        for strength, leaving in sorted(cuts, key=lambda cut: -cut[0])[:count]:
            if thorough or strength > 1.02:
                beliefs = np.vstack([fit.beliefs, np.zeros(len(labels))])
                beliefs[:, leaving] = np.eye(len(beliefs))[:, -1:]
                yield softened(beliefs)


def merged(fit: Fit) -> Floats:
    """Beliefs in one group fewer, from joining the two groups whose edges are most alike."""
    m = fit.between
    volumes, sizes = m.sum(axis=1), fit.beliefs.sum(axis=1)

    def gain(x: Floats, y: Floats) -> Floats:
        return xlogy(x + y, x + y) - xlogy(x, x) - xlogy(y, y)

    # The change in ½ Σ m log m − Σ κ log κ, the log-likelihood, for each pair (a, b) at once.
    inner, aa, bb = m, np.diag(m)[:, None], np.diag(m)
    outer = np.array([gain(row, m).sum(axis=1) for row in m]) - gain(aa, inner) - gain(inner, bb)
    within = gain(aa + inner, inner + bb) + gain(aa, inner) + gain(inner, bb)
    change = outer + within / 2 - gain(volumes[:, None], volumes)
    # Labels that the beliefs are sure of need no longer be paid for.
    doubt = np.array([gain(row, fit.beliefs).sum(axis=1) for row in fit.beliefs])
    change += gain(sizes[:, None], sizes) - doubt
    np.fill_diagonal(change, -np.inf)
    a, b = np.unravel_index(change.argmax(), change.shape)
    beliefs = fit.beliefs.copy()
    beliefs[a] += beliefs[b]
    return softened(np.delete(beliefs, b, axis=0))


def softened(beliefs: Floats) -> Floats:
    """Leave each node some doubt, in proportion to the sizes of the groups."""
    return 0.95 * beliefs + 0.05 * (beliefs.mean(axis=1, keepdims=True) + 1e-6)


def _kmeans(points: Floats, groups: int, rng: np.random.Generator) -> Integers:
    """Labels from the k-means run of least inertia, among a few on a sample of the points."""
    sample = points[rng.permutation(len(points))[: max(_SAMPLE, 10 * groups)]]

    def centres(labels: Integers) -> Floats:
        return np.array([sample[labels == g].mean(axis=0) for g in range(labels.max() + 1)])

    optima = kmeans_optima(sample, groups, rng, starts=6)
    best = min(optima, key=lambda labels: ((sample - centres(labels)[labels]) ** 2).sum())
    return nearest_centre(points, centres(best))
