"""The spectral method of Fasino and Tudisco (arXiv:1709.06887, sections 3 and 6)."""

from __future__ import annotations

import warnings

import numpy as np
from scipy import sparse

from ._fast import large_groups, large_spectrum
from ._fast.kmeans import kmeans_optima
from ._support import checks
from ._support.progress import Progress
from .modularities import (
    Measure,
    group_modularities,
    node_measure,
    null_vector,
    sparse_plus_rank_one,
)
from .network import Floats, Graph, Integers, Network, as_network, check_order
from .results import Detection, assemble
from .spectrum import RATIOS, TIE, dominant_eigenpairs, ratio_rule


class EmbeddingWarning(UserWarning):
    """The spectrum does not determine an embedding of the dimension asked for."""


def detect(
    graph: Graph,
    k: int | None = None,
    measure: Measure = "unit",
    seed: int = 0,
    *,
    tau: float | None = None,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
    progress: bool = True,
) -> Detection:
    """Split a network into k + 1 communities, anti-communities and background.

    Take the k eigenvectors of M whose eigenvalues are largest in modulus, scale row i by 1/√μ(i),
    run k-means on the rows from many starts, and keep the partition with the largest σ = Σ q².
    Isolated nodes are set aside first, and get the label −1. Above 8000 nodes the same steps
    are taken by the shortcuts of `modspec.large`.

    Parameters
    ----------
    graph, measure, tau, null_model, resolution
        As in `modularity_matrix`.
    k
        The number of eigenvectors. None takes the k with the largest ratio |λ_k| / |λ_k+1|,
        up to 20 and up to half the number of nodes.
    seed
        Fixes every random choice.
    progress
        Whether a run on a large graph reports on stderr, once it has lasted a few seconds.

    Warns
    -----
    EmbeddingWarning
        If |λ_k| = |λ_k+1|, so that other groups are as good; or if k is above the rank of M,
        in which case the rank is used.

    Examples
    --------
    >>> import networkx as nx
    >>> detect(nx.complete_bipartite_graph(4, 4))
    k = 1
           size      Q      q            kind
    group
    0         4 -8.000 -2.000  anti-community
    1         4 -8.000 -2.000  anti-community
    """
    net = as_network(graph)
    linked, A, d = linked_part(net)
    n = len(linked)
    k = checked_k(k, n)
    rng = checks.generator(seed)
    if not isinstance(measure, str):
        check_order(measure, "measure", net.names)
        measure = checks.node_weights(measure, "measure", net.n_nodes)[linked]
    p, mu = null_vector(d, null_model, resolution), node_measure(d, measure, tau)

    # M always has a zero eigenvalue, whose infinite ratio must not choose k in a small graph.
    wanted = min(n, (k or min(RATIOS, max(1, n // 2))) + 1)
    with Progress("detect", A.nnz, progress) as report:
        if n > large_spectrum.LIMIT:
            values, vectors = large_spectrum.eigenpairs(A, p, mu, k, seed, report)
        else:
            values, vectors = dominant_eigenpairs(sparse_plus_rank_one(A, p, mu), wanted, seed=seed)
        values[np.abs(values) <= 1e-12 * (d / mu).max()] = 0
        k = _usable_k(values, k or (ratio_rule(values) if n > 1 else 1))

        rows = vectors[:, :k] / np.sqrt(mu)[:, None]
        if k == 0:
            candidates = [np.zeros(n, dtype=int)]
        elif n > large_spectrum.LIMIT:
            candidates = large_groups.partitions(A, p, mu, rows, rng, report)
        else:
            candidates = kmeans_optima(rows, k + 1, rng)
    modularities = (
        large_groups.group_modularities if n > large_spectrum.LIMIT else group_modularities
    )
    scored = [modularities(A, p, mu, groups) for groups in candidates]
    sigmas = np.array([q @ q for _, q in scored])
    best = int(np.argmax(sigmas >= sigmas.max() * (1 - TIE)))
    return assemble(net, linked, d, candidates[best], scored[best], values, rows)


def linked_part(net: Network) -> tuple[Integers, sparse.csr_array, Floats]:
    """The positions, adjacency matrix and degrees of the nodes that have an edge."""
    d = net.degrees
    linked = np.flatnonzero(d)
    A = net.adjacency if len(linked) == len(d) else net.adjacency[linked][:, linked]
    return linked, A, d[linked]


def checked_k(k: int | None, n: int) -> int | None:
    """k, if it is None or leaves a node for each of k + 1 groups."""
    if k is None:
        return None
    if n == 1:
        raise ValueError(
            "graph has a single linked node, which cannot be split; give a graph with an edge "
            "between two nodes."
        )
    return checks.integer(k, "k", 1, n - 1, f"k + 1 groups from {n} linked nodes; None chooses k")


def _usable_k(values: Floats, k: int) -> int:
    moduli = np.abs(values)
    rank = int((moduli > TIE * moduli[0]).sum())
    if k > rank:
        problem = f"M has rank {rank}, so k = {rank} is used in place of k = {k}."
    elif k < len(moduli) and moduli[k - 1] - moduli[k] <= TIE * moduli[0]:
        problem = (
            f"k = {k} splits a tie: eigenvalues {k} and {k + 1} both have modulus "
            f"{moduli[k]:.6g}, so other groups are as good as these. Choose k at a gap."
        )
    else:
        return k
    warnings.warn(problem, EmbeddingWarning, stacklevel=3)
    return min(k, rank)
