"""Which columns of a table of edges hold the nodes, and which the weights."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..options import Options
from ..problems import FileProblem, listed, shown
from .numerals import count_up, is_number, pack, rough_value

_ID = "(node|vertex)?(id|name|label)?"
# In each role, the surest names come first.
_SOURCE = ("source", f"(source|src|from){_ID}", f"(origin|sender|ego|startid){_ID}")
_TARGET = (
    "target",
    f"(target|tgt|trg|dst|to){_ID}",
    f"(dest|destination|receiver|recipient|alter|endid){_ID}",
)
_WEIGHT = ("weight", "(edge)?weights?|w|wt", "value|count|strength|freq|frequency|n|.*weight")
_OTHER = (
    r"|id|edgeid|key|index|unnamed\d+|label|name|t|ts|(.*time|.*date)(stamp|set)?s?|year|month|day"
    "|start|end|createdat|.*type|kind|class|category|layer|interaction|relation(ship)?"
    "|(un)?directed|colou?r|notes?|comments?"
)
_NOUN = (
    "(node|vertex|name|id|user|item|person|friend|actor|author|member|group|event|gene|protein"
    "|word|character|parent|child|follower|followee|predator|prey|citing|cited|head|tail|start|end"
    r"|col|column)(id|name)?[12ab]?"
)
_THING = "(item|movie|film|product|book|song|event|group|club|course|paper)(id)?"
_TIMES = ((1800, 2100), (1e8, 4e9), (1e11, 4e12), (1e14, 4e15), (1e17, 4e18))


def named_ends(header: Sequence[Any]) -> tuple[int, int] | None:
    """The columns that a header calls source and target, or the like."""
    source, target = _find(header, _SOURCE), _find(header, _TARGET)
    return None if source is None or target is None else (source, target)


def paired_ends(header: Sequence[Any]) -> tuple[int, int] | None:
    """Two columns with names such as gene1 and gene2, or 'Protein A' and 'Protein B'."""
    for (i, first), (j, second) in combinations(enumerate(map(_plain, header[:50])), 2):
        endings = first[-1:] + second[-1:]
        same_stem = first[:-1] == second[:-1] and len(first) > 1 and not first.isdecimal()
        if same_stem and endings in ("12", "01", "ab"):
            return i, j
    return None


def name_two_kinds(source: str, target: str) -> bool:
    """Whether two columns are called like users and items, which are numbered separately."""
    return bool(re.fullmatch(_THING, _plain(source))) != bool(re.fullmatch(_THING, _plain(target)))


def is_column_word(word: str) -> bool:
    """Whether a word is far more usual as the name of a column than as that of a node."""
    patterns = (*_SOURCE, *_TARGET, _NOUN)
    return any(re.fullmatch(pattern, _plain(word)) for pattern in patterns)


def names_an_attribute(word: Any) -> bool:
    """Whether a column of this name describes an edge: its weight, time, type or number."""
    return any(re.fullmatch(pattern, _plain(word)) for pattern in (*_WEIGHT, _OTHER))


def choose_columns(
    header: Sequence[Any] | None, samples: list[list[str]], options: Options, notes: list[str]
) -> tuple[int, int, int | None]:
    """The positions of source, target and weight, given the first values of each column."""
    width = len(samples)
    if width < 2:
        raise FileProblem(
            "it has fewer than two columns; give the two nodes of each edge side by side."
        )
    if options.columns is not None:
        source, target = (position(column, header, width, "columns") for column in options.columns)
    else:
        source, target = _first_two(samples) if header is None else _ends(header, samples)
    rest = [column for column in range(width) if column not in (source, target)]
    weight: int | None = None
    if options.weight is None:
        weight = _weight(header, samples, rest)
    elif options.weight is not False:
        weight = position(options.weight, header, width, "weight")
    if len({source, target, weight}) < 3:
        raise FileProblem("one column is given two roles; check columns= and weight=.")

    titles = [shown(title) for title in header] if header else list(map(str, range(width)))
    if header or width > 2:
        weights = "no weights" if weight is None else f"weights from {titles[weight]}"
        unused = [titles[column] for column in rest if column != weight]
        notes.append(
            f"Nodes from columns {titles[source]} and {titles[target]}, {weights}"
            + (f"; left out {', '.join(unused[:8])}." if unused else ".")
        )
    return source, target, weight


def _plain(word: Any) -> str:
    return re.sub(r"[\W_]", "", str(word).lower())


def _find(header: Sequence[Any], patterns: Sequence[str]) -> int | None:
    plain = list(map(_plain, header))
    for pattern in patterns:
        for column, word in enumerate(plain):
            if re.fullmatch(pattern, word):
                return column
    return None


def position(column: Any, header: Sequence[Any] | None, width: int, option: str) -> int:
    """The column that an option names or numbers."""
    titles = list(header or ())
    if column in titles:
        return titles.index(column)
    if isinstance(column, int) and 0 <= column < width:
        return column
    if isinstance(column, str) and _plain(column) in (plain := list(map(_plain, titles))):
        return plain.index(_plain(column))
    choices = f"one of {listed(titles)}, or " if titles else ""
    raise FileProblem(
        f"{option}= asks for the column {column!r}, which is not there; "
        f"give {choices}a position from 0 to {width - 1}."
    )


def _mostly_numbers(values: list[str]) -> bool:
    return 2 * sum(is_number(pack([v])) for v in values) >= max(1, sum(map(bool, values)))


def _first_two(samples: list[list[str]]) -> tuple[int, int]:
    first, second, *rest = samples
    a_path = first[1:] == second[:-1]
    may_be_nodes = rest and all(value.isdecimal() or not is_number(value) for value in rest[0])
    if may_be_nodes and len(first) > 4 and count_up(first) and not a_path:
        raise FileProblem(
            "the first column counts up, and may number the rows; pass columns=(1, 2) if it "
            "does, or columns=(0, 1) if it holds nodes."
        )
    return 0, 1


def _ends(header: Sequence[Any], samples: list[list[str]]) -> tuple[int, int]:
    if ends := named_ends(header) or paired_ends(header):
        return ends
    if re.fullmatch("id,(label|name)|node,group", ",".join(map(_plain, header[:2]))):
        raise FileProblem(
            f"its columns {listed(header)} are those of a table of nodes; give the table of "
            "edges, or pass columns=(0, 1) if these are edges."
        )
    if len(header) == 2:
        if _plain(header[1]) == "weight":
            raise FileProblem(
                f"of its columns {listed(header)}, only one holds nodes; give both ends of each "
                "edge, or pass columns=(0, 1) if these are the ends."
            )
        return 0, 1
    free = [column for column, title in enumerate(header) if not names_an_attribute(title)]
    texts = [column for column in free if not _mostly_numbers(samples[column])]
    if len(free) == 2:
        return free[0], free[1]
    if len(texts) == 2 or (len(header) == 3 and len(free) == 3 and 2 not in texts):
        return (texts[0], texts[1]) if len(texts) == 2 else (0, 1)
    raise FileProblem(
        f"it is not clear which of the columns {listed(header)} hold the nodes; "
        f"name them, as in columns=({header[0]!r}, {header[1]!r})."
    )


def _weight(header: Sequence[Any] | None, samples: list[list[str]], rest: list[int]) -> int | None:
    if header is not None:
        named = _find([header[column] for column in rest], _WEIGHT)
        if named is not None:
            return rest[named]
        rest = [
            c for c in rest if not names_an_attribute(header[c]) and _mostly_numbers(samples[c])
        ]
    if len(samples[0]) > 2 and count_up(samples[0]):
        rest = [column for column in rest if column > 0]  # Numbers of rows are no weights.
    if not rest:
        return None
    column = rest[0]
    title = column if header is None else header[column]
    remedy = f"Pass weight={title!r} if it holds weights, or weight=False for none."
    if len(rest) > 1:
        raise FileProblem(f"column {title!r} is one of several that may hold weights. {remedy}")
    values = list(map(rough_value, samples[column]))
    if any(all(low <= v <= high and v.is_integer() for v in values) for low, high in _TIMES):
        raise FileProblem(
            f"column {title!r} has values such as {samples[column][0]}, which look like times. "
            + remedy
        )
    return column
