import numpy as np
import pytest
from cases import MODEL_R, dense_modularity, each_measure, eigenpairs_by_modulus
from numpy.testing import assert_allclose
from pytest import approx

import modspec as ms


@each_measure
@pytest.mark.parametrize("corrected", [False, True])
def test_theorem_5_4_the_small_matrix_gives_the_dense_eigenpairs(name, corrected):
    rng = np.random.default_rng(0)
    for g in [2, 3, 4, 5] * 4:
        G, sizes = rng.random((g, g)), rng.integers(1, 7, g)
        B, n = (G + G.T) / 2, sizes.sum()
        theta = rng.uniform(0.2, 1, n) if corrected else np.ones(n)
        Theta = theta[:, None] * np.repeat(np.eye(g), sizes, axis=0)
        A = Theta @ B @ Theta.T
        d = A.sum(axis=1)
        weights = {"unit": np.ones(n), "degree": d, "regularized": d + d.mean()}
        mu = weights.get(name, rng.uniform(0.5, 2, n))
        M, measure = dense_modularity(A, mu), name if name in weights else mu
        model = ms.BlockModel(B, sizes, theta if corrected else None)
        values, vectors = model.eigenpairs(measure)
        assert_allclose(model.expected_adjacency(), A)
        assert_allclose(model.expected_modularity(measure), M, atol=1e-12)
        assert_allclose(values, eigenpairs_by_modulus(M)[0][: g - 1], atol=1e-12)
        assert_allclose(vectors * values @ vectors.T, M, atol=1e-11)
        assert_allclose(vectors.T @ vectors, np.eye(g - 1), atol=1e-10)
        assert eigenpairs_by_modulus(model.small_matrix(measure))[0] == approx([*values, 0])


def test_model_r():
    assert ms.BlockModel(*MODEL_R).eigenpairs()[0] == approx([8.27738780, -6.42024494])


def test_a_model_without_structure_has_no_eigenpair():
    values, vectors = ms.BlockModel(np.full((3, 3), 0.3), [7, 5, 2]).eigenpairs()
    assert (values.shape, vectors.shape) == ((0,), (14, 0))


@pytest.mark.parametrize("loops", [False, True])
def test_each_pair_is_linked_as_often_as_its_probability_says(loops):
    model = ms.BlockModel([[0.5, 0.1], [0.1, 0]], [5, 3], [0.1, 0.7, 1, 1.3, 2.5, 0.4, 1, 3])
    P = np.minimum(model.expected_adjacency(), 1) * (1 if loops else 1 - np.eye(8))
    samples = np.array([model.sample(s, loops=loops).adjacency.toarray() for s in range(600)])
    assert model.capped
    assert set(samples.ravel()) == {0, 1}
    assert (abs(samples.mean(axis=0) - P) <= 4.5 * np.sqrt(P * (1 - P) / len(samples))).all()


def test_a_large_sparse_model_never_visits_its_pairs():
    n = 200_000  # 4e10 pairs, which would not fit in memory
    model = ms.BlockModel([[4 / n, 1e-300], [1e-300, 0]], [n // 2, n // 2])
    assert model.sample().n_edges == approx(n / 2, rel=0.02)
    assert model.eigenpairs()[1].shape[0] == n


def test_the_seed_alone_decides_the_sample():
    model = ms.BlockModel(*MODEL_R)
    first, again, other = (model.sample(seed).adjacency for seed in (1, 1, 2))
    assert (first != again).nnz == 0 < (first != other).nnz
    assert np.bincount(model.sample().classes).tolist() == [30, 20, 10]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ms.BlockModel([[0.5, 0.1], [0.2, 0.5]], [2, 2]), "symmetric"),
        (lambda: ms.BlockModel([[1.5]], [2]), r"B\[0, 0\] = 1.5"),
        (lambda: ms.BlockModel([[-0.1]], [2]), "probabilities"),
        (lambda: ms.BlockModel([[np.nan]], [2]), "NaN"),
        (lambda: ms.BlockModel([0.5, 0.5], [2, 2]), "square"),
        (lambda: ms.BlockModel([[0.5]], [2.5]), "whole"),
        (lambda: ms.BlockModel([[0.5]], [2, 2]), "each row of B"),
        (lambda: ms.BlockModel([[0.5]], [2], [1, 0]), "theta"),
        (lambda: ms.BlockModel([[0.5]], [2]).sample(-1), "seed"),
        (lambda: ms.BlockModel([[0]], [2]).eigenpairs(), "all zero"),
        (lambda: ms.BlockModel([[1, 0], [0, 0]], [2, 2]).eigenpairs("degree"), "isolated"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
