"""Whether a table is a matrix or an edge list, and where a matrix has its names."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...network import Floats
from ..options import Options
from ..problems import FileProblem
from .columns import is_column_word, named_ends, names_an_attribute
from .numerals import count_up, is_number, rough_value
from .tables import HEAD_ROWS, Row, Table

# No usual edge list has more columns of numbers than this.
_WIDEST_EDGE_LIST = 6


class Layout(NamedTuple):
    names_on_top: bool
    names_at_left: bool


def matrix_layout(table: Table, options: Options) -> Layout | None:
    """Where the matrix has its names, or None for an edge list."""
    told = options.format == "matrix" or (options.format == "bipartite" and not options.columns)
    first, *below = table.head
    names_columns = options.columns is not None or (
        options.weight is not None and options.weight is not False
    )
    if not told and (options.format or names_columns or not below):
        return None
    if options.header is None and not first.fields[0] and _has_fractions(first.fields):
        raise FileProblem(
            "the first row may hold names, or weights after an empty cell; "
            "pass header=True or header=False.",
            first.line,
        )
    if options.header is not False and _names_match(first, below):
        return Layout(True, True)
    if not told and named_ends(first.fields):
        return None

    on_top = _has_names_on_top(first, below) if options.header is None else options.header
    rows = below if on_top else table.head
    if not rows:
        return Layout(on_top, False)
    width = max(len(row.fields) for row in table.head)
    cells = [(row.fields + [""] * width)[:width] for row in rows]
    grid = np.array([[rough_value(cell) for cell in row] for row in cells])
    labels = [row[0] for row in cells]
    at_left = _has_names_at_left(first if on_top else None, labels, grid)
    if told:
        return Layout(on_top, at_left)
    grid = grid[:, 1:] if at_left else grid
    if width < 2 or np.isnan(grid).mean() > 0.2 or np.isnan(grid[:, 0]).all():
        return None
    if at_left and len(set(labels)) < len(labels):
        return None
    if on_top and any(len(name) > 1 and names_an_attribute(name) for name in first.fields[2:]):
        return None
    if width <= 3 and any(row.size < width for row in rows):
        return None

    blank_corner = on_top and not first.fields[0]
    if blank_corner and not all(map(is_number, labels)):
        return Layout(True, True)
    verdict = _is_matrix(grid, on_top, at_left, blank_corner)
    if verdict is None and (options.weight is None or width <= 3):
        weights = " with weight=2 or weight=False" if width > 3 and not on_top else ""
        raise FileProblem(
            f"its {width} columns may be a matrix or an edge list; "
            f"pass format='matrix', or format='edges'{weights}."
        )
    return Layout(on_top, at_left) if verdict else None


def _names_match(first: Row, below: list[Row]) -> bool:
    """Whether the first column repeats the names in the first row."""
    labels = [row.fields[0] for row in below]
    cells = [cell for row in below for cell in row.fields[1:]]
    numeric = 2 * sum(not cell or is_number(cell) for cell in cells) > len(cells)
    if len(labels) < (2 if numeric else 3):
        return False
    no_corner = all(row.size == first.size + 1 for row in below)
    names = first.fields if no_corner else first.fields[1:]
    # The first row of a symmetric matrix without names repeats its first column too.
    if is_number(first.fields[0]) and (len(names) < 3 or not no_corner):
        return False
    if all(not name or is_number(name) for name in names):
        corner = "" if no_corner else first.fields[0]
        if len(set(names)) < len(names):
            return False
        if corner and not (is_column_word(corner) or (len(names) > 2 and count_up(names))):
            return False
    return labels == names[: len(labels)] or sorted(labels) == sorted(names)


def _has_fractions(words: list[str]) -> bool:
    values = np.array(list(map(rough_value, words)))
    return bool(np.isfinite(values).all() and (values % 1).any())


def _has_names_on_top(first: Row, below: list[Row]) -> bool:
    names = first.fields
    if not names[0]:
        # Blanks may stand for zeros, but then the first column is no list of distinct names.
        labels = [row.fields[0] for row in below]
        return all(labels) and len(set(labels)) == len(labels) or not is_number(names[-1])
    if 2 * sum(bool(name) and not is_number(name) for name in names[1:]) > len(names) - 1:
        return True
    counting = count_up(names)
    if counting and len(names) == len(below) == 3:
        return all(rough_value((row.fields + [""] * 3)[i]) == 0 for i, row in enumerate(below))
    return counting and len(names) > 3 and len(below) + 1 != len(names)


def _has_names_at_left(header: Row | None, labels: list[str], grid: Floats) -> bool:
    if 2 * sum(bool(label) and not is_number(label) for label in labels) > len(labels):
        return True
    if header is None:
        height, width = grid.shape
        one_more = width == height + 1 > 3 or width > height == HEAD_ROWS
        # The distances along a path count up in the first row too.
        return one_more and count_up(labels) and not np.array_equal(grid[0, :height], grid[:, 0])
    if not header.fields[0] or header.size < grid.shape[1]:
        return True
    if grid.shape[1] < 4 or len(set(labels)) < len(labels) or grid.shape[0] == grid.shape[1]:
        return False
    return is_column_word(header.fields[0]) or bool(len(labels) > 2 and (grid[:, 1:] <= 1).all())


def _is_matrix(grid: Floats, on_top: bool, at_left: bool, blank_corner: bool) -> bool | None:
    """None where the numbers would make sense both ways."""
    height, width = grid.shape
    zeros = grid == 0
    binary = bool((zeros | (grid == 1)).all())
    square = height == width
    hollow = square and bool(zeros.diagonal().all())
    symmetric = square and np.array_equal(grid, grid.T)
    if width == 1:
        return False
    if at_left and blank_corner:
        # pandas numbers the rows of an edge list in the same way.
        return True if binary or hollow or symmetric or width > _WIDEST_EDGE_LIST else None
    if at_left and width == 2:
        return height > 1 and (binary or hollow or (None if zeros[:, 1].any() else False))
    if width == 2:
        if hollow and on_top:
            return True
        return None if (binary and height > 2) or (hollow and symmetric and not binary) else False
    if width == 3 and not at_left:
        if hollow or (binary and height > 2):
            return True
        many_zeros = zeros.mean(axis=0).min() >= 1 / 3
        return None if symmetric or many_zeros or (binary and height == 2) else False
    if binary or hollow or symmetric or width > _WIDEST_EDGE_LIST:
        return True
    if (grid[:, :2] % 1 > 0).any() or (zeros.mean() >= 0.2 and zeros[:, :2].mean() >= 0.2):
        return True
    return True if at_left and on_top and zeros.any() else None
