"""The checks and conversions that `Network` puts every graph through."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Hashable, Iterable
from concurrent.futures import ThreadPoolExecutor
from numbers import Real
from typing import Any

import numpy as np
from scipy import sparse

# Squares of degrees must neither overflow nor vanish.
_WEIGHT_RANGE = (1e-60, 1e60)
# With this many entries, copying and checking a graph take a good part of a whole detection.
LARGE = 2_000_000


def check_unmasked(values: Any, argument: str) -> None:
    """Refuse a masked array, since np.asarray would read what lies under the mask."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise ValueError(
            f"{argument} has masked entries; say what they stand for with {argument}.filled(value)."
        )


def is_name(node: Any) -> bool:
    try:
        hash(node)
    except TypeError:
        return False
    return True


def matrix_and_names(graph: Any) -> tuple[Any, list[Any] | None]:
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
            distinct_names(rows, len(rows))
            return (graph if rows == columns else graph[rows]).to_numpy(), rows
        if len(rows) == len(columns) and rows == list(range(len(rows))):
            return graph.to_numpy(), columns
        raise ValueError(
            f"graph is a DataFrame of shape {graph.shape} whose rows and columns name different "
            "nodes; an adjacency matrix has the same names on both. "
            "For a table of edges, use ms.from_edges."
        )
    return graph, None


def square_csr(matrix: Any) -> sparse.csr_array:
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


def read_only_view(matrix: Any) -> sparse.csr_array | None:
    """The matrix without a copy, if it is already in the form that `square_csr` would give it."""
    if not (sparse.issparse(matrix) and matrix.format == "csr" and matrix.dtype == np.float64):
        return None
    parts = tuple(part.view() for part in (matrix.data, matrix.indices, matrix.indptr))
    for part in parts:
        part.flags.writeable = False
    view = sparse.csr_array(parts, matrix.shape)
    square = view.ndim == 2 and view.shape[0] == view.shape[1]
    return view if square and view.nnz and view.has_canonical_format and view.data.all() else None


def distinct_names(names: Iterable[Hashable] | None, n: int) -> list[Any]:
    if names is None:
        return list(range(n))
    if isinstance(names, set | frozenset | dict) or not np.iterable(names):
        raise ValueError(
            f"names is of type {type(names).__name__}; give a list in the order of the rows."
        )
    listed = names.tolist() if isinstance(names, np.ndarray) else list(names)
    if len(listed) != n:
        raise ValueError(f"names has {len(listed)} entries for {n} nodes; give one for each node.")
    if not is_name(tuple(listed)):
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


def check_weights(A: sparse.csr_array, names: list[Any]) -> None:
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


def check_symmetry(A: sparse.csr_array, names: list[Any]) -> None:
    # Ax = Aᵀx for a generic x only if A = Aᵀ, and two products cost far less than a transpose.
    x = np.random.default_rng(0).uniform(1, 2, A.shape[0])
    with ThreadPoolExecutor(2) as pool:
        each = pool.map if A.nnz >= LARGE else map
        forward, backward = each(lambda side: side @ x, (A, A.T))
    differs = np.abs(forward - backward) > 1e-11 * (forward + backward)
    if differs.any():
        i = int(differs.argmax())
        j = int(np.abs((A[[i], :] - A[:, [i]].T).toarray()).argmax())
        raise ValueError(
            f"graph is not symmetric: the weight from {names[i]!r} to {names[j]!r} is "
            f"{float(A[i, j])!r}, but back it is {float(A[j, i])!r}. To ignore directions, pass "
            "A + A.T, or G.to_undirected() for a networkx graph."
        )
