"""Matrix Market. SciPy's reader refuses the loose banners and size lines of public collections."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np
from scipy import sparse

from ..options import Options
from ..problems import GET_AGAIN, FileProblem, check_size, shown
from ..records import Records, matrix_records, node_numbers, numbered_sides
from ..text.blocks import read_columns
from ..text.decoding import line_at
from ..text.numerals import pack, parse_weights
from ..text.tables import Table
from ..text.tidying import without_empty_rows


def read_matrix_market(data: bytes, options: Options, notes: list[str]) -> Records:
    """The entries of a coordinate or array file, with its nodes numbered from 1."""
    options.refuse_weight_name("Matrix Market")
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

    # One triangle of a symmetric matrix needs no mirroring here: the common rule does it.
    if "array" in kind:
        return _read_array(table, shape, symmetric, line, options, notes)
    width = max(2, min(3, table.head[0].size if table.head else 2))
    if {"real", "integer"}.intersection(kind) and len(table.head) == 1:
        width = 3
    weight = 2 if width == 3 and options.weight is not False else None
    records = read_columns(table, width, (0, 1, weight), options.decimal)
    _check_count(len(records.sources), count, line)
    sources, targets = node_numbers(records, *shape)
    names, columns = numbered_sides(shape)
    if columns:
        notes.append(f"Read as bipartite: {shape[0]} rows, then {shape[1]} columns.")
        names, targets = names + columns, targets + shape[0]
    return replace(records, names=names, sources=sources, targets=targets)


def _size_line(data: bytes, table: Table, length: int) -> tuple[list[int], int, Table]:
    """The declared sizes, their line, and the table of entries."""
    first = table.head[0] if table.head else None
    pattern = rb"[ \t]+".join([rb"\d{1,30}"] * length)
    usable = first is not None and re.fullmatch(pattern, " ".join(first.fields).encode())
    top = data if first is None else b"\n".join(data.split(b"\n", first.line)[: first.line])
    if comment := re.search(rb"(?m)^%+[ \t]*(" + pattern + rb")[ \t]*$", top):
        sizes = list(map(int, comment[1].split()))
        count = sum(1 for _ in table.rows())
        if not usable or sizes[-1] == count or (first and int(first.fields[-1]) != count - 1):
            return sizes, line_at(data, comment.start()), table
    if first is None:
        raise FileProblem(f"the file is cut short, with no size line; {GET_AGAIN}")
    if not usable:
        raise FileProblem(
            f"{shown(' '.join(first.fields))} is no size line; give the numbers of rows, "
            "columns and, for coordinates, entries.",
            first.line,
        )
    return list(map(int, first.fields)), first.line, table.after(first)


def _check_count(found: int, declared: int, line: int) -> None:
    if found != declared:
        cause = "is cut short" if found < declared else "is too long"
        raise FileProblem(
            f"the file {cause}: this line declares {declared} entries, and {found} follow. "
            f"Correct the line, or {GET_AGAIN}",
            line,
        )


def _read_array(
    table: Table,
    shape: tuple[int, int],
    symmetric: bool,
    line: int,
    options: Options,
    notes: list[str],
) -> Records:
    frames = (table.parse(block, 1, [0]) for block in table.blocks())
    words = [pack(frame[0].tolist()) for frame in frames if len(frame)]
    values = parse_weights(words, options.decimal, " ", table.line_of, "Write 0 for no edge.")
    height, width = shape
    # The columns follow one another, each from the diagonal down if the matrix is symmetric.
    skipped = np.arange(width) * symmetric
    starts = np.concatenate([[0], np.cumsum(height - skipped)])
    _check_count(len(values), int(starts[-1]), line)
    filled = np.flatnonzero(values)
    columns = np.searchsorted(starts, filled, side="right") - 1
    rows = filled - starts[columns] + skipped[columns]
    matrix = sparse.coo_array((values[filled], (rows, columns)), shape=shape)
    records = matrix_records(matrix, *numbered_sides(shape), notes)
    return replace(records, line_of=lambda record: table.line_of(int(filled[record])))
