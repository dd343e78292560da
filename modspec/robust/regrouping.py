"""New starts from old groups: cut the groups finer, then merge them down again.

A poor fit has two groups in one and one in two, which no move of a single node mends. Here each
node has a plain label in place of beliefs, so a step costs far less than a sweep of belief
propagation. With the weight m_ab between two groups, their volumes κ_a and their sizes n_a,

    log-likelihood = ½ Σ m_ab log m_ab − Σ κ_a log κ_a + Σ n_a log n_a + constant
"""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from ..network import Floats, Integers
from .counts import Counts

# The steps of the power method for a cut, and the share of groups that are cut by degree instead.
_POWER_STEPS, _BY_DEGREE = 24, 0.25
# The merits of merges are blurred by about this share, so that the second best is also tried.
_BLUR = 0.2


def regrouped(
    graph: Counts, labels: Integers, coarse: int, groups: int, rng: Generator
) -> Integers:
    """Merge down to ``coarse`` groups, cut into up to 3 times ``groups``, and merge down to that.

    Fewer groups come back if the nodes desert some.
    """
    labels = _merged_down(graph, labels, coarse, rng)
    fine = groups + 1 + rng.integers(min(2 * groups, 40))
    for _ in range(int(fine).bit_length() + 1):
        if (missing := fine - labels.max() - 1) > 0:
            labels = _settled(graph, _cut(graph, labels, missing, rng), 4, rng)
        if labels.max() + 1 > 0.8 * fine and labels.max() >= groups:
            break
    return _settled(graph, _merged_down(graph, labels, groups, rng), 4, rng)


def single_cuts(graph: Counts, labels: Integers, rng: Generator) -> list[Integers]:
    """Ways to cut one group in two and leave the others as they are, the likeliest first."""
    groups = labels.max() + 1
    cuts = [_cut(graph, labels, groups, rng) for _ in range(4)]
    trials = [np.where(cut == half, groups, labels) for cut in cuts for half in np.unique(cut)]
    return likeliest_first(graph, [trial for trial in trials if np.bincount(trial).all()])


def likeliest_first(graph: Counts, trials: list[Integers]) -> list[Integers]:
    """Labels by falling likelihood, rounded so that the last digits do not decide."""
    return sorted(trials, key=lambda trial: -round(log_likelihood(graph, trial), 4))


def log_likelihood(graph: Counts, labels: Integers) -> float:
    """The formula above, without its constant."""
    m, sizes = _between(graph, labels), np.bincount(labels)
    return float(xlogx(m).sum() / 2 - xlogx(m.sum(axis=1)).sum() + xlogx(sizes).sum())


def merging_gains(m: Floats, sizes: Floats) -> Floats:
    """The change in log-likelihood if groups a and b are joined, at [a, b]."""

    def gain(x: Floats, y: Floats) -> Floats:
        return xlogx(x + y) - xlogx(x) - xlogx(y)

    aa, bb, kappa, apart = np.diag(m)[:, None], np.diag(m), m.sum(axis=1), xlogx(m).sum(axis=1)
    rows = np.array([xlogx(row + m).sum(axis=1) for row in m]) - apart[:, None] - apart
    inside = (gain(aa + m, m + bb) - gain(aa, m) - gain(m, bb)) / 2
    gains = rows + inside - gain(kappa[:, None], kappa) + gain(sizes[:, None], sizes)
    np.fill_diagonal(gains, -np.inf)
    return gains


def _cut(graph: Counts, labels: Integers, count: int, rng: Generator) -> Integers:
    """Cut ``count`` groups in two, by degree or by the signs of a vector x.

    x comes from the power method for W⁻¹A with each group's mean taken out, so it follows what the
    groups leave unexplained. Half of the time A is only the edges inside the groups.
    """
    A, groups = graph.A, labels.max() + 1
    if rng.random() < 0.5:
        inside = np.repeat(labels, graph.neighbours) == labels.take(A.indices)
        A = type(A)((A.data * inside, A.indices, A.indptr), A.shape)
    d = A @ np.ones(len(labels)) + 1e-9
    x, mu, volumes = rng.standard_normal(len(d)), d + d.mean(), np.bincount(labels, d)
    for _ in range(_POWER_STEPS):
        x = A @ x / mu
        x -= (np.bincount(labels, d * x) / volumes)[labels]
        x /= np.sqrt(np.bincount(labels, x * x) + 1e-20)[labels]
    above_mean = graph.d - (np.bincount(labels, graph.d) / np.bincount(labels))[labels]
    x = np.where((rng.random(groups) < _BY_DEGREE)[labels], above_mean, x)
    return renumbered(2 * labels + ((x > 1e-9) & (rng.permutation(groups) < count)[labels]))


def _merged_down(graph: Counts, labels: Integers, groups: int, rng: Generator) -> Integers:
    """Join the pairs of groups that lose least, half of the surplus at a time."""
    if groups == 1:
        return np.zeros_like(labels)
    while (surplus := labels.max() + 1 - groups) > 0:
        gains = merging_gains(_between(graph, labels), np.bincount(labels).astype(float))
        gains = gains.round(6) * rng.lognormal(0, _BLUR, gains.shape)
        into = np.arange(len(gains))
        for _ in range((surplus + 1) // 2):
            a, b = divmod(gains.argmax(), len(gains))
            into[b] = a
            gains[[a, b]] = gains[:, [a, b]] = -np.inf
        labels = _settled(graph, renumbered(into[labels]), 2, rng)
    return labels


def _settled(graph: Counts, labels: Integers, steps: int, rng: Generator) -> Integers:
    """Draw each node's group by its likelihood, given its neighbours; at last take the likeliest.

    The draws let a few nodes leave a poor arrangement together.
    """
    A, n = graph.A, len(labels)
    for step in range(1, steps + 1):
        m = _between(graph, labels)
        groups, kappa, vol = len(m), m.sum(axis=1), m.sum()
        omega = (m + 0.5) / (np.outer(kappa, kappa) / vol + 0.5)
        slots = np.repeat(groups * np.arange(n), graph.neighbours) + labels.take(A.indices)
        links = np.bincount(slots, A.data, n * groups).reshape(n, groups)
        logs = links @ np.log(omega) - np.outer(graph.d, omega @ kappa / vol)
        # With Gumbel noise, the largest entry is a draw in proportion to exp(logs). Without it, the
        # first of two equally likely groups is taken, whatever the rounding.
        noise = rng.gumbel(size=logs.shape) if step < steps else -1e-9 * np.arange(groups)
        best = (logs + np.log(np.bincount(labels)) + noise).argmax(axis=1)
        if np.array_equal(best, labels):
            break
        # If all moved at once, linked nodes could swap groups forever.
        labels = renumbered(np.where(rng.random(n) < 0.7, best, labels))
    return labels


def _between(graph: Counts, labels: Integers) -> Floats:
    """m_ab; an edge inside a group counts twice."""
    groups, (a, b) = labels.max() + 1, labels.take(graph.ends)
    m = np.bincount(a * groups + b, graph.w, groups**2).reshape(groups, groups)
    return np.add(m, m.T, dtype=float)


def renumbered(labels: Integers) -> Integers:
    """The same groups, numbered without gaps."""
    return (np.cumsum(np.bincount(labels) > 0) - 1)[labels]


def xlogx(x: Floats | Integers) -> Floats:
    """x log x, and 0 at 0."""
    return x * np.log(x + 1e-300)
