"""The spectral method of Fasino and Tudisco (arXiv:1709.06887, sections 3 and 6)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ._fast.kmeans import STARTS
from ._fast.paths import path_for
from ._support import checks
from .modularities import Measure, modularity_operator
from .network import Graph, Integers
from .results import Detection, inertia
from .spectrum import TIE, EmbeddingWarning

__all__ = ["EmbeddingWarning", "detect", "partitions"]


def detect(
    graph: Graph,
    k: int | None = None,
    measure: Measure = "unit",
    seed: int = 0,
    *,
    select: str = "sigma",
    tau: float | None = None,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
    progress: bool = True,
) -> Detection:
    """Split a network into k + 1 communities, anti-communities and background.

    Take the k eigenvectors of M whose eigenvalues are largest in modulus, scale row i by 1/√μ(i),
    run k-means on the rows from many starts, and keep the partition with the largest σ = Σ q².
    Isolated nodes are set aside first, and get the label −1.

    Parameters
    ----------
    graph, measure, tau, null_model, resolution
        As in `modularity_matrix`.
    k
        The number of eigenvectors. None takes the k with the largest ratio |λ_k| / |λ_k+1|,
        up to 20 and up to half the number of nodes.
    seed
        Fixes every random choice.
    select
        Which k-means optimum is kept: that with the largest "sigma", or the least "inertia".
        Neither is always the better one; `partitions` lists them all.
    progress
        Whether a run on a large graph reports on stderr, once it has lasted a few seconds.

    Warns
    -----
    EmbeddingWarning
        If |λ_k| = |λ_k+1|, so that other groups are as good. If k is above the rank of M, in which
        case the rank is used. Above 8000 nodes, if k is beyond the gap, where eigenvectors are
        noise and are computed only roughly.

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
    checks.choice(select, "select", ("sigma", "inertia"))
    options: dict[str, Any] = {"tau": tau, "null_model": null_model, "resolution": resolution}
    # `path` holds the graph without its isolated nodes, and takes shortcuts if it is large.
    with path_for("detect", graph, k, measure, seed, options, progress) as path:
        M, mu = modularity_operator(path.network, path.measure, **options), path.mu
        eigenvalues, U = path.dominant_eigenpairs(M, k)  # largest modulus
        k = U.shape[1]  # as given, or as the ratio rule chose it
        rows = U / np.sqrt(mu)[:, None]
        optima = path.kmeans_optima(rows, k + 1, select)  # where the many starts come to rest
        if select == "sigma":
            labels = _best(optima, key=path.sigma)
        else:
            labels = _best(optima, key=lambda labels: -inertia(rows, labels))
        return path.detection(labels, eigenvalues, rows, select=select)


def partitions(
    graph: Graph,
    k: int | None = None,
    measure: Measure = "unit",
    seed: int = 0,
    starts: int = STARTS,
    *,
    tau: float | None = None,
    null_model: str = "chung-lu",
    resolution: float = 1.0,
    progress: bool = True,
) -> list[Detection]:
    """Each different partition at which k-means comes to rest, by falling σ.

    The steps and arguments are those of `detect`, which keeps one of these partitions. More
    ``starts`` of k-means find more of them. Above 8000 nodes, two that agree on 99% of each group
    count as one.

    Examples
    --------
    >>> import networkx as nx
    >>> found = partitions(nx.karate_club_graph(), 2)
    >>> [round(each.sigma) for each in found[:3]]
    [91, 64, 63]
    """
    checks.integer(starts, "starts", 1, 10**6, "the runs of k-means")
    options: dict[str, Any] = {"tau": tau, "null_model": null_model, "resolution": resolution}
    with path_for("partitions", graph, k, measure, seed, options, progress) as path:
        M, mu = modularity_operator(path.network, path.measure, **options), path.mu
        eigenvalues, U = path.dominant_eigenpairs(M, k)
        rows = U / np.sqrt(mu)[:, None]
        optima = path.kmeans_optima(rows, U.shape[1] + 1, starts=starts)
        found = [path.detection(labels, eigenvalues, rows, starts=starts) for labels in optima]
    largest = max(each.sigma for each in found) or 1.0
    # Rounded, so that equal partitions stay in the order in which detect prefers them.
    return sorted(found, key=lambda each: -round(each.sigma / largest, 9))


def _best(optima: list[Integers], key: Callable[[Integers], float]) -> Integers:
    """Like max, except that rounding does not decide: of equal optima, the first is kept."""
    if len(optima) == 1:
        return optima[0]
    merits = np.array([key(labels) for labels in optima])
    return optima[np.argmax(merits >= merits.max() - TIE * abs(merits.max()))]
