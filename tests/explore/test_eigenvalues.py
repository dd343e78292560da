import numpy as np
import pytest
from scipy.linalg import svdvals
from scipy.optimize import linear_sum_assignment

import modspec as ms


@pytest.mark.parametrize(("size", "share", "seed"), [(3, 0.5, 0), (5, 0, 1), (0.5, 1, 2)])
def test_the_sides_are_those_of_the_matrices_on_show(size, share, seed):
    explorer = ms.explore.eigenvalues().set(size=size, off_diagonal=share, seed=seed)
    A, B = explorer.A, explorer.B
    squares = (B - A) ** 2
    assert np.allclose(B, B.T)
    assert np.isclose(np.trace(squares), (1 - share) * size**2)
    assert np.allclose(explorer.sides, [np.sum((svdvals(A) - svdvals(B)) ** 2), squares.sum()])
    assert f"≤ {svdvals(B - A)[0]:.2f}, the operator norm" in explorer.message


def test_pairing_by_value_is_the_cheapest_assignment():
    explorer = ms.explore.eigenvalues().set(size=5, pairing="signed, by value")
    costs = np.subtract.outer(np.diag(explorer.A), np.linalg.eigvals(explorer.B).real) ** 2
    assert np.isclose(explorer.sides[0], costs[linear_sum_assignment(costs)].sum())


def test_a_small_diagonal_change_gives_equality():
    explorer = ms.explore.eigenvalues().set(size=1, off_diagonal=0)
    assert "1.00 = 1.00" in explorer.message


def test_signed_pairs_by_modulus_fail_once_two_signs_change_places():
    explorer = ms.explore.eigenvalues().set(pairing="signed, by modulus")
    for size, fails in [(2, False), (3, True)]:
        explorer.set(size=size)
        after = sorted(np.linalg.eigvalsh(explorer.B), key=abs, reverse=True)
        assert np.isclose(explorer.sides[0], np.sum((np.diag(explorer.A) - after) ** 2))
        assert (explorer.sides[0] > size**2) == ("fails" in explorer.message) == fails


def test_only_the_seed_changes_the_direction():
    explorer = ms.explore.eigenvalues().set(size=1)
    E = explorer.B - explorer.A
    assert np.allclose(explorer.set(size=4).B - explorer.A, 4 * E)
    assert not np.allclose(explorer.set(size=1, seed=1).B - explorer.A, E)
