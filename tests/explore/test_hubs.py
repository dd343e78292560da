import networkx as nx
import numpy as np
import pytest
from sklearn.metrics import adjusted_rand_score

import modspec as ms


def score(explorer):
    return adjusted_rand_score(explorer.network.classes, explorer.found.labels)


def edges(explorer):
    return set(map(frozenset, explorer.network.to_networkx().edges))


def test_spreading_only_adds_edges():
    explorer = ms.explore.hubs()
    before = edges(explorer)
    assert before < edges(explorer.set(spread=8))


def test_the_settings_of_the_notebook_break_and_mend_as_it_says():
    explorer = ms.explore.hubs()
    assert score(explorer) > 0.5
    assert score(explorer.set(spread=16)) < 0.1
    assert explorer.found.modules[0].kind == "anti-community"
    assert score(explorer.set(measure="degree")) > 0.7
    assert score(explorer.set(degree=2)) < 0.1
    assert score(explorer.set(measure="regularized")) > 0.4


@pytest.mark.parametrize("seed", range(10))
def test_propositions_10A_and_10B(seed):
    G = nx.barabasi_albert_graph(60, 2, seed=seed)
    A, tau = nx.to_numpy_array(G), seed / 2
    d = A.sum(axis=1)
    slack = np.maximum(1 - d * (A * d).max(axis=1) / d.sum(), 0)
    assert np.linalg.norm(ms.modularity_matrix(A), 2) >= (np.sqrt(d) * slack).max() > 0

    forest = []
    for node in G:
        forest += [node] * nx.is_forest(G.subgraph([*forest, node]))
    scaled = (A / np.sqrt(np.outer(d + tau, d + tau)))[np.ix_(forest, forest)]
    assert np.linalg.norm(scaled, 2) <= 1 / np.sqrt(tau + 1)
