"""The one rule by which the records of any format become a Network."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from ..network import Floats, Integers, Network
from .options import Options
from .problems import FileProblem, check_size, counted, shown


@dataclass
class Records:
    """Edges as a file lists them; sources and targets are positions in ``names``."""

    names: list[Any]
    sources: Integers
    targets: Integers
    weights: Floats | None = None
    line_of: Callable[[int], int | None] = lambda record: None
    #: The class of each node, blank where it has none.
    classes: list[str] | None = None


def build_network(records: Records, title: str, options: Options, notes: list[str]) -> Network:
    """Apply the rule that ``read_network`` documents, and note each thing that it changes."""
    n, sources, targets = len(records.names), records.sources, records.targets
    check_size(nodes=n, entries=len(sources))
    if n == 0:
        raise FileProblem("it holds no node and no edge; check that it is the right, whole file.")
    weights = None if options.weight is False else records.weights
    if weights is not None:
        _check_weights(records, weights)
        if zeros := int((weights == 0).sum()):
            notes.append(f"Left out {counted(zeros, 'record')} of weight 0, keeping the nodes.")
            kept = weights > 0
            sources, targets, weights = sources[kept], targets[kept], weights[kept]
        if (weights == 1).all():
            weights = None

    entries = np.ones(len(sources), dtype=bool) if weights is None else weights
    ends = sources.astype(np.int32, copy=False), targets.astype(np.int32, copy=False)
    A = sparse.csr_array((entries, ends), shape=(n, n))
    if repeats := len(sources) - A.nnz:
        verb = "Merged" if weights is None else "Added up the weights of"
        notes.append(f"{verb} {counted(repeats, 'repeated record')}.")
    A = _symmetrized(A, notes)
    if A.nnz == 0:
        notes.append("The file lists no edge.")
    names = _distinct(records.names, notes)
    try:
        net = Network(A, names, title=title, notes=notes)
        if records.classes is not None:
            net = net.with_classes(dict(zip(names, records.classes, strict=True)))
        return net
    except ValueError as error:
        raise FileProblem(str(error)) from None


def matrix_records(
    matrix: Any,
    row_names: Sequence[Any],
    column_names: Sequence[Any] | None,
    notes: list[str],
) -> Records:
    """The nonzero entries of a matrix; columns with names of their own are a second side."""
    entries = sparse.coo_array(matrix)
    entries.eliminate_zeros()
    names, targets = list(row_names), entries.col
    if column_names is not None:
        notes.append(
            f"Read as bipartite: {counted(len(names), 'row')}, "
            f"then {counted(len(column_names), 'column')}."
        )
        names, targets = [*names, *column_names], targets + len(names)
    return Records(names, entries.row, targets, entries.data.astype(float))


def two_sided(records: Records, notes: list[str]) -> Records:
    """The same records, where a source and a target of one name are different nodes."""
    (left, sources), (right, targets) = (
        np.unique(ends, return_inverse=True) for ends in (records.sources, records.targets)
    )
    names = [f"left {records.names[i]}" for i in left]
    names += [f"right {records.names[i]}" for i in right]
    notes.append("Read as bipartite, with each side numbered by itself.")
    return replace(records, names=names, sources=sources, targets=targets + len(left))


def numbered(count: int, prefix: str = "") -> list[str]:
    """Names for nodes that a file numbers from 1."""
    return [f"{prefix}{number}" for number in range(1, count + 1)]


def numbered_sides(shape: tuple[int, int]) -> tuple[list[str], list[str] | None]:
    """Names for the rows of a matrix and, unless it is square, for its columns."""
    if shape[0] == shape[1]:
        return numbered(shape[0]), None
    return numbered(shape[0], "row "), numbered(shape[1], "column ")


def node_numbers(records: Records, rows: int, columns: int) -> tuple[Integers, Integers]:
    """Sources and targets as positions, where their names count from 1 to a declared number."""
    values = [int(name) if name.isdecimal() and len(name) < 10 else 0 for name in records.names]
    numbers = np.array(values, dtype=np.int32)
    sources, targets = numbers[records.sources], numbers[records.targets]
    for ends, found, count in (
        (records.sources, sources, rows),
        (records.targets, targets, columns),
    ):
        beyond = (found < 1) | (found > count)
        if beyond.any():
            first = int(beyond.argmax())
            raise FileProblem(
                f"node {shown(records.names[ends[first]])} is beyond the declared count: this "
                f"format numbers the nodes from 1 to {count}. Correct the number or the count.",
                records.line_of(first),
            )
    return sources - 1, targets - 1


def _check_weights(records: Records, weights: Floats) -> None:
    bad = ~np.isfinite(weights) | (weights < 0)
    if bad.any():
        first = int(bad.argmax())
        u, v = records.names[records.sources[first]], records.names[records.targets[first]]
        cause = "negative" if weights[first] < 0 else "not a finite number"
        raise FileProblem(
            f"the weight {weights[first]:g} of the edge {shown(u)}–{shown(v)} is {cause}. "
            "Correct or remove it, or pass weight=False to ignore all weights.",
            records.line_of(first),
        )


def _symmetrized(A: sparse.csr_array, notes: list[str]) -> sparse.csr_array:
    back = A.T.tocsr()
    same_pattern = np.array_equal(A.indptr, back.indptr) and np.array_equal(A.indices, back.indices)
    if same_pattern and np.allclose(A.data, back.data, rtol=1e-9, atol=0):
        if A.nnz > np.count_nonzero(A.diagonal()):
            notes.append("Every edge is given in both directions, and counts once.")
        return A.maximum(back)  # They differ by rounding at most.
    loops = A.diagonal()
    both_ways = (2 * A.nnz - np.count_nonzero(loops) - (total := A + back).nnz) // 2
    if both_ways:
        done = "merged" if A.dtype == bool else "added up the two weights of"
        notes.append(f"Symmetrized: {done} {counted(both_ways, 'pair')} given in both directions.")
    else:
        notes.append("Symmetrized: each edge is given in one direction, and stands for both.")
    if A.dtype != bool and loops.any():
        # A loop is its own mirror image, so it is not added twice.
        total = total - sparse.diags_array(loops)
    return total


def _distinct(names: list[Any], notes: list[str]) -> list[Any]:
    taken = set(names)
    if len(taken) == len(names):
        return names
    seen: Counter[Any] = Counter()
    distinct, renamed = [], []
    for name in names:
        seen[name] += 1
        if seen[name] > 1:
            while (suffixed := f"{name} ({seen[name]})") in taken:
                seen[name] += 1
            taken.add(name := suffixed)
            renamed.append(name)
        distinct.append(name)
    notes.append(
        f"Renamed {counted(len(renamed), 'node')} whose label another node has, "
        f"as in {shown(renamed[0])}."
    )
    return distinct
