"""The choice among k-means optima, and the record of how a result was made."""

import json

import networkx as nx
import numpy as np
import pytest

import modspec as ms

each_measure = pytest.mark.parametrize("measure", ["unit", "degree", "regularized"])


def squared_distances_to_means(found):
    means = np.array([found.embedding[found.labels == g].mean(0) for g in range(found.k + 1)])
    return ((found.embedding[:, None] - means) ** 2).sum(axis=2)


@each_measure
def test_partitions_are_different_optima_by_falling_sigma(measure):
    net = ms.datasets.load("adjnoun")
    listed = ms.partitions(net, 3, measure, seed=1)
    assert len({found.labels.tobytes() for found in listed}) == len(listed) > 2
    sigmas = [ms.sigma(net, found.labels, measure) for found in listed]
    assert sigmas == sorted(sigmas, reverse=True)
    for found in listed:
        distances = squared_distances_to_means(found)
        assert np.array_equal(distances.argmin(axis=1), found.labels)
        assert found.inertia == pytest.approx(distances.min(axis=1).sum())


@each_measure
@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.les_miserables_graph()])
def test_detect_keeps_the_listed_partition_that_select_names(graph, measure):
    listed = ms.partitions(graph, 3, measure)
    assert np.array_equal(ms.detect(graph, 3, measure).labels, listed[0].labels)
    least = ms.detect(graph, 3, measure, select="inertia")
    assert least.inertia == pytest.approx(min(found.inertia for found in listed))


def test_starts_bounds_the_number_of_partitions():
    net = ms.datasets.load("adjnoun")
    assert len(ms.partitions(net, 3, starts=1)) == 1 < len(ms.partitions(net, 3, starts=20))


def test_isolated_nodes_add_no_inertia():
    graph = nx.karate_club_graph()
    before = ms.detect(graph, 2).inertia
    graph.add_node("alone")
    assert ms.detect(graph, 2).inertia == pytest.approx(before)


@pytest.mark.parametrize("measure", ["regularized", np.arange(1, 35)])
def test_the_settings_are_json_and_repeat_the_result(measure):
    graph = nx.karate_club_graph()
    found = ms.detect(graph, np.int64(2), measure, np.int64(7), select="inertia", resolution=0.8)
    settings = json.loads(json.dumps(found.settings))
    assert (settings.pop("method"), settings.pop("version")) == ("detect", ms.__version__)
    assert np.array_equal(ms.detect(graph, **settings).labels, found.labels)


def test_detect_gives_no_confidence_and_says_who_does():
    found = ms.detect(nx.karate_club_graph(), 1)
    assert found.confidence is None
    with pytest.raises(ValueError, match="detect_robust"):
        found.node_table(confidence=True)


@pytest.mark.parametrize(
    ("function", "option", "message"),
    [
        (ms.detect, {"select": "best"}, "'sigma' or 'inertia', got 'best'"),
        (ms.partitions, {"starts": 0}, "starts must be a whole number from 1"),
    ],
)
def test_a_bad_option_is_named(function, option, message):
    with pytest.raises(ValueError, match=message):
        function(nx.karate_club_graph(), 1, **option)
