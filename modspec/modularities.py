"""Modularity of node sets, and the matrices whose quadratic forms give it.

With d = A1 and vol = 1ᵀd, every null model here expects the weights ppᵀ for some vector p.
For a resolution γ and a measure μ, with W = Diag(μ):

    M̂ = A − γ ppᵀ        Q(C) = 1_Cᵀ M̂ 1_C
    M = W^-½ M̂ W^-½      q(C) = Q(C) / μ(C) = χ_Cᵀ M χ_C
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator

from ._support import checks
from ._support.memory import room_for, room_for_matrix
from ._support.operators import Symmetric
from .network import Floats, Graph, Integers, Network, as_network, check_order

#: "unit", "degree", "regularized", or a positive weight for each node.
Measure: TypeAlias = str | ArrayLike


def modularity_matrix(
    graph: Graph,
    measure: Measure = "unit",
    *,
    tau: float | None = None,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
) -> Floats:
    """The dense modularity matrix M = W^-½ (A − γ ppᵀ) W^-½, with W = Diag(μ).

    Parameters
    ----------
    graph
        A Network, a networkx graph or an adjacency matrix.
    measure
        "unit" (μ = 1), "degree" (μ = d), "regularized" (μ = d + τ), or the vector μ itself.
    tau
        τ of the regularized measure; by default the mean degree of the nodes that have an edge.
    null_model
        "chung-lu" expects ppᵀ = ddᵀ/vol; "erdos-renyi" expects vol/n² between any two nodes.
    resolution
        γ, the weight of the null model.

    Examples
    --------
    >>> modularity_matrix([[0, 1], [1, 0]])
    array([[-0.5,  0.5],
           [ 0.5, -0.5]])
    """
    net = as_network(graph)
    p = null_vector(net.degrees, null_model, resolution)
    root_mu = np.sqrt(_measure_of(net, measure, tau))
    with room_for_matrix("M", net.n_nodes, "Use modularity_operator, which stores only the edges."):
        return (net.adjacency.toarray() - np.outer(p, p)) / np.outer(root_mu, root_mu)


def modularity_operator(
    graph: Graph,
    measure: Measure = "unit",
    *,
    tau: float | None = None,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
) -> LinearOperator:
    """The M of `modularity_matrix`, for products ``M @ x`` without its n² entries.

    A product is worked out factor by factor. A is sparse, and ppᵀx is p times the number pᵀx, so
    it costs O(nodes + edges).

    Examples
    --------
    >>> modularity_operator([[0, 1], [1, 0]]) @ np.array([1.0, -1.0])
    array([-1.,  1.])
    """
    net = as_network(graph)
    p = null_vector(net.degrees, null_model, resolution)  # d/√vol, so that ppᵀ = ddᵀ/vol
    mu = _measure_of(net, measure, tau)
    # Sums and products of operators are not multiplied out. Symmetric declares that Mᵀ = M.
    A, p_column = aslinearoperator(net.adjacency), aslinearoperator(p[:, None])
    W_inverse_root = aslinearoperator(sparse.diags_array(1 / np.sqrt(mu)))
    return Symmetric(W_inverse_root @ (A - p_column @ p_column.T) @ W_inverse_root)


def modularity(
    graph: Graph,
    nodes: Iterable[Hashable],
    *,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
) -> float:
    """Q(C) = 1_Cᵀ A 1_C − γ (pᵀ1_C)²: the weight inside C beyond what the null model expects.

    An inner edge counts twice and a loop once. Unlike the modularity of networkx, Q is not
    divided by the volume of the graph.

    Examples
    --------
    >>> import networkx as nx
    >>> round(modularity(nx.path_graph(4), [0, 1]), 12)
    0.5
    """
    net = as_network(graph)
    C = net.positions(nodes)
    p = null_vector(net.degrees, null_model, resolution)
    return float(net.adjacency[C][:, C].sum() - p[C].sum() ** 2)


def normalized_modularity(
    graph: Graph,
    nodes: Iterable[Hashable],
    measure: Measure = "unit",
    *,
    tau: float | None = None,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
) -> float:
    """q(C) = Q(C) / μ(C): large and positive for a community, negative for an anti-community.

    Examples
    --------
    >>> import networkx as nx
    >>> round(normalized_modularity(nx.path_graph(4), [0, 1]), 12)
    0.25
    """
    net = as_network(graph)
    C = net.positions(nodes)
    if not C.size:
        raise ValueError("nodes is empty, so q would be 0/0; name at least one node.")
    Q = modularity(net, [net.names[i] for i in C], null_model=null_model, resolution=resolution)
    return Q / float(_measure_of(net, measure, tau)[C].sum())


def measure_vectors(
    graph: Graph, labels: ArrayLike, measure: Measure = "unit", *, tau: float | None = None
) -> Floats:
    """X = [χ_1, …, χ_k], where χ_C = W^½ 1_C / √μ(C). Its columns are orthonormal.

    There is a column for each label from 0 upward that occurs; a node labelled −1 is in no set.

    Examples
    --------
    >>> import networkx as nx
    >>> measure_vectors(nx.path_graph(4), [0, 0, -1, 1]).round(3)
    array([[0.707, 0.   ],
           [0.707, 0.   ],
           [0.   , 0.   ],
           [0.   , 1.   ]])
    """
    net = as_network(graph)
    labels = checks.labels(labels, net.names)
    n, k, mu = net.n_nodes, labels.max() + 1, _measure_of(net, measure, tau)
    with room_for(f"X, with {n:,} rows and {k:,} columns,", 8.0 * n * k, "Use fewer sets."):
        X = np.sqrt(mu)[:, None] * indicators(labels).toarray()
        return X / np.linalg.norm(X, axis=0)


def sigma(
    graph: Graph,
    labels: ArrayLike,
    measure: Measure = "unit",
    *,
    tau: float | None = None,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
) -> float:
    """σ = q(C_1)² + … + q(C_k)², where C_i holds the nodes with the i-th label.

    It is large when the sets are strong communities or strong anti-communities. A node labelled
    −1 is in no set.

    Examples
    --------
    >>> import networkx as nx
    >>> round(sigma(nx.path_graph(4), [0, 0, 1, 1]), 12)
    0.125
    """
    net = as_network(graph)
    A, mu = net.adjacency, _measure_of(net, measure, tau)
    p = null_vector(net.degrees, null_model, resolution)  # d/√vol, so that ppᵀ = ddᵀ/vol
    ones = indicators(checks.labels(labels, net.names))  # a column 1_C for each set C
    Q = (ones.T @ A @ ones).diagonal() - (ones.T @ p) ** 2  # Q(C) = 1_Cᵀ A 1_C − (pᵀ1_C)²
    q = Q / (ones.T @ mu)  # q(C) = Q(C) / μ(C)
    return float((q**2).sum())


def indicators(labels: Integers) -> sparse.csr_array:
    """The sparse matrix with a 1 in row j and column i if node j has label i."""
    nodes = np.flatnonzero(labels >= 0)
    shape = (len(labels), labels.max() + 1)
    return sparse.csr_array((np.ones(len(nodes)), (nodes, labels[nodes])), shape)


def _measure_of(net: Network, measure: Measure, tau: float | None) -> Floats:
    check_order(measure, "measure", net.names)
    return node_measure(net.degrees, measure, tau)


def node_measure(d: Floats, measure: Measure, tau: float | None = None) -> Floats:
    """The weights μ that ``measure`` stands for, given the degrees d."""
    name = measure if isinstance(measure, str) else None
    if tau is not None and name != "regularized":
        raise ValueError(f"tau={tau!r} has no effect here; add measure='regularized' or drop it.")
    if name is None:
        return checks.node_weights(measure, "measure", len(d))
    if name == "unit":
        mu = np.ones_like(d)
    elif name == "degree":
        mu = d
    elif name == "regularized":
        mu = d + (d[d > 0].mean() if tau is None else checks.number(tau, "tau"))
    else:
        raise ValueError(
            "measure must be 'unit', 'degree', 'regularized' or a positive weight for each node, "
            f"got {measure!r}."
        )
    if not mu.all():
        raise ValueError(
            f"measure={name!r} divides by the degree, which is zero for the isolated node at "
            f"position {mu.argmin()}; use measure='regularized' with a positive tau, or remove "
            "isolated nodes, for instance with Network.largest_component()."
        )
    return mu


def null_vector(d: Floats, null_model: str = "chung-lu", resolution: float = 1.0) -> Floats:
    """The p of A − ppᵀ: d/√vol for Chung–Lu. It includes the factor √γ of the resolution."""
    checks.choice(null_model, "null_model", ("chung-lu", "erdos-renyi"))
    expected_degrees = d if null_model == "chung-lu" else np.full_like(d, d.mean())
    return expected_degrees * np.sqrt(checks.number(resolution, "resolution") / d.sum())


def group_modularities(
    A: sparse.csr_array, p: Floats, mu: Floats, labels: Integers
) -> tuple[Floats, Floats]:
    """Q and q of each labelled set, in one pass over the edges."""
    bins = labels + 1  # bin 0 gathers the nodes that are in no set
    row_bin = np.repeat(bins, np.diff(A.indptr))
    inside = row_bin == bins[A.indices]
    inner_weight = np.bincount(row_bin[inside], A.data[inside], minlength=bins.max() + 1)
    sets = np.flatnonzero(np.bincount(bins)[1:]) + 1
    Q: Any = inner_weight[sets] - np.bincount(bins, p)[sets] ** 2
    return Q, Q / np.bincount(bins, mu)[sets]
