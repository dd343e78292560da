"""Which columns of a table of edges hold the nodes, and which the weights."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from ..options import Options, position
from ..problems import AS_NODES, FileProblem, listed, shown
from .numerals import DATE, count_up, is_number, pack, rough_value
from .titles import (
    WEIGHT,
    find,
    is_called,
    is_column_word,
    named_ends,
    names_an_attribute,
    paired_ends,
)

#: Columns are judged by this many rows.
SAMPLE_ROWS = 1000
# Years, and seconds to nanoseconds since 1970.
_TIMES = ((1800, 2100), (1e8, 4e9), (1e11, 4e12), (1e14, 4e15), (1e17, 4e18))
_COMBINED = "(combined|total|overall).*|score"


class Column:
    """What the first values of a column show. Without a header, its title is its position."""

    def __init__(self, title: Any, words: Sequence[str]) -> None:
        self.title, self.words, self.distinct = title, list(words), set(words) - {""}
        self.values = x = np.array(list(map(rough_value, words)))
        numbers = sum(map(is_number, pack(words).split("\n")))
        self.numeric = 2 * numbers >= max(1, sum(map(bool, words)))
        self.unique = len(self.distinct) == len(words)
        self.whole = bool((x == x.round()).all())
        self.rises = bool((x[1:] >= x[:-1]).all() and x[0] < x[-1])
        in_range = any(low <= x.min() and x.max() <= high for low, high in _TIMES)
        self.times = (in_range and (self.whole or x[0] > 1e8)) or all(map(DATE.fullmatch, words))

    def overlap(self, other: Column) -> float:
        """The share of their values that two columns have in common, as the ends of edges do."""
        return len(self.distinct & other.distinct) / max(1, len(self.distinct | other.distinct))

    def repeats(self, other: Column, share: float = 0.1) -> bool:
        """Whether this share of the rows gives a pair again, as contacts over time do."""
        return len(set(zip(self.words, other.words, strict=True))) <= (1 - share) * len(self.words)

    def may_pair(self, other: Column) -> bool:
        """Ends are both text or both whole numbers, and hardly ever equal within a row."""
        alike = self.whole and other.whole or not (self.numeric or other.numeric)
        return alike and 50 * sum(map(str.__eq__, self.words, other.words)) < len(self.words)


def choose_columns(
    header: Sequence[Any] | None, samples: list[list[str]], options: Options, notes: list[str]
) -> tuple[int, int, int | None]:
    """The positions of source, target and weight, given the first values of each column."""
    width = len(samples)
    if width < 2:
        raise FileProblem("it has fewer than two columns; give each edge's two nodes side by side.")
    columns = list(map(Column, header or range(width), samples))
    if options.columns is not None:
        source, target = (position(column, header, width, "columns") for column in options.columns)
    else:
        source, target = named_ends(header or ()) or _ends(columns, header)
    weight: int | None = None
    if options.weight is None:
        weight = _weight(columns, source, target, bool(header or options.columns))
    elif options.weight is not False:
        weight = position(options.weight, header, width, "weight")
    if len({source, target, weight}) < 3:
        raise FileProblem("one column is given two roles; check columns= and weight=.")
    if header or width > 2:
        titles = list(map(shown, header) if header else map(str, range(width)))
        weights = "no weights" if weight is None else f"weights from {titles[weight]}"
        unused = [title for c, title in enumerate(titles) if c not in (source, target, weight)]
        rest = f"; left out {', '.join(unused[:8])}" if unused else ""
        notes.append(f"Nodes from columns {titles[source]} and {titles[target]}, {weights}{rest}.")
    return source, target, weight


def later_ends(columns: list[Column]) -> list[Column]:
    """Two neighbours that look more like nodes than the first column, as after a time or an id."""
    first, second = columns[:2]
    u, v = next(((u, v) for u, v in pairwise(columns[1:4]) if not u.times), (first, first))
    before, after, rows = first.overlap(second), u.overlap(v), len(first.words)
    if first.times or (first.numeric and not first.whole):
        likelier = after > before or not (before or second.times)
    elif count_up(first.words) and rows > 4 and first.words[1:] != second.words[:-1]:
        likelier = True
    elif u.numeric:  # Whole weights share values with numbered nodes by chance.
        scale = float(first.values.max()) / float(max(1, u.values.max(), v.values.max()))
        apart = first.rises and (scale > 2 or (scale < 0.5 and not before and rows > 2))
        chance = before * (0.7 if first.rises and u.repeats(v) else 2)
        much = rows >= 20 and after > max(0.4, chance)
        likelier = (much or (apart and after > max(0.15, before))) and all(u.values != v.values)
    else:
        likelier = after > before
    return [u, v] if likelier and u.may_pair(v) else []


def _ends(columns: list[Column], header: Sequence[Any] | None) -> tuple[int, int]:
    """The titles make a guess, and the values may put forward a rival."""
    free = [c for c in columns if not names_an_attribute(c.title)]
    texts = [c for c in free if not c.numeric]
    guess = paired = [columns[c] for c in paired_ends(header or ()) or ()]
    if not paired:
        guess = next((two for two in (free, texts) if len(two) == 2 and header), [])
        if not header or len(columns) == 2 or (len(free) == len(columns) == 3 and free[2].numeric):
            guess = guess or columns[:2]
    rival = later_ends(columns) if not paired and guess[:1] in ([], columns[:1]) else []
    for a, b, *roles in (columns[c : c + 4] for c in range(min(3, len(columns) - 3))):
        few = 1 < len(roles[0].distinct | roles[1].distinct) < len(a.distinct | b.distinct)
        open_to_doubt = guess in ([], roles) or (not header and [a, b] != guess)
        if few and open_to_doubt and a.may_pair(b) and _are_roles(roles, (a, b)):
            rival = [a, b]
    rival = rival if find([c.title for c in rival], WEIGHT) is None else []
    sharing = ([u, v] for u, v in combinations(columns[:20], 2) if u.may_pair(v) and u.overlap(v))
    u, v = rival or guess or next(sharing, list(dict.fromkeys(texts + free + columns))[:2])
    remedy = f"If {listed([u.words[0], v.words[0]])} is an edge, pass columns={u.title, v.title}."
    if len(columns) == 2 and is_called(v.title, "weight"):
        raise FileProblem(f"of {listed([u.title, v.title])}, only one holds nodes; give both ends.")
    if not (paired and is_column_word(u.title)) and _lists_nodes(columns, u, v):
        remedy = "Otherwise columns= names the ends." if columns[3:] and u.unique else remedy
        raise FileProblem(f"its rows seem to describe nodes, not edges. {AS_NODES} {remedy}")
    if rival or not guess:
        if guess == columns[:2] and guess[0].whole and not guess[0].times:
            remedy += f" If not, pass columns={guess[0].title, guess[1].title}."
        remedy += f" {AS_NODES}" * bool(columns[0].unique and not guess)
        raise FileProblem(f"it is not clear which columns hold the nodes. {remedy}")
    return columns.index(u), columns.index(v)


def _lists_nodes(columns: list[Column], u: Column, v: Column) -> bool:
    """A table of nodes has a row for each id, and no second column that uses these ids."""
    key, rows = next((c for c in columns if c.title != ""), u), len(u.words)
    few_shared = 5 * len(u.distinct & v.distinct) < len(v.distinct)
    apart = few_shared or (is_called(u.title, "id") and 2 * len(v.distinct) <= rows + 1)
    # The first column may number or date edges too, but then the others look like their ends.
    timed = is_called(key.title, "t|.*time.*|date") or (key.times and not key.unique)
    measured = any(c.numeric and not c.whole for c in (u, v))
    like_ends = any(is_column_word(c.title) for c in (u, v)) and not (v.unique or measured)
    described = not timed and (u.unique or (key.unique and (u.repeats(v, 0.5) or not like_ends)))
    if isinstance(key.title, int):  # Without a header, only text tells it from a list of leaves.
        described &= rows < SAMPLE_ROWS and not all(c.numeric for c in columns[2 - u.numeric :])
    return apart and described and (rows > 2 or is_called(key.title, "id|node"))


def _are_roles(roles: Sequence[Column], ends: Sequence[Column]) -> bool:
    """Whether two columns say something about the two ends, and the same each time."""
    nodes = ends[0].words + ends[1].words
    told = set(zip(nodes, roles[0].words + roles[1].words, strict=True))
    return len(told) == len(set(nodes)) <= len(nodes) - 2


def _weight(columns: list[Column], source: int, target: int, sure_of_ends: bool) -> int | None:
    u, v = columns[source], columns[target]
    rest = [c for c in columns if c not in (u, v)]
    if (named := find([c.title for c in rest], WEIGHT)) is not None:
        return columns.index(rest[named])
    # What rises in front of the nodes is a time or a row's number.
    ahead = columns[: min(source, target)]
    ahead = [c for c in ahead if c.times or (c.rises and (c.whole or u.repeats(v)))]
    roles = [c for pair in pairwise(rest) if _are_roles(pair, (u, v)) for c in pair]
    rest = [c for c in rest if c not in ahead + roles and not names_an_attribute(c.title)]
    numbers = [c for c in rest if c.numeric]
    if not numbers:
        return columns.index(rest[0]) if rest and not sure_of_ends else None
    # Among scores, only the combined one is never 0, and it is the largest.
    scores = not all(c.values.all() for c in numbers)
    combined = [c for c in numbers if c.values.all() and is_called(c.title, _COMBINED)]
    numbers = combined or numbers
    best = max(numbers, key=lambda c: (not c.times, c.values.all(), scores and c.values.max()))
    if best.times or (best.rises and u.repeats(v) and len(best.distinct) > 2 and len(u.words) > 7):
        cause = f"column {best.title!r} has values such as {best.words[-1]}, which look like times"
        raise FileProblem(f"{cause}. Pass weight=False, or weight={best.title!r} for weights.")
    if len(numbers if sure_of_ends else rest) > 1:
        raise FileProblem(
            f"several columns may hold weights: {listed(c.title for c in rest)}. "
            f"Pick one, as in weight={best.title!r}, or pass weight=False for none."
        )
    return columns.index(best)
