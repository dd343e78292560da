"""Which positions of the controls get a frame."""

from itertools import product

import pytest

from book.grids import points

LENGTHS, START = (3, 5, 4), (1, 4, 0)


@pytest.mark.parametrize(
    ("budget", "together"),
    [(60, ["abc"]), (59, ["ab", "ac", "bc"]), (24, ["ab", "ac"]), (23, ["ac", "b"]), (0, "abc")],
)
def test_as_many_controls_move_together_as_the_budget_allows(budget, together):
    def allowed(point):
        moved = {name for name, i, j in zip("abc", point, START, strict=True) if i != j}
        return any(moved <= set(names) for names in together)

    chosen = points(LENGTHS, START, budget)
    assert chosen[0] == START
    assert sorted(chosen) == list(filter(allowed, product(*map(range, LENGTHS))))


def test_no_controls_leave_one_frame():
    assert points([], (), 10) == [()]
