"""Text with separators, split into rows of fields."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import pandas as pd

from ..problems import FileProblem, shown

#: A table's layout is judged by this many rows, and then checked on all of them.
HEAD_ROWS = 200
_BLOCK_BYTES = 2**23
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}


class Row(NamedTuple):
    line: int
    #: Where the row's bytes end.
    end: int
    #: The fields, without the blank ones at the end.
    fields: list[str]
    #: The number of fields, blank ones included.
    size: int

    def padded(self, width: int) -> list[str]:
        return self.fields[:width] + [""] * (width - len(self.fields))


class Table:
    """UTF-8 text without comments, whose lines keep their numbers. A space stands for any gap."""

    def __init__(self, data: bytes, sep: str) -> None:
        self.data, self.sep = data, sep

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), HEAD_ROWS))

    def rows(self) -> Iterator[Row]:
        stream = io.BytesIO(self.data)
        lines = (raw.decode().strip(" \n") + "\n" for raw in stream)
        reader = csv.reader(lines, delimiter=self.sep, skipinitialspace=True)
        line = 1
        try:
            for cells in reader:
                fields = [cell.strip() for cell in cells]
                while fields and not fields[-1]:
                    fields.pop()
                if cells:
                    yield Row(line, stream.tell(), fields or [""], len(cells))
                line = reader.line_num + 1
        except csv.Error:
            raise FileProblem("a field never ends; close its quote.", line) from None

    def line_of(self, row: int) -> int | None:
        """The line of a row, counted from 0. Slow, and so only for messages."""
        found = next(islice(self.rows(), row, None), None)
        return found.line if found else None

    def after(self, row: Row) -> Table:
        """The table below a row."""
        blank = b"\n" * self.data.count(b"\n", 0, row.end)
        return Table(blank + memoryview(self.data)[row.end :], self.sep)

    def holds(self, name: str, start: int) -> bool:
        """Whether a name is a field anywhere past an offset."""
        sep = self.sep.encode()
        followed = re.escape(name.encode()) + rb'"? *(?:\n|\Z|' + re.escape(sep) + b")"
        for match in re.compile(followed).finditer(self.data, start):
            before = self.data[max(0, match.start() - 80) : match.start()].removesuffix(b'"')
            if (before if sep == b" " else before.rstrip(b" ")).endswith((sep, b"\n")):
                return True
        return False

    def blocks(self) -> Iterator[bytes]:
        """Runs of whole rows, small enough that parsing one takes little memory."""
        start = 0
        while start < len(self.data):
            end, quotes = start, 0
            while end < len(self.data) and (end == start or quotes % 2):
                stop = self.data.find(b"\n", end + _BLOCK_BYTES) + 1 or len(self.data)
                quotes += self.data.count(b'"', end, stop)
                end = stop
            yield self.data[start:end]
            start = end

    def parse(self, block: bytes, width: int, text_columns: list[int]) -> pd.DataFrame:
        """A block through pandas' C parser, which infers the type of the other columns."""
        # pandas takes the width from the first row, and objects only to longer ones after it.
        ruler = self.sep.join("0" * width).encode() + b"\n"
        try:
            return pd.read_csv(
                io.BytesIO(ruler + block),
                sep=r"\s+" if self.sep == " " else self.sep,
                header=None,
                dtype=dict.fromkeys(text_columns, object),
                engine="c",
                na_filter=False,
                skipinitialspace=True,
                low_memory=False,
            ).iloc[1:]
        except pd.errors.ParserError:
            pass
        for row in self.rows():
            if row.size > width:
                raise self.ragged(row, width)
        raise FileProblem("a quote is never closed; close it, or get the whole file.", row.line)

    def ragged(self, row: Row, width: int) -> FileProblem:
        """The complaint about a row that is longer or shorter than the others."""
        remedy = (
            "Put quotes around a name or number that holds the separator, or pass sep="
            if row.size > width
            else "Complete the line; if it is the last, the file may be cut short"
        )
        return FileProblem(
            f"{shown(self.sep.join(row.fields))} splits at {SEPARATORS.get(self.sep, self.sep)} "
            f"into {row.size} where the table has {width} columns. {remedy}.",
            row.line,
        )


def columns_of(rows: Iterable[Row], width: int) -> list[list[str]]:
    return list(map(list, zip(*(row.padded(width) for row in rows), strict=True)))


def split(line: str, sep: str) -> list[str]:
    """The fields of one line, as far as judging its shape needs them."""
    if '"' in line:
        line = re.sub(r'"[^"]*"', lambda name: re.sub(r'[\s,;|"]', "", name[0]) or "_", line)
    return line.split() if sep == " " else [field.strip() for field in line.split(sep)]
