"""Values that come with the names of their nodes, in a dict or a pandas Series."""

from __future__ import annotations

import sys
import unicodedata
import warnings
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

#: The class of a node for which a table gives none.
NO_CLASS = "(no class)"
#: How the notes on classes begin.
CLASS_NOTES = ("Classes from", "Gave the class", "Left out the class")


def as_text(name: Any) -> str:
    """A name as the readers would give it: 7, 7.0 and " 7" are all "7"."""
    if isinstance(name, float | np.floating) and name.is_integer():
        name = int(name)
    return unicodedata.normalize("NFC", str(name)).replace("\xa0", " ").strip()


def match_classes(classes: Any, names: list[Any]) -> tuple[list[Any], list[str]]:
    """The class of each node, and notes on the names that only one side has."""
    if not (isinstance(classes, Mapping) or _is_series(classes)):
        raise ValueError(
            f"classes must be a dict or a Series from names to classes, got "
            f"{type(classes).__name__}. For a table, pass table.set_index(id_column)[column]; "
            "for a list in the order of the nodes, use ms.Network(net, classes=classes)."
        )
    pairs = list(classes.items())
    rows = _rows([key for key, _ in pairs], names)
    strangers = [key for (key, _), row in zip(pairs, rows, strict=True) if row is None]
    if strangers and _is_series(classes) and classes.index.name is None:
        counts_rows = classes.index.tolist() == list(range(len(classes)))
        if counts_rows and len(pairs) - len(strangers) < len(names):
            raise ValueError(
                f"classes is a Series whose index only counts its rows, while the nodes are "
                f"{names[:3]}…; pass table.set_index(id_column)[column]."
            )
    known: dict[int, Any] = {}
    for (key, value), row in zip(pairs, rows, strict=True):
        if row is not None and not _is_blank(value) and known.setdefault(row, value) != value:
            raise ValueError(
                f"the node {key!r} is given two classes, {known[row]!r} and {value!r}; keep one."
            )
    if not known:
        raise ValueError(
            f"no node gets a class: the nodes are {names[:3]}…, and the classes are "
            f"{pairs[:3]}…; give the classes under the names of the nodes."
        )
    unknown = [name for row, name in enumerate(names) if row not in known]
    notes = remark(f"Gave the class {NO_CLASS!r} to", "node", "without one", unknown)
    notes += remark("Left out the class of", "name", "that no node has", strangers)
    if unknown:  # All text, so that the classes can be sorted.
        known = {row: as_text(value) for row, value in known.items()}
    return [known.get(row, NO_CLASS) for row in range(len(names))], notes


def remark(done: str, noun: str, which: str, names: Sequence[Any]) -> list[str]:
    """A note that counts some names and shows the first five; none if there are no names."""
    first = ", ".join(repr(str(name)[:60]) for name in names[:5]) + ", ..." * (len(names) > 5)
    return [f"{done} {len(names)} {noun}{'s' * (len(names) > 1)} {which}: {first}."] * bool(names)


def check_order(values: Any, argument: str, names: list[Any]) -> None:
    """A Series is read by position, so object if its index disagrees with the nodes' names."""
    if not _is_series(values) or len(values) != len(names):
        return
    index, positions = values.index.tolist(), list(range(len(names)))
    if index == names or _rows(index, names) == positions:
        return
    by_name = ["net.with_classes(classes)"] * (argument == "classes")
    if set(index) == set(names):
        by_name.append(f"{argument}.loc[net.names]")
    elif set(map(str, index)) == set(names):
        by_name.append(f"{argument}.rename(str).loc[net.names]")
    if index == positions and set(index) != set(names):
        if argument != "classes" and values.dtype.kind in "biuf":
            return  # Such as the groups in a result's own table.
        warnings.warn(
            f"{argument} is a Series whose index {index[:3]}… disagrees with the nodes "
            f"{names[:3]}…, and is taken by position. If its rows are in the order of the nodes, "
            f"pass {argument}.to_numpy(). If they come from a table of nodes, match them by name "
            "with net.with_classes(table.set_index(id_column)[column]).",
            stacklevel=3,
        )
        return
    remedy = f"use {' or '.join(by_name)} to match by name, or " if by_name else "use "
    raise ValueError(
        f"{argument} is a Series whose index {index[:3]}… is not in the order of the nodes "
        f"{names[:3]}…; {remedy}{argument}.to_numpy() to match by position."
    )


def _rows(keys: list[Any], names: list[Any]) -> list[int | None]:
    """The node of each key: the one with that very name, or else the only one that is spelt so."""
    exact = {name: row for row, name in enumerate(names)}
    if all(key in exact for key in keys):
        return [exact[key] for key in keys]
    spelt: dict[Any, int | None] = {}
    for row, text in enumerate(map(as_text, names)):
        # pandas reads the id 007 as the number 7.
        for spelling in (text, int(text)) if text.isdecimal() and len(text) < 20 else (text,):
            spelt[spelling] = None if spelling in spelt else row
    return [exact.get(key, spelt.get(as_text(key), spelt.get(key))) for key in keys]


def _is_series(values: Any) -> bool:
    # Whoever holds a Series has imported pandas already.
    pandas = sys.modules.get("pandas")
    return bool(pandas and isinstance(values, pandas.Series))


def _is_blank(value: Any) -> bool:
    missing = isinstance(value, Real) and value != value
    return missing or value is None or str(value) in ("", "<NA>", "NaT")
