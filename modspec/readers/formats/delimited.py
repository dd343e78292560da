"""Text with separators: an edge list in one of its dialects, or a matrix."""

from __future__ import annotations

import re
from dataclasses import replace

from ..options import Options
from ..problems import GET_AGAIN, FileProblem, check_size, shown
from ..records import Records, node_numbers, numbered, two_sided
from ..text.decoding import line_at
from ..text.layouts import matrix_layout
from ..text.tidying import tidy_table
from .edge_lists import read_edge_list
from .matrices import read_matrix

_KONECT = re.compile(rb"(?i)\s*% *(sym|asym|bip)\b *(\w*).*\n(?:% *(\d+) +(\d+) +(\d+) *\n)?")
_SNAP = re.compile(rb"(?im)^# *Nodes: *(\d{1,30})\s+Edges: *(\d{1,30})")
_ATTRIBUTES = re.compile(rb"^(?>(.*?[ \t,;|])\{(?=['}]))(.*\})[ \t]*$", re.M)


def read_delimited(data: bytes, options: Options, notes: list[str]) -> Records:
    """Read a table as what its comments, or else its shape, show it to be."""
    if konect := _KONECT.match(data):
        return _read_konect(data, konect, options, notes)
    if snap := _SNAP.search(data, 0, 4096):
        line = line_at(data, snap.start())
        check_size(nodes=int(snap[1]), entries=int(snap[2]), line=line)
        records = read_edge_list(tidy_table(data, options, notes), options, notes)
        _check_count(records, int(snap[2]), line)
        if len(records.names) != int(snap[1]):
            notes.append(f"Line {line} declares {int(snap[1])} nodes; these are the ones named.")
        return records
    if _ATTRIBUTES.search(data, 0, 2**16):
        data = _weights_from_attributes(data, options, notes)
        header, weight = options.header or False, options.weight is not False and 2
        options = replace(options, format=options.format or "edges", header=header, weight=weight)
    table = tidy_table(data, options, notes)
    if layout := matrix_layout(table, options):
        records = read_matrix(table, layout, options, notes)
    else:
        records = read_edge_list(table, options, notes)
    seen: dict[str, str] = {}
    for name in map(str, records.names[:100_000]):  # Typing gives Ann and ann, pandas 7 and 7.0.
        if (other := seen.setdefault(name.lower().removesuffix(".0"), name)) != name:
            notes.append(f"Kept {shown(other)} and {shown(name)} as different nodes.")
            break
    return records


def _check_count(records: Records, declared: int, line: int) -> None:
    if len(records.sources) < declared:
        raise FileProblem(
            f"the file is cut short, with {len(records.sources)} of the {declared} edges that "
            f"this line declares. If you meant to take a part, remove the line; else {GET_AGAIN}",
            line,
        )


def _read_konect(
    data: bytes, banner: re.Match[bytes], options: Options, notes: list[str]
) -> Records:
    """KONECT's columns are node, node, weight and time, and each side counts from 1."""
    bipartite = banner[1].lower() == b"bip" or options.format == "bipartite"
    line = line_at(data, banner.end()) - 1
    if banner[3]:
        count, left, right = (int(size[:30]) for size in banner.groups()[2:])
        check_size(nodes=left + right * bipartite, entries=count, line=line)
    table = tidy_table(data, options, notes)
    if options.weight is None and table.head[0].size > 2:
        options = replace(options, weight=2)
    columns = options.columns or (0, 1)
    options = replace(options, format="edges", header=options.header or False, columns=columns)
    records = read_edge_list(table, options, notes)
    if not banner[3]:
        return two_sided(records, notes) if bipartite else records
    _check_count(records, count, line)
    sources, targets = node_numbers(records, left, right)
    names = numbered(max(left, right))
    if bipartite:
        notes.append("Read as bipartite, with each side numbered by itself.")
        names, targets = numbered(left, "left ") + numbered(right, "right "), targets + left
    return replace(records, names=names, sources=sources, targets=targets)


def _weights_from_attributes(data: bytes, options: Options, notes: list[str]) -> bytes:
    """networkx's ``a b {'weight': 2}`` as ``a b 2``."""
    key = options.weight if isinstance(options.weight, str) else "weight"
    entry = re.compile(rb"(?i)'%b': (?:np\.\w+\()?'?([^,})']*)" % re.escape(key.encode()))
    if options.weight is not False and not entry.search(data):
        if options.weight:
            raise FileProblem(f"no edge has the attribute {key!r}; check weight=.")
        if b"{'" in data:
            notes.append("No edge has the attribute 'weight'; weight= picks another.")

    def weight_of(match: re.Match[bytes]) -> bytes:
        found = entry.search(match[2])
        return match[1] + (found[1] if found else b"1")

    return _ATTRIBUTES.sub(weight_of, data)
