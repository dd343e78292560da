"""A table with one row for each node, matched to a network by name."""

from __future__ import annotations

import os
import re
import tarfile
import zipfile
from dataclasses import replace
from pathlib import Path

import pandas as pd

from .._support.by_name import remark
from ..network import Network
from .formats.excel import sheet_as_csv
from .options import Choice, Options, position
from .problems import FileProblem, blaming, check_size, listed, shown
from .text.decoding import to_utf8
from .text.tidying import tidy_table
from .text.titles import is_column_word
from .unpacking import existing_file, unpack, zip_format

_ID = rb"(?:node|vertex|id|index|name)"
_MARK_BEFORE_HEADER = re.compile(rb"(?im)^[#%%] *(?=%b.*\n(?![#%%\n]|%b\b))" % (_ID, _ID))


def node_columns(path: str | os.PathLike[str]) -> list[str]:
    """The names in the first row of a node table, from which ``classes=`` picks one."""
    with blaming(Path(path).name):
        return [title for title in _rows(existing_file(path), None, Options())[0] if title]


def with_node_table(
    net: Network, nodes: str | os.PathLike[str], edges: Path, options: Options
) -> Network:
    """``net`` with the nodes that only the table has, and with the classes in one column."""
    file, member = _file_and_member(nodes, edges)
    with blaming(file.name + (f" ({member})" if member else "")):
        rows, own = _rows(file, member, options), {str(name): name for name in net.names}
        # pandas writes 7.0 for 7 in a column with gaps.
        spelt = {_other_spelling(text): name for text, name in own.items()} | own
        asked, width = options.classes, len(rows[0])
        ids, column = asked if isinstance(asked, tuple) else (None, asked)
        key, known = (
            None if c is None else position(c, rows[0], width, "classes") for c in (ids, column)
        )
        key = _id_column(rows, spelt, known) if key is None else key
        first = rows[0][key]
        has_header = isinstance(column, str) or not (first in spelt or first.isdecimal())
        titles = [shown(title) for title in rows.pop(0)] if has_header else range(width)

        names = [spelt.get(row[key], row[key]) for row in rows]
        extra = [name for name in dict.fromkeys(names) if name != "" and str(name) not in own]
        check_size(nodes=net.n_nodes + len(extra))
        absent = sorted(own.keys() - set(map(str, names)))
        shifted = sorted(absent + extra) == ["0", str(net.n_nodes)] and len(absent) == 1
        if shifted and (net.n_nodes > 5 or isinstance(net.names[0], int)):
            raise FileProblem(
                f"it has a node {extra[0]} and no node {absent[0]}, so one file seems to count "
                "from 0 and the other from 1; number the nodes alike, or add a row for "
                f"{absent[0]}."
            )
        notes = [*net.notes, f"Matched the nodes to column {titles[key]} of {file.name}."]
        notes += remark("Kept", "isolated node", "that only the table has", extra)
        notes += remark("The table lacks", "node", "of the edges", absent)
        A = net.adjacency.copy()
        A.resize((net.n_nodes + len(extra),) * 2)
        net = Network(A, net.names + extra, title=net.title, notes=notes)
        if known is None:
            return net
        try:
            net = net.with_classes(pd.Series([row[known] for row in rows], names))
        except ValueError as error:
            raise FileProblem(str(error)) from None
        net.notes += (f"Classes from column {titles[known]}.",)
        return net


def _other_spelling(name: str) -> str:
    return f"{name}.0" if name.isdecimal() else name.removesuffix(".0")


def _file_and_member(nodes: str | os.PathLike[str], edges: Path) -> tuple[Path, str | None]:
    """``nodes`` is a file, a path that goes on inside one, or a member of the edges' own file."""
    if not isinstance(nodes, str | os.PathLike):
        raise ValueError(
            f"nodes must be a file's path, got {type(nodes).__name__}; for a DataFrame, use "
            "net.with_classes(table.set_index(id_column)[class_column])."
        )
    path = Path(os.path.expanduser(nodes))
    for file in filter(os.path.isfile, path.parents):
        return file, path.relative_to(file).as_posix()
    if not os.path.exists(path) and (zipfile.is_zipfile(edges) or tarfile.is_tarfile(edges)):
        return edges, path.as_posix()
    return existing_file(nodes), None


def _rows(file: Path, member: str | None, options: Options) -> list[list[str]]:
    try:
        data, _, member = unpack(file, member, [])
        if zip_format(data) == "xlsx":
            data, member, options = sheet_as_csv(data, member, []), None, Options(sep=",")
    except Choice as choice:
        likely = f"{file.as_posix()}/{choice.ranked[-1]}"
        raise FileProblem(f"{choice.cause}, as in nodes={likely!r}.") from None
    if member:
        raise FileProblem(f"it holds no {member!r}; check nodes=.")
    # The options are the edges'; each applies here only if this file needs it too.
    is_utf8 = data.decode(errors="ignore").encode() == data
    data = to_utf8(data, None if is_utf8 else options.encoding, [])
    data = _MARK_BEFORE_HEADER.sub(b"", data, count=1)
    has_sep = (options.sep or " ").encode() in data.rstrip().rpartition(b"\n")[2]
    table = tidy_table(data, options if has_sep else replace(options, sep=None), [])
    width, rows = table.head[0].size, list(table.rows())
    for row in rows:
        if len(row.fields) > width or (row.size < width and table.sep == " "):
            raise table.ragged(row, width)
    return [row.padded(width) for row in rows]


def _id_column(rows: list[list[str]], names: dict[str, str], classes: int | None) -> int:
    """The column that holds the nodes' names, judged by its values before its title."""
    titles, columns = rows[0], list(zip(*rows, strict=True))
    found = [len(names.keys() & set(values)) for values in columns]
    if not any(found):
        some_node = next(iter(names.values()))
        raise FileProblem(
            f"none of its columns {listed(titles)} holds a node such as {shown(some_node)}; "
            "give the table that belongs to these edges."
        )
    choices = [c for c, count in enumerate(found) if 2 * count >= max(found)]
    choices = [c for c in choices if c != classes] or choices
    for is_likelier in (
        lambda c: titles[c] != "",  # Row numbers from R or pandas.
        lambda c: is_column_word(titles[c]),
        lambda c: len(set(columns[c])) == len(rows),
    ):
        most = max((found[c] for c in filter(is_likelier, choices)), default=0)
        choices = [c for c in choices if is_likelier(c) or found[c] > most]
    if classes is not None and len({columns[c][1:] for c in choices}) > 1:
        choices.sort(key=found.__getitem__, reverse=True)
        pairs = (f"classes={(titles[c], titles[classes])}" for c in choices)
        raise FileProblem(f"several columns may name the nodes; pass {' or '.join(pairs)}.")
    return max(choices, key=found.__getitem__)
