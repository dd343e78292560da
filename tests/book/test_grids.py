"""Which positions of the controls get a frame."""

from itertools import product

import pytest

from book.grids import points

LENGTHS, START = (3, 4, 5), (1, 0, 4)


@pytest.mark.parametrize(("budget", "moves"), [(60, 3), (59, 2), (36, 2), (35, 1), (0, 1)])
def test_as_many_controls_move_together_as_the_budget_allows(budget, moves):
    grid = product(*map(range, LENGTHS))
    near = [p for p in grid if sum(a != b for a, b in zip(p, START, strict=True)) <= moves]
    chosen = points(LENGTHS, START, budget)
    assert chosen[0] == START
    assert sorted(chosen) == near


def test_no_controls_leave_one_frame():
    assert points([], (), 10) == [()]
