"""Marks say where things are drawn, and descriptions say what a figure shows."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

import modspec as ms
from modspec.plot import marks

# Node 0 is isolated and so is not drawn, which shifts the place of every other node.
GRAPH = nx.disjoint_union(nx.empty_graph(1), nx.karate_club_graph())
FOUND = ms.detect(GRAPH, k=2)


def marks_in(figure):
    (found,) = (artist for artist in figure.axes[0].artists if isinstance(artist, marks.Marks))
    return found


def test_a_point_of_the_embedding_is_marked_with_its_own_node():
    points = marks_in(ms.plot.embedding(FOUND))
    assert list(points.about["nodes"]) == list(range(1, 35))
    assert np.array_equal(points.corners[:, 0], FOUND.embedding[1:])


def test_the_edges_of_a_drawing_join_the_marks_of_their_ends():
    figure = ms.plot.graph(FOUND)
    points = marks_in(figure)
    node_at = dict(zip(map(tuple, points.corners[:, 0]), points.about["nodes"], strict=True))
    lines = figure.axes[0].collections[0].get_segments()
    assert {(node_at[tuple(a)], node_at[tuple(b)]) for a, b in lines} == set(GRAPH.edges)


def test_a_row_of_the_pattern_is_marked_with_its_own_node():
    figure = ms.plot.adjacency(FOUND)
    order = marks_in(figure).about["nodes"]
    inked = figure.axes[0].images[0].get_array().min(axis=2) < 200
    assert np.array_equal(inked, nx.to_numpy_array(GRAPH, list(order)) > 0)


def test_a_cell_tells_the_entry_that_it_covers():
    M = np.array([[1, -2, 3], [4, 5, 6]])
    cells = marks_in(ms.plot.matrices({"M": M}))
    for (x, y), label in zip(cells.corners.mean(axis=1), cells.about["labels"], strict=True):
        assert label.replace("−", "-") == f"Entry ({y:g}, {x:g}) of M\nvalue: {M[int(y), int(x)]}"


def test_an_eigenvalue_tells_its_rank_and_value_without_rounding_noise():
    assert marks_in(ms.plot.spectrum([1e-16, -2.123456])).about["labels"] == [
        "Eigenvalue 1 of M\nrank: 1\nvalue: −2.123",
        "Eigenvalue 2 of M\nrank: 2\nvalue: 0",
    ]


def test_too_few_labels_are_refused():
    with pytest.raises(ValueError, match="one for each of 2"):
        marks.points(ms.plot.figure()[1][0], [0, 1], [0, 1], ["only one"])


def test_a_figure_describes_each_of_its_panels():
    _, metadata = ms.plot.summary(FOUND)._repr_mimebundle_()
    for words in ("Eigenvalues of M: ", "34 nodes as points", "156 nonzero entries"):
        assert words in metadata["image/png"]["alt"]


def test_a_pyplot_figure_takes_a_description_and_is_shown_once():
    figure = ms.plot.described(plt.figure(), "Nothing yet.")
    assert figure._repr_mimebundle_()[1]["image/png"]["alt"] == "Nothing yet."
    assert figure.number not in plt.get_fignums()
