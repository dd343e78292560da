"""Random inputs on which students' functions are tried.

A student reads the smallest input that fails, so sizes start small and numbers have few digits.
"""

from __future__ import annotations

import numpy as np

from ..network import Floats, Integers


def size(rng: np.random.Generator, least: int = 3, most: int = 10) -> int:
    """A size from ``least`` to ``most``, more often small than large."""
    return least + int((most - least + 1) * rng.random() ** 2)


def adjacency(
    rng: np.random.Generator, weighted: bool = True, *, loops: bool | None = None, least: int = 4
) -> Floats:
    """A connected graph as a dense matrix. Unless told otherwise, a weighted one has loops."""
    n = size(rng, least, least + 9)
    edges = np.triu(rng.random((n, n)) < 0.35, 1) | np.eye(n, k=1, dtype=bool)
    if weighted if loops is None else loops:
        edges |= np.diag(rng.random(n) < 0.5)
    upper = edges * (rng.uniform(0.5, 3, (n, n)).round(1) if weighted else 1.0)
    return upper + np.triu(upper, 1).T


def measure(rng: np.random.Generator, n: int) -> Floats:
    """A positive measure on n nodes."""
    return rng.uniform(0.5, 4, n).round(1)


def labels(rng: np.random.Generator, n: int, groups: int) -> Integers:
    """Labels from 0 to groups − 1, each of which occurs."""
    return rng.permutation(np.r_[np.arange(groups), rng.integers(groups, size=n - groups)])


def symmetric(rng: np.random.Generator, n: int | None = None) -> Floats:
    """A symmetric matrix with distinct moduli, and eigenvalues of both signs in any order."""
    n = size(rng) if n is None else n
    signs = rng.permutation(np.r_[-1, 1, rng.choice([-1, 1], n)][:n])
    U = orthonormal(rng, n, n)
    M = U * (signs * rng.uniform(0.3, 1.5, n).cumsum()) @ U.T
    return ((M + M.T) / 2).round(2)


def orthonormal(rng: np.random.Generator, n: int, k: int) -> Floats:
    """An n × k matrix with orthonormal columns."""
    return np.linalg.qr(rng.standard_normal((n, k)))[0]
