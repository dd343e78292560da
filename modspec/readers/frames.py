"""Tables of edges that are already in memory."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..network import Floats, Network
from .options import Options
from .problems import FileProblem
from .records import Records, build_network, shared_number
from .text.columns import SAMPLE_ROWS, choose_columns
from .text.numerals import pack, parse_weights


def from_edges(
    edges: pd.DataFrame,
    *,
    columns: Sequence[str | int] | None = None,
    weight: str | int | None = None,
    negative: str | None = None,
    repeats: str | None = None,
) -> Network:
    """A Network from a DataFrame with one edge in each row, by the rule of ``read_network``.

    Parameters
    ----------
    edges
        The table. Its values become the names, in order of first appearance.
    columns
        The two columns of nodes, by name or position, if their names do not show it.
    weight
        The column of weights, by name or position, or False for none.
    negative, repeats
        As in ``read_network``.

    Examples
    --------
    >>> import pandas as pd
    >>> from_edges(pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "weight": [2, 1]}))
    Network: 3 nodes, 2 weighted edges, 1 component
    - Nodes from columns 'from' and 'to', weights from 'weight'.
    - Symmetrized: each edge is given in one direction, and stands for both.
    """
    if not isinstance(edges, pd.DataFrame):
        raise ValueError(
            f"edges must be a DataFrame, got {type(edges).__name__}; wrap a list of pairs in "
            "pandas.DataFrame, or use ms.read_network for a file."
        )
    notes: list[str] = []
    try:
        options = Options(
            "edges", columns=columns, weight=weight, negative=negative, repeats=repeats
        )
        return build_network(_records(edges, options, notes), "", options, notes)
    except FileProblem as problem:
        row = "" if problem.line is None else f", row {edges.index[problem.line]}"
        raise ValueError(f"edges{row}: {problem}") from None


def _records(edges: pd.DataFrame, options: Options, notes: list[str]) -> Records:
    if edges.empty:
        raise FileProblem("the table is empty; give at least one edge.")
    titles = edges.columns.tolist()
    header = None if titles == list(range(len(titles))) else titles
    samples = [list(map(str, column)) for _, column in edges.head(SAMPLE_ROWS).items()]
    source, target, weight = choose_columns(header, samples, options, notes)
    pair = [edges.iloc[:, column].to_numpy() for column in (source, target)]
    if pair[0].dtype != pair[1].dtype or pair[0].dtype.kind not in "iuf":
        pair = [edges.iloc[:, column].to_numpy(dtype=object) for column in (source, target)]
    try:
        ends, names = pd.factorize(np.column_stack(pair).ravel())
    except TypeError:
        raise FileProblem("a node is a list or the like; give one name in each cell.") from None
    if (ends < 0).any():
        raise FileProblem(
            "an edge lacks a node. Drop such rows or, if pandas took a name like NA for a "
            "missing value, read the file with ms.read_network.",
            int(ends.argmin()) // 2,
        )
    if len(set(map(str, names))) < len(names):
        notes.append("Some names differ only in type, like 1 and '1', and are different nodes.")
    weights = None if weight is None else _weights(edges.iloc[:, weight])
    records = Records(names.tolist(), ends[::2], ends[1::2], weights, lambda row: row)
    if doubt := shared_number(records, titles[source], titles[target]):
        notes.append(f"{doubt} It is one node; to make two, give one column a prefix.")
    return records


def _weights(column: pd.Series) -> Floats:
    if column.dtype.kind in "biuf":
        return column.to_numpy(dtype=float, na_value=np.nan)
    return parse_weights([pack(list(map(str, column)))], None, " ", lambda row: row)
