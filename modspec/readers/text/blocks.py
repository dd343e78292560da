"""The columns of a long table, read a block at a time to save memory."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ...network import Integers
from ..problems import FileProblem, check_size
from ..records import Records
from .numerals import pack, parse_weights
from .tables import Table


def read_columns(
    table: Table, width: int, columns: tuple[int, int, int | None], decimal: str | None
) -> Records:
    """The source, target and weight of every row, with the nodes in order of appearance."""
    source, target, weight = columns
    others = [column for column in range(width) if column not in (source, target)]
    numbers, count = _Numbers(), 0
    integers, parts, weights = list[Integers](), list[Integers](), []
    for block in table.blocks():
        # Integers are read much faster than text, and serve if they print as they were typed.
        numeric = not parts and _integers_are_plain(block, table.sep)
        frame = table.parse(block, width, others) if numeric else None
        if frame is not None and frame[source].dtype == frame[target].dtype == np.int64:
            integers.append(frame[[source, target]].to_numpy().ravel())
        else:
            frame = table.parse(block, width, list(range(width)))
            parts = parts or [numbers.of_integers(integers)]
            parts.append(numbers.of(frame[[source, target]].to_numpy().ravel().tolist()))
        check_size(entries=(count := count + len(frame)))
        if weight is not None and len(frame):
            weights.append(pack(frame[weight].tolist()))
    ends = np.concatenate(parts) if parts else numbers.of_integers(integers)
    for node, name in enumerate(numbers.names):
        if not name or "\n" in name:
            cause = (
                "a name runs over several lines; close its quote."
                if name
                else "an edge lacks a node. Complete or remove the line; "
                "if it is the last, the file may be cut short."
            )
            raise FileProblem(cause, table.line_of(int((ends == node).argmax()) // 2))
    values = None if weight is None else parse_weights(weights, decimal, table.sep, table.line_of)
    return Records(numbers.names, ends[::2], ends[1::2], values, table.line_of)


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

    def of(self, names: Iterable[str]) -> Integers:
        return np.fromiter(map(self.__getitem__, names), dtype=np.int32)

    def of_integers(self, blocks: list[Integers]) -> Integers:
        integers, blocks[:] = np.concatenate([np.empty(0, dtype=np.int64), *blocks]), []
        codes, distinct = pd.factorize(integers)
        return self.of(map(str, distinct.tolist()))[codes]


def _integers_are_plain(block: bytes, sep: str) -> bool:
    """Whether no field starts as 007, +7 or -0 do."""
    text = np.frombuffer(b"\n" + block + b"\n", dtype=np.uint8)
    before, first, second = text[:-2], text[1:-1], text[2:]
    starts = (before <= ord(" ")) | (before == ord(sep)) | (before == ord('"'))
    padded = (first == ord("0")) & (second >= ord("0")) & (second <= ord("9"))
    signed = (first == ord("+")) | ((first == ord("-")) & (second == ord("0")))
    return not (starts & (padded | signed)).any()
