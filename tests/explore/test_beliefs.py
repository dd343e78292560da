import networkx as nx
import numpy as np
import pytest
from pytest import approx

import modspec as ms
from modspec.explore._beliefs import _propagate


def right(explorer):
    return np.mean((explorer.belief > 0.5) == (explorer.network.classes == "block 1"))


def confidence(explorer):
    return np.maximum(explorer.belief, 1 - explorer.belief).mean()


def edges(explorer):
    return set(map(frozenset, explorer.network.to_networkx().edges))


@pytest.mark.parametrize("echo", [False, True])
def test_the_sweeps_are_the_products_of_theorem_13B(echo):
    G, beta = nx.Graph(nx.karate_club_graph().edges), -0.4
    net, omega = ms.Network(G), 1 + beta * np.array([[1, -1], [-1, 1]])
    start = np.random.default_rng(0).normal(0, 0.3, len(G))
    odds = dict(zip(net.names, start, strict=True))
    sent = {(i, j): np.exp([odds[i], -odds[i]]) / (2 * np.cosh(odds[i])) for i in G for j in G[i]}

    def combined(i, without=None):
        phi = np.exp(-G.degree[i] * omega @ np.mean(list(sent.values()), axis=0))
        psi = phi * np.prod([omega @ sent[j, i] for j in G[i] if echo or j != without], axis=0)
        return psi / psi.sum()

    for x in _propagate(net, beta, start, echo)[1:4]:
        assert x == approx([combined(i) @ [1, -1] for i in net.names])
        sent = {(i, j): combined(i, without=j) for i, j in sent}


@pytest.mark.parametrize("beta", [0.6, -0.3])
def test_the_sample_has_the_degree_and_the_bias_asked_for(beta):
    net = ms.explore.beliefs().set(c=6, beta=beta).network
    i, j = net.adjacency.nonzero()
    assert net.degrees.mean() == approx(6, abs=0.1)
    assert np.mean(net.classes[i] == net.classes[j]) == approx((1 + beta) / 2, abs=0.03)


def test_a_higher_degree_only_adds_edges():
    explorer = ms.explore.beliefs()
    assert edges(explorer) < edges(explorer.set(c=4))


def test_the_settings_to_try():
    explorer = ms.explore.beliefs()
    opening = right(explorer)
    assert opening > 0.85 and confidence(explorer) == approx(opening, abs=0.03)
    assert f"share right is {opening:.2f}" in explorer.message

    assert right(explorer.press("Three sweeps")) < 0.55 < confidence(explorer)
    assert explorer.press("Weak bias").belief == approx(0.5, abs=1e-4)
    assert "below the threshold" in explorer.message
    assert right(explorer.press("Weak bias, more edges")) == approx(0.75, abs=0.04)
    assert "above the threshold" in explorer.message
    assert right(explorer.press("Negative bias")) == approx(opening, abs=0.04)
    assert right(explorer.press("Echo")) < 0.6 and confidence(explorer) > 0.9


def test_pointing_and_clicking():
    explorer = ms.explore.beliefs().click("c = 4, β = −0.6").click("Sweep 12")
    assert [explorer.controls[name].value for name in ("c", "beta", "sweeps")] == [4, -0.6, 12]
    belief = explorer.belief[0]
    assert f"confidence: {max(belief, 1 - belief):.2f}" in explorer.tooltip(0)
    assert "known class: block 1" in explorer.tooltip(0)
