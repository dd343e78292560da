"""The two paths through the steps of `detect`: in full, or with the shortcuts for large graphs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from scipy.sparse.linalg import LinearOperator

from .._support import checks
from .._support.linked import LinkedPart
from .._support.memory import room_for_vectors
from .._support.progress import Progress
from ..modularities import Measure, group_modularities, node_measure, null_vector
from ..network import Floats, Graph, Integers
from ..results import Detection, assemble
from ..spectrum import RATIOS, dominant_eigenpairs, ratio_rule, usable_k
from . import large_groups, large_spectrum
from .kmeans import STARTS, kmeans_optima

#: Graphs with more linked nodes than this take the shortcuts.
LIMIT = 8000


class Path:
    """Each step computed in full.

    Attributes
    ----------
    network, measure, mu
        The graph without its isolated nodes, and the measure on it: as it was named, and as μ.
    """

    def __init__(self, network: LinkedPart, settings: dict[str, Any], report: Progress) -> None:
        self.network, self._settings, self._report = network, settings, report
        self._A, self._d = network.adjacency, network.degrees
        self._seed, self._rng = settings["seed"], checks.generator(settings["seed"])
        self.measure = network.own_measure(settings["measure"])
        if not isinstance(self.measure, str):  # a copy that json can write
            settings["measure"] = np.asarray(settings["measure"], dtype=float).tolist()
        self.mu = node_measure(self._d, self.measure, settings["tau"])
        self._p = null_vector(self._d, settings["null_model"], settings["resolution"])

    def dominant_eigenpairs(self, M: LinearOperator, k: int | None) -> tuple[Floats, Floats]:
        """More than k eigenvalues by falling modulus, and the eigenvectors of the first k.

        None asks for the k of the ratio rule. A k above the rank of M is lowered to the rank.
        """
        values, vectors = self._eigenpairs(M, k)
        values[np.abs(values) <= 1e-12 * (self._d / self.mu).max()] = 0
        k = usable_k(values, k or (ratio_rule(values) if len(self._d) > 1 else 1))
        return values, vectors[:, :k]

    def kmeans_optima(
        self, rows: Floats, groups: int, select: str | None = None, starts: int = STARTS
    ) -> list[Integers]:
        """The partitions at which k-means rests; at least those that ``select`` may pick."""
        if groups == 1:
            return [np.zeros(len(rows), dtype=int)]
        return self._optima(rows, groups, select, starts)

    def modularities(self, labels: Integers) -> tuple[Floats, Floats]:
        """Q and q of each group."""
        return group_modularities(self._A, self._p, self.mu, labels)

    def sigma(self, labels: Integers) -> float:
        """σ = Σ q² over the groups."""
        _, q = self.modularities(labels)
        return float(q @ q)

    def detection(self, labels: Integers, values: Floats, rows: Floats, **more: Any) -> Detection:
        """The result for the whole graph, isolated nodes included."""
        net, scores, settings = self.network, self.modularities(labels), self._settings | more
        return assemble(net.whole, net.kept, self._d, labels, scores, values, rows, settings)

    def _eigenpairs(self, M: LinearOperator, k: int | None) -> tuple[Floats, Floats]:
        n = len(self._d)
        # M always has a zero eigenvalue, whose infinite ratio must not choose k in a small graph.
        wanted = min(n, (k or min(RATIOS, max(1, n // 2))) + 1)
        return dominant_eigenpairs(M, wanted, seed=self._seed)

    def _optima(self, rows: Floats, groups: int, select: str | None, starts: int) -> list[Integers]:
        return kmeans_optima(rows, groups, self._rng, starts)


class LargePath(Path):
    """The same steps with less arithmetic."""

    def modularities(self, labels: Integers) -> tuple[Floats, Floats]:
        return large_groups.group_modularities(self._A, self._p, self.mu, labels)

    def _eigenpairs(self, M: LinearOperator, k: int | None) -> tuple[Floats, Floats]:
        found = large_spectrum.eigenpairs(self._A, self._p, self.mu, k, self._seed, self._report)

        def reported(x: Floats) -> Floats:
            self._report("close eigenvalues, in full precision")
            return M @ x

        return found or super()._eigenpairs(LinearOperator(M.shape, reported, dtype=float), k)

    def _optima(self, rows: Floats, groups: int, select: str | None, starts: int) -> list[Integers]:
        return large_groups.optima(
            self._A, self._p, self.mu, rows, select, starts, self._rng, self._report
        )


@contextmanager
def path_for(
    method: str,
    graph: Graph,
    k: int | None,
    measure: Measure,
    seed: int,
    options: dict[str, Any],
    progress: bool,
) -> Iterator[Path]:
    """Check the arguments, set isolated nodes aside, and give the path that suits the rest."""
    network = LinkedPart(graph)
    n = network.n_nodes
    k = checks.dimension(k, n)
    settings = {"method": method, "k": k, "measure": measure, "seed": seed, **options}
    room = room_for_vectors(f"{method} with k = {k} on {n:,} nodes", n, k or RATIOS)
    with room, Progress(method, network.adjacency.nnz, progress) as report:
        yield (LargePath if n > LIMIT else Path)(network, settings, report)
