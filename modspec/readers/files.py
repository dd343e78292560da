"""The way of a file: unpack it, read its records, apply the rule."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..network import Network
from .formats import read_records
from .options import Options
from .problems import FileProblem, MissingFileError
from .records import build_network
from .unpacking import unpack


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
) -> Network:
    """Read an edge list, a matrix, or a Pajek, GML, GraphML, GEXF, Matrix Market or MATLAB file.

    The file may be gzipped or zipped. A plain file needs no option; an ambiguous one raises a
    ValueError that names the option to pass. The result's ``notes`` say what was done.

    A file without weights, or with all weights 1, gives a 0/1 matrix. Otherwise repeated records
    add up, and the result is kept if it is symmetric and added to its transpose if not. Loops
    keep their weight, isolated nodes stay, and a rectangular matrix is a bipartite network.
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
        Which file of a zip archive, network of a Pajek project or matrix of a MATLAB file.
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
    file = _existing_file(path)
    notes: list[str] = []
    where = file.name
    try:
        options = Options(format, member, header, columns, weight, sep, decimal, comments, encoding)
        data, name, member = unpack(file, member, notes)
        if notes:
            where += f" ({name})"
        records = read_records(data, name, replace(options, member=member), notes)
        del data
        return build_network(records, file.name, notes, weighted=weight is not False)
    except FileProblem as problem:
        line = "" if problem.line is None else f", line {problem.line}"
        raise ValueError(f"{where}{line}: {problem}") from None
    except OSError as error:
        raise ValueError(f"{where}: {error.strerror}; check that you may read it.") from None
    except MemoryError:
        raise ValueError(f"{where}: it does not fit in memory; read a part of it.") from None


def _existing_file(path: str | os.PathLike[str]) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ValueError(
            f"path must be a file's path, got {type(path).__name__}; save the content to a file, "
            "or use ms.from_edges for a DataFrame."
        )
    file = Path(os.path.expanduser(path))
    if os.path.isdir(file):
        raise ValueError(f"{path}: it is a folder; give the path of one file in it.")
    if not os.path.isfile(file):
        remedy = (
            "download it first, and give its path"
            if "://" in str(path)
            else "check the spelling, and that the path starts from the notebook's folder"
        )
        raise MissingFileError(f"{path}: there is no such file; {remedy}.")
    return file
