import networkx as nx
import numpy as np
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


def test_a_smaller_network_pulls_the_sliders_in():
    explorer = ms.explore.node_set().set(network="dolphins", size=62, start=61)
    explorer.controls["network"].value = "davis"
    assert (len(explorer.nodes), explorer.Q) == (32, 0)


def test_the_empty_set_gives_a_sentence():
    explorer = ms.explore.node_set().set(size=0)
    assert "empty set" in explorer.message
    assert (explorer.nodes, explorer.Q, explorer.q) == ([], 0, None)


KARATE, DAVIS = nx.karate_club_graph(), nx.davis_southern_women_graph()


def path_of_Q(graph, nodes, resolution=1):
    return [counted_Q(graph, nodes[:size], resolution) for size in range(1, len(nodes) + 1)]


def test_clicks_move_nodes_in_and_out():
    explorer, members = ms.explore.node_set(), {4, 5, 6, 10, 16}
    for node in [33, 16, 0, 33, 4, 5, 6, 10, 0, 7]:
        members ^= {node}
        explorer.click(node)
        assert set(explorer.nodes) == members
        assert explorer.controls["size"].value == len(members)
        assert pytest.approx(counted_Q(KARATE, members)) == explorer.Q
        assert explorer.q == (pytest.approx(explorer.Q / len(members)) if members else None)
        assert ("group: in C" in explorer.tooltip(node)) == (node in members)


def test_a_clicked_set_is_kept_under_another_model_and_can_be_grown():
    explorer = ms.explore.node_set().click(33)
    clicked = explorer.nodes
    assert explorer.set(resolution=1.5, measure="degree", aim="lower Q").nodes == clicked
    options = [counted_Q(KARATE, [*clicked, node], 1.5) for node in set(KARATE) - set(clicked)]
    assert pytest.approx(min(options)) == explorer.set(size=7).Q
    assert explorer.nodes[:6] == clicked


def test_a_new_start_a_new_network_and_reset_each_forget_the_clicks():
    fresh = ms.explore.node_set
    assert fresh().click(33).set(start=0, size=5).nodes == fresh().set(start=0).nodes
    assert fresh().click(33).click(16).press("Reset").nodes == fresh().nodes
    assert len(fresh().click(33).set(network="davis").nodes) == 6


def test_the_start_is_named():
    explorer = ms.explore.node_set().set(network="davis", start=0)
    assert explorer._start_name.value == "Evelyn Jefferson"
    assert "start: Evelyn Jefferson" in [text.get_text() for text in explorer._canvas.axes[0].texts]
    assert explorer.tooltip(0).splitlines() == [
        "Evelyn Jefferson",
        "group: in C",
        "degree: 8",
        "known class: woman",
    ]


def test_a_node_that_is_not_there_is_refused_and_the_set_is_kept():
    explorer = ms.explore.node_set().click(0)
    with pytest.raises(ValueError, match="from 0 to 33"):
        explorer.set(chosen=[1, 34])
    assert set(explorer.nodes) == {0, 4, 5, 6, 10, 16}


def test_the_opening_view_shows_no_peak():
    explorer = ms.explore.node_set()
    assert "highest at size 5, and q at size 5" in explorer.message
    assert all(len(ax.lines[1].get_xdata()) == 5 for ax in explorer._canvas.axes[1:])


def test_everyone():
    explorer = ms.explore.node_set().press("Everyone")
    Q = np.array(path_of_Q(KARATE, explorer.nodes))
    assert (Q.argmax() + 1, (Q / np.arange(1, 35)).argmax() + 1) == (17, 6)
    assert set(explorer.nodes[:6]) == {4, 5, 6, 10, 16} | nx.node_boundary(
        KARATE, [4, 5, 6, 10, 16]
    )
    assert "size 17, and q at size 6" in explorer.message
    assert "q at size 5" in explorer.set(measure="degree").message


def test_hubs():
    explorer = ms.explore.node_set().press("Hubs")
    assert set(explorer.nodes[:3]) == set(sorted(KARATE, key=KARATE.degree)[-3:])
    assert min(path_of_Q(KARATE, explorer.set(size=34).nodes)) > 0.7 * -156 / 4


def test_the_lower_bound():
    explorer = ms.explore.node_set().press("The lower bound")
    assert explorer.nodes[0] == "E8"
    assert set(explorer.nodes) == set(DAVIS.graph["bottom"])
    assert pytest.approx(-178 / 4) == explorer.Q


def test_break_the_search():
    explorer = ms.explore.node_set().press("Break the search")
    assert explorer.nodes[0] in DAVIS.graph["top"]
    assert min(path_of_Q(DAVIS, explorer.set(size=32).nodes)) > -178 / 4 + 1
    assert pytest.approx(-178 / 4) == explorer.press("Break the search").click(0).Q


def test_break_the_symmetry():
    explorer = ms.explore.node_set().press("Break the symmetry")
    assert pytest.approx(max(path_of_Q(KARATE, explorer.nodes, 0.2))) == explorer.Q
    assert pytest.approx(0.8 * 156) == explorer.Q
