"""The caller's answers to what a file leaves open."""

from __future__ import annotations

import codecs
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .problems import GET_AGAIN, FileProblem, listed
from .text.titles import plain

FORMATS = ("edges", "matrix", "bipartite", "sif", "pajek", "gml", "graphml", "gexf", "mtx", "mat")
_RANKS = (
    r"(?i)(node|vert|attr|meta|label|class)[^/]*$",
    r"(?i)(read ?me|note|about|feat)[^/]*$",
    r"(?i)^(?!.*(edge|link|arc|adj|matri|net|graph)[^/]*$)",
)


@dataclass(frozen=True)
class Options:
    """The keywords of ``read_network``; None leaves the choice to the reader."""

    format: str | None = None
    member: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    weight: str | int | None = None
    sep: str | None = None
    decimal: str | None = None
    comments: bool | None = None
    encoding: str | None = None
    negative: str | None = None
    repeats: str | None = None
    classes: str | int | tuple[str | int, str | int] | None = None

    def __post_init__(self) -> None:
        pair = isinstance(self.columns, list | tuple) and len(self.columns) == 2
        character = isinstance(self.sep, str) and len(self.sep) == 1 and self.sep.isascii()
        column = isinstance(self.weight, str | int) and self.weight is not True
        classes = type(self.classes) in (str, int) or (
            isinstance(self.classes, tuple) and len(self.classes) == 2
        )
        for name, valid, wanted in (
            ("format", self.format in FORMATS, "one of " + ", ".join(map(repr, FORMATS))),
            ("member", isinstance(self.member, str), "a name"),
            ("header", isinstance(self.header, bool), "True or False"),
            ("columns", pair, "the two columns of nodes, such as ('from', 'to') or (0, 1)"),
            ("weight", column, "a column's name or position, or False for no weights"),
            ("sep", character and self.sep not in ('"', "\n", "\r"), "one character, such as ';'"),
            ("decimal", self.decimal in (".", ","), "'.' or ','"),
            ("comments", isinstance(self.comments, bool), "True or False"),
            ("encoding", _is_encoding(self.encoding), "a text encoding, such as 'cp1250'"),
            ("negative", self.negative in ("drop", "abs"), "'drop' or 'abs'"),
            ("repeats", self.repeats == "sum", "'sum', or leave it out"),
            ("classes", classes, "a column or attribute, or a pair of columns: names, classes"),
        ):
            value = getattr(self, name)
            if value is not None and not valid:
                raise FileProblem(f"{name}={value!r} cannot be used; give {wanted}.")

    def refuse_unused(self, kind: str, *names: str) -> None:
        """Stop at an option that would otherwise be ignored without a word."""
        for name in names:
            if (value := getattr(self, name)) is not None and (
                name != "weight" or value is not False
            ):
                raise FileProblem(f"{name}= does not apply to {kind}; leave it out.")


def choose(names: Sequence[str], member: str | None, things: str) -> str:
    """The one thing that the caller wants, out of those that a file holds."""
    if not names:
        raise FileProblem(f"it is empty, with no {things}; {GET_AGAIN}")
    if member in names or (member is None and len(names) == 1):
        return member or names[0]
    cause = f"holds several {things}" if member is None else f"has no {member!r} among its {things}"
    raise Choice(f"it {cause}: {listed(names)}. Pick one", names)


class Choice(FileProblem):
    """Several members, ranked from the likeliest to hold edges to the likeliest to list nodes."""

    def __init__(self, cause: str, names: Sequence[str]) -> None:
        self.cause = cause
        self.ranked = sorted(names, key=lambda name: [bool(re.search(p, name)) for p in _RANKS])
        super().__init__(f"{cause}, as in member={self.ranked[0]!r}.")


def position(column: Any, header: Sequence[Any] | None, width: int, option: str) -> int:
    """The column that an option names or numbers."""
    titles = list(header or ())
    if column in titles:
        return titles.index(column)
    if isinstance(column, int) and 0 <= column < width:
        return column
    if isinstance(column, str) and plain(column) in (spelt := list(map(plain, titles))):
        return spelt.index(plain(column))
    choices = f"one of {listed(titles)}, or " if titles else ""
    raise FileProblem(
        f"{option}= asks for the column {column!r}, which is not there; "
        f"give {choices}a position from 0 to {width - 1}."
    )


def _is_encoding(name: object) -> bool:
    try:
        return isinstance(name, str) and isinstance(codecs.encode("a", name), bytes)
    except (LookupError, TypeError, UnicodeError):
        return False
