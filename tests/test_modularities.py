import networkx as nx
import numpy as np
import pytest
from cases import dense_modularity, each_measure, graphs_and_families
from numpy.testing import assert_allclose
from pytest import approx

import modspec as ms

PATH = nx.path_graph(4)


@each_measure
def test_matrix_and_operator_are_the_formula(name):
    for A, measure, mu, _ in graphs_and_families(name):
        M, operator = dense_modularity(A, mu), ms.modularity_operator(A, measure)
        assert_allclose(ms.modularity_matrix(A, measure), M, atol=1e-12)
        assert_allclose(operator @ np.eye(len(A)), M, atol=1e-12)
        assert_allclose(operator.T @ A[0], M @ A[0], atol=1e-11)
        assert_allclose(operator @ np.sqrt(mu), 0, atol=1e-11)


@each_measure
def test_q_is_the_quadratic_form_of_the_measure_vector(name):
    for A, measure, mu, labels in graphs_and_families(name):
        M, X = dense_modularity(A, mu), ms.measure_vectors(A, labels, measure)
        sets = [np.flatnonzero(labels == g) for g in range(labels.max() + 1)]
        q = np.array([ms.normalized_modularity(A, C, measure) for C in sets])
        assert_allclose(X.T @ X, np.eye(len(sets)), atol=1e-12)
        assert not X[labels < 0].any()
        assert_allclose(np.diag(X.T @ M @ X), q, atol=1e-12)
        assert ms.sigma(A, labels, measure) == approx(q @ q)
        assert (np.linalg.norm(M) * ms.matrix_angle(M, X).cos) ** 2 == approx(q @ q)


def test_complements_agree_and_the_bounds_on_Q_hold():
    for A, _, _, labels in graphs_and_families("unit", 100):
        Q = ms.modularity(A, np.flatnonzero(labels == 0))
        assert ms.modularity(A, np.flatnonzero(labels != 0)) == approx(Q, abs=1e-10)
        assert ms.modularity(A, range(len(A))) == approx(0, abs=1e-10)
        assert abs(Q) <= A.sum() / 4 + 1e-12


@pytest.mark.parametrize("resolution", [0.5, 1, 2])
def test_Q_adds_up_to_the_modularity_of_networkx(resolution):
    G = nx.les_miserables_graph()
    groups = nx.community.louvain_communities(G, seed=0)
    total = sum(ms.modularity(G, C, resolution=resolution) for C in groups)
    expected = nx.community.modularity(G, groups, resolution=resolution)
    assert total / (2 * G.size("weight")) == approx(expected)


def test_the_erdos_renyi_null_model_and_tau():
    for A, _, _, labels in graphs_and_families("unit"):
        options = {"null_model": "erdos-renyi", "resolution": 0.7}
        M_hat, mu, inside = A - 0.7 * A.mean(), A.sum(axis=1) + 2, labels == 0
        M = M_hat / np.sqrt(np.outer(mu, mu))
        assert_allclose(ms.modularity_matrix(A, "regularized", tau=2, **options), M, atol=1e-12)
        assert ms.modularity_operator(A, "regularized", tau=2, **options) @ mu == approx(M @ mu)
        assert ms.modularity(A, np.flatnonzero(inside), **options) == approx(
            inside @ M_hat @ inside
        )


def test_example_3_1_on_half_a_path():
    Q = 2 - 3**2 / 6
    assert ms.normalized_modularity(PATH, [0, 1]) == approx(Q / 2)
    assert ms.normalized_modularity(PATH, [0, 1], "degree") == approx(Q / 3)
    chi = ms.measure_vectors(PATH, [0, 0, -1, -1], "degree")[:, 0]
    assert_allclose(chi, np.sqrt([1 / 3, 2 / 3, 0, 0]))


def test_a_loop_counts_once():
    G = nx.Graph([(0, 0), (0, 1), (1, 2)])
    assert ms.Network(G).degrees.tolist() == [2, 2, 1]
    assert ms.modularity(G, [0, 1]) == approx(3 - 16 / 5)
    assert ms.modularity_matrix(G)[:2, :2].sum() == approx(3 - 16 / 5)


def test_columns_follow_the_labels_that_occur():
    X = ms.measure_vectors(PATH, [10**12, -1, 3, 3])
    assert_allclose(X, [[0, 1], [0, 0], [0.5**0.5, 0], [0.5**0.5, 0]])


def test_isolated_nodes_do_not_change_tau():
    A = nx.to_numpy_array(PATH)
    padded = ms.modularity_matrix(np.pad(A, (0, 3)), "regularized")
    assert_allclose(padded, np.pad(ms.modularity_matrix(A, "regularized"), (0, 3)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ms.modularity(PATH, [0, 9]), "9, which is not in the graph"),
        (lambda: ms.modularity(PATH, [-1]), "not in the graph"),
        (lambda: ms.modularity(PATH, [0, 0]), "twice"),
        (lambda: ms.modularity(PATH, 2), "collection"),
        (lambda: ms.modularity(PATH, np.array([True, False, True, False])), "mask"),
        (lambda: ms.normalized_modularity(PATH, []), "empty"),
        (lambda: ms.measure_vectors(PATH, [[0, 1], [1, 2]]), "overlap"),
        (lambda: ms.sigma(PATH, [{0, 1}, {1}, {2}, {3}]), "overlap"),
        (lambda: ms.sigma(PATH, [[0, 1], [1], [2], [3]]), "whole numbers"),
        (lambda: ms.sigma(PATH, [0, 0.5, 1, 1]), "whole numbers"),
        (lambda: ms.sigma(PATH, list("aabb")), "np.unique"),
        (lambda: ms.sigma(PATH, [-1] * 4), "at least one node"),
        (lambda: ms.modularity_matrix(PATH, "volume"), "'unit', 'degree'"),
        (lambda: ms.modularity_matrix(PATH, [1, 1, 0, 1]), "0 at position 2"),
        (lambda: ms.modularity_matrix(PATH, [1, 1]), "4 nodes"),
        (lambda: ms.modularity_matrix(PATH, tau=1), "regularized"),
        (lambda: ms.modularity_matrix(PATH, resolution=-1), "resolution"),
        (lambda: ms.modularity_matrix(PATH, null_model="flat"), "erdos-renyi"),
        (lambda: ms.modularity_matrix(np.diag([1, 0]), "degree"), "isolated node at position 1"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
