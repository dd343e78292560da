"""k-means and σ on a large graph.

The many starts of k-means run on a weighted sample, and only the best are finished on all rows.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from scipy import sparse

from .._support.progress import Progress
from ..network import Floats, Integers
from ..results import inertia
from .kmeans import alike, kmeans_optima, nearest_centre
from .large_spectrum import ANGLE, threads_for

# k-means starts on this many rows for each group, and σ is estimated from that many rows of A.
_SAMPLE, _JUDGES = 500, 30_000
# A pass takes this many rows at a time, so that its work fits in the cache.
_BAND = 4096


def optima(
    A: sparse.csr_array,
    p: Floats,
    mu: Floats,
    rows: Floats,
    select: str | None,
    starts: int,
    rng: np.random.Generator,
    progress: Progress,
) -> list[Integers]:
    """The k-means optima of the rows that ``select`` may pick; for None, all that are found."""
    groups = rows.shape[1] + 1
    rows = np.subtract(rows, rows.mean(axis=0), order="F")
    rows /= max(rows.max(), -rows.min()) or 1.0
    lengths = np.einsum("ij,ij->i", rows, rows)
    chosen, weights = _sample(lengths, _SAMPLE * groups, rng)
    progress("k-means")
    sample = rows[chosen]
    on_sample = _distinct(kmeans_optima(sample, groups, rng, starts, weights), 0.95)
    candidates = [_means(sample, labels, weights) for labels in on_sample]
    if select and len(candidates) > 1:
        estimate = _sigma_estimator(A, p, mu, lengths, rng) if select == "sigma" else None
        merits = []
        for centres in candidates:
            progress("k-means")
            labels = _labels(rows, centres)
            merits.append(estimate(labels) if estimate else -inertia(rows, labels))
        # Before the last steps of k-means, either merit is good to about 2%.
        order = np.argsort(merits)[::-1][:3]
        floor = merits[order[0]] - 0.05 * abs(merits[order[0]])
        candidates = [candidates[i] for i in order if merits[i] >= floor]
    finished = [_labels(rows, _at_rest(rows, centres, progress)) for centres in candidates]
    return finished if select else _distinct(finished, 0.99)


def _sigma_estimator(
    A: sparse.csr_array, p: Floats, mu: Floats, lengths: Floats, rng: np.random.Generator
) -> Callable[[Integers], float]:
    """A function that estimates the σ of a partition from the edges of a sample of the nodes."""
    judges, weights = _sample(lengths, _JUDGES, rng)
    edges = A[judges].tocoo()

    def estimate(labels: Integers) -> float:
        inner = labels[judges][edges.row] == labels[edges.col]
        row, size = edges.row[inner], np.bincount(labels, mu)
        Q = np.bincount(labels[judges][row], edges.data[inner] * weights[row], len(size))
        return float((((Q - np.bincount(labels, p) ** 2) / size) ** 2).sum())

    return estimate


def group_modularities(
    A: sparse.csr_array, p: Floats, mu: Floats, labels: Integers
) -> tuple[Floats, Floats]:
    """Q and q of groups 0, 1, … that cover a graph without isolated nodes, by bands of rows."""
    narrow = labels.astype(np.min_scalar_type(labels.max()))

    def weights_to_own_group(top: int) -> Floats:
        starts = A.indptr[top : top + _BAND + 1]
        entries = slice(starts[0], starts[-1])
        own = narrow[top : top + _BAND].repeat(np.diff(starts))
        inside = own == narrow.take(A.indices[entries])
        return np.add.reduceat(A.data[entries] * inside, starts[:-1] - starts[0])

    with ThreadPoolExecutor(threads_for(A)) as pool:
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


def _distinct(partitions: list[Integers], share: float) -> list[Integers]:
    """Drop the partitions that nearly repeat an earlier one."""
    kept: list[Integers] = []
    for labels in partitions:
        if not any(alike(labels, other, share) for other in kept):
            kept.append(labels)
    return kept


def _means(points: Floats, labels: Integers, weights: Floats) -> Floats:
    """The weighted mean of each group that has a point."""
    sizes = np.bincount(labels, weights)
    sums = [np.bincount(labels, x * weights) for x in points.T]
    return np.transpose(sums)[sizes > 0] / sizes[sizes > 0, None]


def _at_rest(points: Floats, centres: Floats, progress: Progress) -> Floats:
    """Lloyd's steps on all points, until the centres move by less than the rows' own error."""
    spread = np.linalg.norm(points) / np.sqrt(len(points))
    for _ in range(100):
        progress("k-means")
        before, centres = centres, _lloyd_step(points, centres)
        if before.shape == centres.shape and np.abs(centres - before).max() <= ANGLE * spread:
            break
    return centres


def _lloyd_step(points: Floats, centres: Floats) -> Floats:
    """The mean of the points nearest to each centre, for the centres that have any."""
    sums, sizes = np.zeros(centres.shape), np.zeros(len(centres))
    squares = (centres**2).sum(axis=1, keepdims=True)
    for band in _bands(points):
        distances = squares - 2 * centres @ band.T
        nearest = (distances == distances.min(axis=0)).astype(float)
        sums += nearest @ band
        sizes += nearest.sum(axis=1)
    return sums[sizes > 0] / sizes[sizes > 0, None]


def _labels(points: Floats, centres: Floats) -> Integers:
    """The nearest centre of each point, counting only the centres that have a point."""
    labels = np.concatenate([nearest_centre(band, centres) for band in _bands(points)])
    used = np.bincount(labels) > 0
    return labels if used.all() else (used.cumsum() - 1)[labels]


def _bands(points: Floats) -> list[Floats]:
    return [points[top : top + _BAND] for top in range(0, len(points), _BAND)]
