"""Cytoscape's simple interaction format: a node, a type, and any number of partners."""

from __future__ import annotations

import io
import re
from array import array

import numpy as np

from ..options import Options
from ..problems import FileProblem, counted, shown
from ..records import Records

_WORD = re.compile(r'"[^"]*"(?= |$)|[^ ]+')


def read_sif(data: bytes, options: Options, notes: list[str]) -> Records:
    """All interactions, of whatever type; a node alone on its line is kept."""
    # The format's own rule: one tab anywhere, and spaces belong to the names.
    sep = options.sep or ("\t" if b"\t" in data else " ")
    numbers: dict[str, int] = {}
    ends, types, comments = array("i"), set(), 0
    header, alone = options.header, {}
    for line, raw in enumerate(io.BytesIO(data), 1):
        text = raw.decode().strip()
        if options.comments is not False and text.startswith("# " if not options.comments else "#"):
            comments += 1
            continue
        words = _WORD.findall(text) if sep == " " else text.split(sep)
        fields = [_unquoted(word.strip()) for word in words if word.strip()]
        if not fields:
            continue
        if header is None:
            header = [field.lower() for field in fields[::2]] == ["source", "target"]
        if header:
            notes.append(f"Skipped the header {shown(text)}.")
            header = False
            continue
        if len(fields) == 2:
            raise FileProblem(
                f"{shown(text)} is cut short: a line needs a node, a type and a partner. "
                "Complete it, or pass format='edges' for a list of pairs.",
                line,
            )
        source, *targets = (numbers.setdefault(n, len(numbers)) for n in fields[:1] + fields[2:])
        types.update(fields[1:2])
        if not targets:
            alone[line] = text
        for target in targets:
            ends.extend((source, target))
    for line, text in alone.items():
        if types.intersection(text.split()[1:-1]):
            raise FileProblem(
                f"{shown(text)} has spaces where other lines have tabs; use one of the two.", line
            )
    if not ends:
        raise FileProblem("no line has a node, a type and a partner; check format= and sep=.")
    if comments:
        notes.append(f"Skipped {counted(comments, 'comment')}.")
    if len(types) > 1:
        notes.append(f"Merged {len(types)} types of interaction into one network.")
    pairs = np.array(ends)
    return Records(list(numbers), pairs[::2], pairs[1::2])


def _unquoted(field: str) -> str:
    return field[1:-1] if len(field) > 2 and field[0] == field[-1] == '"' else field
