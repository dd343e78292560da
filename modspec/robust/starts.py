"""First guesses at the groups, for belief propagation to refine."""

from __future__ import annotations

import numpy as np

from .._fast.kmeans import kmeans_optima, nearest_centre
from .._fast.lanczos import Lanczos
from .._support.progress import Progress
from ..modularities import null_vector
from ..network import Floats, Integers
from ..spectrum import dominant_eigenpairs, fix_signs
from .counts import Counts
from .propagation import Fit
from .regrouping import merging_gains, xlogx

# k-means looks at no more rows than this.
_SAMPLE = 5000


def regularized_eigenpairs(
    graph: Counts, count: int, rng: np.random.Generator, progress: Progress
) -> tuple[Floats, Floats]:
    """The dominant eigenvalues of M for μ = d + τ, and their eigenvectors, row i over √μ(i)."""
    A, d, n = graph.A, graph.d, len(graph.d)
    p, root_mu, steps = null_vector(d), np.sqrt(d + d.mean()), 40 + 2 * count

    def times_M(x: Floats) -> Floats:
        return (A @ (x / root_mu) - p * (p @ (x / root_mu))) / root_mu

    if n <= 3 * steps:
        M = (A.toarray() - np.outer(p, p)) / np.outer(root_mu, root_mu)
        values, U = dominant_eigenpairs(M, min(count, n))
    else:
        process = Lanczos(times_M, rng.standard_normal(n), steps, rng)
        for _ in range(steps):
            progress("eigenvectors")
            process.step()
        values, U = process.values()[0][:count], fix_signs(process.vectors(count).T)
    return values, U / root_mu[:, None]


def count_beyond_noise(eigenvalues: Floats, tau: float, most: int) -> int:
    """How many of these eigenvalues stand for structure, from 1 to ``most``.

    The Bethe Hessian (r² − 1) I ∓ r A + D (Saade, Krzakala and Zdeborová, arXiv:1406.1880) has a
    negative eigenvalue for each eigenvalue of W^-½ A W^-½ beyond ±1/r, where W = D + (r² − 1) I.
    So with τ = r² − 1 the mean degree, an eigenvalue beyond 1/√(τ + 1) stands for structure.
    """
    return int(np.clip((np.abs(eigenvalues) > 1 / np.sqrt(tau + 1)).sum(), 1, most))


def kmeans_starts(rows: Floats, d: Integers, rng: np.random.Generator) -> list[Floats]:
    """Beliefs in k + 1 groups: by the directions of the rows, by the rows, and by degree."""
    groups = rows.shape[1] + 1
    directions = rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-12 * np.abs(rows).max())
    views = (directions, rows, np.log(d + d.mean())[:, None])
    return [from_labels(_kmeans(points, groups, rng), groups) for points in views]


def merged(fit: Fit) -> Floats:
    """Beliefs in one group fewer, from joining the two groups whose edges are most alike."""
    beliefs, apart = fit.beliefs.copy(), xlogx(fit.beliefs).sum(axis=1)
    # Doubt between two groups has its own worth in the likelihood, which joining them gives up.
    doubt = np.array([xlogx(row + beliefs).sum(axis=1) for row in beliefs]) - apart[:, None] - apart
    gains = merging_gains(fit.between, beliefs.sum(axis=1)) - doubt
    a, b = divmod(gains.round(2).argmax(), len(gains))
    beliefs[a] += beliefs[b]
    return softened(np.delete(beliefs, b, axis=0))


def from_labels(labels: Integers, groups: int) -> Floats:
    """Beliefs that favour each node's label."""
    return softened(np.eye(groups)[:, labels])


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
