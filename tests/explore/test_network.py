"""The readout of the network explorer."""

import networkx as nx

import modspec as ms


def test_nodes_without_a_class_do_not_count_in_the_agreement():
    net = ms.Network(nx.barbell_graph(5, 0)).with_classes({0: "a", 1: "a", 8: "b", 9: "b"})
    assert "Agreement with the 2 known classes: 1.00" in ms.explore.network(net).message
