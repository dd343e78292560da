"""Detection that stands up to hubs and sparsity: a spectral start, refined by likelihood."""

from __future__ import annotations

import numpy as np

from .._support import checks
from .._support.linked import LinkedPart
from .._support.progress import Progress
from ..modularities import group_modularities, null_vector
from ..network import Floats, Graph, Integers
from ..results import Detection, assemble
from ..spectrum import RATIOS
from .counts import Counts
from .search import Search
from .starts import regularized_spectrum, spectral_starts


def detect_robust(
    graph: Graph, k: int | None = None, seed: int = 0, *, progress: bool = True
) -> Detection:
    """Split a network into the k + 1 groups of the block model that explains it best.

    Take first guesses from the spectrum of the regularized modularity matrix and from the degrees,
    refine each by belief propagation, and split and merge groups while the likelihood rises.
    Isolated nodes are set aside first, and get the label −1.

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

    Examples
    --------
    >>> import networkx as nx
    >>> [module.size for module in detect_robust(nx.ring_of_cliques(3, 8)).modules]
    [8, 8, 8]
    >>> detect_robust(nx.gnm_random_graph(200, 1000, seed=0)).k
    0
    """
    net = LinkedPart(graph)
    A, d, n, rng = net.adjacency, net.degrees, net.n_nodes, checks.generator(seed)
    k, counts = checks.dimension(k, n), Counts(A)

    with Progress("detect_robust", A.nnz, progress) as report:
        wanted = (k or RATIOS) + 1
        values, rows, edge = regularized_spectrum(counts.A, wanted, 40 + 2 * wanted, rng, report)
        search = Search(counts, rng, report)
        if k is None:
            outliers = np.clip((np.abs(values) > edge).sum(), 1, min(RATIOS, n - 1))
            starts = spectral_starts(rows[:, :outliers], counts.neighbours, rng)
            fit = search.with_groups_chosen(starts, min(RATIOS + 1, n))
        else:
            fit = search.with_groups_kept(spectral_starts(rows[:, :k], counts.neighbours, rng))

    groups = likeliest_groups(fit.beliefs)
    modularities = group_modularities(A, null_vector(d), np.ones(n), groups)
    settings = {"method": "detect_robust", "k": k, "measure": "unit", "seed": seed}
    extras = settings, fit.beliefs[groups, np.arange(n)], dict(sorted(search.scores.items()))
    rows = rows[:, : groups.max()]
    return assemble(net.whole, net.kept, d, groups, modularities, values, rows, *extras)


def likeliest_groups(beliefs: Floats) -> Integers:
    """Each node's likeliest group. A group left empty takes the spare node that suits it best."""
    groups = beliefs.argmax(axis=0)
    for empty in np.setdiff1d(np.arange(len(beliefs)), groups):
        spare = np.bincount(groups)[groups] > 1
        groups[np.where(spare, beliefs[empty], -1).argmax()] = empty
    return groups
