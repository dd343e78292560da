"""How many nodes of a block model the method can misplace: Theorem 12G of notebook 12.

The argument follows Lei and Rinaldo, arXiv:1312.2050, with M in place of the adjacency matrix.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse.linalg import aslinearoperator

from .._support import checks
from .._support.inequality import Bound
from .._support.operators import Symmetric
from ..modularities import modularity_operator
from ..network import Floats, Graph, Integers, Network, as_network
from ..results import inertia
from ..sbm import BlockModel
from ..spectrum import dominant_eigenpairs

# An inertia of rows of U_1 is at most k, so this much of one is rounding.
_ROUNDING = 1e-12


def misclassification(graph: Graph, model: BlockModel, labels: ArrayLike) -> Bound:
    """Theorem 12G: Σ_a m_a / n_a ≤ β = 2 (1 + √2)² k ε² / (|λ̄_k| − ε)², with ε = ‖M − M̄‖_2.

    Under the unit measure, the model has k + 1 blocks, and its M̄ has the eigenvalues λ̄. Of the
    n_a nodes of block a, m_a are misplaced when groups are matched with blocks in the best way.
    Trivially the left side is at most k, for k + 1 groups that hold every node.

    The theorem needs ε < |λ̄_k|, β < 1, and at most k + 1 groups whose inertia in the rows of U_1
    is at most that of the blocks. Otherwise the right side is infinite, and ``silent`` says why.

    Parameters
    ----------
    graph
        Usually a sample of the model. The node in row i is in block ``model.labels[i]``.
    model
        A `BlockModel`. If its θ varies within a block, the theorem is silent.
    labels
        The group of each node, numbered in any way. A node with −1 counts as misplaced.

    Examples
    --------
    >>> from modspec import detect
    >>> model = BlockModel([[0.8, 0.1], [0.1, 0.8]], sizes=[200, 200])
    >>> net = model.sample(seed=0)
    >>> misclassification(net, model, detect(net, k=1, select="inertia").labels)
    Theorem 12G: 0 ≤ 0.1605 (beats the trivial bound 1)
    """
    net, groups = _checked(graph, model, labels)
    blocks, k = model.labels, len(model.sizes) - 1
    M, (lam_bar, U_bar) = modularity_operator(net), model.eigenpairs()
    M_bar = aslinearoperator(U_bar * lam_bar) @ aslinearoperator(U_bar.T)
    epsilon = abs(dominant_eigenpairs(Symmetric(M - M_bar), 1)[0][0])
    signal = abs(lam_bar[k - 1]) if len(lam_bar) >= k else 0.0
    beta = np.inf
    if epsilon < signal:
        beta = 2 * (1 + np.sqrt(2)) ** 2 * k * epsilon**2 / (signal - epsilon) ** 2

    silent = _about_the_model(model, epsilon, signal, beta) or _about_the_groups(groups, k)
    if not silent:
        silent = _about_the_inertia(dominant_eigenpairs(M, k)[1], groups, blocks)
    return Bound(
        "Theorem 12G",
        lhs=np.sum(misplaced(groups, blocks) / model.sizes[blocks]),
        rhs=np.inf if silent else beta,
        trivial=k + 1 if _about_the_groups(groups, k) else k,
        formulas=(
            r"\sum_a \frac{m_a}{n_a}",
            r"\frac{2(1 + \sqrt2)^2\, k\, \varepsilon^2}{(|\bar\lambda_k| - \varepsilon)^2}",
        ),
        silent=silent,
    )


def misplaced(groups: Integers, blocks: Integers) -> NDArray[np.bool_]:
    """Whether each node is misplaced, under the matching that makes Σ m_a / n_a least."""
    from scipy.optimize import linear_sum_assignment  # too large to load with the package

    sizes, placed = np.bincount(blocks), groups >= 0
    shares = np.zeros((len(sizes), groups.max() + 1))
    np.add.at(shares, (blocks[placed], groups[placed]), 1 / sizes[blocks[placed]])
    block, group = linear_sum_assignment(shares, maximize=True)
    group_of = np.full(len(sizes), -1)
    group_of[block] = group
    return ~placed | (groups != group_of[blocks])


def _about_the_model(model: BlockModel, epsilon: float, signal: float, beta: float) -> str:
    first_of_block = model.sizes.cumsum() - model.sizes
    if (model.theta != model.theta[first_of_block][model.labels]).any():
        return "the model is degree-corrected"
    if signal == 0:
        return "B is singular, so some block has no eigenvalue of its own"
    if epsilon >= signal:
        return f"the noise {epsilon:.3g} is not below the signal {signal:.3g}"
    return f"β = {beta:.3g} is not below 1" if beta >= 1 else ""


def _about_the_groups(groups: Integers, k: int) -> str:
    if groups.min() < 0:
        return "some node is in no group"
    return f"there are {groups.max() + 1} groups for {k + 1} blocks" if groups.max() > k else ""


def _about_the_inertia(U1: Floats, groups: Integers, blocks: Integers) -> str:
    ours, true = inertia(U1, groups), inertia(U1, blocks)
    if ours > true + _ROUNDING:
        return f"the inertia {ours:.3g} is above that of the blocks, {true:.3g}"
    return ""


def _checked(graph: Graph, model: BlockModel, labels: ArrayLike) -> tuple[Network, Integers]:
    if not isinstance(model, BlockModel):
        raise ValueError(
            f"model is a {type(model).__name__}; give the ms.BlockModel that the graph was drawn "
            "from, as in misclassification(graph, model, labels)."
        )
    if len(model.sizes) < 2:
        raise ValueError("model has one block, so no node can be misplaced; give two or more.")
    net, n = as_network(graph), len(model.labels)
    if net.n_nodes != n:
        raise ValueError(
            f"graph has {net.n_nodes} nodes and model has {n}; give the model that the graph was "
            "drawn from, and keep the graph's isolated nodes."
        )
    numbered = set(net.names) == set(range(n))
    if numbered and (model.labels[np.array(net.names, dtype=int)] != model.labels).any():
        raise ValueError(
            f"graph has the nodes 0 to {n - 1} in another order than the model; sort them with "
            f"ms.Network(graph).subgraph(range({n})), and give the labels in that order."
        )
    if hasattr(labels, "modules"):
        raise ValueError("labels is a Detection; pass its attribute, as in found.labels.")
    return net, checks.labels(labels, net.names)
