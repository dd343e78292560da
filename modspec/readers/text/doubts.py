"""Signs that an edge list means something else, which show only once it is all read."""

from __future__ import annotations

import numpy as np

from ..problems import FileProblem, shown
from ..records import Records
from .columns import name_two_kinds
from .tables import Row

_NAMES_COMPARED = 100_000


def refuse_second_header(records: Records, source: str, target: str) -> None:
    if source in records.names and target in records.names:
        u, v = records.names.index(source), records.names.index(target)
        again = (records.sources == u) & (records.targets == v)
        if again.any():
            raise FileProblem(
                "the header comes again, as where files were joined; remove the line, or pass "
                "header=True if it is an edge.",
                records.line_of(int(again.argmax())),
            )


def check_first_edge(records: Records, first: Row, sep: str, notes: list[str]) -> None:
    """A first row of numbers may count the nodes and edges, or be pandas' names for columns."""
    *sizes, count = first.fields
    if count == str(len(records.sources) - 1) and len(set(sizes)) == 1 and sizes[0].isdecimal():
        nodes = len(np.union1d(records.sources[1:], records.targets[1:]))
        if int(count) > 1 and nodes <= float(sizes[0]):
            raise FileProblem(
                f"{shown(sep.join(first.fields))} may be the numbers of nodes and edges; "
                "pass header=True if it is, or header=False if it is an edge.",
                first.line,
            )
    if first.fields == ["0", "1"] and sep != " ":
        notes.append("Took the first row, 0 and 1, for an edge; header=True leaves it out.")


def shared_number(records: Records, source: str, target: str) -> str | None:
    """Where columns are called like users and items, a sentence on a number that both use."""
    if name_two_kinds(source, target):
        shared = np.intersect1d(records.sources, records.targets)
        if len(shared) and (name := str(records.names[shared[0]])).isdecimal():
            return f"{name} is both in {shown(source)} and in {shown(target)}."
    return None


def note_similar_names(names: list[str], notes: list[str]) -> None:
    """Typing gives Ann and ann, and a column with gaps in pandas turns 7 into 7.0."""
    seen: dict[str, str] = {}
    for name in names[:_NAMES_COMPARED]:
        if (other := seen.setdefault(name.lower().removesuffix(".0"), name)) != name:
            notes.append(f"Kept {shown(other)} and {shown(name)} as different nodes.")
            return
