"""Notebook 11: its buttons, what it says of its example, and its code on other networks."""

from pathlib import Path

import nbformat
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import modspec as ms

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "11_your_network.ipynb"


def run(**edits):
    """The notebook's variables, with the first value of some of them changed as a student would."""
    cells = [cell for cell in nbformat.read(NOTEBOOK, 4).cells if cell.cell_type == "code"]
    lines = "\n".join(cell.source for cell in cells).splitlines()
    for name, value in edits.items():
        lines[[line.startswith(f"{name} = ") for line in lines].index(True)] = f"{name} = {value!r}"
    variables = {}
    exec("\n".join(lines), variables)
    variables["scratch"].cleanup()
    return variables


@pytest.fixture(scope="module")
def notebook():
    return run()


def table(notebook, button):
    """The opening groups in rows, against those after a button."""
    return pd.crosstab(notebook["found"].labels, notebook["explorer"].press(button).found.labels)


def moved(table):
    return table.to_numpy().sum() - table.max(axis=0).sum()


def test_the_example_is_the_books_with_their_classes(notebook):
    net, books, found = notebook["net"], ms.datasets.load("polbooks"), notebook["found"]
    assert net.classes[net.positions(books.names)].tolist() == books.classes.tolist()
    assert found.k == 1 and found.eigenvalues[0] > 0
    counts = pd.crosstab(net.classes, found.labels)
    assert {tuple(counts[g]) for g in counts} == {(46, 0, 6), (3, 43, 7)}


def test_the_new_group_takes_books_from_both_communities(notebook):
    counts = table(notebook, "A finer view")
    assert counts[counts.sum().idxmin()].min() >= 5


def test_other_measures_and_methods_move_only_a_few_books(notebook):
    assert moved(table(notebook, "Degree measure")) == 3
    unit = notebook["explorer"].set(measure="unit").found
    assert moved(pd.crosstab(notebook["found"].labels, unit.labels)) == 1
    assert moved(table(notebook, "Robust method")) <= 10
    assert "confidence: " in notebook["explorer"].tooltip(0)


def test_break_it(notebook):
    found = notebook["explorer"].press("Break it").found
    assert len(found.modules) == 21
    assert np.median([module.size for module in found.modules]) <= 6
    assert adjusted_rand_score(found.network.classes, found.labels) < 0.15


def test_the_second_opinion_is_finer_and_gains_most_from_its_first_split(notebook):
    second, counts = notebook["second"], notebook["table"]
    assert counts.shape[1] > counts.shape[0] == 2
    assert moved(counts) < 0.2 * second.network.n_nodes
    assert second.score_by_k[1] > 0.6 * max(second.score_by_k.values())


def test_by_default_nothing_is_kept_and_a_lost_upload_exports_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run()
    with pytest.raises(ValueError, match="of 'books.csv' and not of 'uploaded.csv'"):
        run(keep="uploaded.csv")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("graph", [nx.ring_of_cliques(3, 6), nx.gnm_random_graph(50, 300, seed=0)])
def test_it_runs_on_a_file_without_classes(graph, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(graph, "mine.txt", data=False)
    found = run(path="mine.txt", keep="mine.txt")["found"]
    assert found.network.n_nodes == len(graph)
    assert pd.read_csv("mine-results/nodes.csv")["group"].tolist() == found.labels.tolist()
    assert nx.read_gexf("mine-results/network.gexf").size() == graph.size()
