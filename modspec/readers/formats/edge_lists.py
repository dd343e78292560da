"""Tables with one edge in each row."""

from __future__ import annotations

import re
from collections import Counter
from itertools import islice

from ..options import Options
from ..problems import FileProblem, shown
from ..records import Records, shared_number, two_sided
from ..text.blocks import read_columns
from ..text.columns import SAMPLE_ROWS, choose_columns
from ..text.headers import check_first_edge, check_header, has_header
from ..text.numerals import is_number, pack
from ..text.tables import SEPARATORS, Table, columns_of

_MAX_COLUMNS = 1000


def read_edge_list(table: Table, options: Options, notes: list[str]) -> Records:
    """The edges of a table, with its nodes in the order in which they first appear."""
    table = _without_trailing_separators(table)
    first, header = table.head[0], None
    if has_header(table) if options.header is None else options.header:
        header, table = first.fields, table.after(first)
        if not table.head:
            raise FileProblem("it has a header and no edge; check that it is the whole file.")
    width = len(header) if header else Counter(r.size for r in table.head).most_common(1)[0][0]
    for row in table.head:
        if row.size > width or (row.size < width and table.sep == " "):
            raise table.ragged(row, width)

    notes.append(
        f"Read as an edge list, split at {SEPARATORS.get(table.sep, repr(table.sep))}, "
        f"with {'a' if header else 'no'} header."
    )
    if width > _MAX_COLUMNS:
        raise FileProblem(
            f"it has {width} columns, too many for an edge list; write one edge on each line, "
            "or pass format='matrix'.",
            first.line,
        )
    samples = columns_of(islice(table.rows(), SAMPLE_ROWS), width)
    source, target, weight = choose_columns(header, samples, options, notes)
    if weight is not None and not header and not any(is_number(pack([v])) for v in samples[weight]):
        # In lines of node, type, node, the third word is what the first is elsewhere.
        is_sif = len(set(samples[weight]) & set(samples[0])) > len(
            set(samples[1]) & set(samples[0])
        )
        remedy = (
            "If the lines are node, type, node, pass format='sif'"
            if is_sif
            else "If that column is a type or a date, pass weight=False"
        )
        raise FileProblem(
            f"the weight {shown(samples[weight][0])} is not a number. {remedy}. "
            "Names with spaces need quotes.",
            first.line,
        )
    records = read_columns(table, width, (source, target, weight), options.decimal)
    if options.header is None:
        if header:
            check_header(records, header[source], header[target])
        else:
            check_first_edge(records, first, table.sep, notes)
    if options.format == "bipartite":
        return two_sided(records, notes)
    if header and not options.format:
        ends = header[source], header[target]
        if doubt := shared_number(records, *ends):
            raise FileProblem(
                f"{doubt} If these are different nodes, pass format='bipartite', "
                f"columns={ends}; otherwise pass format='edges'."
            )
    return records


def _without_trailing_separators(table: Table) -> Table:
    if table.sep == " ":
        return table
    sep = table.sep.encode()
    if not (sep + b"\n" in table.data or sep + b" \n" in table.data or table.data.endswith(sep)):
        return table
    run = b"[ %b]" % re.escape(sep)
    return Table(re.sub(rb"(?m)(?<!%b)%b++$" % (run, run), b"", table.data), table.sep)
