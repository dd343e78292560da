import networkx as nx
import pytest

import modspec as ms


def counted_Q(graph, nodes, resolution=1):
    inner = 2 * graph.subgraph(nodes).number_of_edges()
    return inner - resolution * nx.volume(graph, nodes) ** 2 / (2 * graph.number_of_edges())


@pytest.mark.parametrize("network", ["karate", "davis", "dolphins"])
@pytest.mark.parametrize(("aim", "best"), [("raise Q", max), ("lower Q", min)])
def test_each_step_adds_the_best_node(network, aim, best):
    graph = ms.datasets.load(network).to_networkx()
    explorer = ms.explore.node_set().set(network=network, aim=aim, measure="degree", resolution=0.7)
    smaller = explorer.set(size=8).nodes
    explorer.set(size=9)
    assert explorer.nodes[:8] == smaller
    options = [counted_Q(graph, [*smaller, node], 0.7) for node in set(graph) - set(smaller)]
    assert pytest.approx(best(options)) == explorer.Q
    assert explorer.q == pytest.approx(best(options) / nx.volume(graph, explorer.nodes))


def test_erdos_renyi_expects_the_same_of_any_five_members():
    explorer = ms.explore.node_set().set(null_model="erdos-renyi")
    inner = 2 * nx.karate_club_graph().subgraph(explorer.nodes).number_of_edges()
    assert pytest.approx(inner - 156 * 5**2 / 34**2) == explorer.Q


def test_one_side_of_a_bipartite_graph_touches_the_floor():
    explorer = ms.explore.node_set().set(network="davis", aim="lower Q", start=25, size=14)
    assert set(explorer.nodes) == set(nx.davis_southern_women_graph().graph["bottom"])
    assert pytest.approx(-178 / 4) == explorer.Q


def test_a_smaller_network_pulls_the_sliders_in():
    explorer = ms.explore.node_set().set(network="dolphins", size=62, start=61)
    explorer.controls["network"].value = "davis"
    assert (len(explorer.nodes), explorer.Q) == (32, 0)


def test_the_empty_set_gives_a_sentence():
    explorer = ms.explore.node_set().set(size=0)
    assert "empty set" in explorer.message
    assert (explorer.nodes, explorer.Q, explorer.q) == ([], 0, None)
