"""From text as people save it to a bare table: its separator, comments, margins and title."""

from __future__ import annotations

import io
import re
from collections import Counter
from itertools import islice

from ..options import Options
from ..problems import FileProblem, counted, shown
from .comments import without_comments
from .numerals import count_up, is_cell, is_number
from .tables import HEAD_ROWS, Row, Table, split
from .titles import named_ends, paired_ends

_MAX_TITLE_ROWS = 10


def tidy_table(data: bytes, options: Options, notes: list[str]) -> Table:
    """The table that a text holds, from its header or first row on."""
    sep = options.sep
    if declared := re.match(rb'(?i)\s*"?sep=([ -~\t])"?[,;\t ]*(?=\n)', data):  # Excel's own line.
        sep = sep or declared[1].decode()
        data = b"\n" * declared[0].count(b"\n") + data[declared.end() :]
    lines = _first_lines(data, options.comments is False)
    sep = sep or _separator(lines)
    if sep == " ":
        data = data.replace(b"\t", b" ")
    if options.comments is not False:
        data = without_comments(data, sep, lines, options, notes)
    table = Table(without_empty_rows(data, sep), sep)
    if not table.head:
        raise FileProblem(
            "it holds nothing but comments and empty rows. Check that it is the whole file, "
            "or pass comments=False if names start with # or %."
        )
    if margin := min(next((i for i, f in enumerate(row.fields) if f), 0) for row in table.head):
        empty_columns = rb"(?m)^(?: *%b){%d}" % (re.escape(sep.encode()), margin)
        table = Table(re.sub(empty_columns, b"", table.data), sep)
    table = _with_corner(table)
    if title := _title(table):
        more = f" and {counted(len(title) - 1, 'more line')}" if title[1:] else ""
        notes.append(f"Skipped {shown(sep.join(title[0].fields))}{more} above the table.")
        table = table.after(title[-1])
    return table


def without_empty_rows(data: bytes, sep: str) -> bytes:
    """Blank out the rows that hold only separators."""
    empty = rb'\n(?:[ \t\f%b]|"")++(?=\n|\Z)' % re.escape(sep.encode())
    if re.match(empty, b"\n" + data[:100_000]):
        data = data[data.find(b"\n") :] if b"\n" in data else b""
    return re.sub(empty, b"\n", data)


def _first_lines(data: bytes, with_marked: bool) -> list[str]:
    lines = (raw.decode().strip(" \n") for raw in io.BytesIO(data))
    filled = (line for line in lines if re.search(r"[^\s,;]", line))
    kept = list(islice((s for s in filled if with_marked or s[0] not in "#%"), HEAD_ROWS))
    if not kept and not with_marked:
        return [line for line in _first_lines(data, True) if re.match(r"[#%]\w", line)]
    return kept


def _separator(lines: list[str]) -> str:
    # The upper lines may be a title, and networkx's attributes hold commas of their own.
    top = lines[: min(len(lines) // 3, 10)]
    lines = [re.split(r" \{['}]", line)[0] for line in lines[min(len(lines) // 3, 10) :]]
    counts = {sep: [len(split(line, sep)) for line in lines] for sep in "\t;,| "}
    share = {sep: sum(n > 1 for n in counts[sep]) / max(1, len(lines)) for sep in "\t;,|"}
    sep = max(share, key=share.__getitem__)
    evenly_spaced = len(set(counts[" "])) == 1 and counts[" "][0] > 1
    if share[sep] < 0.5 or (evenly_spaced and sep == "|" and len(set(counts["|"])) > 1):
        return " "
    if sep == "\t":
        for mark in ";,":
            if all(line.count(mark + "\t") == line.count("\t") for line in lines):
                return mark
        if counts["\t"] == counts[" "] and any(" " in s and "\t" in s for s in top):
            return sep  # Names with spaces, above numbers.
        numbers = all(is_number(word) for line in lines for word in line.split())
        aligned = all("\t\t" in line for line in lines) or len(set(counts["\t"])) > 1
        if evenly_spaced and (numbers or aligned) and not any(s[0] == "\t" for s in lines):
            return " " if max(counts[" "]) <= 3 or not aligned else sep
    if sep == "," and evenly_spaced and counts[" "][0] > 2:
        with_commas = [word for line in lines for word in line.split() if "," in word]
        if all(re.fullmatch(r'"?[-\d.]+,\d+"?', word) for word in with_commas):
            return " "
    return sep


def _with_corner(table: Table) -> Table:
    """R and pandas number the rows, and may write no empty field above those numbers."""
    first, *below = table.head
    names, labels = first.fields, [row.fields[0] for row in below]
    if not below or len(names) < 2 or len(below[0].fields) != len(names) + 1:
        return table
    if any(row.size != first.size + 1 for row in below) or len(set(labels)) < len(labels):
        return table
    start = table.data.rfind(b"\n", 0, first.end - 1) + 1
    quoted = table.data.startswith(b'"', start) and table.data.startswith(b'"', first.end)
    indented = table.sep == " " and table.data.startswith(b" ", start)
    a_path = labels[1:] == [row.fields[1] for row in below[:-1] if row.fields[1:]]
    numbered = table.sep in " \t" and count_up(labels) and not a_path
    usual = numbered and (named_ends(names) or paired_ends(names))
    words = not all(map(is_number, names))
    if not (all(map(str.isdecimal, labels)) and (quoted or usual or (indented and words))):
        return table
    corner = b'""' + table.sep.encode()
    return Table(table.data[:start] + corner + memoryview(table.data)[start:], table.sep)


def _title(table: Table) -> list[Row]:
    """The rows above the table."""
    head = table.head
    width = Counter(len(row.fields) for row in reversed(head)).most_common(1)[0][0]
    for number, row in enumerate(head[: min(_MAX_TITLE_ROWS, len(head) - 1)]):
        fits = len(row.fields) >= width - 1 and (table.sep != " " or len(row.fields) <= width)
        if fits and named_ends(row.fields):
            edges = [above for above in head[:number] if len(above.fields) == width]
            names = [(name, above.end) for above in edges for name in above.fields[:2] if name]
            if not any(table.holds(name, start) for name, start in names):
                return head[:number]
            break
    title: list[Row] = []
    for row, below in zip(head[:_MAX_TITLE_ROWS], head[1:], strict=False):
        if width < 2 or not _is_title(table, row, below, width):
            break
        title.append(row)
    return title


def _is_title(table: Table, row: Row, below: Row, width: int) -> bool:
    fields = row.fields
    if len(fields) == 1:
        # Under a name and nothing else, a matrix may go on with blanks.
        return table.sep == " " or row.line == table.head[0].line or row.size == 1 or width < 4
    if not fields[0] or all(map(is_number, fields)) or named_ends(fields):
        return False
    one_less = len(fields) == width - 1 > 1 + is_number(below.fields[0])
    if one_less and all(map(is_cell, below.fields[1:])):
        return False  # The header of a matrix, as R writes it.
    # A comma in a sentence has a space after it, where the table's commas have none.
    prose = b", " in table.data[: row.end] and b", " not in table.data[row.end : table.head[-1].end]
    set_apart = below.line > row.line + 1
    if len(fields) == width or not (table.sep == " " or prose or set_apart):
        return False
    return not any(table.holds(name, row.end) for name in fields[:2] if not is_number(name))
