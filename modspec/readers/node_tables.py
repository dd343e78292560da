"""A table with one row for each node, matched to a network by name."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

import pandas as pd

from .._support.by_name import remark
from ..network import Network
from .options import Options
from .problems import FileProblem, blaming, check_size, listed, shown
from .text.columns import is_column_word, position
from .text.decoding import to_utf8
from .text.tidying import tidy_table
from .unpacking import existing_file, unpack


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
        rows = _rows(file, member, options)
        own = {str(name): name for name in net.names}
        ids, column = options.classes if isinstance(options.classes, tuple) else (None, None)
        column = options.classes if column is None else column
        width = len(rows[0])
        known = None if column is None else position(column, rows[0], width, "classes")
        key = (
            _id_column(rows, own, known)
            if ids is None
            else position(ids, rows[0], width, "classes")
        )
        first = rows[0][key]
        has_header = isinstance(column, str) or not (first in own or first.isdecimal())
        titles = [shown(title) for title in rows.pop(0)] if has_header else range(width)

        names = [own.get(row[key], row[key]) for row in rows]
        extra = [name for name in dict.fromkeys(names) if name != "" and str(name) not in own]
        check_size(nodes=net.n_nodes + len(extra))
        notes = [*net.notes, f"Matched the nodes to column {titles[key]} of {file.name}."]
        notes += remark("Kept", "isolated node", "that only the table has", extra)
        notes += remark("The table lacks", "node", "of the edges", _without(net.names, names))
        A = net.adjacency.copy()
        A.resize((net.n_nodes + len(extra),) * 2)
        net = Network(A, net.names + extra, title=net.title, notes=notes)
        if known is None:
            return net
        net.notes += (f"Classes from column {titles[known]}.",)
        try:
            return net.with_classes(pd.Series([row[known] for row in rows], names))
        except ValueError as error:
            raise FileProblem(str(error)) from None


def _without(names: list[str], others: list[str]) -> list[str]:
    left_out = set(others)
    return [name for name in names if name not in left_out]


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
    if not os.path.exists(path):
        with blaming(edges.name):
            if unpack_finds(edges, path.as_posix()):
                return edges, path.as_posix()
    return existing_file(nodes), None


def unpack_finds(file: Path, member: str) -> bool:
    try:
        return unpack(file, member, [])[2] is None
    except FileProblem:
        return False


def _rows(file: Path, member: str | None, options: Options) -> list[list[str]]:
    try:
        data, _, left = unpack(file, member, [])
    except FileProblem as problem:
        raise FileProblem(str(problem).replace("member='", f"nodes='{file.as_posix()}/")) from None
    if left:
        raise FileProblem(f"it holds no {left!r}; check nodes=.")
    # The options are the edges'; each applies here only if this file needs it too.
    is_utf8 = data.decode(errors="ignore").encode() == data
    data = to_utf8(data, None if is_utf8 else options.encoding, [])
    sep = (
        options.sep if (options.sep or " ").encode() in data.rstrip().rpartition(b"\n")[2] else None
    )
    table = tidy_table(data, replace(options, sep=sep), [])
    width = max(table.head[0].size, 1)
    rows = []
    for row in table.rows():
        if len(row.fields) > width or any("\n" in field for field in row.fields[:1]):
            raise table.ragged(row, width)
        rows.append(row.fields + [""] * (width - len(row.fields)))
    return rows


def _id_column(rows: list[list[str]], names: dict[str, str], classes: int | None) -> int:
    """The column that holds the nodes' names, judged by its values before its title."""
    titles, columns = rows[0], list(zip(*rows, strict=True))
    found = [len(names.keys() & set(values)) for values in columns]
    if not any(found):
        raise FileProblem(
            f"none of its columns {listed(titles)} holds a node such as {listed(list(names)[:3])}; "
            "give the table that belongs to these edges."
        )
    choices = [c for c, count in enumerate(found) if 2 * count >= max(found)]
    for is_likelier in (
        lambda c: c != classes,
        lambda c: titles[c] != "",  # Row numbers from R or pandas.
        lambda c: is_column_word(titles[c]),
        lambda c: len(set(columns[c])) == len(rows),
    ):
        choices = list(filter(is_likelier, choices)) or choices
    if classes is not None and len({columns[c][1:] for c in choices}) > 1:
        pairs = (f"classes={(titles[c], titles[classes])}" for c in choices)
        raise FileProblem(f"several columns may name the nodes; pass {' or '.join(pairs)}.")
    return max(choices, key=found.__getitem__)
