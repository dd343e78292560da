"""Whether the first row of an edge list is a header or an edge."""

from __future__ import annotations

import re

import numpy as np

from ..problems import AS_NODES, FileProblem, shown
from ..records import Records
from .numerals import DATE, count_up, is_number
from .tables import Row, Table
from .titles import is_attribute, is_called, is_column_word, named_ends, paired_ends

_NO_VALUE = ("na", "n/a", "nan", "inf", "-inf", "null", "none")


def has_header(table: Table) -> bool:
    """Decide by the names, by the kinds of value below them, and by whether they come again."""
    first, *below = table.head
    if (verdict := _verdict(table, first, below)) is None:
        ids = f" {AS_NODES}" * (len({row.fields[0] for row in below}) == len(below) > 2)
        cause = f"{shown(table.sep.join(first.fields))} may be a header or an edge"
        raise FileProblem(f"{cause}; pass header=True or header=False.{ids}", first.line)
    return verdict


def check_header(records: Records, source: str, target: str) -> None:
    """Once all is read, the header may turn out to come again."""
    if source in records.names and target in records.names:
        u, v = records.names.index(source), records.names.index(target)
        if (again := (records.sources == u) & (records.targets == v)).any():
            line = records.line_of(int(again.argmax()))
            cause = "the header comes again, as where files were joined; remove the line"
            raise FileProblem(f"{cause}, or pass header=True if it is an edge.", line)


def check_first_edge(records: Records, first: Row, sep: str, notes: list[str]) -> None:
    """A first row of numbers may count the nodes and edges, or be pandas' names for columns."""
    *sizes, count = first.fields
    counts = count == str(len(records.sources) - 1) and int(count) > 1 and len(set(sizes)) == 1
    below = records.sources[1:], records.targets[1:]
    if counts and sizes[0].isdecimal() and len(np.union1d(*below)) <= float(sizes[0]):
        cause = f"{shown(sep.join(first.fields))} may be the numbers of nodes and edges"
        raise FileProblem(f"{cause}; pass header=True if it is, or header=False.", first.line)
    if first.fields == ["0", "1"] and sep != " ":
        notes.append("Took the first row, 0 and 1, for an edge; header=True leaves it out.")


def _verdict(table: Table, first: Row, below: list[Row]) -> bool | None:
    names = first.fields
    ends = named_ends(names)
    if ends and (set(ends) == {0, 1} or not table.holds(names[0], first.end)):
        return True
    if len(names) < 2 or not below:
        return len(names) > 1 and all(map(is_column_word, names[:2])) and not paired_ends(names)
    if not names[0] and len(names) > 2:
        return True  # Above a column of row numbers.

    columns = [[row.fields[i] for row in below if i < len(row.fields)] for i in range(len(names))]
    if all(map(is_number, names[:2])):
        counting = names[0] == "0" and count_up(names)  # As pandas names columns without a name.
        if counting and not any(map(is_number, columns[0] + columns[1])):
            return True
        return None if counting and len(names) > 2 and table.sep != " " else False
    numeric = [bool(values) and all(map(is_number, values)) for values in columns]
    dated = [bool(values) and all(map(DATE.fullmatch, values)) for values in columns]
    values = [is_number(n) or DATE.fullmatch(n) or n.lower() in _NO_VALUE for n in names]
    over_numbers = [(numeric[i] or dated[i]) and not values[i] for i in range(len(names))]
    usual = [is_column_word(name) or (len(name) > 1 and is_attribute(name)) for name in names]
    if any(over_numbers[i] and (usual[i] or names[i] == "w") for i in range(2, len(names))):
        return True

    again = [table.holds(name, first.end) for name in names[:2]]
    if any(map(is_number, names[:2])) and all(numeric) and len(below) > 2:
        word = int(is_number(names[0]))  # A title such as "Survey 2024", above numbered nodes.
        return None if over_numbers[word] and not again[word] else False
    if any(again):
        return None if all(usual[:2]) and not all(again) and not paired_ends(names) else False
    if any(values) or any(over_numbers[2:]) or all(over_numbers[:2]):
        return not any(values)
    titled = all(usual[:2]) or any(usual[2:]) or is_called(names[0], "id|name")
    verdict = _by_looks(names, columns[0] + columns[1], titled)
    return True if verdict is None and any(over_numbers) and len(below) > 2 else verdict


def _by_looks(names: list[str], nodes: list[str], usual: bool) -> bool | None:
    """Neither name comes again, so the row is a header or a component by itself."""
    if (names[0].lower(), names[1].lower()) in (("u", "v"), ("i", "j"), ("x", "y")):
        return True if all(len(node) > 1 for node in nodes) else None
    stems, shapes = {re.sub(r"\d+", "0", node) for node in nodes}, set(map(_shape, nodes))
    if all(re.sub(r"\d+", "0", name) in stems for name in names[:2]):
        return False
    # Single letters, or identifiers such as YBR236C.
    if not usual and all(_shape(n) in shapes and re.search(r"^.$|\d\d", n) for n in names[:2]):
        return False
    return True if usual or (paired_ends(names) and _shape(names[0]) not in shapes) else None


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", name)))
