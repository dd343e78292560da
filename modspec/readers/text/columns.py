"""Which columns of a table of edges hold the nodes, and which the weights."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from ..options import Options, position
from ..problems import AS_NODES, FileProblem, listed, shown
from .numerals import DATE, count_up, is_number, pack, rough_value
from .titles import WEIGHT, find, is_attribute, is_called, is_column_word, named_ends, paired_ends

#: Columns are judged by this many rows.
SAMPLE_ROWS = 1000
# Years, days written as 20240301, and seconds to nanoseconds since 1970.
_TIMES = ((1800, 2100), (19e6, 21e6), (1e8, 4e9), (1e11, 4e12), (1e14, 4e15), (1e17, 4e18))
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
        self.rises = bool(x[0] < x[-1] and (x[1:] >= x[:-1]).all())
        self.sorted = self.rises or bool(x[0] > x[-1] and (x[1:] <= x[:-1]).all())
        in_range = any(low <= x.min() and x.max() <= high for low, high in _TIMES)
        self.times = (in_range and (self.whole or x[0] > 1e8)) or all(map(DATE.fullmatch, words))

    def overlap(self, other: Column) -> float:
        """The number of shared values times their share: highest for the two ends of edges."""
        shared = len(self.distinct & other.distinct)
        return shared**2 / max(1, len(self.distinct | other.distinct))

    def repeats(self, other: Column, share: float = 0.1) -> bool:
        """Whether this share of the rows gives a pair again, as contacts over time do."""
        return len(set(zip(self.words, other.words, strict=True))) <= (1 - share) * len(self.words)

    def may_pair(self, other: Column) -> bool:
        """Ends are text or whole numbers, and hardly ever equal within a row."""
        alike = self.whole and other.whole if other.numeric else self.whole or not self.numeric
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


def rival_ends(columns: list[Column], first: Column, second: Column) -> list[Column]:
    """Two neighbours whose values look more like the ends of edges than those of a guess."""
    pairs = [[u, v] for u, v in pairwise(columns[:6]) if u.may_pair(v)]
    pairs = [[u, v] for u, v in pairs if u is not first and not is_called(v.title, *WEIGHT)]
    u, v = max(pairs, key=lambda uv: uv[0].overlap(uv[1]) - uv[0].times, default=(first, second))
    before, after, rows, x = first.overlap(second), u.overlap(v), len(u.words), first.values
    if (first.times and not x.max() > 2 * x.min()) or (first.numeric and not first.whole):
        likelier = after > before or not (before or second.times)
    elif count_up(first.words) and rows > 4:
        likelier = first.words[1:] != second.words[:-1]  # Unless the edges are a path.
    elif u.numeric:  # Whole weights share values with numbered nodes by chance.
        scale, again = float(x.max()) / float(max(1, *u.values, *v.values)), u.repeats(v)
        apart = rows > 2 and (scale > 2 or (again and scale < 0.5))
        share = (after / len(u.distinct | v.distinct)) ** 0.5
        much = share > 0.15 if apart else rows >= 20 and share > (0.15 if again else 0.4)
        chance = before * (1 if apart or (again and first.sorted) else 3)
        likelier = much and after > chance and all(u.values != v.values)
    else:
        likelier = after > before
    return [u, v] if likelier and u is not first else []


def _ends(columns: list[Column], header: Sequence[Any] | None) -> tuple[int, int]:
    """The titles make a guess, and the values may put forward a rival."""
    # A column called "name" holds nodes after all if the next one shares its values.
    named = [u for u, v in pairwise(columns) if is_called(u.title, "name") and u.overlap(v)]
    free = [c for c in columns if not is_attribute(c.title) or c in named]
    texts = [c for c in free if not c.numeric]
    guess = paired = [columns[c] for c in paired_ends(header or ()) or ()]
    guess = guess or next((two for two in (free, texts) if len(two) == 2 and header), [])
    if not header or len(columns) == 2 or (len(free) == len(columns) == 3 and free[2].numeric):
        guess = guess or columns[:2]
    likely = [c for c in free if c.whole and not count_up(c.words) or not c.numeric]
    u, v = guess or list(dict.fromkeys(likely + free + columns))[:2]
    rival = [] if paired else rival_ends(free, u, v)
    for a, b, *roles in (columns[c : c + 4] for c in range(min(3, len(columns) - 3))):
        few = len(roles[0].distinct | roles[1].distinct) < len(a.distinct | b.distinct)
        if roles in ([u, v], rival) and few and a.may_pair(b) and _are_roles(roles, (a, b)):
            rival = [a, b] if [a, b] != guess else []
    sharing = ([a, b] for a, b in combinations(texts[:20], 2) if not guess and a.overlap(b))
    u, v = rival or next(sharing, [u, v])
    remedy = f"If {listed([u.words[0], v.words[0]])} is an edge, pass columns={u.title, v.title}."
    if len(columns) == 2 and is_called(v.title, "weight"):
        raise FileProblem(f"of {listed([u.title, v.title])}, only one holds nodes; give both ends.")
    if not (paired and is_column_word(u.title)) and _lists_nodes(columns, u, v):
        remedy = "Otherwise columns= names the ends." if columns[3:] and u.unique else remedy
        raise FileProblem(f"its rows seem to describe nodes, not edges. {AS_NODES} {remedy}")
    if rival or not guess:
        if not guess:
            remedy += f" {AS_NODES}" * columns[0].unique
        elif not guess[0].times or (guess[0].numeric and not guess[0].sorted):
            remedy += f" If not, pass columns={guess[0].title, guess[1].title}."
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
    if isinstance(key.title, int):  # Without a header, it may be a list of leaves.
        texts = not all(c.numeric for c in columns[2 - u.numeric :])
        described &= rows < SAMPLE_ROWS and (texts or measured or 1 < len(v.distinct) < rows / 3)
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
    # In front of the nodes there may be a time or a row's number.
    ahead = columns[: min(source, target)]
    dropped = [c for c in ahead if c.times or count_up(c.words) or (c.rises and u.repeats(v))]
    roles = [c for pair in pairwise(rest) if _are_roles(pair, (u, v)) for c in pair]
    rest = [c for c in rest if c not in dropped + roles and not is_attribute(c.title)]
    numbers = [c for c in rest if c.numeric]
    if not numbers:
        return columns.index(rest[0]) if rest and not sure_of_ends else None
    # Among scores, only the combined one is never 0, and it is the largest.
    scores = not all(c.values.all() for c in numbers)
    combined = [c for c in numbers if c.values.all() and is_called(c.title, _COMBINED)]
    numbers = combined or numbers
    best = max(numbers, key=lambda c: (not c.times, c.values.all(), scores and c.values.max()))
    ticks = best.sorted and u.repeats(v) and len(best.distinct) > 2 and len(u.words) > 7
    if best.times or ticks or (best in ahead and (best.rises and best.whole or u.repeats(v))):
        cause = f"column {best.title!r} has values such as {best.words[-1]}, which look like times"
        raise FileProblem(f"{cause}. Pass weight=False, or weight={best.title!r} for weights.")
    if len(numbers if sure_of_ends else rest) > 1:
        raise FileProblem(
            f"several columns may hold weights: {listed(c.title for c in rest)}. "
            f"Pick one, as in weight={best.title!r}, or pass weight=False for none."
        )
    return columns.index(best)
