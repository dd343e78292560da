"""Adjacency and bipartite matrices written as text."""

from __future__ import annotations

import re
from array import array
from itertools import islice
from typing import Any

import numpy as np
from scipy import sparse

from ..options import Options
from ..problems import GET_AGAIN, FileProblem, check_size, counted, shown
from ..records import Records, matrix_records, numbered
from ..text.layouts import Layout
from ..text.numerals import is_number, pack, parse_weights
from ..text.tables import Table

_NO_EDGE = {"", "0", "0.0", "False", "FALSE"}
_TRUE = {"True": "1", "TRUE": "1"}
_TOTAL = re.compile(r"(?i)(grand |row |column )?(total[es]?|sum|summe|gesamt\w*)|all")


def read_matrix(table: Table, layout: Layout, options: Options, notes: list[str]) -> Records:
    """The nonzero cells, of which a row at a time is in memory."""
    options.refuse_unused("a matrix", "columns")
    options.refuse_weight_name("a matrix")
    on_top, at_left = layout
    head = table.head[on_top:]
    if not head:
        raise FileProblem(f"the matrix has names and no rows; {GET_AGAIN}")
    column_names, width = _columns(table, layout)
    if width > 1000:
        check_size(entries=width * min(table.data.count(b"\n"), len(table.data) // width))

    labels, lines, words, starts, columns, blanks = [], [], [], [0], array("i"), 0
    for row in islice(table.rows(), on_top, None):
        if not len(row.fields) <= width + at_left <= row.size:
            raise table.ragged(row, width + at_left)
        if at_left and not row.fields[0]:
            raise FileProblem("a row of the matrix has no name; give it one.", row.line)
        cells = row.fields[at_left:]
        filled = [column for column, cell in enumerate(cells) if cell not in _NO_EDGE]
        if filled:
            words.append(pack([_TRUE.get(cells[column], cells[column]) for column in filled]))
        blanks += width - len(cells) + cells.count("")
        columns.extend(filled)
        starts.append(len(columns))
        labels.append(row.fields[0])
        lines.append(row.line)
        check_size(entries=width * len(lines))

    def line_of(entry: int) -> int:
        return lines[int(np.searchsorted(starts, entry, side="right")) - 1]

    values = parse_weights(words, options.decimal, table.sep, line_of, "Write 0 for no edge.")
    matrix = sparse.csr_array((values, np.array(columns), starts), shape=(len(lines), width))
    where = {(1, 1): "on top and at the left", (1, 0): "on top", (0, 1): "at the left"}.get(layout)
    notes.append(
        f"Read as a {len(lines)} × {width} matrix, "
        + (f"with names {where}." if where else "without names.")
    )
    if blanks:
        notes.append(f"Took {counted(blanks, 'empty cell')} for 0.")
    row_names = labels if at_left else None
    if row_names and _ends_in_totals(matrix, row_names):
        notes.append(f"Left out the row {shown(row_names.pop())}, which adds up the others.")
        matrix = matrix[:-1]
    if column_names and _ends_in_totals(matrix.T.tocsr(), column_names):
        notes.append(f"Left out the column {shown(column_names.pop())}, which adds up the others.")
        matrix = matrix[:, :-1]
    records = _with_names(matrix, row_names, column_names, options, notes)
    records.line_of = lambda record: lines[records.sources[record]]
    return records


def _columns(table: Table, layout: Layout) -> tuple[list[str] | None, int]:
    first, *below = table.head
    filled = max(len(row.fields) for row in table.head)
    if not layout.names_on_top:
        # A last column that is all blank is the mark of a separator at each line's end.
        width = first.size if first.size - layout.names_at_left == len(table.head) else filled
        return None, min(width, first.size) - layout.names_at_left
    no_corner = first.fields[0] != "" and first.size + 1 == below[0].size
    names = first.fields[layout.names_at_left and not no_corner :]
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
    rows: list[str] | None,
    columns: list[str] | None,
    options: Options,
    notes: list[str],
) -> Records:
    height, width = matrix.shape
    if height == width and options.format != "bipartite":
        if not (rows and columns):
            names: list[Any] = rows or columns or list(range(height))
            return matrix_records(matrix, names, None, notes)
        if sorted(rows) == sorted(columns) and len(set(rows)) == height:
            position = {name: column for column, name in enumerate(columns)}
            return matrix_records(matrix[:, [position[name] for name in rows]], rows, None, notes)
        if all(map(_is_respelt, rows, columns)):
            return matrix_records(matrix, rows, None, notes)
        counting = all(map(is_number, rows))
        if options.format == "matrix" or (counting and (matrix != matrix.T).nnz == 0):
            notes.append("Rows and columns have different names, and were matched by position.")
            return matrix_records(matrix, columns if counting else rows, None, notes)
        if counting or set(rows) & set(columns):
            odd = next((name for name in rows if name not in set(columns)), rows[0])
            raise FileProblem(
                f"the matrix is square, but the row {shown(odd)} has no column of its name. "
                "Correct the names, or pass format='matrix' to match them by position, or "
                "format='bipartite' if rows and columns are different nodes."
            )
    elif options.format != "bipartite" and _is_part_of_square(matrix, rows, columns):
        raise FileProblem(
            f"its {height} rows and {width} columns look like a square matrix that is cut short. "
            f"If they are different nodes, pass format='bipartite'; otherwise {GET_AGAIN}"
        )
    rows, columns = rows or numbered(height, "row "), columns or numbered(width, "column ")
    if set(rows) & set(columns):
        rows, columns = [f"row {name}" for name in rows], [f"column {name}" for name in columns]
    return matrix_records(matrix, rows, columns, notes)


def _is_respelt(row: str, column: str) -> bool:
    """R writes the column of Mary Ann as Mary.Ann, and that of 1 as X1 or V1."""
    if len(row) > 1:  # Single letters in two cases are a usual way to name two sides.
        row, column = row.upper(), column.upper()
    return column in (row, re.sub(r"\W", ".", row), f"X{row}", f"V{row}")


def _is_part_of_square(
    matrix: sparse.csr_array, rows: list[str] | None, columns: list[str] | None
) -> bool:
    if rows and columns and not all(map(is_number, rows)):
        return set(rows) <= set(columns) or set(columns) <= set(rows)
    height, width = matrix.shape
    block = matrix[:, :height]
    if not 3 <= height < width or block.diagonal().any():
        return False
    return bool(block.nnz and (block != block.T).nnz == 0)
