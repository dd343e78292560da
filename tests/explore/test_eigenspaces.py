import numpy as np
import pytest
from numpy.linalg import norm
from scipy.linalg import orthogonal_procrustes, subspace_angles

import modspec as ms


def sides_by_definition(A, M, k):
    """Truth and bound for Davis–Kahan, then for Paper Corollary 4.4."""
    U, moduli, _ = np.linalg.svd(M)
    U, X = U[:, :k], np.eye(len(M), k)
    H = X @ np.diag(np.diag(M)[:k]) @ X.T
    return [
        [np.sin(subspace_angles(U, X).max()), norm(M - A, 2) / (abs(A[k - 1, k - 1]) - moduli[k])],
        [norm(U - X @ orthogonal_procrustes(X, U)[0]), 2**0.5 * norm(M - H) / moduli[k - 1]],
    ]


@pytest.mark.parametrize(
    ("gap", "noise", "seed", "k"),
    [(0.8, 0.2, 0, 2), (1, 0.6, 1, 2), (0.4, 0.12, 2, 3), (0, 0.08, 0, 1)],
)
def test_the_bounds_and_their_curves_follow_the_definitions(gap, noise, seed, k):
    explorer = ms.explore.eigenspaces().set(gap=gap, noise=noise, seed=seed, k=k, curves="shown")
    A, M = explorer.A, explorer.M
    assert np.isclose(norm(M - A, 2), noise)
    assert np.allclose(np.linalg.svd(A)[1][1:3], [1, 1 - gap])
    expected = sides_by_definition(A, M, k)
    assert np.allclose(
        [[b.lhs, b.rhs] for b in (explorer.davis_kahan, explorer.alignment)], expected
    )
    (curves,) = explorer._swept.values()
    assert np.allclose(curves[:, :, round(noise * (curves.shape[2] - 1))], expected)


def test_without_noise_the_corollary_still_counts_the_third_eigenvalue():
    explorer = ms.explore.eigenspaces().press("No noise")
    assert explorer.davis_kahan.rhs == 0
    assert np.isclose(explorer.alignment.rhs, 0.2 * np.sqrt(2))
    assert np.isclose(explorer.set(gap=1).alignment.rhs, 0)


def test_no_gap_gives_a_sentence_and_no_stale_bound():
    explorer = ms.explore.eigenspaces().set(gap=0)
    assert "no single dominant plane" in explorer.message
    assert explorer.davis_kahan is explorer.alignment is None


def informative(explorer):
    return [explorer.davis_kahan.informative, explorer.alignment.informative]


def largest_angle(explorer):
    return np.degrees(subspace_angles(np.linalg.svd(explorer.M)[0][:, :2], explorer.X).max())


def test_the_opening_view_shows_nothing_of_other_noises():
    explorer = ms.explore.eigenspaces()
    assert informative(explorer) == [True, True]
    assert max(len(line.get_xdata()) for ax in explorer._canvas.axes[1:] for line in ax.lines) == 2


def test_much_noise():
    explorer = ms.explore.eigenspaces().press("Much noise")
    assert informative(explorer) == [False, False]
    assert largest_angle(explorer) < 45


def test_small_gap():
    explorer = ms.explore.eigenspaces().press("Small gap")
    assert informative(explorer) == [False, True]
    assert informative(explorer.click("Eigenvalue 3 of M")) == [True, True]
    assert explorer.X.shape == (16, 3)


def test_break_it():
    explorer = ms.explore.eigenspaces().press("Break it")
    angles = [largest_angle(explorer.set(seed=seed)) for seed in range(5)]
    assert min(angles) < 20 < 45 < max(angles)
    second, third = np.sum(np.linalg.svd(explorer.M)[0][1:3, :2] ** 2, axis=1)
    assert third > second
