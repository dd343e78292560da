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


def test_only_the_seed_changes_the_direction():
    explorer = ms.explore.eigenvalues().set(size=1)
    E = explorer.B - explorer.A
    assert np.allclose(explorer.set(size=4).B - explorer.A, 4 * E)
    assert not np.allclose(explorer.set(size=1, seed=1).B - explorer.A, E)


def test_a_change_on_the_diagonal_gives_equality_and_one_off_it_turns_the_eigenvectors():
    explorer = ms.explore.eigenvalues().press("On the diagonal")
    assert np.allclose(explorer.sides, 1)
    assert "1.00 = 1.00" in explorer.message
    left, right = explorer.press("Off the diagonal").sides
    assert left < 0.05 * right == 0.05
    assert np.abs(np.linalg.eigh(explorer.B)[1]).max(axis=0).min() < 0.999


def test_sorting_helps():
    explorer = ms.explore.eigenvalues().press("Sorting helps")
    assert (np.diff(np.abs(np.diag(explorer.B))) > 0).any()
    assert explorer.sides[0] < explorer.sides[1] - 1


def test_keep_the_signs():
    explorer = ms.explore.eigenvalues().press("Keep the signs")
    moves = np.linalg.eigvalsh(explorer.B) - np.linalg.eigvalsh(explorer.A)
    assert explorer.sides[0] == pytest.approx(moves @ moves)
    assert explorer.sides[0] < explorer.sides[1]


def test_break_it():
    explorer = ms.explore.eigenvalues().press("Break it")
    after = sorted(np.linalg.eigvalsh(explorer.B), key=abs, reverse=True)
    assert (np.sign(after) != np.sign(np.diag(explorer.A))).any()
    assert explorer.sides[0] == pytest.approx(np.sum((np.diag(explorer.A) - after) ** 2))
    assert explorer.sides[0] > explorer.sides[1]
    assert "fails" in explorer.message
    assert "fails" not in explorer.set(size=2).message


@pytest.mark.parametrize("pairing", ["moduli", "signed, by value", "signed, by modulus"])
def test_an_eigenvalue_tells_its_rank_by_modulus_under_any_pairing(pairing):
    explorer = ms.explore.eigenvalues().set(pairing=pairing, size=0)
    for matrix in "AB":
        assert explorer.tooltip(f"Eigenvalue 2 of {matrix}").endswith("value: −5")
