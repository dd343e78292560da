"""Which positions of an explorer's controls get a frame."""

from collections.abc import Sequence
from itertools import combinations, product
from math import prod

#: For each control, the position of its value among those that the book offers.
Point = tuple[int, ...]


def points(lengths: Sequence[int], start: Point, budget: int) -> list[Point]:
    """The whole grid if it is within the budget; otherwise the points nearest to ``start``.

    Whatever the budget, each control can move alone. Then come pairs of controls, those with the
    fewest values first, then triples, and so on until the budget is spent.
    """

    def cost(moving: tuple[int, ...]) -> int:
        return prod(lengths[control] - 1 for control in moving)

    chosen = [start]
    for count in range(1, len(lengths) + 1):
        for moving in sorted(combinations(range(len(lengths)), count), key=cost):
            if count > 1 and len(chosen) + cost(moving) > budget:
                return chosen
            positions = [
                [i for i in range(length) if i != here] if control in moving else [here]
                for control, (length, here) in enumerate(zip(lengths, start, strict=True))
            ]
            chosen += product(*positions)
    return chosen
