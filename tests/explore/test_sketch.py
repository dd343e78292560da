from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import svdvals

import modspec as ms

pytestmark = pytest.mark.filterwarnings("error")


def groups(explorer):
    return sorted(sorted(module.nodes) for module in explorer.found.modules)


@pytest.mark.parametrize("seed", range(12))
def test_everything_follows_from_the_edges(seed):
    graph = nx.gnm_random_graph(8, 1 + 27 * seed**2 // 121, seed=seed)
    explorer = ms.explore.sketch().set(edges=graph.edges, k=1 + seed % 7)
    M = nx.modularity_matrix(graph)
    H = np.zeros((8, 8))
    for nodes in groups(explorer):
        H[np.ix_(nodes, nodes)] = M[np.ix_(nodes, nodes)].mean()
    assert np.allclose([explorer.M, explorer.H], [M, H])
    assert sorted(sum(groups(explorer), [])) == [node for node in graph if graph.degree[node]]
    assert explorer.bound.lhs == pytest.approx(np.sum((svdvals(M) - svdvals(H)) ** 2))
    assert explorer.bound.rhs == pytest.approx(np.sum((M - H) ** 2))
    assert str(explorer.bound) in explorer.message


def test_a_click_and_toggle_switch_the_same_edge():
    explorer = ms.explore.sketch()
    before = explorer.adjacency
    assert explorer.tooltip("0-5") == f"0-5\nedge: off\nentry of M: −{9 / 26:.4f}"
    assert np.argwhere(explorer.click("0-5").adjacency != before).tolist() == [[0, 5], [5, 0]]
    assert np.array_equal(explorer.toggle(5, 0).adjacency, before)
    assert np.array_equal(explorer.click("2-2").adjacency, before)
    assert np.array_equal(explorer.toggle(0, 1).press("Reset").adjacency, before)


def test_a_click_on_an_eigenvalue_sets_k():
    assert len(groups(ms.explore.sketch().click("Eigenvalue 2 of M"))) == 3


def test_a_graph_can_be_drawn_from_no_edges():
    explorer = ms.explore.sketch().press("No edges")
    assert explorer.M is explorer.H is explorer.found is explorer.bound is None
    assert "no edge" in explorer.message
    assert groups(explorer.set(k=3).click("2-6")) == [[2], [6]]
    assert "k is at most 1" in explorer.message
    assert "Isolated nodes" in explorer.message
    assert explorer.tooltip(0).splitlines()[:3] == ["0", "group: isolated", "degree: 0"]


def test_two_cliques():
    explorer = ms.explore.sketch()
    bridged = explorer.bound
    explorer.press("Two cliques")
    assert groups(explorer) == [[0, 1, 2, 3], [4, 5, 6, 7]]
    assert explorer.adjacency.sum() == 24
    assert explorer.bound.rhs < bridged.rhs


def test_bipartite():
    explorer = ms.explore.sketch().press("Bipartite")
    assert explorer.tooltip("Eigenvalue 1 of M").endswith("value: −4")
    assert (explorer.bound.lhs, explorer.bound.rhs) == pytest.approx((8, 8))
    assert "rank 1" in explorer.set(k=2).message


def test_a_ring():
    explorer = ms.explore.sketch().press("A ring")
    assert "k = 2 splits a tie" in explorer.message
    assert explorer.bound.holds


def test_the_complete_graph_is_one_long_tie():
    assert "tie" in ms.explore.sketch().set(edges=combinations(range(8), 2)).message


@pytest.mark.parametrize(
    ("edges", "words"),
    [([(0, 8)], "0 to 7"), ([(0, -1)], "0 to 7"), ([(1, 1)], "no loops"), ([0, 1], "pairs")],
)
def test_a_bad_edge_is_refused_and_the_drawing_is_kept(edges, words):
    explorer = ms.explore.sketch().toggle(0, 7)
    before = explorer.adjacency
    with pytest.raises(ValueError, match=words):
        explorer.set(edges=edges)
    assert np.array_equal(explorer.adjacency, before)
