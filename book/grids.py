"""Which positions of an explorer's controls get a frame."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

#: For each control, the position of its value among those that the book offers.
Point = tuple[int, ...]


def points(lengths: Sequence[int], start: Point, budget: int) -> list[Point]:
    """The whole grid if it is within the budget; otherwise the points nearest to ``start``.

    Those are the points at which at most r controls have moved, for the largest r that the budget
    allows. Whatever the budget, each control can move alone.
    """
    chosen = [start, *_moved(lengths, start, 1)]
    for count in range(2, len(lengths) + 1):
        ring = list(_moved(lengths, start, count))
        if len(chosen) + len(ring) > budget:
            break
        chosen += ring
    return chosen


def _moved(lengths: Sequence[int], start: Point, count: int) -> Iterator[Point]:
    """The points that differ from ``start`` in exactly ``count`` controls."""
    for moving in combinations(range(len(lengths)), count):
        choices = [
            [i for i in range(length) if i != here] if control in moving else [here]
            for control, (length, here) in enumerate(zip(lengths, start, strict=True))
        ]
        yield from product(*choices)
