"""Whether a table is a matrix or an edge list, and where a matrix has its names."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from ...network import Floats
from ..options import Options
from ..problems import AS_NODES, FileProblem
from .columns import Column, rival_ends
from .numerals import GAPS, are_names, count_up, is_cell, is_number, rough_value
from .tables import HEAD_ROWS, Row, Table, columns_of
from .titles import is_attribute, is_column_word, named_ends, paired_ends

# No usual edge list has more columns of numbers than this.
_WIDEST_EDGE_LIST = 6


class Layout(NamedTuple):
    names_on_top: bool
    #: The columns that are no part of the matrix, the one with the rows' names first.
    text_columns: list[int]


def matrix_layout(table: Table, options: Options) -> Layout | None:
    """Where the matrix has its names, or None for an edge list."""
    told = options.format == "matrix" or (options.format == "bipartite" and not options.columns)
    first, *below = table.head
    names_columns = options.columns or not (options.weight is None or options.weight is False)
    if not told and (options.format or names_columns or not below):
        return None
    top = np.array(list(map(rough_value, first.fields)))
    if options.header is None and not first.fields[0] and np.isfinite(top).all() and any(top % 1):
        cause = "the first row may hold names, or weights after an empty cell"
        raise FileProblem(f"{cause}; pass header=True or header=False.", first.line)
    width = max(len(row.fields) for row in table.head)
    if options.header is not False and (names := _matching_names(first, below, width)):
        return Layout(True, names)
    on_top = _has_names_on_top(first, below) if options.header is None else options.header
    rows = below if on_top else table.head
    if not rows:
        return Layout(on_top, []) if told else None
    words = columns_of(rows, width)
    grid = np.array([[0 if x in GAPS else rough_value(x) for x in column] for column in words]).T
    texts = [c for c, column in enumerate(words) if are_names(column)]
    if len(texts) > min(width - 2, (width + 1) / 2) or first.size < width:
        texts = [c for c in texts if c == 0]
    texts.sort(key=lambda c: len(set(words[c])) < len(rows))
    named = on_top and bool(texts)
    if not texts and _has_numbers_as_names(first if on_top else None, words[0], grid):
        texts = [0]
    layout, labels = Layout(on_top, texts), words[texts[0]] if texts else []
    grid = np.delete(grid, texts, axis=1)
    if told:
        return layout
    if grid.shape[1] < (1 if named and texts == [0] else 2) or np.isnan(grid).mean() > 0.2:
        return None
    columns = list(map(Column, first.padded(width)[:20], words))
    ragged = width <= 3 and any(row.size < width for row in rows)
    if ragged or len(set(labels)) < len(labels) or _has_ends(columns, named):
        return None
    blank_corner = on_top and not first.fields[0]
    if blank_corner and texts == [0] and not all(map(is_number, labels)):
        return layout
    if named and width > 2 and set(map(str.lower, labels)) & set(map(str.lower, first.fields)):
        return layout  # Some rows are columns too, as in a food web.

    # Counts beside names overrule a title such as "type"; other numbers must do more.
    titled = on_top and any(len(t) > 1 and is_attribute(t) for t in first.fields[2:])
    counts = named and texts == [0] and max(grid.shape) > 2
    verdict = _is_matrix(grid, layout, blank_corner, titled and not counts)
    if texts not in ([], [0]):  # Names in an unusual place are never taken without a question.
        verdict = None if verdict or (on_top and verdict is None) else False
    narrow = len(grid) != len(grid.T) <= _WIDEST_EDGE_LIST and grid.max() > 1 and not named
    if (verdict is None or narrow) and (ends := rival_ends(columns, *columns[:2])):
        numbered = blank_corner or count_up(words[0])  # That alone makes no edge list.
        if not numbered or ends[0].overlap(ends[1]) > 5:
            return None
    if verdict is None and (options.weight is None or width <= 3):
        pairs = len(rows) > width and any(u.may_pair(v) for u, v in pairwise(columns[:3]))
        kinds = ["format='edges'", f"format='{'bipartite' if named else 'matrix'}'"]
        raise FileProblem(
            f"its {width} columns may be a matrix or an edge list; "
            f"pass {' or '.join(kinds if pairs and not named else kinds[::-1])}."
            + " An edge list may need weight= too." * (width > 3 and not on_top)
            + f" {AS_NODES}" * (on_top and bool(texts))
        )
    return layout if verdict else None


def _has_ends(columns: list[Column], named: bool) -> bool:
    """Whether two columns have the titles and the values of nodes, or two of text share names."""
    titles = [column.title for column in columns]
    if ends := named_ends(titles) or paired_ends(titles):
        u, v = (columns[end] for end in ends)
        if named_ends(titles):
            return u.may_pair(v) or not (named and u.numeric and v.numeric)
        if is_column_word(u.title) and not is_column_word(titles[-1]) and u.may_pair(v):
            return True
    return any(u.overlap(v) for u, v in combinations((c for c in columns if not c.numeric), 2))


def _matching_names(first: Row, below: list[Row], width: int) -> list[int]:
    """The column that repeats the names in the first row, and then any other columns of text."""
    titles, columns = first.padded(width), columns_of(below, width)
    texts = {c for c, column in enumerate(columns) if not all(map(is_cell, column))}
    for c, labels in enumerate(columns[:3] if texts and below[1:] else []):
        names = [title for other, title in enumerate(titles) if other not in texts | {c}]
        if sorted(labels) == sorted(names) and texts | {c} != {0} and not is_number(titles[c]):
            return [c, *texts - {c}]
    return [0] * _names_match(first, below)


def _names_match(first: Row, below: list[Row]) -> bool:
    """Whether the first column repeats the names in the first row."""
    labels = [row.fields[0] for row in below]
    cells = [cell for row in below for cell in row.fields[1:]]
    if len(labels) < (2 if 2 * sum(map(is_cell, cells)) > len(cells) else 3):
        return False
    no_corner = all(row.size == first.size + 1 for row in below)
    names, corner = (first.fields, "") if no_corner else (first.fields[1:], first.fields[0])
    # The first row of a symmetric matrix without names repeats its first column too.
    if is_number(first.fields[0]) and (len(names) < 3 or not no_corner):
        return False
    if all(map(is_cell, names)):
        titled = not corner or is_column_word(corner) or len(names) > 2
        if len(set(names)) < len(names) or not titled:
            return False
    return labels == names[: len(labels)] or sorted(labels) == sorted(names)


def _has_names_on_top(first: Row, below: list[Row]) -> bool:
    names = first.fields
    if not names[0]:
        # Blanks may stand for zeros, but then the first column is no list of distinct names.
        labels = [row.fields[0] for row in below]
        return all(labels) and len(set(labels)) == len(labels) or not is_cell(names[-1])
    if are_names(names[1:]):
        return True
    counting = count_up(names)
    if counting and len(names) == len(below) == 3:
        return all(rough_value(row.padded(3)[i]) == 0 for i, row in enumerate(below))
    return counting and len(names) > 3 and len(below) + 1 != len(names)


def _has_numbers_as_names(header: Row | None, labels: list[str], grid: Floats) -> bool:
    height, width = grid.shape
    if header is None:
        one_more = width == height + 1 > 3 or width > height == HEAD_ROWS
        # The distances along a path count up in the first row too.
        return one_more and count_up(labels) and not np.array_equal(grid[0, :height], grid[:, 0])
    if not header.fields[0] or header.size < width:
        return True
    if width < 4 or len(set(labels)) < height:
        return False
    larger = height > 2 and all(map(str.isdecimal, labels)) and grid[:, 0].min() > grid[:, 1:].max()
    binary = height > 2 and (grid[:, 1:] <= 1).all()
    return bool(larger or (height != width and (binary or is_column_word(header.fields[0]))))


def _is_matrix(grid: Floats, layout: Layout, blank_corner: bool, attribute: bool) -> bool | None:
    """None where the numbers would make sense both ways."""
    (height, width), zeros = grid.shape, grid == 0
    on_top, at_left = layout.names_on_top, bool(layout.text_columns)
    binary = bool((zeros | (grid == 1)).all())
    hollow = height == width and bool(zeros.diagonal().all())
    symmetric = height == width and np.array_equal(grid, grid.T)
    patterned = binary or hollow or symmetric
    # The ages, heights and incomes in a table of nodes are not on one scale.
    one_scale = (grid.min(axis=0)[:, None] > grid.max(axis=0)).mean() < 0.25
    if width == 1 or (attribute and height == 1):
        return False
    if attribute and not patterned and zeros[:, :2].all(axis=1).mean() < 0.2:
        return False  # Nothing speaks against nodes in the first two columns.
    if at_left and blank_corner:
        # pandas numbers the rows of an edge list in the same way.
        return True if patterned or width > _WIDEST_EDGE_LIST else None
    if at_left and width == 2:
        doubt = zeros[:, 1].any() or (on_top and height > 2 and (one_scale or zeros.any()))
        return height > 1 and (binary or hollow or (None if doubt else False))
    if width == 2:
        doubt = (binary and height > 2) or (hollow and symmetric and not binary)
        return True if hollow and on_top else None if doubt else False
    if width == 3 and not at_left:
        doubt = symmetric or zeros.mean(axis=0).min() >= 1 / 3 or (binary and height == 2)
        return True if hollow or (binary and height > 2) else None if doubt else False
    if at_left and on_top and height > 2 and not one_scale:
        return None
    mostly_zeros = zeros.mean() >= 0.2 and zeros[:, :2].mean() >= 0.2
    fractions = (grid[:, :2] > np.floor(grid[:, :2])).any()
    if patterned or width > _WIDEST_EDGE_LIST or mostly_zeros or fractions:
        return True
    return True if at_left and on_top and zeros.any() else None
