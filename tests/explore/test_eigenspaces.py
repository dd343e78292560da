import numpy as np
import pytest
from numpy.linalg import norm
from scipy.linalg import orthogonal_procrustes, subspace_angles

import modspec as ms


def sides_by_definition(A, M):
    """Truth and bound for Davis–Kahan, then for Corollary 4.4."""
    U, moduli, _ = np.linalg.svd(M)
    U, X = U[:, :2], np.eye(len(M), 2)
    H = X @ np.diag(np.diag(M)[:2]) @ X.T
    return [
        [np.sin(subspace_angles(U, X).max()), norm(M - A, 2) / (1 - moduli[2])],
        [norm(U - X @ orthogonal_procrustes(X, U)[0]), 2**0.5 * norm(M - H) / moduli[1]],
    ]


@pytest.mark.parametrize(("gap", "noise", "seed"), [(0.8, 0.2, 0), (1, 0.6, 1), (0.4, 0.12, 2)])
def test_the_bounds_and_their_curves_follow_the_definitions(gap, noise, seed):
    explorer = ms.explore.eigenspaces().set(gap=gap, noise=noise, seed=seed)
    A, M = explorer.A, explorer.M
    assert np.isclose(norm(M - A, 2), noise)
    assert np.allclose(np.linalg.svd(A)[1][1:3], [1, 1 - gap])
    expected = sides_by_definition(A, M)
    assert np.allclose(
        [[b.lhs, b.rhs] for b in (explorer.davis_kahan, explorer.alignment)], expected
    )
    (curves,) = explorer._swept.values()
    assert np.allclose(curves[:, :, round(noise * (curves.shape[2] - 1))], expected)


def test_without_noise_the_corollary_still_pays_for_the_third_eigenvalue():
    explorer = ms.explore.eigenspaces().set(noise=0, gap=0.8)
    assert explorer.davis_kahan.rhs == 0
    assert np.isclose(explorer.alignment.rhs, 0.2 * np.sqrt(2))
    assert np.isclose(explorer.set(gap=1).alignment.rhs, 0)


@pytest.mark.parametrize(
    ("gap", "noise", "speaks"), [(0.8, 0.2, [1, 1]), (0.1, 0.2, [0, 1]), (1, 1, [0, 0])]
)
def test_which_theorem_speaks(gap, noise, speaks):
    explorer = ms.explore.eigenspaces().set(gap=gap, noise=noise)
    assert [explorer.davis_kahan.informative, explorer.alignment.informative] == speaks


def test_no_gap_gives_a_sentence_and_no_stale_bound():
    explorer = ms.explore.eigenspaces().set(gap=0)
    assert "no single dominant plane" in explorer.message
    assert explorer.davis_kahan is explorer.alignment is None
