"""Setting isolated nodes aside, as every method does before it starts."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..network import Floats, Graph, Network, as_network, check_order
from . import checks


class LinkedPart(Network):
    """The nodes of a graph that have an edge: those at the positions ``kept`` of ``whole``.

    The graph has passed the gate, so its part is not checked again.
    """

    def __init__(self, graph: Graph) -> None:
        self.whole = as_network(graph)
        A, names, d = self.whole.adjacency, self.whole.names, self.whole.degrees
        self.kept = np.flatnonzero(d)
        if len(self.kept) < len(d):
            A, names = A[self.kept][:, self.kept], [names[i] for i in self.kept.tolist()]
        self.adjacency, self.names, self._degrees = A, names, d[self.kept]
        self.classes = None if self.whole.classes is None else self.whole.classes[self.kept]
        self.title, self.citation, self.notes = self.whole.title, self.whole.citation, ()

    @property
    def degrees(self) -> Floats:
        return self._degrees

    def own_measure(self, measure: Any) -> Any:
        """A measure of the whole graph, as a measure of this part."""
        if isinstance(measure, str):
            return measure
        check_order(measure, "measure", self.whole.names)
        return checks.node_weights(measure, "measure", self.whole.n_nodes)[self.kept]
