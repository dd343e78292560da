"""Detection that stands up to hubs and sparsity: a spectral start, refined by likelihood."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from .._support import checks
from .._support.linked import LinkedPart
from .._support.memory import room_for
from .._support.progress import Progress
from ..modularities import group_modularities, null_vector
from ..network import Floats, Graph, Integers
from ..results import Detection, assemble
from ..spectrum import RATIOS
from .counts import Counts
from .search import Search
from .starts import count_beyond_noise, kmeans_starts, regularized_eigenpairs


def detect_robust(
    graph: Graph, k: int | None = None, seed: int = 0, *, progress: bool = True
) -> Detection:
    """Split a network into the k + 1 groups of the block model that explains it best.

    A block model says that the chance of an edge depends only on the degrees and the groups of its
    two ends. A fit is such a model, with each node's probability of being in each group. Its score
    says how much likelier it makes the edges than one group does, less a cost for each parameter.

    The four steps are to damp the weights, take starts from the spectrum and the degrees, refine
    each by belief propagation, and cut and merge groups while the score rises. Isolated nodes are
    set aside first, and get the label −1.

    Parameters
    ----------
    graph
        A Network, a networkx graph or an adjacency matrix. Only the ratios of weights matter.
    k
        The number of groups less one. None chooses it from 0 to 20, where 0 is "no structure":
        a single background group.
    seed
        Fixes every random choice.
    progress
        Whether a run on a large graph reports on stderr, once it has lasted a few seconds.

    Returns
    -------
    Detection
        Q and q are those of the unit measure, as in `detect` by default. The eigenvalues and the
        embedding are those that the search started from, of the regularized measure.
        ``confidence`` is each node's probability of its own group, if the model is true.
        ``score_by_k`` has the best score at each k tried, in natural logarithms; if k was chosen,
        every k up to that one is there.

    Examples
    --------
    >>> import networkx as nx
    >>> [module.size for module in detect_robust(nx.ring_of_cliques(3, 8)).modules]
    [8, 8, 8]
    >>> detect_robust(nx.gnm_random_graph(200, 1000, seed=0)).k
    0
    """
    net, rng = LinkedPart(graph), checks.generator(seed)
    k, most = checks.dimension(k, net.n_nodes), min(RATIOS, net.n_nodes - 1)
    with _running(net, k, progress) as report:
        # 1. Weights: damp the heavy ones, so that a weight can be read as a count of edges.
        counts = Counts(net.adjacency)

        # 2. Starts: k-means on the degrees, and on the rows as in detect, with μ = d + τ.
        eigenvalues, rows = regularized_eigenpairs(counts, (k or RATIOS) + 1, rng, report)
        first_k = k or count_beyond_noise(eigenvalues, counts.d.mean(), most)
        starts = kmeans_starts(rows[:, :first_k], counts.neighbours, rng)

        # 3. Refinement: from each start, nodes revise their groups by those of their neighbours.
        search = Search(counts, rng, report)  # keeps the fit with the best score at each k
        search.refine(starts)

        # 4. Search: cut and merge the groups of the best fit, and refine, while its score rises.
        fit = search.with_k_chosen(most, rows) if k is None else search.with_k_given(k, starts)

    # fit.beliefs[a, i] is the probability that node i is in group a.
    labels = likeliest_groups(fit.beliefs)
    confidence = fit.beliefs[labels, np.arange(net.n_nodes)]
    settings = {"method": "detect_robust", "k": k, "measure": "unit", "seed": seed}
    return _detection(net, labels, eigenvalues, rows, settings, confidence, search.scores)


def likeliest_groups(beliefs: Floats) -> Integers:
    """Each node's likeliest group. A group left empty takes the spare node that suits it best."""
    groups = beliefs.argmax(axis=0)
    for empty in np.setdiff1d(np.arange(len(beliefs)), groups):
        spare = np.bincount(groups)[groups] > 1
        groups[np.where(spare, beliefs[empty], -1).argmax()] = empty
    return groups


@contextmanager
def _running(net: LinkedPart, k: int | None, progress: bool) -> Iterator[Progress]:
    """Explain a lack of memory, keep to one thread, and report progress."""
    groups = (k or 1) + 1
    # For each group, an edge holds two messages and a node some beliefs.
    size = groups * (4 * net.adjacency.nnz + 64 * net.n_nodes)
    what = f"A block model with {groups:,} groups on {net.n_nodes:,} nodes"
    with (
        room_for(what, size, "Give a smaller k, or use detect, which needs less."),
        threadpool_limits(1, "blas"),  # the products are so small that more threads only wait
        Progress("detect_robust", net.adjacency.nnz, progress) as report,
    ):
        yield report


def _detection(
    net: LinkedPart,
    labels: Integers,
    eigenvalues: Floats,
    rows: Floats,
    settings: dict[str, Any],
    confidence: Floats,
    scores: dict[int, float],
) -> Detection:
    """The result for the whole graph, with Q and q under the unit measure."""
    d, rows = net.degrees, rows[:, : labels.max()]
    modularities = group_modularities(net.adjacency, null_vector(d), np.ones(len(d)), labels)
    extras = settings, confidence, dict(sorted(scores.items()))
    return assemble(net.whole, net.kept, d, labels, modularities, eigenvalues, rows, *extras)
