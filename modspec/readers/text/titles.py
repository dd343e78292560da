"""What the title of a column says about it. `columns` checks that against the values."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations
from typing import Any

_ID = "(node|vertex)?(id|name|label)?"
# In each role, the surest names come first.
_SOURCE = ("source", f"(source|src|from){_ID}", f"(origin|sender|ego|startid){_ID}")
_TARGET = (
    "target",
    f"(target|tgt|trg|dst|to){_ID}",
    f"(dest|destination|receiver|recipient|alter|endid){_ID}",
)
WEIGHT = ("weight", "(edge)?weights?|w|wt", "value|count|strength|freq|frequency|n|.*weight")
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


def plain(title: Any) -> str:
    return re.sub(r"[\W_]", "", str(title).lower())


def is_called(title: Any, *patterns: str) -> bool:
    return any(re.fullmatch(pattern, plain(title)) for pattern in patterns)


def find(header: Sequence[Any], patterns: Sequence[str]) -> int | None:
    """The column with the earliest of these names."""
    return next(
        (i for p in patterns for i, title in enumerate(header) if is_called(title, p)), None
    )


def named_ends(header: Sequence[Any]) -> tuple[int, int] | None:
    """The columns that a header calls source and target, or the like."""
    source, target = find(header, _SOURCE), find(header, _TARGET)
    return None if source is None or target is None else (source, target)


def paired_ends(header: Sequence[Any]) -> tuple[int, int] | None:
    """Two columns with names such as gene1 and gene2, or 'Protein A' and 'Protein B'."""
    for (i, first), (j, second) in combinations(enumerate(map(plain, header[:50])), 2):
        same_stem = first[:-1] == second[:-1] and len(first) > 1 and not first.isdecimal()
        if same_stem and first[-1] + second[-1:] in ("12", "01", "ab"):
            return i, j
    return None


def name_two_kinds(source: Any, target: Any) -> bool:
    """Whether two columns are called like users and items, which are numbered separately."""
    return is_called(source, _THING) != is_called(target, _THING)


def is_column_word(word: Any) -> bool:
    """Whether a word is far more usual as the name of a column than as that of a node."""
    return is_called(word, *_SOURCE, *_TARGET, _NOUN)


def is_attribute(word: Any) -> bool:
    """Whether a column of this name describes an edge: its weight, time, type or number."""
    return is_called(word, *WEIGHT, _OTHER)
