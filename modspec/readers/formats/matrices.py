"""Adjacency and bipartite matrices written as text."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from itertools import islice
from typing import Any

import numpy as np
from scipy import sparse

from ..options import Options
from ..problems import GET_AGAIN, ZERO, FileProblem, check_size, counted, shown
from ..records import Records, matrix_records, numbered
from ..text.layouts import Layout
from ..text.numerals import MISSING, is_number, pack, parse_weights
from ..text.tables import Table

_NO_EDGE = {"", "0", "0.0", "False", "FALSE"}
_SPELT = {"True": "1", "TRUE": "1"} | dict.fromkeys(MISSING, "nan")
_NUMBERED = re.compile(r"[VX]?\d+")
_TOTAL = re.compile(r"(?i)(grand |row |column )?(total[es]?|sum|summe|gesamt\w*)|all")


def read_matrix(table: Table, layout: Layout, options: Options, notes: list[str]) -> Records:
    """The nonzero cells, of which a row at a time is in memory."""
    options.refuse_unused("a matrix", "columns", "weight")
    on_top, texts = layout
    head = table.head[on_top:]
    if not head:
        raise FileProblem(f"the matrix has names and no rows; {GET_AGAIN}")
    column_names, width = _columns(table, layout)
    if width > 1000:
        check_size(entries=width * min(table.data.count(b"\n"), len(table.data) // width))

    labels, lines, words, starts, columns, blanks = [], [], [], [0], array("i"), 0
    for row in islice(table.rows(), on_top, None):
        if not len(row.fields) <= width + len(texts) <= row.size:
            raise table.ragged(row, width + len(texts))
        cells = row.padded(width + len(texts))
        if texts and not cells[texts[0]]:
            raise FileProblem("a row of the matrix has no name; give it one.", row.line)
        labels.append(cells[texts[0]] if texts else "")
        for column in sorted(texts, reverse=True):
            del cells[column]
        filled = [column for column, cell in enumerate(cells) if cell not in _NO_EDGE]
        if filled:
            words.append(pack([_SPELT.get(cells[column], cells[column]) for column in filled]))
        blanks += cells.count("")
        columns.extend(filled)
        starts.append(len(columns))
        lines.append(row.line)
        check_size(entries=width * len(lines))

    def line_of(entry: int) -> int:
        return lines[int(np.searchsorted(starts, entry, side="right")) - 1]

    values = parse_weights(words, options.decimal, table.sep, line_of, ZERO)
    matrix = sparse.csr_array((values, np.array(columns), starts), shape=(len(lines), width))
    places = ["on top"] * on_top + [f"in column {c}" if c else "at the left" for c in texts[:1]]
    named = f"with names {' and '.join(places)}" if places else "without names"
    notes.append(f"Read as a {len(lines)} × {width} matrix, {named}.")
    if texts[1:]:
        notes.append(f"Left out {counted(len(texts) - 1, 'column')} of text.")
    if blanks:
        notes.append(f"Took {counted(blanks, 'empty cell')} for 0.")
    row_names = labels if texts else []
    if row_names and _ends_in_totals(matrix, row_names):
        notes.append(f"Left out the row {shown(row_names.pop())}, which adds up the others.")
        matrix = matrix[:-1]
    if column_names and _ends_in_totals(matrix.T.tocsr(), column_names):
        notes.append(f"Left out the column {shown(column_names.pop())}, which adds up the others.")
        matrix = matrix[:, :-1]
    records = _with_names(matrix, row_names, column_names, options.format, notes)
    records.line_of = lambda record: lines[records.sources[record]]
    return records


def _columns(table: Table, layout: Layout) -> tuple[list[str], int]:
    (first, *below), texts = table.head, layout.text_columns
    if not layout.names_on_top:
        # A last column that is all blank is the mark of a separator at each line's end.
        square = first.size - len(texts) == len(table.head)
        width = first.size if square else max(len(row.fields) for row in table.head)
        return [], min(width, first.size) - len(texts)
    no_corner = texts[:1] == [0] and first.fields[0] != "" and first.size + 1 == below[0].size
    names = [name for c, name in enumerate(first.fields, no_corner) if c not in texts]
    if not all(names):
        raise FileProblem("a column of the matrix has no name; give it one.", first.line)
    return names, len(names)


def _ends_in_totals(matrix: sparse.csr_array, names: list[str]) -> bool:
    """Pivot tables and pandas' crosstab add such a row."""
    if len(names) < 3 or not _TOTAL.fullmatch(names[-1]):
        return False
    return np.allclose(matrix[:-1].sum(axis=0), matrix[-1:].sum(axis=0), rtol=1e-3, atol=0)


def _with_names(
    matrix: sparse.csr_array,
    rows: list[str],
    columns: list[str],
    format: str | None,
    notes: list[str],
) -> Records:
    """Rows and columns are the same nodes, different ones, or partly the same."""
    height, width = matrix.shape
    # R writes the column of Mary Ann as Mary.Ann.
    row_of = {re.sub(r"\W", ".", name): i for i, name in enumerate(rows)}
    row_of |= {name: i for i, name in enumerate(rows)}
    shared = {j: row_of[name] for j, name in enumerate(columns) if name in row_of}
    if format != "bipartite" and height == width:
        if len(set(shared.values())) == height:
            return matrix_records(
                matrix[:, sorted(shared, key=shared.__getitem__)], rows, None, notes
            )
        if names := _by_position(matrix, rows, columns, shared, format, notes):
            return matrix_records(matrix, names, None, notes)
    elif format != "bipartite" and not (shared and format):
        _refuse_part_of_square(matrix, columns, shared, not all(map(is_number, rows)))
    rows, columns = rows or numbered(height, "row "), columns or numbered(width, "column ")
    if shared and (format == "bipartite" or all(_NUMBERED.fullmatch(columns[j]) for j in shared)):
        rows, columns = [f"row {name}" for name in rows], [f"column {name}" for name in columns]
    elif shared:  # As in a food web, where a species both eats and is eaten.
        others = [j for j in range(width) if j not in shared]
        node_of = shared | {j: height + rank for rank, j in enumerate(others)}
        records = matrix_records(matrix, rows + [columns[j] for j in others], None, notes)
        records.targets = np.array([node_of[j] for j in range(width)])[records.targets]
        both = f"Found {counted(len(shared), 'node')} among both rows and columns"
        notes.append(f'{both}; format="bipartite" keeps the two sides apart.')
        return records
    return matrix_records(matrix, rows, columns, notes)


def _by_position(
    matrix: sparse.csr_array,
    rows: list[str],
    columns: list[str],
    shared: dict[int, int],
    format: str | None,
    notes: list[str],
) -> Sequence[Any]:
    """The names of a square matrix whose row i is its column i, although their names differ."""
    if not (rows and columns) or all(map(_is_respelt, rows, columns)):
        return rows or columns or range(matrix.shape[0])
    counting, symmetric = all(map(is_number, rows)), _is_symmetric(matrix)
    in_place = all(i == j for j, i in shared.items())
    if (format == "matrix" and (in_place or counting)) or (counting and symmetric):
        notes.append("Rows and columns have different names, and were matched by position.")
        return columns if counting else rows
    if counting or (shared and in_place and (symmetric or 2 * len(shared) > len(rows))):
        odd = next((name for name in rows if name not in columns), rows[0])
        raise FileProblem(
            f"the matrix is square, but the row {shown(odd)} has no column of its name. Pass "
            "format='matrix' to match them by position, or format='bipartite' if rows and columns "
            "are different nodes. Or correct the name, or add an empty column for it."
        )
    return []


def _is_respelt(row: str, column: str) -> bool:
    """R writes the column of Mary Ann as Mary.Ann, and that of 1 as X1 or V1."""
    if len(row) > 1:  # Single letters in two cases are a usual way to name two sides.
        row, column = row.upper(), column.upper()
    return column in (row, re.sub(r"\W", ".", row), f"X{row}", f"V{row}")


def _refuse_part_of_square(
    matrix: sparse.csr_array, columns: list[str], shared: dict[int, int], named: bool
) -> None:
    """Each row has its column, and the other columns do not look like more of a food web."""
    height, width = matrix.shape
    if named and len(shared) == height < width:
        block = matrix[:, sorted(shared, key=shared.__getitem__)]
        doubt = max(shared) < height or matrix.max() > block.max() or _is_symmetric(block)
        odd = next(name for j, name in enumerate(columns) if j not in shared)
        remedy = f"{shown(odd)} is a node without a row, pass format='matrix'"
    else:
        block = matrix[:, :height]
        hollow = 3 <= height < width and not block.diagonal().any()
        doubt = hollow and _is_symmetric(block) and not (named and columns)
        remedy = "they are different nodes, pass format='bipartite'"
    if doubt:
        raise FileProblem(
            f"its {height} rows and {width} columns look like a square matrix that is cut short, "
            f"or has other columns. If {remedy}; otherwise remove such columns, or {GET_AGAIN}"
        )


def _is_symmetric(matrix: sparse.csr_array) -> bool:
    return bool(matrix.nnz and (matrix != matrix.T).nnz == 0)
