"""k-means from many starts at once.

`detect` judges every start by σ, so it needs all their results. scikit-learn returns only the one
of least inertia, and a separate fit for each start is too slow to sit behind a slider.
"""

from __future__ import annotations

import numpy as np

from ..network import Floats, Integers

STARTS = 60
_MAX_STEPS = 100
# Starts run side by side until their table of distances would hold this many numbers.
_BATCH_ENTRIES = 4_000_000


def kmeans_optima(
    points: Floats,
    groups: int,
    rng: np.random.Generator,
    starts: int = STARTS,
    weights: Floats | None = None,
) -> list[Integers]:
    """The different partitions of the rows of ``points`` at which k-means comes to rest.

    A point with a weight counts as that many points.
    """
    weights = np.ones(len(points)) if weights is None else weights
    points = points - points.mean(axis=0)
    points = points / (np.abs(points).max() or 1.0)
    batch = max(1, _BATCH_ENTRIES // (len(points) * groups))
    optima: dict[bytes, Integers] = {}
    for done in range(0, starts, batch):
        centres = _spread_centres(points, weights, groups, min(batch, starts - done), rng)
        for labels in _lloyd(points, weights, centres):
            numbered = number_by_first_member(labels)
            optima.setdefault(numbered.tobytes(), numbered)
    return list(optima.values())


def number_by_first_member(labels: Integers) -> Integers:
    """Renumber groups 0, 1, … in order of appearance, so that equal partitions compare equal."""
    _, first, group = np.unique(labels, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[group]


def _spread_centres(
    points: Floats, weights: Floats, groups: int, starts: int, rng: np.random.Generator
) -> Floats:
    """Greedy k-means++ (Arthur and Vassilvitskii, 2007), with shape (starts, groups, k)."""
    n, each = len(points), np.arange(starts)
    lengths = (points**2).sum(axis=1)

    def squared_distances(rows: Integers) -> Floats:
        return weights * np.maximum(
            lengths[rows][..., None] - 2 * points[rows] @ points.T + lengths, 0
        )

    chosen = [rng.integers(n, size=starts)]
    nearest = squared_distances(chosen[0])
    for _ in range(groups - 1):
        running = nearest.cumsum(axis=1)
        draws = rng.random((starts, 2 + int(np.log(groups)))) * running[:, -1:]
        trials = np.array([np.searchsorted(running[s], draws[s]) for s in each])
        outcomes = np.minimum(nearest[:, None], squared_distances(trials))
        # Rounded, so that the last digits of a BLAS do not decide between equal trials.
        best = outcomes.sum(axis=2).round(9).argmin(axis=1)
        chosen.append(trials[each, best])
        nearest = outcomes[each, best]
    return points[np.transpose(chosen)]


def _lloyd(points: Floats, weights: Floats, centres: Floats) -> Integers:
    """Assign each point to its nearest centre and move each centre to its mean, until at rest."""
    starts, groups, _ = centres.shape
    labels = np.full((starts, len(points)), -1)
    moving = np.arange(starts)
    # A point midway between two centres goes to the first, whatever the rounding.
    handicap = 1e-12 * np.arange(groups)
    for _ in range(_MAX_STEPS):
        current = centres[moving]
        offsets = (current**2).sum(axis=2) + handicap
        nearest = (offsets[:, None] - points @ (2 * current).transpose(0, 2, 1)).argmin(axis=2)
        changed = (nearest != labels[moving]).any(axis=1)
        labels[moving] = nearest
        moving = moving[changed]
        if not moving.size:
            break
        members = (labels[moving][:, None] == np.arange(groups)[:, None]) * weights
        sizes = members.sum(axis=2, keepdims=True)
        means = members @ points / np.where(sizes > 0, sizes, 1)
        centres[moving] = np.where(sizes > 0, means, centres[moving])
    return labels


def nearest_centre(points: Floats, centres: Floats) -> Integers:
    """For each point, the row of ``centres`` that is nearest to it."""
    return ((centres**2).sum(axis=1) - points @ (2 * centres).T).argmin(axis=1)


def alike(first: Integers, second: Integers, share: float = 0.9) -> bool:
    """Whether each group of either partition has over that share in one group of the other."""
    groups = max(first.max(), second.max()) + 1
    common = np.bincount(first * groups + second, minlength=groups**2).reshape(groups, groups)
    return all((common.max(axis) > share * common.sum(axis)).all() for axis in (0, 1))
