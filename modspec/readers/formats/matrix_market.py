"""Matrix Market. SciPy's reader refuses the loose banners and size lines of public collections."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ..options import Options
from ..problems import GET_AGAIN, ZERO, FileProblem, check_size, shown
from ..records import Records, node_numbers, numbered_sides
from ..text.blocks import read_columns
from ..text.decoding import line_at
from ..text.numerals import pack, parse_weights, rough_value
from ..text.tables import Table
from ..text.tidying import without_empty_rows


def read_matrix_market(data: bytes, options: Options, notes: list[str]) -> Records:
    """The entries of a coordinate or array file, with its nodes numbered from 1."""
    banner = re.search(rb"(?i)% *MatrixMarket(.*)", data[:4096])
    kind = banner[1].decode(errors="ignore").lower().split() if banner else []
    for word in {"complex", "skew-symmetric"}.intersection(kind):
        raise FileProblem(f"the matrix is {word}; save one of real, non-negative weights.", 1)
    plain = re.sub(rb"%.*", b"", data).replace(b"\t", b" ")
    table = Table(without_empty_rows(plain, " "), " ")
    sizes, line, table = _size_line(data, table, 2 if "array" in kind else 3)
    shape = sizes[0], sizes[1]
    count = sizes[2] if sizes[2:] else shape[0] * shape[1]
    check_size(nodes=sum(shape) if shape[0] != shape[1] else shape[0], entries=count, line=line)
    symmetric = bool({"symmetric", "hermitian"}.intersection(kind))
    if symmetric and shape[0] != shape[1]:
        raise FileProblem("a symmetric matrix must be square; correct the size line.", line)

    if "array" in kind:
        records = _read_array(table, shape, symmetric, line, options)
    else:
        width = max(2, min(3, table.head[0].size if table.head else 2))
        if {"real", "integer"}.intersection(kind) and len(table.head) == 1:
            width = 3
        weight = 2 if width == 3 and options.weight is not False else None
        records = read_columns(table, width, (0, 1, weight), options.decimal)
        _check_count(len(records.sources), count, line)
        records.sources, records.targets = node_numbers(records, *shape)
    records.names, columns = numbered_sides(shape, options)
    if columns:
        if symmetric:  # For one set of nodes, the common rule mirrors the triangle.
            records = _mirrored(records)
        notes.append(f"Read as bipartite: {shape[0]} rows, then {shape[1]} columns.")
        records.names, records.targets = records.names + columns, records.targets + shape[0]
    return records


def _mirrored(half: Records) -> Records:
    (i, j), off = (half.sources, half.targets), half.sources != half.targets
    weights = None if half.weights is None else np.r_[half.weights, half.weights[off]]
    return replace(half, sources=np.r_[i, j[off]], targets=np.r_[j, i[off]], weights=weights)


def _size_line(data: bytes, table: Table, length: int) -> tuple[list[int], int, Table]:
    """The declared sizes, their line, and the table of entries."""
    first = table.head[0] if table.head else None
    pattern = rb"[ \t]+".join([rb"\d{1,30}"] * length)
    usable = first is not None and re.fullmatch(pattern, " ".join(first.fields).encode())
    top = data if first is None else b"\n".join(data.split(b"\n", first.line)[: first.line])
    comments = list(re.finditer(rb"(?m)^%+[ \t]*(" + pattern + rb")[ \t]*$", top))
    if comments and not (usable and _bounds_the_rest(table)):
        sizes = list(map(int, comments[-1][1].split()))
        return sizes, line_at(data, comments[-1].start()), table
    if first is None:
        raise FileProblem(f"the file is cut short, with no size line; {GET_AGAIN}")
    if not usable:
        raise FileProblem(
            f"{shown(' '.join(first.fields))} is no size line; give the numbers of rows, "
            "columns and, for coordinates, entries.",
            first.line,
        )
    return list(map(int, first.fields)), first.line, table.after(first)


def _bounds_the_rest(table: Table) -> bool:
    """Whether the first row can be the size line, rather than an entry below one in a comment."""
    sizes, *entries = ([rough_value(word) for word in row.padded(2)] for row in table.head)
    return table.head[0].size == 2 or bool(entries and (np.array(entries) <= sizes).all())


def _check_count(found: int, declared: int, line: int) -> None:
    if found != declared:
        cause = "is cut short" if found < declared else "is too long"
        raise FileProblem(
            f"the file {cause}: this line declares {declared} entries, and {found} follow. "
            f"Correct the line, or {GET_AGAIN}",
            line,
        )


def _read_array(
    table: Table, shape: tuple[int, int], symmetric: bool, line: int, options: Options
) -> Records:
    frames = (table.parse(block, 1, [0]) for block in table.blocks())
    words = [pack(frame[0].tolist()) for frame in frames if len(frame)]
    values = parse_weights(words, options.decimal, " ", table.line_of, ZERO)
    height, width = shape
    # The columns follow one another, each from the diagonal down if the matrix is symmetric.
    skipped = np.arange(width) * symmetric
    starts = np.concatenate([[0], np.cumsum(height - skipped)])
    _check_count(len(values), int(starts[-1]), line)
    filled = np.flatnonzero(values)
    columns = np.searchsorted(starts, filled, side="right") - 1
    rows = filled - starts[columns] + skipped[columns]
    return Records(
        [], rows, columns, values[filled], lambda r: table.line_of(int(filled[r])), is_matrix=True
    )
