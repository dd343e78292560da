"""The Network class, and the gate through which every graph enters the library."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ._support import gate
from ._support.by_name import CLASS_NOTES, NO_CLASS, check_order, match_classes

if TYPE_CHECKING:
    import networkx as nx

#: A Network, networkx graph, SciPy sparse matrix, NumPy array, nested lists or square DataFrame.
Graph: TypeAlias = Any
Floats: TypeAlias = NDArray[np.floating]
Integers: TypeAlias = NDArray[np.integer]


class Network:
    """An undirected graph with non-negative weights, checked once and for all.

    Parameters
    ----------
    graph
        A networkx graph, a SciPy sparse matrix, a NumPy array, nested lists or a square
        DataFrame. A loop is the entry a_ii, and counts once in d = A1.
    names
        One distinct name for each node; by default the graph's own, or else 0, 1, 2, ...
    classes
        The known class of each node, in the order of the names, if there are any.
        `with_classes` matches them by name.
    title, citation, notes
        What the network is, whom to credit, and what was done to it on the way in.
    copy
        False shares a CSR matrix of float64 where it can. The caller must then leave it unchanged.
        If ``graph`` is a Network, title, citation and classes are by default its own.

    Examples
    --------
    >>> path = Network([[0, 1, 0], [1, 0, 2], [0, 2, 0]], names=["a", "b", "c"])
    >>> path
    Network: 3 nodes, 2 weighted edges, 1 component
    >>> path.degrees
    array([1., 3., 2.])
    """

    def __init__(
        self,
        graph: Graph,
        names: Iterable[Hashable] | None = None,
        classes: ArrayLike | None = None,
        *,
        title: str = "",
        citation: str = "",
        notes: Sequence[str] = (),
        copy: bool = True,
    ) -> None:
        if isinstance(graph, Network):
            matrix, own_names = graph.adjacency, cast("list[Any] | None", graph.names)
        else:
            matrix, own_names = gate.matrix_and_names(graph)
        shared = None if copy else gate.read_only_view(matrix)
        self.adjacency: sparse.csr_array = gate.square_csr(matrix) if shared is None else shared
        n = self.adjacency.shape[0]
        self.names: list[Any] = gate.distinct_names(own_names if names is None else names, n)
        gate.check_weights(self.adjacency, self.names)
        gate.check_symmetry(self.adjacency, self.names)
        if isinstance(graph, Network):
            classes = graph.classes if classes is None else classes
            title, citation = title or graph.title, citation or graph.citation
        check_order(classes, "classes", self.names)
        self.classes: NDArray[Any] | None = None if classes is None else np.array(classes)
        if self.classes is not None and self.classes.shape != (n,):
            raise ValueError(
                f"classes has shape {self.classes.shape}, but the graph has {n} nodes; "
                "give one class for each node."
            )
        self.title: str = title
        self.citation: str = citation
        self.notes = (notes,) if notes and isinstance(notes, str) else tuple(notes)

    @property
    def n_nodes(self) -> int:
        """The number of nodes, isolated ones included."""
        return len(self.names)

    @property
    def n_loops(self) -> int:
        """The number of nodes that are linked to themselves."""
        return int(np.count_nonzero(self.adjacency.diagonal()))

    @property
    def n_edges(self) -> int:
        """The number of linked pairs of different nodes."""
        return (int(self.adjacency.nnz) - self.n_loops) // 2

    @property
    def n_components(self) -> int:
        """The number of connected components; an isolated node is one."""
        return int(connected_components(self.adjacency, directed=False)[0])

    @property
    def degrees(self) -> Floats:
        """The weighted degrees d = A1."""
        return np.asarray(self.adjacency.sum(axis=1))

    def positions(self, nodes: Iterable[Hashable]) -> Integers:
        """The rows of the adjacency matrix that belong to the named nodes."""
        if isinstance(nodes, str | bytes) or not np.iterable(nodes):
            raise ValueError(f"nodes must be a collection, got {nodes!r}; write [{nodes!r}].")
        row_of = {name: row for row, name in enumerate(self.names)}
        rows: dict[int, None] = {}
        for node in nodes:
            if isinstance(node, bool | np.bool_):
                raise ValueError(
                    "nodes holds True or False, not names; "
                    "turn a mask into names with itertools.compress(net.names, mask)."
                )
            if not gate.is_name(node) or node not in row_of:
                raise ValueError(
                    f"nodes holds {node!r}, which is not in the graph; "
                    f"use the graph's names, such as {self.names[:3]}."
                )
            if row_of[node] in rows:
                raise ValueError(f"nodes holds {node!r} twice; name each node once.")
            rows[row_of[node]] = None
        return np.array(list(rows), dtype=np.intp)

    def with_classes(self, classes: Any) -> Network:
        """The same graph with known classes, from a dict or a Series that is indexed by name.

        The integer 7 finds the node "7". A node that is not listed gets the class "(no class)",
        and the notes report the names that are missing on either side.

        Examples
        --------
        >>> pair = Network([[0, 1], [1, 0]], names=["7", "3"])
        >>> pair.with_classes({3: "red", 7: "blue"}).classes.tolist()
        ['blue', 'red']
        """
        known, missing = match_classes(classes, self.names)
        # Notes on the classes that these replace would be false.
        kept = [note for note in self.notes if not note.startswith(CLASS_NOTES)]
        return Network(self, classes=known, notes=kept + missing)

    def subgraph(self, nodes: Iterable[Hashable]) -> Network:
        """The network that the named nodes induce, in the order given."""
        rows = self.positions(nodes)
        if not rows.size:
            raise ValueError("nodes is empty; name at least one node.")
        return self._restricted(rows)

    def largest_component(self) -> Network:
        """The connected component with the most nodes; of equal ones, the first."""
        _, component = connected_components(self.adjacency, directed=False)
        return self._restricted(np.flatnonzero(component == np.bincount(component).argmax()))

    def _restricted(self, rows: Integers) -> Network:
        return Network(
            self.adjacency[rows][:, rows],
            [self.names[row] for row in rows],
            None if self.classes is None else self.classes[rows],
            title=self.title,
            citation=self.citation,
        )

    def to_networkx(self) -> nx.Graph:
        """A networkx graph with a ``weight`` on each edge and any known ``class`` on each node."""
        import networkx as nx

        graph = nx.Graph()
        graph.add_nodes_from(self.names)
        upper = sparse.triu(self.adjacency, format="coo")
        graph.add_weighted_edges_from(
            (self.names[i], self.names[j], weight)
            for i, j, weight in zip(upper.row, upper.col, upper.data.tolist(), strict=True)
        )
        if self.classes is not None:
            known = dict(zip(self.names, self.classes.tolist(), strict=True))
            nx.set_node_attributes(graph, known, "class")
        return graph

    def __repr__(self) -> str:
        edge = "weighted edge" if (self.adjacency.data != 1).any() else "edge"
        counts = [_count(self.n_nodes, "node"), _count(self.n_edges, edge)]
        if self.n_loops:
            counts.append(_count(self.n_loops, "loop"))
        counts.append(_count(self.n_components, "component"))
        if isolated := int((self.degrees == 0).sum()):
            counts[-1] += f" ({_count(isolated, 'isolated node')})"
        if self.classes is not None:
            counts.append(_count(len(set(self.classes.tolist()) - {NO_CLASS}), "known class", "es"))
        heading = f"{self.title or 'Network'}: {', '.join(counts)}"
        return "\n".join([heading, *(f"- {note}" for note in self.notes)])


def as_network(graph: Graph) -> Network:
    """``graph`` as a Network that has an edge, without which modularity is undefined."""
    small = not sparse.issparse(graph) or cast(Any, graph).nnz < gate.LARGE
    network = graph if isinstance(graph, Network) else Network(graph, copy=small)
    if network.adjacency.nnz == 0:
        raise ValueError(
            f"graph has {_count(network.n_nodes, 'node')} but no edge, so its modularity is "
            "undefined; give a graph with at least one edge."
        )
    return network


def _count(number: int, noun: str, plural: str = "s") -> str:
    return f"{number} {noun}{'' if number == 1 else plural}"
