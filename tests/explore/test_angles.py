import numpy as np
import pytest

import modspec as ms


def least_squares_cosine(M, patterns):
    basis = np.transpose([pattern.ravel() for pattern in patterns])
    nearest = basis @ np.linalg.lstsq(basis, M.ravel())[0]
    return np.linalg.norm(nearest) / np.linalg.norm(M)


@pytest.mark.parametrize(
    ("turn", "tilt", "second", "ratio"), [(20, 25, -2, -0.5), (130, 70, 3, 0.8), (77, 90, -4, 1)]
)
def test_the_cosines_are_those_of_least_squares(turn, tilt, second, ratio):
    explorer = ms.explore.angles().set(turn=turn, tilt=tilt, second=second, ratio=ratio)
    M, (x, y) = explorer.M, explorer.X.T
    diagonal = [np.outer(x, x), np.outer(y, y)]
    symmetric = [*diagonal, np.outer(x, y) + np.outer(y, x)]
    expected = [least_squares_cosine(M, patterns) for patterns in (diagonal, symmetric)]
    assert np.allclose(M, np.diag([4, second, ratio * second]))
    assert np.allclose(explorer.X.T @ explorer.X, np.eye(2))
    assert np.allclose(explorer.cosines, expected)
    assert all(f"{cosine:.3f}" in explorer.message for cosine in expected)


def test_the_sliders_are_the_angles_that_they_name():
    explorer = ms.explore.angles().set(turn=0, tilt=40)
    before = explorer.X
    assert np.allclose(np.abs(np.cross(*before.T)[2]), np.cos(np.radians(40)))
    after = explorer.set(turn=60).X
    assert np.allclose(after @ after.T, before @ before.T)
    assert np.allclose(np.diag(before.T @ after), 0.5)


def test_eigenvectors_reach_the_ceiling():
    explorer = ms.explore.angles().press("The best X")
    assert np.allclose(explorer.cosines, np.sqrt(20 / 21))
    assert "no X gives more than 0.976" in explorer.message
    assert "more than one plane" not in explorer.message


def test_opposite_eigenvalues_cancel_on_the_diagonal():
    explorer = ms.explore.angles().press("Opposites cancel")
    assert np.allclose(explorer.cosines, [0, np.sqrt(32 / 36)])


@pytest.mark.parametrize(("ratio", "tilt"), [(1, 37), (-1, 90)])
def test_a_tie_has_other_best_planes(ratio, tilt):
    explorer = ms.explore.angles().press("Break it")
    assert np.allclose(explorer.cosines, np.sqrt(20 / 24))
    explorer.set(tilt=tilt, ratio=ratio)
    assert np.allclose(explorer.cosines, np.sqrt(20 / 24))
    assert "more than one plane is best" in explorer.message


def test_with_equal_eigenvalues_every_turn_is_best():
    explorer = ms.explore.angles().press("Equal eigenvalues")
    assert np.allclose(explorer.cosines, np.sqrt(32 / 36))
    assert np.allclose(explorer.set(turn=113).cosines, np.sqrt(32 / 36))


def test_it_takes_a_move_to_see_that_turning_keeps_only_the_cosine_for_K():
    explorer = ms.explore.angles()
    assert max(len(line.get_xdata()) for ax in explorer._canvas.axes[1:] for line in ax.lines) == 2
    (H, K), (turned_H, turned_K) = explorer.cosines, explorer.set(turn=50).cosines
    assert turned_K == pytest.approx(K)
    assert turned_H != pytest.approx(H)
    assert explorer.set(tilt=60).cosines[1] != pytest.approx(K)


def test_a_point_of_a_curve_tells_the_cosine_that_a_click_on_it_gives():
    explorer = ms.explore.angles().set(curves="shown")
    told = explorer.tooltip("H(X) at tilt 60°")
    assert told.endswith(f"{explorer.click('H(X) at tilt 60°').cosines[0]:.3f}")
    assert explorer.controls["tilt"].value == 60
    assert explorer.tooltip("Eigenvalue 2 of M").endswith("−2")
