"""Files for a spreadsheet, and a folder for them that overwrites nothing."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

_EXTENSIONS = re.compile(r"(?i)(\.[a-z]{1,4}|\.graphml)?(\.gz|\.bz2|\.xz|\.zip)?$")


def write_table(path: str | os.PathLike[str], columns: Mapping[str, Sequence[Any]]) -> None:
    """Write CSV as UTF-8 with a byte-order mark, with no cell that runs as a formula."""
    with open(path, "w", newline="", encoding="utf-8-sig") as file:
        # Quotes keep a name in one cell where the spreadsheet splits at semicolons too.
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(columns)
        writer.writerows(zip(*(map(_inert, column) for column in columns.values()), strict=True))


def checked_source(title: str, expected: str | os.PathLike[str] | None) -> str:
    """The name of a network's source, if it is the one that the caller expects."""
    if expected is None:
        return title
    if not isinstance(expected, str | os.PathLike):
        raise ValueError(f"source must be a name, such as {title or 'my.csv'!r}; got {expected!r}.")
    name = Path(expected).name
    if title and title not in (name, expected):
        raise ValueError(
            f"Nothing was written, because this result is of {title!r} and not of {name!r}. "
            f"Read or upload {name!r} and find its groups again; an upload is lost when its kernel "
            f"stops or its explorer is made again. To export this result, give {title!r} as source."
        )
    return title or name


def new_folder(parent: str | os.PathLike[str], source: str) -> Path:
    """Make SOURCE-results in ``parent`` or, if that name is taken, SOURCE-results-2 and so on."""
    parent = Path(parent).expanduser()
    if not parent.is_dir():
        raise ValueError(f"There is no folder {str(parent)!r}; make it first, or give another.")
    stem = re.sub(r"\W+", "-", _EXTENSIONS.sub("", source, count=1))[:50].strip("-") or "network"
    folder, number = parent / f"{stem}-results", 1
    while True:
        try:
            folder.mkdir()
            return folder
        except FileExistsError:
            number += 1
            folder = parent / f"{stem}-results-{number}"


def _inert(cell: Any) -> Any:
    if isinstance(cell, int | float):
        return cell
    text = str(cell)
    risky = text.startswith(("\t", "\r")) or text.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{text}" if risky else text
