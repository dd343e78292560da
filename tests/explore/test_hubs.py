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


def eigenvector(explorer):
    u = explorer.found.embedding[:, -1]
    if explorer.controls["measure"].value == "degree":
        u = u * np.sqrt(explorer.network.degrees)
    return u


def test_the_opening_view_does_not_answer_the_prediction():
    explorer = ms.explore.hubs()
    assert score(explorer) > 0.5
    assert "anti-community" not in explorer.message


def test_hubs_break_the_unit_measure():
    explorer = ms.explore.hubs().press("Hubs")
    first = explorer.found.modules[0]
    assert explorer.found.eigenvalues[0] < 0 and score(explorer) < 0.1
    assert first.kind == "anti-community"
    assert set(first.nodes) == set(np.argsort(explorer.network.degrees)[-2:])


def test_the_second_eigenvector_separates_the_blocks():
    explorer = ms.explore.hubs().press("Hubs, k = 2")
    assert explorer.found.modules[0].nodes == [0, 90]
    assert adjusted_rand_score(explorer.network.classes, eigenvector(explorer) > 0) > 0.8


def test_the_degree_measure_mends_hubs_and_breaks_on_few_edges():
    explorer = ms.explore.hubs()
    assert score(explorer.press("Hubs, degree measure")) > 0.8
    assert score(explorer.press("Few edges")) < 0.1
    values = np.linalg.eigvalsh(ms.modularity_matrix(explorer.network, "degree"))
    assert (np.abs(values) > 0.85).sum() >= 8
    largest = np.argsort(eigenvector(explorer) ** 2)[-10:]
    assert np.sum(eigenvector(explorer)[largest] ** 2) > 0.8
    assert np.median(explorer.network.degrees[largest]) <= 3
    assert score(explorer.press("Few edges, regularized")) > 0.5


def test_a_click_on_an_eigenvalue_sets_k():
    assert ms.explore.hubs().click("Eigenvalue 3 of M").found.k == 3


@pytest.mark.parametrize("seed", range(3))
def test_the_two_hubs_can_be_told_apart(seed):
    explorer = ms.explore.hubs().set(spread=16, seed=seed)
    (layer,) = [layer for layer in explorer.frame()[1]["marks"] if "nodes" in layer]
    at, hubs = np.reshape(layer["at"], (-1, 2)), explorer.network.positions([0, 90])
    assert np.linalg.norm(at[hubs[0]] - at[hubs[1]]) > 24
    for block, hub in enumerate(hubs, start=1):
        assert f"degree: {explorer.network.degrees[hub]:.0f}\n" in explorer.tooltip(int(hub))
        assert f"known class: block {block}" in explorer.tooltip(int(hub))
