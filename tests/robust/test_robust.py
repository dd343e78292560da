import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from sklearn.metrics import adjusted_rand_score

import modspec as ms
from modspec.robust import search

# A community, and two anti-communities that are linked to each other.
PATTERN = np.array([[8, 1, 1], [1, 0.3, 8], [1, 8, 0.3]])


def planted(seed, pattern=PATTERN, sizes=(150, 100, 100), degree=14, hubs=False):
    n, B = sum(sizes), np.array(pattern, dtype=float)
    theta = np.minimum(1 + np.random.default_rng(seed).pareto(2, n), 20) if hubs else np.ones(n)
    B *= degree * n / (sizes @ B @ sizes)
    return ms.BlockModel(B, sizes, theta / theta.mean()).sample(seed).largest_component()


def with_weights(A, draw):
    upper = sparse.triu(A, k=1, format="coo")
    upper.data = draw(upper.row, upper.col).astype(float)
    return upper + upper.T


def groups_of(found):
    return {frozenset(module.nodes) for module in found.modules}


@pytest.mark.parametrize("seed", range(2))
def test_finds_the_groups_and_their_number_where_hubs_mislead_the_spectrum(seed):
    net = planted(seed, sizes=(300, 200, 200), hubs=True)
    found = ms.detect_robust(net)
    assert adjusted_rand_score(net.classes, found.labels) > 0.9
    assert sorted(module.kind for module in found.modules) == ["anti-community"] * 2 + ["community"]
    assert adjusted_rand_score(net.classes, ms.detect(net, 2).labels) < 0.6


@pytest.mark.parametrize(
    ("pattern", "sizes"),
    [([[0.1, 1], [1, 0.1]], (480, 60)), ([[10, 3], [3, 0.5]], (100, 400))],
    ids=["uneven bipartite", "core and periphery"],
)
def test_uses_the_degrees_where_they_tell_the_groups_apart(pattern, sizes):
    net = planted(0, pattern, sizes, degree=8)
    assert adjusted_rand_score(net.classes, ms.detect_robust(net, 1).labels) > 0.9


@pytest.mark.parametrize("hubs", [False, True], ids=["Erdos-Renyi", "Chung-Lu"])
@pytest.mark.parametrize(("n", "degree"), [(60, 6), (100, 30), (600, 3)])
def test_a_random_graph_has_no_structure(n, degree, hubs):
    net = planted(n, [[1]], (n,), degree, hubs)
    found = ms.detect_robust(net)
    assert [(module.size, module.kind) for module in found.modules] == [(net.n_nodes, "background")]
    assert found.embedding.shape == (net.n_nodes, 0)
    assert "no structure" in repr(found)


def test_random_weights_are_no_structure():
    rng = np.random.default_rng(0)
    A = with_weights(planted(0, [[1]], (200,)).adjacency, lambda i, j: rng.lognormal(0, 2, len(i)))
    assert ms.detect_robust(A).k == 0


@pytest.mark.parametrize("density", [0.3, 1.0])
def test_finds_groups_that_only_the_weights_show(density):
    rng, classes = np.random.default_rng(0), np.repeat([0, 1, 2], 40)
    A = with_weights(
        sparse.csr_array(rng.random((120, 120)) < density),
        lambda i, j: rng.gamma(2, PATTERN[classes[i], classes[j]]),
    )
    assert adjusted_rand_score(classes, ms.detect_robust(A).labels) > 0.95
    assert ms.detect_robust(A > 0).k == 0


@pytest.mark.parametrize("unit", [1e-30, 0.7, 1e30])
def test_the_unit_of_the_weights_does_not_matter(unit):
    A = ms.datasets.load("les_miserables").adjacency
    assert groups_of(ms.detect_robust(unit * A, 3)) == groups_of(ms.detect_robust(A, 3))


def test_a_few_huge_weights_do_not_outvote_the_rest():
    net = planted(0)
    A = with_weights(net.adjacency, lambda i, j: np.where(np.arange(len(i)) % 500, 1, 1e6))
    assert adjusted_rand_score(net.classes, ms.detect_robust(A, 2).labels) > 0.9


def test_a_seed_repeats_exactly_and_the_graph_is_left_alone():
    net = planted(0, degree=5)
    before = net.adjacency.copy()
    first, second, other = (ms.detect_robust(net, 2, seed) for seed in (7, 7, 8))
    assert np.array_equal(first.labels, second.labels)
    assert np.array_equal(first.embedding, second.embedding)
    assert adjusted_rand_score(first.labels, other.labels) > 0.9
    assert (net.adjacency != before).nnz == 0


def test_reports_the_modularities_and_eigenvalues_of_the_dense_formulas():
    net = planted(0)
    found = ms.detect_robust(net, 2)
    M = ms.modularity_matrix(net)
    for label, module in enumerate(found.modules):
        inside = found.labels == label
        assert module.q == pytest.approx(inside @ M @ inside / inside.sum())
    values = np.linalg.eigvalsh(ms.modularity_matrix(net, "regularized"))
    assert found.eigenvalues == pytest.approx(sorted(values, key=abs, reverse=True)[:2])


def test_isolated_nodes_change_nothing():
    A = planted(0).adjacency
    padded = ms.detect_robust(sparse.block_diag([np.zeros((3, 3)), A]), 2)
    assert padded.labels.tolist() == [-1] * 3 + ms.detect_robust(A, 2).labels.tolist()


def test_loops_change_no_group():
    A = planted(0).adjacency
    looped = A + sparse.diags_array(np.arange(A.shape[0]) % 3 * 5.0)
    assert groups_of(ms.detect_robust(looped, 2)) == groups_of(ms.detect_robust(A, 2))


@pytest.mark.parametrize("k_given", [True, False])
@pytest.mark.parametrize(
    ("graph", "sizes"),
    [
        (nx.caveman_graph(2, 6), [6] * 2),
        (nx.caveman_graph(8, 40), [40] * 8),
        (nx.ring_of_cliques(6, 8), [8] * 6),
        (nx.complete_multipartite_graph(10, 15, 20), [10, 15, 20]),
        (nx.complete_bipartite_graph(10, 40), [10, 40]),
    ],
    ids=["two cliques", "equal cliques", "ring of cliques", "tripartite", "bipartite"],
)
def test_ideal_graphs_fall_into_their_parts(graph, sizes, k_given):
    found = ms.detect_robust(graph, len(sizes) - 1 if k_given else None)
    assert adjusted_rand_score(np.repeat(range(len(sizes)), sizes), found.labels) == 1


def test_a_star_is_explained_by_its_degrees_but_splits_on_request():
    star = nx.star_graph(30)
    assert ms.detect_robust(star).k == 0
    assert {0} in groups_of(ms.detect_robust(star, 1))


@pytest.mark.parametrize("n", [2, 3, 5, 40])
def test_a_clique_has_no_structure(n):
    assert ms.detect_robust(nx.complete_graph(n)).k == 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "graph",
    [
        nx.path_graph(2),
        nx.path_graph(3),
        nx.complete_graph(4),
        nx.star_graph(4),
        nx.cycle_graph(5),
        nx.Graph([(0, 1), (2, 3)]),
        nx.Graph([(0, 1), (1, 2), (3, 3)]),
    ],
    ids=["edge", "path", "clique", "star", "ring", "two edges", "a node with only a loop"],
)
def test_tiny_graphs_give_as_many_groups_as_asked_for(graph):
    for k in (None, *range(1, len(graph))):
        found = ms.detect_robust(graph, k)
        assert k in (None, found.k)
        assert set(found.labels) == set(range(found.k + 1))
        assert np.isfinite(found.embedding).all() and np.isfinite(found.sigma)


def test_the_shorter_search_of_large_graphs_finds_the_same_groups(monkeypatch):
    net = planted(1, hubs=True)
    thorough = ms.detect_robust(net)
    monkeypatch.setattr(search, "THOROUGH_LIMIT", 0)
    assert adjusted_rand_score(thorough.labels, ms.detect_robust(net).labels) > 0.98


@pytest.mark.parametrize(("name", "least"), [("adjnoun", 0.5), ("karate", 0.85), ("davis", 1)])
def test_recovers_known_classes(name, least):
    net = ms.datasets.load(name)
    assert adjusted_rand_score(net.classes, ms.detect_robust(net, 1).labels) >= least


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (np.eye(3), {}, "only loops"),
        (np.zeros((3, 3)), {}, "no edge"),
        (nx.path_graph(3), {"k": 3}, "k must be a whole number from 1 to 2"),
        (nx.path_graph(3), {"k": 1.5}, "k must be a whole number"),
        (nx.path_graph(3), {"seed": -1}, "seed must be"),
    ],
)
def test_bad_input_is_named(graph, options, message):
    with pytest.raises(ValueError, match=message):
        ms.detect_robust(graph, **options)
