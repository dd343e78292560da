"""The Network class, and the gate through which every graph enters the library."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

if TYPE_CHECKING:
    import networkx as nx

#: A Network, networkx graph, SciPy sparse matrix, NumPy array, nested lists or square DataFrame.
Graph: TypeAlias = Any
Floats: TypeAlias = NDArray[np.floating]
Integers: TypeAlias = NDArray[np.integer]

# Squares of degrees must neither overflow nor vanish.
_WEIGHT_RANGE = (1e-60, 1e60)


class Network:
    """An undirected graph with non-negative weights, checked once and for all.

    Parameters
    ----------
    graph
        A networkx graph, a SciPy sparse matrix, a NumPy array, nested lists or a square
        DataFrame. It is copied. A loop is the entry a_ii, and counts once in d = A1.
    names
        One distinct name for each node; by default the graph's own, or else 0, 1, 2, ...
    classes
        The known class of each node, in the order of the names, if there are any.
    title, citation, notes
        What the network is, whom to credit, and what was done to it on the way in.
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
    ) -> None:
        matrix, own_names = _matrix_and_names(graph)
        self.adjacency: sparse.csr_array = _square_csr(matrix)
        n = self.adjacency.shape[0]
        self.names: list[Any] = _distinct_names(own_names if names is None else names, n)
        _check_weights(self.adjacency, self.names)
        _check_symmetry(self.adjacency, self.names)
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
            if not _is_name(node) or node not in row_of:
                raise ValueError(
                    f"nodes holds {node!r}, which is not in the graph; "
                    f"use the graph's names, such as {self.names[:3]}."
                )
            if row_of[node] in rows:
                raise ValueError(f"nodes holds {node!r} twice; name each node once.")
            rows[row_of[node]] = None
        return np.array(list(rows), dtype=np.intp)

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
            counts.append(_count(len(set(self.classes.tolist())), "known class", "es"))
        heading = f"{self.title or 'Network'}: {', '.join(counts)}"
        return "\n".join([heading, *(f"- {note}" for note in self.notes)])


def as_network(graph: Graph) -> Network:
    """``graph`` as a Network that has an edge, without which modularity is undefined."""
    network = graph if isinstance(graph, Network) else Network(graph)
    if network.adjacency.nnz == 0:
        raise ValueError(
            f"graph has {_count(network.n_nodes, 'node')} but no edge, so its modularity is "
            "undefined; give a graph with at least one edge."
        )
    return network


def check_order(values: Any, argument: str, names: list[Any]) -> None:
    """Refuse a pandas Series whose index says that it is not in the order of the nodes."""
    pandas = sys.modules.get("pandas")
    if not (pandas and isinstance(values, pandas.Series)) or len(values) != len(names):
        return
    index = values.index.tolist()
    only_counts_rows = index == list(range(len(names))) and set(index) != set(names)
    if index != names and not only_counts_rows:
        raise ValueError(
            f"{argument} is a Series whose index {index[:3]}… is not in the order of the nodes "
            f"{names[:3]}…; pass {argument}.loc[net.names] to match by name, "
            f"or {argument}.to_numpy() to match by position."
        )


def check_unmasked(values: Any, argument: str) -> None:
    """Refuse a masked array, since np.asarray would read what lies under the mask."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise ValueError(
            f"{argument} has masked entries; say what they stand for with {argument}.filled(value)."
        )


def _is_name(node: Any) -> bool:
    try:
        hash(node)
    except TypeError:
        return False
    return True


def _count(number: int, noun: str, plural: str = "s") -> str:
    return f"{number} {noun}{'' if number == 1 else plural}"


def _matrix_and_names(graph: Graph) -> tuple[Any, list[Any] | None]:
    if isinstance(graph, Network):
        return graph.adjacency, graph.names
    # Whoever holds a networkx graph or a DataFrame has imported its library already.
    networkx, pandas = sys.modules.get("networkx"), sys.modules.get("pandas")
    if networkx and isinstance(graph, networkx.Graph):
        if len(graph) == 0:
            raise ValueError("graph has no node and no edge; give a graph with at least one edge.")
        real = (int, float, np.bool_, Real)
        for u, v, weight in graph.edges(data="weight", default=1):
            # Checked here, before parallel edges add up and hide a negative one.
            if not isinstance(weight, real) or not float(weight) >= 0:
                raise ValueError(_bad_weight(u, v, weight))
        return networkx.to_scipy_sparse_array(graph, dtype=float), list(graph)
    if pandas and isinstance(graph, pandas.DataFrame):
        rows, columns = graph.index.tolist(), graph.columns.tolist()
        if len(rows) == len(columns) and set(rows) == set(columns):
            _distinct_names(rows, len(rows))
            return (graph if rows == columns else graph[rows]).to_numpy(), rows
        if len(rows) == len(columns) and rows == list(range(len(rows))):
            return graph.to_numpy(), columns
        raise ValueError(
            f"graph is a DataFrame of shape {graph.shape} whose rows and columns name different "
            "nodes; an adjacency matrix has the same names on both. "
            "For a table of edges, use ms.from_edges."
        )
    return graph, None


def _square_csr(matrix: Any) -> sparse.csr_array:
    check_unmasked(matrix, "graph")
    if not sparse.issparse(matrix):
        received = type(matrix).__name__
        try:
            matrix = np.asarray(matrix)
            if matrix.dtype.kind not in "biufc":
                matrix = matrix.astype(float)
        except (TypeError, ValueError, OverflowError):
            raise ValueError(
                f"graph is a {received} that is not a table of numbers; give an adjacency matrix "
                "or a networkx graph, or use ms.read_network for a file, ms.from_edges for a "
                "table of edges and ms.datasets.load for a network's name."
            ) from None
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or matrix.shape[0] == 0:
        raise ValueError(
            f"graph must be a square adjacency matrix, got shape {matrix.shape}; "
            "for a table of edges use ms.from_edges, and for a bipartite table R "
            "pass the block matrix [[0, R], [R.T, 0]]."
        )
    if matrix.dtype.kind == "c":
        raise ValueError("graph has complex entries; give real weights, such as abs(A).")
    adjacency = sparse.csr_array(matrix.astype(np.float64, copy=True))
    adjacency.sum_duplicates()
    adjacency.eliminate_zeros()
    if matrix.dtype.kind == "b":
        adjacency.data[:] = 1  # True stored twice is still True
    return adjacency


def _distinct_names(names: Iterable[Hashable] | None, n: int) -> list[Any]:
    if names is None:
        return list(range(n))
    if isinstance(names, set | frozenset | dict) or not np.iterable(names):
        raise ValueError(
            f"names is of type {type(names).__name__}; give a list in the order of the rows."
        )
    listed = names.tolist() if isinstance(names, np.ndarray) else list(names)
    if len(listed) != n:
        raise ValueError(f"names has {len(listed)} entries for {n} nodes; give one for each node.")
    if not _is_name(tuple(listed)):
        raise ValueError("names holds a list or the like; use strings, numbers or tuples.")
    if len(set(listed)) < n:
        repeated = Counter(listed).most_common(1)[0][0]
        raise ValueError(f"names holds {repeated!r} more than once; give each node its own name.")
    return listed


def _bad_weight(u: Hashable, v: Hashable, weight: Any) -> str:
    return (
        f"graph has weight {weight!r} on the edge {u!r}–{v!r}; weights must be finite numbers "
        "and not negative. Correct that edge or remove it."
    )


def _check_weights(A: sparse.csr_array, names: list[Any]) -> None:
    if A.nnz == 0:
        return
    largest = A.data.max()
    if not (A.data.min() >= 0 and largest < np.inf):
        entry = np.flatnonzero(~np.isfinite(A.data) | (A.data < 0))[0]
        row = np.searchsorted(A.indptr, entry, side="right") - 1
        raise ValueError(_bad_weight(names[row], names[A.indices[entry]], float(A.data[entry])))
    if not _WEIGHT_RANGE[0] <= largest <= _WEIGHT_RANGE[1]:
        raise ValueError(
            f"graph has the largest weight {largest:g}, whose powers floating point cannot hold; "
            "divide all weights by it."
        )


def _check_symmetry(A: sparse.csr_array, names: list[Any]) -> None:
    # Ax = Aᵀx for a generic x only if A = Aᵀ, and two products cost far less than a transpose.
    x = np.random.default_rng(0).uniform(1, 2, A.shape[0])
    forward, backward = A @ x, A.T @ x
    differs = np.abs(forward - backward) > 1e-11 * (forward + backward)
    if differs.any():
        i = int(differs.argmax())
        j = int(np.abs((A[[i], :] - A[:, [i]].T).toarray()).argmax())
        raise ValueError(
            f"graph is not symmetric: the weight from {names[i]!r} to {names[j]!r} is "
            f"{float(A[i, j])!r}, but back it is {float(A[j, i])!r}. To ignore directions, pass "
            "A + A.T, or G.to_undirected() for a networkx graph."
        )
