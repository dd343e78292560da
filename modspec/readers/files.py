"""The way of a file: unpack it, read its records, apply the rule."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace

from ..network import Network
from .formats import read_records
from .node_tables import with_node_table
from .options import Options
from .problems import FileProblem, blaming
from .records import build_network
from .unpacking import existing_file, unpack


def read_network(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    member: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    weight: str | int | None = None,
    sep: str | None = None,
    decimal: str | None = None,
    comments: bool | None = None,
    encoding: str | None = None,
    negative: str | None = None,
    repeats: str | None = None,
    nodes: str | os.PathLike[str] | None = None,
    classes: str | int | tuple[str | int, str | int] | None = None,
) -> Network:
    """Read a network from an edge list, a matrix or a graph file.

    Tables may be text or Excel. The other formats are Pajek, GML, GraphML, GEXF, node-link JSON,
    Matrix Market, MATLAB, .npy and .npz, and any may be compressed or in a zip or tar archive.
    A plain file needs no option; an ambiguous one raises a ValueError that names the option to
    pass. The result's ``notes`` say what was done.

    A file without weights, or with all weights 1, gives a 0/1 matrix. Otherwise repeated records
    add up, and the result is kept if it is symmetric and added to its transpose if not. Loops
    keep their weight, isolated nodes stay, and a row and a column of one name are one node.
    The limits are 100 million edges, 20 million nodes and 2 GiB after unpacking.

    Parameters
    ----------
    path
        The file.
    format
        "edges", "matrix", "bipartite", "sif", "pajek", "gml", "graphml", "gexf", "mtx" or "mat".
        "bipartite" is a matrix whose rows and columns are different nodes or, together with
        ``columns``, an edge list whose two columns are.
    member
        Which file of an archive, sheet of a workbook, network of a Pajek project or stored array.
    header
        Whether a table's first row names its columns.
    columns
        The two columns of nodes, by name or by position from 0.
    weight
        The column or attribute of weights, or False to ignore all weights.
    sep
        The character between fields; " " stands for any run of spaces and tabs.
    decimal
        The decimal mark, "." or ",".
    comments
        Whether lines that start with # or % are comments.
    encoding
        The code page of a text that is neither Unicode nor Windows-1252.
    negative
        "drop" leaves out negative weights, and "abs" takes their size. By default they are refused.
    repeats
        "sum" adds up repeated records, also where there are no weights or all are 1.
    nodes
        A table with one row for each node, matched by name. Nodes that only it lists are isolated.
        It may be a sheet or file within ``path``, or within another, as in "data.xlsx/Nodes".
    classes
        The column of ``nodes``, or else the attribute of the file's nodes, with the known classes.
        A pair of columns gives the one with the names first.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "calls.csv")
    ...     _ = path.write_text("From;To;Weight\\n007;NA;1,5\\nNA;007;2\\nNA;Q;1\\n")
    ...     net = read_network(path)
    >>> net
    calls.csv: 3 nodes, 2 weighted edges, 1 component
    - Read as an edge list, split at semicolons, with a header.
    - Nodes from columns 'From' and 'To', weights from 'Weight'.
    - Symmetrized: added up the two weights of 1 pair given in both directions.
    >>> net.names, net.degrees
    (['007', 'NA', 'Q'], array([3.5, 4.5, 1. ]))
    """
    file, notes = existing_file(path), list[str]()
    with blaming(file.name):
        table = header, columns, weight, sep, decimal, comments
        options = Options(format, member, *table, encoding, negative, repeats, classes)
        data, name, member = unpack(file, member, notes)
    with blaming(f"{file.name} ({name})" if notes else file.name):
        inner = replace(options, member=member, classes=classes if nodes is None else None)
        records = read_records(data, name, inner, notes)
        del data
        if inner.classes is not None and records.classes is None:
            raise FileProblem("it has no attributes of nodes; pass their table as nodes=.")
        net = build_network(records, file.name, options, notes)
    return net if nodes is None else with_node_table(net, nodes, file, options)
