"""Identities of notebooks 01, 03 and 05, on random weights, measures and families."""

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import orthogonal_procrustes

import modspec as ms

pytestmark = pytest.mark.parametrize("seed", range(5))
LABELS = np.repeat([0, 1, 2, -1], [2, 3, 4, 3])


def graph_and_measure(seed):
    rng = np.random.default_rng(seed)
    A = rng.random((len(LABELS),) * 2) ** 3
    return A + A.T, rng.uniform(0.2, 5, len(LABELS))


def test_the_degree_measure_gives_the_normalized_laplacian(seed):
    A, _ = graph_and_measure(seed)
    L = nx.normalized_laplacian_matrix(nx.from_numpy_array(A)).toarray()
    M, z = ms.modularity_matrix(A, "degree"), np.sqrt(A.sum(axis=1) / A.sum())
    values, U = np.linalg.eigh(L)
    assert np.allclose(M, np.eye(len(A)) - L - np.outer(z, z))
    assert np.allclose(L @ z, 0)
    assert np.allclose(M @ U[:, 1:], U[:, 1:] * (1 - values[1:]))


def test_a_matrix_in_K_is_constant_on_blocks_after_scaling(seed):
    A, mu = graph_and_measure(seed)
    M, X = ms.modularity_matrix(A, mu), ms.measure_vectors(A, LABELS, mu)
    K, S = ms.matrix_angle(M, X, "K").projection, X.T @ M @ X
    for (i, j), entry in np.ndenumerate(K / np.sqrt(np.outer(mu, mu))):
        a, b = LABELS[i], LABELS[j]
        weight = mu[a == LABELS].sum() * mu[b == LABELS].sum()
        assert entry == pytest.approx(0 if -1 in (a, b) else S[a, b] / np.sqrt(weight))


def test_an_ideal_network_has_mixed_measure_vectors_for_eigenvectors(seed):
    B, mu = graph_and_measure(seed)
    sets = LABELS % 4
    A = B[np.ix_(sets, sets)] * np.outer(mu, mu)
    M, X = ms.modularity_matrix(A, mu), ms.measure_vectors(A, sets, mu)
    assert ms.matrix_angle(M, X, "K").cos == pytest.approx(1)
    _, U1 = ms.dominant_eigenpairs(M, 3)
    basis = np.c_[U1, np.sqrt(mu / mu.sum())]
    assert np.allclose(X @ orthogonal_procrustes(X, basis)[0], basis)
    together = sets[:, None] == sets
    rows = U1 / np.sqrt(mu)[:, None]
    assert np.allclose(rows @ rows.T, together / (together @ mu) - 1 / mu.sum())


def test_the_residuals_and_the_rest_add_up_to_what_the_sine_measures(seed):
    A, mu = graph_and_measure(seed)
    M, X = ms.modularity_matrix(A, mu), ms.measure_vectors(A, LABELS, mu)
    q = [ms.normalized_modularity(A, np.flatnonzero(a == LABELS).tolist(), mu) for a in range(3)]
    residuals, rest = np.sum((M @ X - X * q) ** 2), np.sum((M - M @ X @ X.T) ** 2)
    assert residuals + rest == pytest.approx(ms.matrix_angle(M, X).sin ** 2 * np.sum(M**2))


def test_the_alignment_weighs_each_scaled_row_by_its_measure(seed):
    A, mu = graph_and_measure(seed)
    M, X = ms.modularity_matrix(A, mu), ms.measure_vectors(A, LABELS, mu)
    rows = ms.detect(A, 3, mu).embedding
    Z = orthogonal_procrustes(X, rows * np.sqrt(mu)[:, None])[0]
    points = [Z[a] / np.sqrt(mu[a == LABELS].sum()) if a >= 0 else np.zeros(3) for a in LABELS]
    weighted = mu @ np.sum((rows - points) ** 2, axis=1)
    assert weighted == pytest.approx(ms.bounds.alignment(M, X).lhs ** 2)
