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
from .problems import ZERO, FileProblem, check_size, counted, shown
from .text.titles import name_two_kinds

_SUM = '; repeats="sum" adds them up'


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
    is_matrix: bool = False


def build_network(records: Records, title: str, options: Options, notes: list[str]) -> Network:
    """Apply the rule that ``read_network`` documents, and note each thing that it changes."""
    n = len(records.names)
    check_size(nodes=n, entries=len(records.sources))
    if n == 0:
        raise FileProblem("it holds no node and no edge; check that it is the right, whole file.")
    sources, targets, weights = records.sources, records.targets, None
    if records.weights is not None and (options.weight is not False or records.is_matrix):
        weights = _usable_weights(records, records.weights, options, notes)
        if not weights.all():
            kept = weights > 0
            sources, targets, weights = sources[kept], targets[kept], weights[kept]
    if weights is None or options.weight is False or (weights == 1).all():
        weights = np.ones(len(sources)) if options.repeats else None

    entries = np.ones(len(sources), dtype=bool) if weights is None else weights
    ends = sources.astype(np.int32, copy=False), targets.astype(np.int32, copy=False)
    A = sparse.csr_array((entries, ends), shape=(n, n))
    if repeats := len(sources) - A.nnz:
        verb, hint = ("Merged", _SUM) if weights is None else ("Added up the weights of", "")
        notes.append(f"{verb} {counted(repeats, 'repeated record')}{hint}.")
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
    return Records(names, entries.row, targets, entries.data.astype(float), is_matrix=True)


def two_sided(records: Records, notes: list[str]) -> Records:
    """The same records, where a source and a target of one name are different nodes."""
    (left, sources), (right, targets) = (
        np.unique(ends, return_inverse=True) for ends in (records.sources, records.targets)
    )
    names = [f"left {records.names[i]}" for i in left]
    names += [f"right {records.names[i]}" for i in right]
    notes.append("Read as bipartite, with each side numbered by itself.")
    return replace(records, names=names, sources=sources, targets=targets + len(left))


def shared_number(records: Records, source: Any, target: Any) -> str | None:
    """Where columns are called like users and items, a sentence on a number that both use."""
    if name_two_kinds(source, target):
        shared = np.intersect1d(records.sources, records.targets)
        if len(shared) and (name := str(records.names[shared[0]])).isdecimal():
            return f"{name} is both in {shown(source)} and in {shown(target)}."
    return None


def numbered(count: int, prefix: str = "") -> list[str]:
    """Names for nodes that a file numbers from 1."""
    return [f"{prefix}{number}" for number in range(1, count + 1)]


def numbered_sides(shape: tuple[int, int], options: Options) -> tuple[list[str], list[str] | None]:
    """Names for the rows of a matrix and, if they are other nodes, for its columns."""
    if shape[0] == shape[1] and options.format != "bipartite":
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


def _usable_weights(
    records: Records, weights: Floats, options: Options, notes: list[str]
) -> Floats:
    """The weights, with 0 for each record that is left out."""
    if zeros := int((weights == 0).sum()):
        notes.append(f"Left out {counted(zeros, 'record')} of weight 0, keeping the nodes.")
    loops = records.sources == records.targets
    ones = len(set(records.sources[loops & (weights == 1)].tolist())) == len(records.names) > 1
    diagonal = (
        "The diagonal is all ones, so each node has a loop; if that is not meant, write 0 there."
    )
    notes += [diagonal] * ones
    if records.is_matrix and (gaps := np.isnan(weights)).sum() > 1:
        # Missing values are no edges where they fill the diagonal or one triangle.
        side, n = np.sign(records.targets - records.sources), len(records.names)
        in_triangle = [(gaps & (side == s)).sum() == n * (n - 1) // 2 for s in (-1, 1)]
        harmless = gaps & np.array([in_triangle[0], True, in_triangle[1]])[side + 1]
        weights = np.where(harmless, 0, weights)
        notes.append(f"Took {counted(harmless.sum(), 'missing value')} for 0.")
    refuses_negative = not options.negative and options.weight is not False
    if (bad := ~np.isfinite(weights) | ((weights < 0) & refuses_negative)).any():
        first = int(bad.argmax())
        u, v = records.names[records.sources[first]], records.names[records.targets[first]]
        if np.isfinite(weights[first]):
            cause = "negative. Pass negative='drop' to leave out such edges, or negative='abs' to "
            cause += f"take their size.{f' {diagonal}' * ones}"
        elif records.is_matrix:
            cause = f"not a finite number. {ZERO}"
        else:
            cause = "not a finite number. Correct it, or pass weight=False to ignore all weights."
        edge = f"the weight {weights[first]:g} of the edge {shown(u)}–{shown(v)}"
        raise FileProblem(f"{edge} is {cause}", records.line_of(first))
    if negative := int((weights < 0).sum()):
        done = "Left out" if options.negative == "drop" else "Took the size of"
        notes.append(f"{done} {counted(negative, 'negative weight')}.")
        return weights.clip(min=0) if options.negative == "drop" else abs(weights)
    return weights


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
        pairs = f"{counted(both_ways, 'pair')} given in both directions"
        notes.append(f"Symmetrized: {done} {pairs}{_SUM * (A.dtype == bool)}.")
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
