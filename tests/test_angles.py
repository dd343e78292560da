from itertools import combinations_with_replacement

import numpy as np
import pytest
from cases import (
    dense_modularity,
    each_measure,
    eigenpairs_by_modulus,
    graphs_and_families,
    random_orthonormal,
)
from numpy.testing import assert_allclose
from pytest import approx
from scipy.linalg import null_space, orthogonal_procrustes, svdvals

import modspec as ms


@each_measure
@pytest.mark.parametrize("space", ["H", "K"])
def test_the_projection_is_the_least_squares_fit(name, space):
    for A, measure, mu, labels in graphs_and_families(name):
        M, X = dense_modularity(A, mu), ms.measure_vectors(A, labels, measure)
        pairs = [(x, x) for x in X.T] if space == "H" else combinations_with_replacement(X.T, 2)
        basis = np.array([(np.outer(x, y) + np.outer(y, x)).ravel() for x, y in pairs]).T
        fit = basis @ np.linalg.lstsq(basis, M.ravel())[0]
        angle = ms.matrix_angle(M, X, space)
        assert_allclose(angle.projection.ravel(), fit, atol=1e-10)
        assert angle.cos == approx(np.linalg.norm(fit) / np.linalg.norm(M))
        assert angle.sin**2 + angle.cos**2 == approx(1)


@each_measure
def test_theorem_1_3_dominant_eigenvectors_make_the_smallest_angle(name):
    rng = np.random.default_rng(0)
    for A, measure, mu, labels in graphs_and_families(name):
        M, X = dense_modularity(A, mu), ms.measure_vectors(A, labels, measure)
        (lam, U), k = eigenpairs_by_modulus(M), X.shape[1]
        best = np.linalg.norm(lam[:k]) / np.linalg.norm(lam)
        assert ms.matrix_angle(M, U[:, :k]).cos == approx(best)
        assert ms.matrix_angle(M, U[:, :k] @ random_orthonormal(rng, k, k), "K").cos == approx(best)
        assert ms.matrix_angle(M, X).cos <= ms.matrix_angle(M, X, "K").cos + 1e-12 <= best + 2e-12


def test_principal_angles_and_the_best_rotation():
    rng = np.random.default_rng(0)
    for k in [1, 2, 3, 4] * 5:
        X, U = random_orthonormal(rng, 9, k), random_orthonormal(rng, 9, k)
        angles, Z = ms.principal_angles(X, U), ms.procrustes(U, X)
        assert_allclose(np.cos(angles), svdvals(X.T @ U))
        assert_allclose(np.sin(angles)[::-1], svdvals(null_space(X.T).T @ U))
        assert_allclose(Z, orthogonal_procrustes(X, U)[0], atol=1e-10)
        assert np.linalg.norm(U - X @ Z) ** 2 == approx(2 * np.sum(1 - np.cos(angles)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ms.matrix_angle(np.eye(2), [1, 1]), "orthonormal"),
        (lambda: ms.matrix_angle(np.eye(2), [1, 0, 0]), "2 rows"),
        (lambda: ms.matrix_angle([[0, 1], [0, 0]], [1, 0]), "symmetric"),
        (lambda: ms.matrix_angle(np.zeros((2, 2)), [1, 0]), "zero matrix"),
        (lambda: ms.matrix_angle(np.eye(2), [1, 0], "L"), "'H' or 'K'"),
        (lambda: ms.principal_angles([0, 0], [1, 0]), "zero"),
        (lambda: ms.procrustes(np.eye(2), [1, 0]), "one shape"),
        (lambda: ms.procrustes([np.nan, 0], [1, 0]), "NaN"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
