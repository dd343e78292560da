"""Whether the first row of an edge list is a header or an edge."""

from __future__ import annotations

import re

from .columns import is_column_word, named_ends, names_an_attribute, paired_ends
from .numerals import is_number
from .problems import FileProblem, shown
from .tables import Table

_NO_VALUE = ("na", "n/a", "nan", "inf", "-inf", "null", "none")


def has_header(table: Table) -> bool:
    """Decide by the names, by the kinds of value below them, and by whether they come again."""
    first, *below = table.head
    names = first.fields
    if len(names) < 2:
        return False
    ends = named_ends(names)
    if ends and (set(ends) == {0, 1} or not table.holds(names[0], first.end)):
        return True
    if not below:
        return all(is_column_word(name) for name in names[:2]) and not paired_ends(names)
    if not names[0] and len(names) > 2:
        return True  # Above a column of row numbers.
    if all(map(is_number, names[:2])):
        return False

    columns = [[row.fields[i] for row in below if i < len(row.fields)] for i in range(len(names))]
    text_over_numbers = [
        bool(name and values) and not is_number(name) and all(map(is_number, values))
        for name, values in zip(names, columns, strict=True)
    ]
    if any(text_over_numbers[i] and names_an_attribute(names[i]) for i in range(2, len(names))):
        return True
    if any(table.holds(name, first.end) for name in names[:2]):
        return False
    if any(map(is_number, names)) or any(name.lower() in _NO_VALUE for name in names):
        return False
    if any(text_over_numbers[2:]) or all(text_over_numbers[:2]):
        return True

    # Neither name comes again: a header, or an edge that is a component by itself.
    others = columns[0] + columns[1]
    stems = {re.sub(r"\d+", "0", name) for name in others}
    if all(re.sub(r"\d+", "0", name) in stems for name in names[:2]):
        return False
    if all(map(is_column_word, names[:2])) or any(map(names_an_attribute, names[2:])):
        return True
    shapes = set(map(_shape, others))
    if all(_shape(name) in shapes and _is_code(name) for name in names[:2]):
        return False
    if (paired_ends(names) and not shapes & {_shape(names[0])}) or (
        any(text_over_numbers[:2]) and len(below) > 2
    ):
        return True
    raise FileProblem(
        f"{shown(table.sep.join(names))} may be a header or an edge, since its names do not come "
        "again; pass header=True or header=False.",
        first.line,
    )


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", name)))


def _is_code(name: str) -> bool:
    """A single letter, or an identifier such as YBR236C."""
    return len(name) == 1 or bool(re.search(r"\d\d", name))
