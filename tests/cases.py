"""Seeded random graphs and families, and the paper's formulas written out as oracles."""

import numpy as np
import pytest

MEASURES = ["unit", "degree", "regularized", "custom"]
MODEL_R = [[0.6, 0.1, 0.1], [0.1, 0.05, 0.5], [0.1, 0.5, 0.05]], (30, 20, 10)
each_measure = pytest.mark.parametrize("name", MEASURES)


def weighted_graph(rng):
    """A connected graph with random weights and some loops."""
    n = rng.integers(5, 16)
    linked = np.triu(rng.random((n, n)) < rng.uniform(0.1, 0.7)) | np.eye(n, k=1, dtype=bool)
    upper = linked * rng.uniform(0.1, 5, (n, n))
    return upper + np.triu(upper, 1).T


def graphs_and_families(name, count=30):
    """Yield A, the measure as it is passed, its weights μ, and labels that may leave nodes out."""
    rng = np.random.default_rng(MEASURES.index(name))
    for _ in range(count):
        A = weighted_graph(rng)
        d, k = A.sum(axis=1), rng.integers(1, 5)
        weights = {"unit": np.ones(len(A)), "degree": d, "regularized": d + d.mean()}
        mu = weights.get(name, rng.uniform(0.2, 4, len(A)))
        others = rng.integers(rng.choice([-1, 0]), k, len(A) - k)
        yield A, name if name in weights else mu, mu, rng.permutation(np.r_[np.arange(k), others])


def dense_modularity(A, mu):
    d = A.sum(axis=1)
    root = np.diag(mu**-0.5)
    return root @ (A - np.outer(d, d) / d.sum()) @ root


def eigenpairs_by_modulus(M):
    values, vectors = np.linalg.eigh(M)
    order = np.argsort(-np.abs(values))
    return values[order], vectors[:, order]


def random_symmetric(rng, n):
    G = rng.standard_normal((n, n))
    return G + G.T


def random_orthonormal(rng, n, k):
    return np.linalg.qr(rng.standard_normal((n, k)))[0]


def node_sets(found):
    """The groups of a detection, however they are numbered."""
    return {frozenset(module.nodes) for module in found.modules}
