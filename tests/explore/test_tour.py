"""The settings that notebook 00 gives to the network explorer, and what it says of them."""

from pathlib import Path

import nbformat
import numpy as np
import pytest
from sklearn.metrics import adjusted_rand_score

import modspec as ms

TOUR = Path(__file__).parents[2] / "notebooks" / "00_tour.ipynb"


@pytest.fixture(scope="module")
def explorer():
    cells = nbformat.read(TOUR, as_version=4).cells
    (source,) = [c.source for c in cells if c.cell_type == "code" and "ms.explore." in c.source]
    notebook = {"ms": ms}
    exec(source, notebook)
    return notebook["explorer"]


def agreement(found):
    return adjusted_rand_score(found.network.classes, found.labels)


def test_two_factions(explorer):
    found = explorer.press("Two factions").found
    assert found.network.n_nodes == 34
    assert found.eigenvalues[0] > 0
    assert agreement(found) > 0.7


def test_a_perfect_case(explorer):
    found = explorer.press("A perfect case").found
    assert agreement(found) == 1
    assert all(found.network.subgraph(module.nodes).n_edges == 0 for module in found.modules)


def test_many_communities(explorer):
    explorer.press("Many communities")
    scores = [agreement(explorer.found)]
    scores += [agreement(explorer.click(f"Eigenvalue {k} of M").found) for k in (7, 10)]
    assert scores == sorted(set(scores))
    assert scores[-1] > 0.8


def test_break_it(explorer):
    found = explorer.press("Break it").found
    words, few = found.network, found.labels == np.bincount(found.labels).argmin()
    assert few.sum() < 15
    assert set(words.classes[few]) == {"adjective"}
    assert words.degrees[few].min() > np.median(words.degrees)
    assert np.abs(found.embedding[few]).mean() > 3 * np.abs(found.embedding[~few]).mean()
    told = explorer.tooltip(int(np.abs(found.embedding).argmax())).splitlines()
    assert told[0] == "little"
    assert {"degree: 49", "known class: adjective"} <= set(told)
