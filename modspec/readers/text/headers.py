"""Whether the first row of an edge list is a header or an edge."""

from __future__ import annotations

import re

from ..problems import FileProblem, shown
from .columns import is_column_word, named_ends, names_an_attribute, paired_ends
from .numerals import is_number
from .tables import Table

_NO_VALUE = ("na", "n/a", "nan", "inf", "-inf", "null", "none")


def has_header(table: Table) -> bool:
    """Decide by the names, by the kinds of value below them, and by whether they come again."""
    first = table.head[0]
    verdict = _verdict(table)
    if verdict is None:
        raise FileProblem(
            f"{shown(table.sep.join(first.fields))} may be a header or an edge; "
            "pass header=True or header=False.",
            first.line,
        )
    return verdict


def _verdict(table: Table) -> bool | None:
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

    columns = [[row.fields[i] for row in below if i < len(row.fields)] for i in range(len(names))]
    if all(map(is_number, names[:2])):
        # pandas writes 0,1,2 above columns that have no names.
        counting = names == list(map(str, range(len(names))))
        if counting and not any(map(is_number, columns[0] + columns[1])):
            return True
        return None if counting and len(names) > 2 and table.sep != " " else False
    numeric = [bool(values) and all(map(is_number, values)) for values in columns]
    text_over_numbers = [
        numbers and not is_number(name) and name.lower() not in _NO_VALUE
        for name, numbers in zip(names, numeric, strict=True)
    ]
    usual = [is_column_word(name) or (len(name) > 1 and names_an_attribute(name)) for name in names]
    if any(text_over_numbers[i] and (usual[i] or names[i] == "w") for i in range(2, len(names))):
        return True

    again = [table.holds(name, first.end) for name in names[:2]]
    if any(map(is_number, names[:2])) and all(numeric) and len(below) > 2:
        # A title such as "Survey 2024", above numbered nodes.
        word = int(is_number(names[0]))
        return None if text_over_numbers[word] and not again[word] else False
    if any(again):
        return None if all(usual[:2]) and not all(again) and not paired_ends(names) else False
    if any(is_number(name) or name.lower() in _NO_VALUE for name in names):
        return False
    if any(text_over_numbers[2:]) or all(text_over_numbers[:2]):
        return True
    verdict = _by_looks(names, columns[0] + columns[1], all(usual[:2]) or any(usual[2:]))
    return True if verdict is None and any(text_over_numbers) and len(below) > 2 else verdict


def _by_looks(names: list[str], nodes: list[str], usual: bool) -> bool | None:
    """Neither name comes again, so the row is a header or a component by itself."""
    if (names[0].lower(), names[1].lower()) in (("u", "v"), ("i", "j"), ("x", "y")):
        return True if all(len(node) > 1 for node in nodes) else None
    stems = {re.sub(r"\d+", "0", node) for node in nodes}
    if all(re.sub(r"\d+", "0", name) in stems for name in names[:2]):
        return False
    if usual:
        return True
    shapes = set(map(_shape, nodes))
    if all(_shape(name) in shapes and _is_code(name) for name in names[:2]):
        return False
    return True if paired_ends(names) and _shape(names[0]) not in shapes else None


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", name)))


def _is_code(name: str) -> bool:
    """A single letter, or an identifier such as YBR236C."""
    return len(name) == 1 or bool(re.search(r"\d\d", name))
