import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text
from numpy.testing import assert_allclose

import modspec as ms
from modspec.plot.style import BLUE, RED

pytestmark = pytest.mark.filterwarnings("error")
KARATE = ms.datasets.load("karate")
PLOTS = [ms.plot.spectrum, ms.plot.embedding, ms.plot.adjacency, ms.plot.graph, ms.plot.summary]


def points_in(ax, colour):
    return np.vstack([line.get_xydata() for line in ax.lines if line.get_color() == colour])


@pytest.mark.parametrize("plot", [*PLOTS, ms.plot.confusion])
@pytest.mark.parametrize("k", [1, 2, 16])
def test_each_plot_shows_itself_without_pyplot(plot, k):
    before = plt.get_fignums()
    data, _ = plot(ms.detect(KARATE, k))._repr_mimebundle_()
    assert data["image/png"].startswith(b"\x89PNG")
    assert plt.get_fignums() == before


def test_the_spectrum_marks_the_used_eigenvalues_by_sign():
    ax = ms.plot.spectrum([1, -5, 4, 0], k=2).axes[0]
    assert points_in(ax, RED).tolist() == [[1, -5]]
    assert points_in(ax, BLUE).tolist() == [[2, 4]]


def test_an_anti_community_is_drawn_warm_at_its_rows():
    found = ms.detect(KARATE, k=2)
    assert found.modules[0].kind == "anti-community"
    ax = ms.plot.embedding(found).axes[0]
    assert_allclose(points_in(ax, RED), found.embedding[found.labels == 0])


def test_the_pattern_is_the_reordered_matrix():
    found = ms.detect(KARATE, k=2)
    order = np.argsort(found.labels, kind="stable")
    inked = ms.plot.adjacency(found).axes[0].images[0].get_array().min(axis=2) < 150
    assert np.array_equal(inked, KARATE.adjacency.toarray()[np.ix_(order, order)] > 0)


def test_names_stay_text():
    names = ["<b>x</b>", "$a_$", "=1+1", "_hidden", r"$\nope$", "f"]
    A = nx.to_numpy_array(nx.caveman_graph(2, 3))
    found = ms.detect(ms.Network(A, names, classes=names, title="$x^$"), k=1)
    figures = (
        ms.plot.graph(found, names=True),
        ms.plot.adjacency(A, names),
        ms.plot.confusion(found),
    )
    for figure in figures:
        figure._repr_mimebundle_()  # typesetting any of these names would raise
        assert set(names) <= {text.get_text() for text in figure.findobj(Text)}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ms.plot.spectrum(np.eye(3)), "eigvalsh"),
        (lambda: ms.plot.graph(KARATE, [0, 1]), "34 nodes"),
        (lambda: ms.plot.graph(KARATE, layout="ring"), "spring"),
        (lambda: ms.plot.embedding(np.eye(3), coordinates=(1, 4)), "from 1 to 3"),
        (lambda: ms.plot.confusion(ms.detect(nx.path_graph(4))), "classes"),
        (lambda: ms.plot.confusion(ms.detect(KARATE), [0, 1]), "34 nodes"),
        (lambda: ms.plot.confusion(KARATE), "ms.detect"),
        (lambda: ms.plot.summary(KARATE), "ms.detect"),
        (lambda: ms.plot.spectrum([3, 2, 1], k=1.5), "whole number"),
        (lambda: ms.plot.embedding(np.eye(3), coordinates=1), "pair"),
        (lambda: ms.plot.graph(KARATE, pd.Series(KARATE.classes)[::-1]), "by name"),
        (lambda: ms.plot.graph(KARATE, layout={0: (0, 0)}), "net.names"),
        (lambda: ms.plot.matrices(np.eye(2)), "dict"),
        (lambda: ms.plot.bounds([ms.bounds.weyl([[1]], [[2]])]), "own argument"),
        (lambda: ms.plot.curves([1, 2], [1, 2], "x", "y"), "name it"),
        (lambda: ms.plot.curves([1, 2], {"y": [1]}, "x", "y"), "each x"),
        (lambda: ms.plot.scores(pd.DataFrame([[1]])), "to_dict"),
        (lambda: ms.plot.scores({"a": {"x": 1}, "b": {"x": 0, "y": 1}}), "different columns"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_missing_class_is_drawn_as_one_of_its_own():
    found, classes = ms.detect(nx.path_graph(4), k=1), ["a", None, "b", "b"]
    for figure in ms.plot.graph(found, classes, names=np.True_), ms.plot.confusion(found, classes):
        assert {"a", "None", "b"} <= {text.get_text() for text in figure.findobj(Text)}
