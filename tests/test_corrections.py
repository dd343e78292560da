"""Statements of the arXiv text that need care: the counterexample, and what does hold."""

from itertools import combinations_with_replacement, product

import networkx as nx
import numpy as np
from cases import (
    MODEL_R,
    dense_modularity,
    each_measure,
    eigenpairs_by_modulus,
    graphs_and_families,
    random_orthonormal,
    random_symmetric,
)
from numpy.testing import assert_allclose
from pytest import approx

import modspec as ms


def test_section_1_2_a_symmetric_compression_does_not_put_a_matrix_in_K():
    rng = np.random.default_rng(0)
    X = random_orthonormal(rng, 5, 2)
    assert ms.matrix_angle(np.eye(5), X, "K").cos == approx(np.sqrt(2 / 5))
    K = X @ X.T @ random_symmetric(rng, 5) @ X @ X.T
    assert ms.matrix_angle(K, X, "K").cos == approx(1)


def test_section_2_the_least_Q_needs_both_sides_free_of_edges():
    path = nx.path_graph(3)
    assert ms.modularity(path, [0]) == approx(-1 / 4)
    assert ms.modularity(path, [0, 2]) == approx(-4 / 4)


def test_remark_4_2_fails_with_signs():
    path = nx.path_graph(4)
    M, q = ms.modularity_matrix(path), ms.normalized_modularity(path, [0, 1])
    s = ms.matrix_angle(M, ms.measure_vectors(path, [0, 0, -1, -1])).sin
    lam = ms.dominant_eigenpairs(M)[0][0]
    assert (q, lam, s) == approx((0.25, -1.618, 0.9909), abs=1e-4)
    assert q / lam < 1 - s <= abs(q / lam) <= 1 + s


@each_measure
def test_remark_4_2_holds_with_moduli(name):
    for A, measure, mu, labels in graphs_and_families(name, 100):
        M, X = dense_modularity(A, mu), ms.measure_vectors(A, labels, measure)
        q = np.sort(np.abs(np.diag(X.T @ M @ X)))[::-1]
        ratios = q / np.abs(eigenpairs_by_modulus(M)[0][: len(q)])
        assert np.abs(ratios - 1).min() <= ms.matrix_angle(M, X).sin + 1e-12


def test_lemma_5_1_the_modularity_of_the_mean_is_not_the_mean_modularity():
    model = ms.BlockModel([[0.8, 0.2], [0.2, 0.8]], [2, 2])
    rows, columns = np.array(list(combinations_with_replacement(range(4), 2))).T
    p = model.expected_adjacency()[rows, columns]
    matrices, chances = [], []
    for present in filter(any, product([False, True], repeat=len(p))):
        A = np.zeros((4, 4))
        A[rows, columns] = A[columns, rows] = present
        matrices.append(ms.modularity_matrix(A))
        chances.append(np.where(present, p, 1 - p).prod())
    mean = np.average(matrices, axis=0, weights=chances)
    assert_allclose(mean[0], [0.251, 0.311, -0.281, -0.281], atol=5e-4)
    assert_allclose(model.expected_modularity()[0], [0.3, 0.3, -0.3, -0.3])


def test_after_theorem_5_4_the_kernel_vector_holds_the_roots_of_the_sizes():
    model = ms.BlockModel(*MODEL_R)
    assert np.abs(model.small_matrix() @ np.ones(3)).max() == approx(2.089, abs=5e-4)
    assert_allclose(model.small_matrix() @ np.sqrt(model.sizes), 0, atol=1e-12)


def block_cosines(model, measure="unit"):
    X = ms.measure_vectors(model.expected_adjacency(), model.labels, measure)
    return [ms.matrix_angle(model.expected_modularity(measure), X, space).cos for space in "HK"]


def test_remark_5_5_holds_for_K_and_not_for_H():
    assert block_cosines(ms.BlockModel(*MODEL_R)) == approx([0.411161, 1], abs=1e-6)
    for g, measure in product(range(2, 6), ["unit", "degree"]):
        planted = ms.BlockModel(0.1 + 0.5 * np.eye(g), [4] * g)
        assert block_cosines(planted, measure) == approx([np.sqrt((g - 1) / g), 1])


def test_corollary_4_4_says_nothing_of_two_clear_blocks_but_the_sin_theta_theorem_does():
    model = ms.BlockModel([[0.8, 0.1], [0.1, 0.8]], [100, 100])
    net = model.sample()
    M = ms.modularity_matrix(net)
    corollary = ms.bounds.alignment(M, ms.measure_vectors(net, net.classes))
    classical = ms.bounds.davis_kahan(model.expected_modularity(), M, k=1)
    assert corollary.lhs >= np.sqrt(2)
    assert (corollary.informative, classical.informative) == (False, True)
    assert (classical.lhs, classical.rhs) == approx((0.066, 0.175), rel=0.15)


def test_corollary_4_4_is_informative_for_many_near_cliques():
    net = ms.BlockModel(0.002 + 0.98 * np.eye(12), [20] * 12).sample()
    bound = ms.bounds.alignment(ms.modularity_matrix(net), ms.measure_vectors(net, net.classes - 1))
    assert bound.lhs <= bound.rhs < bound.trivial == approx(4.69, abs=0.005)
