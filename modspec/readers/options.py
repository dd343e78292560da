"""The caller's answers to what a file leaves open."""

from __future__ import annotations

import codecs
from collections.abc import Sequence
from dataclasses import dataclass

from .problems import FileProblem, listed

FORMATS = ("edges", "matrix", "bipartite", "sif", "pajek", "gml", "graphml", "gexf", "mtx", "mat")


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
            if getattr(self, name) is not None:
                raise FileProblem(f"{name}= does not apply to {kind}; leave it out.")

    def refuse_weight_name(self, kind: str) -> None:
        """Stop at a choice of weights where the format has one place for them."""
        if self.weight is not False:
            self.refuse_unused(kind, "weight")


def choose(names: Sequence[str], member: str | None, things: str) -> int:
    """The position of the one thing that the caller wants, out of those that a file holds."""
    if member is None and len(names) == 1:
        return 0
    if member in names:
        return names.index(member)
    cause = f"holds several {things}" if member is None else f"has no {member!r} among its {things}"
    raise FileProblem(f"it {cause}: {listed(names)}. Pick one, as in member={names[0]!r}.")


def _is_encoding(name: object) -> bool:
    try:
        return isinstance(name, str) and isinstance(codecs.encode("a", name), bytes)
    except (LookupError, TypeError, UnicodeError):
        return False
