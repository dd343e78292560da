import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from cases import (
    MODEL_R,
    dense_modularity,
    each_measure,
    eigenpairs_by_modulus,
    graphs_and_families,
    node_sets,
)
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy import sparse
from sklearn.cluster import KMeans
from sklearn.metrics import adjusted_rand_score

import modspec as ms
from modspec._fast.kmeans import kmeans_optima

KARATE = nx.to_numpy_array(nx.karate_club_graph(), weight=None)


def test_table_1_for_every_seed(require_dataset):
    net = require_dataset("small_world")
    for seed in range(50):
        found = ms.detect(net, seed=seed)
        assert found.k == 2
        assert [(m.size, round(m.Q), m.kind) for m in found.modules] == [
            (2, -30, "anti-community"),
            (104, 336, "community"),
            (127, 339, "community"),
        ]
    assert found.spectrum[:4] == approx([-23.3033, 15.3225, -9.7396, 8.6149], abs=1e-4)
    assert (found.labels == -1).sum() == 163


@each_measure
def test_every_part_of_the_result_is_its_formula(name):
    for A, measure, mu, _ in graphs_and_families(name, 15):
        found = ms.detect(A, 2, measure)
        lam, U = eigenpairs_by_modulus(dense_modularity(A, mu))
        assert_allclose(found.eigenvalues, lam[:2])
        assert_allclose(abs(found.embedding), abs(U[:, :2]) / np.sqrt(mu)[:, None], atol=1e-9)
        assert len(found.modules) == 3
        for g, module in enumerate(found.modules):
            inside = found.labels == g
            Q = inside @ dense_modularity(A, np.ones(len(A))) @ inside
            assert module.nodes == np.flatnonzero(inside).tolist()
            assert (module.size, module.Q, module.q) == approx((inside.sum(), Q, Q / (inside @ mu)))
        assert (np.diff([abs(module.q) for module in found.modules]) <= 1e-9).all()


@pytest.mark.parametrize("measure", ["unit", "degree", "regularized"])
def test_the_blocks_of_a_mean_matrix_are_found_exactly(measure):
    model = ms.BlockModel(*MODEL_R)
    found = ms.detect(model.expected_adjacency(), measure=measure)
    assert adjusted_rand_score(model.labels, found.labels) == 1


def test_the_degree_measure_undoes_degree_correction():
    model = ms.BlockModel(*MODEL_R, theta=np.random.default_rng(0).uniform(0.05, 1, 60))
    found = ms.detect(model.expected_adjacency(), measure="degree")
    assert adjusted_rand_score(model.labels, found.labels) == 1


def test_a_generalized_matrix_is_used():
    found = ms.detect(KARATE, k=2, null_model="erdos-renyi", resolution=0.5)
    assert_allclose(found.eigenvalues, eigenpairs_by_modulus(KARATE - KARATE.mean() / 2)[0][:2])


def test_hubs_win_under_the_unit_measure():
    words = ms.datasets.load("adjnoun")
    scores = [
        adjusted_rand_score(words.classes, ms.detect(words, 1, measure).labels)
        for measure in ("unit", "degree")
    ]
    assert scores == approx([0.04, 0.53], abs=0.01)
    assert ms.detect(KARATE, k=1).eigenvalues[0] < 0


@pytest.mark.parametrize("side", [4, 500])
def test_complete_bipartite_graph(side):
    found = ms.detect(np.kron([[0, 1], [1, 0]], np.ones((side, side))), k=1)
    assert node_sets(found) == {frozenset(range(side)), frozenset(range(side, 2 * side))}
    assert [module.kind for module in found.modules] == ["anti-community"] * 2


def test_two_separate_triangles():
    found = ms.detect(nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3)), k=1)
    assert found.labels.tolist() == [0, 0, 0, 1, 1, 1]
    assert [module.kind for module in found.modules] == ["community"] * 2


def test_one_edge_and_an_isolated_node():
    assert ms.detect([[0, 1, 0], [1, 0, 0], [0, 0, 0]]).labels.tolist() == [0, 1, -1]


@pytest.mark.filterwarnings("error", "ignore::modspec.EmbeddingWarning")
def test_tiny_sparse_graphs_always_get_an_answer():
    for seed in range(60):
        G = nx.gnm_random_graph(20, 8, seed=seed)
        found = ms.detect(G, [None, 1, 2, 3][seed % 4], ["unit", "degree", "regularized"][seed % 3])
        assert (found.labels >= 0).tolist() == [G.degree[v] > 0 for v in G]
        assert np.isfinite(found.embedding).all()
        assert len(found.modules) == found.k + 1


def test_a_tie_warns_and_gives_the_same_answer_every_time():
    answers = set()
    for _ in range(5):
        with pytest.warns(ms.EmbeddingWarning, match="splits a tie"):
            answers.add(tuple(ms.detect(nx.cycle_graph(8), k=2).labels))
    assert len(answers) == 1
    with warnings.catch_warnings(action="error"):
        assert ms.detect(nx.cycle_graph(8), k=1).labels.tolist() == [0, 1] * 4


@pytest.mark.parametrize(
    ("graph", "k", "rank"),
    [
        (nx.complete_bipartite_graph(4, 4), 3, 1),
        (nx.star_graph(1500), 2, 1),
        (np.ones((5, 5)), None, 0),
        (np.ones((900, 900)), 2, 0),
        ([[2.0]], None, 0),
    ],
)
def test_k_above_the_rank_warns_and_uses_the_rank(graph, k, rank):
    with pytest.warns(ms.EmbeddingWarning, match=f"rank {rank}"):
        found = ms.detect(graph, k)
    assert (found.k, len(found.modules)) == (rank, rank + 1)


@pytest.mark.parametrize("k", [0, -1, 34, 1.5, "2", True])
def test_k_out_of_range(k):
    with pytest.raises(ValueError, match="k must be a whole number from 1 to 33"):
        ms.detect(KARATE, k)


@pytest.mark.parametrize("measure", ["unit", "degree", "regularized"])
def test_isolated_nodes_and_the_unit_of_weight_change_nothing(measure):
    plain = ms.detect(KARATE, measure=measure)
    padded = ms.detect(np.pad(KARATE, (3, 2)), measure=measure)
    assert padded.labels.tolist() == [-1] * 3 + plain.labels.tolist() + [-1] * 2
    assert padded.table().equals(plain.table())
    for unit in (1e-20, 1e20):
        scaled = ms.detect(unit * KARATE, measure=measure)
        assert_array_equal(scaled.labels, plain.labels)
        assert [m.kind for m in scaled.modules] == [m.kind for m in plain.modules]


def test_a_large_graph_is_never_made_dense():
    n = 120_000  # a dense matrix would take 115 GB
    net = ms.BlockModel(np.array([[1, 30], [30, 1]]) / n, [n // 2, n // 2]).sample()
    assert adjusted_rand_score(net.classes, ms.detect(net, k=1).labels) > 0.99


def test_lanczos_agrees_with_the_dense_solver():
    net = ms.BlockModel(np.array(MODEL_R[0]) / 10, [450, 300, 150]).sample()
    lam, U = eigenpairs_by_modulus(dense_modularity(net.adjacency.toarray(), np.ones(900)))
    values, vectors = ms.dominant_eigenpairs(ms.modularity_operator(net), 4)
    assert_allclose(values, lam[:4], rtol=1e-11)
    assert_allclose(abs(vectors), abs(U[:, :4]), atol=1e-8)
    assert ms.dominant_eigenpairs(sparse.diags_array([1.0, -3, 2]), 1)[0] == approx([-3])


def test_every_k_means_result_is_a_fixed_point_of_scikit_learn():
    rng = np.random.default_rng(0)
    points = rng.standard_normal((80, 3))
    optima = kmeans_optima(points, 4, rng, starts=10)
    assert len(optima) > 1
    for labels in optima:
        centres = np.array([points[labels == g].mean(axis=0) for g in range(4)])
        assert_array_equal(KMeans(4, init=centres, n_init=1).fit_predict(points), labels)


def test_a_shuffled_series_is_not_taken_for_a_measure():
    measure = pd.Series([9, 1, 2, 3], list("dabc"))
    with pytest.raises(ValueError, match="not in the order of the nodes"):
        ms.detect(nx.path_graph("abcd"), 1, measure)
