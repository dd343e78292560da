"""The columns of a long table, read a block at a time to save memory."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...network import Integers
from ..problems import FileProblem, check_size
from ..records import Records
from .numerals import pack, parse_weights
from .tables import Table


def read_columns(
    table: Table, width: int, columns: tuple[int, int, int | None], decimal: str | None
) -> Records:
    """The source, target and weight of every row, block by block."""
    source, target, weight = columns
    numbering, weights = _Numbering(), []
    others = [column for column in range(width) if column not in (source, target)]
    for block in table.blocks():
        # Integers are read much faster than text, and serve if they print as they were typed.
        numeric = numbering.all_integers and _integers_are_plain(block, table.sep)
        frame = table.parse(block, width, others) if numeric else None
        if frame is None or not frame[source].dtype == frame[target].dtype == np.int64:
            frame = table.parse(block, width, list(range(width)))
        if len(frame):
            numbering.add(np.column_stack([frame[source], frame[target]]).ravel())
            check_size(entries=numbering.count // 2)
            if weight is not None:
                weights.append(pack(frame[weight].tolist()))
    names, ends = numbering.finish()
    for node, name in enumerate(names):
        if not name or "\n" in name:
            cause = (
                "a name runs over several lines; close its quote."
                if name
                else "an edge lacks a node. Complete or remove the line; "
                "if it is the last, the file may be cut short."
            )
            raise FileProblem(cause, table.line_of(int((ends == node).argmax()) // 2))
    values = None if weight is None else parse_weights(weights, decimal, table.sep, table.line_of)
    return Records(names, ends[::2], ends[1::2], values, table.line_of)


class _Numbers(dict[str, int]):
    """The number of each spelling of a name; a new name gets the next one."""

    def __init__(self) -> None:
        self.names: list[str] = []

    def __missing__(self, spelling: str) -> int:
        if spelling != spelling.strip():
            self[spelling] = self[spelling.strip()]
        else:
            self[spelling] = len(self.names)
            self.names.append(spelling)
        return self[spelling]


class _Numbering:
    """Numbers names in order of appearance, holding each name once however many blocks come."""

    def __init__(self) -> None:
        self.count, self.all_integers = 0, True
        self._integers: list[Integers] = []
        self._numbers = _Numbers()
        self._ends: list[Integers] = [np.empty(0, dtype=np.int32)]

    def add(self, names: NDArray) -> None:
        self.count += len(names)
        if names.dtype == np.int64:
            self._integers.append(names)
        else:
            self.all_integers = False
            self._number_integers()
            self._ends.append(self._look_up(names.tolist()))

    def finish(self) -> tuple[list[str], Integers]:
        self._number_integers()
        return self._numbers.names, np.concatenate(self._ends)

    def _number_integers(self) -> None:
        if self._integers:
            integers, self._integers = np.concatenate(self._integers), []
            codes, distinct = pd.factorize(integers)
            self._ends.append(self._look_up(map(str, distinct.tolist()))[codes])

    def _look_up(self, names: Iterable[str]) -> Integers:
        return np.fromiter(map(self._numbers.__getitem__, names), dtype=np.int32)


def _integers_are_plain(block: bytes, sep: str) -> bool:
    """Whether no field starts as 007, +7 or -0 do."""
    text = np.frombuffer(b"\n" + block + b"\n", dtype=np.uint8)
    before, first, second = text[:-2], text[1:-1], text[2:]
    starts = (before <= ord(" ")) | (before == ord(sep)) | (before == ord('"'))
    padded = (first == ord("0")) & (second >= ord("0")) & (second <= ord("9"))
    signed = (first == ord("+")) | ((first == ord("-")) & (second == ord("0")))
    return not (starts & (padded | signed)).any()
