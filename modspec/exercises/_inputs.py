"""Random inputs on which students' functions are tried."""

from __future__ import annotations

import numpy as np

from ..network import Floats, Integers


def adjacency(rng: np.random.Generator, weighted: bool = True) -> Floats:
    """A connected graph of 8 to 13 nodes, without loops, as a dense matrix."""
    n = int(rng.integers(8, 14))
    upper = np.triu(rng.random((n, n)) < 0.35, 1) | np.eye(n, k=1, dtype=bool)
    A = upper * (rng.uniform(0.5, 3, (n, n)) if weighted else 1.0)
    return A + A.T


def labels(rng: np.random.Generator, n: int, groups: int) -> Integers:
    """Labels from 0 to groups − 1, each of which occurs."""
    return rng.permutation(np.r_[np.arange(groups), rng.integers(groups, size=n - groups)])


def symmetric(rng: np.random.Generator, n: int) -> Floats:
    """A symmetric matrix with distinct moduli, whose two dominant eigenvalues differ in sign."""
    signs = rng.choice([-1, 1], n)
    signs[-1] = -signs[-2]
    U = orthonormal(rng, n, n)
    return U * (signs * rng.uniform(0.3, 1.5, n).cumsum()) @ U.T


def orthonormal(rng: np.random.Generator, n: int, k: int) -> Floats:
    """An n × k matrix with orthonormal columns."""
    return np.linalg.qr(rng.standard_normal((n, k)))[0]
