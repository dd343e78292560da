"""The buttons that notebook 08 gives to the explorer `network`, and what its notes say of them."""

from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import modspec as ms


@pytest.fixture(scope="module")
def explorer():
    path = Path(__file__).parents[2] / "notebooks" / "08_real_networks.ipynb"
    (cell,) = [c for c in nbformat.read(path, as_version=4).cells if "ms.explore." in c.source]
    names = {"ms": ms}
    exec(cell.source, names)
    return names["explorer"]


def index(found):
    return adjusted_rand_score(found.network.classes, found.labels)


def indices_up_to_its_k(explorer):
    return np.array([index(explorer.set(k=k).found) for k in range(1, explorer.found.k + 1)])


def test_the_opening_view_does_not_answer_the_prediction(explorer):
    found = explorer.press("Reset").found
    assert (found.network.n_nodes, found.k) == (115, 10)


def test_football_improves_past_eleven(explorer):
    scores = indices_up_to_its_k(explorer.press("Football, k = 13"))
    assert scores[12] > scores[11] > scores[10]
    assert (np.diff(scores) < 0).sum() == 1
    misfits = min(explorer.found.modules, key=lambda module: module.size).nodes
    net = explorer.found.network
    assert set(net.classes[net.positions(misfits)]) <= {"Independents", "Sun Belt"}


def test_the_words_get_worse(explorer):
    scores = indices_up_to_its_k(explorer.press("Words, k = 9"))
    assert scores.argmax() == 0
    assert (np.diff(scores) > 0).any()
    assert abs(scores[-1]) < 0.05


def test_the_women_form_two_groups_with_their_own_events(explorer):
    found = explorer.press("Davis, k = 3").found
    table = pd.crosstab(found.network.classes, found.labels).to_numpy()
    assert (table > 0).sum(axis=1).tolist() == [2, 2]
    Z = np.eye(4)[found.labels]
    links = (Z.T @ found.network.adjacency @ Z)[table[0] > 0][:, table[1] > 0]
    assert sorted(links.argmax(axis=1)) == [0, 1]
    assert index(found) < index(explorer.set(k=1).found)


def test_the_factions_appear_beside_the_hubs(explorer):
    found = explorer.press("Karate, unit").found
    net, hubs = found.network, found.labels == np.bincount(found.labels).argmin()
    assert net.degrees[hubs].min() >= net.degrees[~hubs].max()
    assert adjusted_rand_score(net.classes[~hubs], found.labels[~hubs]) > 0.7


def test_break_it(explorer):
    assert "splits a tie" in explorer.press("Break it").message
