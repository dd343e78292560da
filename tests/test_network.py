import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse
from scipy.sparse.linalg import aslinearoperator

import modspec as ms

KARATE = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
ENTRANCES = [
    ms.detect,
    ms.detect_robust,
    ms.modularity_matrix,
    ms.modularity_operator,
    lambda graph: ms.modularity(graph, [0]),
    lambda graph: ms.normalized_modularity(graph, [0]),
    lambda graph: ms.measure_vectors(graph, [0, 0, 1]),
    lambda graph: ms.sigma(graph, [0, 0, 1]),
]


def with_wide_indices(A):
    matrix = sparse.csr_array(A)
    matrix.indices, matrix.indptr = matrix.indices.astype(np.int64), matrix.indptr.astype(np.int64)
    return matrix


@pytest.mark.parametrize(
    "convert",
    [
        np.ndarray.tolist,
        pd.DataFrame,
        nx.from_numpy_array,
        ms.Network,
        sparse.csr_matrix,
        sparse.coo_array,
        sparse.lil_array,
        sparse.dok_array,
        with_wide_indices,
        lambda A: A.astype(np.float16),
        *(lambda A, t=t: sparse.csr_array(A.astype(t)) for t in (bool, np.int8, np.float32)),
    ],
)
def test_every_form_of_a_graph_gives_the_same_result(convert):
    found, expected = ms.detect(convert(KARATE), k=2), ms.detect(KARATE, k=2)
    assert_array_equal(found.labels, expected.labels)
    assert_allclose(found.eigenvalues, expected.eigenvalues, rtol=1e-12)


@pytest.mark.parametrize("entrance", ENTRANCES)
def test_the_callers_matrix_is_never_changed(entrance):
    # Unsorted, with a repeated entry and a stored zero: all that tidying in place would alter.
    parts = [0.0, 0.5, 0.5, 2.0, 1.0, 2.0], [2, 1, 1, 2, 0, 1], [0, 3, 5, 6]
    A = sparse.csr_array(tuple(np.array(part) for part in parts), shape=(3, 3))
    entrance(A)
    assert (A.data.tolist(), A.indices.tolist(), A.indptr.tolist()) == parts


def test_a_network_does_not_follow_later_changes_to_its_source():
    A = sparse.csr_array(KARATE)
    net = ms.Network(A)
    A.data[:] = -1
    assert_array_equal(net.adjacency.toarray(), KARATE)


@pytest.mark.parametrize("entrance", ENTRANCES)
@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (np.ones((2, 3)), r"square.*\(2, 3\)"),
        ([1, 2, 3], "square"),
        ([[0, 1], [1]], "not a table of numbers"),
        ("karate", "ms.datasets.load"),
        ([[0, 1, 0], [0, 0, 1], [0, 1, 0]], "not symmetric.*from 0 to 1"),
        (nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a")]), "not symmetric.*to_undirected"),
        ([[0, 1, 1], [1, 0, -3], [1, -3, 0]], "-3.0 on the edge 1–2"),
        (nx.MultiGraph([(0, 1, {"weight": 5}), (0, 1, {"weight": -1})]), "-1 on the edge 0–1"),
        (nx.Graph([(0, 1, {"weight": "heavy"})]), "'heavy' on the edge"),
        ([[0, np.nan], [np.nan, 0]], "nan on the edge 0–1"),
        ([[0, np.inf], [np.inf, 0]], "inf on the edge 0–1"),
        ([[0, 1j], [1j, 0]], "complex"),
        (nx.Graph([(0, 1, {"weight": np.complex128(1 + 1j)})]), "on the edge 0–1"),
        (np.ma.masked_equal([[0, 9], [9, 1]], 9), "masked"),
        ([[0, 10**400], [10**400, 0]], "not a table of numbers"),
        (pd.DataFrame(np.ones((3, 3)), list("aab"), list("aba")), "'a' more than once"),
        ([[0, 1e200], [1e200, 0]], "divide all weights"),
        (np.zeros((3, 3)), "no edge"),
        (nx.empty_graph(3), "no edge"),
        (nx.Graph(), "no edge"),
        (pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 1]}), "ms.from_edges"),
    ],
)
def test_a_bad_graph_is_refused_with_its_cause(entrance, graph, cause):
    with pytest.raises(ValueError, match=cause):
        entrance(graph)


def test_a_dataframe_is_read_by_its_names_and_not_its_order():
    frame = pd.DataFrame([[0, 1, 0], [1, 0, 2], [0, 2, 0]], list("abc"), list("abc"))
    net = ms.Network(frame[["c", "a", "b"]])
    assert net.names == ["a", "b", "c"]
    assert_array_equal(net.adjacency.toarray(), frame)


def test_results_carry_the_names_whatever_the_row_order():
    found = ms.detect(nx.parse_edgelist(["0 2", "1 2"], nodetype=int), k=1)
    assert [module.nodes for module in found.modules] == [[2], [0, 1]]


def test_networkx_round_trip_keeps_weights_loops_and_isolated_nodes():
    G = nx.Graph([("a", "a", {"weight": 3.0}), ("a", (1, 2), {"weight": 0.5})])
    G.add_node("alone")
    assert nx.utils.graphs_equal(ms.Network(G).to_networkx(), G)


def test_the_largest_component_keeps_names_and_classes():
    G = nx.Graph([("a", "b"), ("c", "d"), ("d", "e")])
    largest = ms.Network(G, classes=[1, 2, 3, 4, 5]).largest_component()
    assert (largest.names, largest.classes.tolist(), largest.n_edges) == (list("cde"), [3, 4, 5], 2)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"names": "aa"}, "more than once"),
        ({"names": "a"}, "1 entries"),
        ({"names": {"a", "b"}}, "order of the rows"),
        ({"names": {0: "a", 1: "b"}}, "order of the rows"),
        ({"names": 2}, "order of the rows"),
        ({"names": [[0], [1]]}, "tuples"),
        ({"classes": [1]}, "class"),
        ({"names": "ab", "classes": pd.Series({"b": 1, "a": 0})}, r"classes\.loc"),
    ],
)
def test_names_and_classes_must_fit(options, cause):
    with pytest.raises(ValueError, match=cause):
        ms.Network([[0, 1], [1, 0]], **options)


def test_true_stored_twice_is_one_edge_and_a_fraction_is_a_weight():
    twice = sparse.coo_array((np.ones(4, dtype=bool), ([0, 0, 1, 1], [1, 1, 0, 0])))
    assert_array_equal(ms.Network(twice).adjacency.toarray(), twice.toarray())
    assert ms.Network(nx.Graph([(0, 1, {"weight": Fraction(1, 2)})])).adjacency[0, 1] == 0.5


def test_a_copy_of_a_network_keeps_what_is_known_about_it():
    net = ms.Network(ms.Network(np.eye(2), classes=[5, 6], title="T", citation="C"), notes="note")
    assert net.classes.tolist() == [5, 6]
    assert (net.title, net.citation, net.notes) == ("T", "C", ("note",))


@pytest.mark.parametrize("nodes", [np.array(1), b"\x00", [(1, [2])], []])
def test_what_names_no_nodes_is_refused(nodes):
    with pytest.raises(ValueError, match=r"^nodes"):
        ms.Network(KARATE).subgraph(nodes)


@pytest.mark.parametrize("names", [["d", "b", "a", "c"], [3, 1, 0, 2]])
@pytest.mark.parametrize("use", [ms.sigma, ms.measure_vectors, ms.modularity_matrix])
def test_a_series_is_never_read_against_its_index(use, names):
    net = ms.Network(nx.path_graph(4), names)
    series = pd.Series([1, 1, 2, 2], names)
    assert_array_equal(use(net, series), use(net, [1, 1, 2, 2]))
    with pytest.raises(ValueError, match=r"\.loc\[net.names\]"):
        use(net, series.sort_index())


@pytest.mark.parametrize(
    "labels",
    [pd.Series([0, 0, 1, 1]), np.array([0, 0, 1, 1], dtype=object), [0, 0, 1e30, 1e30]],
)
def test_whole_numbers_of_any_type_are_labels(labels):
    assert ms.sigma(nx.path_graph("abcd"), labels) == pytest.approx(0.125)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ms.sigma(np.eye(2), {0: 0, 1: 1}), "labels.get"),
        (lambda: ms.sigma(np.eye(2), np.ma.masked_equal([0, 1], 1)), "masked"),
        (lambda: ms.matrix_angle(np.ma.masked_equal(np.eye(2), 1), [1, 0]), "masked"),
        (lambda: ms.matrix_angle(1e200 * np.eye(2), [1, 0]), "scale it down"),
        (lambda: ms.matrix_angle(1e-200 * np.eye(2), [1, 0]), "scale it up"),
        (lambda: ms.detect(KARATE, 1, np.full(34, 1e-200)), "nearer to 1"),
        (lambda: ms.BlockModel([[0.5]], [1e30]), "sizes"),
        (lambda: ms.dominant_eigenpairs(aslinearoperator(np.tri(2))), "symmetric"),
        (lambda: ms.dominant_eigenpairs(aslinearoperator(np.full((2, 2), np.nan))), "finite"),
        (lambda: ms.dominant_eigenpairs(aslinearoperator(np.ones((2, 3)))), "square"),
        (lambda: ms.dominant_eigenpairs(sparse.csr_array([[0, 1j], [1j, 0]])), "real"),
    ],
)
def test_other_arguments_that_would_be_misread_are_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_the_operator_can_be_pickled_and_applied_to_a_numpy_matrix():
    M = pickle.loads(pickle.dumps(ms.modularity_operator(KARATE)))
    x = sparse.csr_matrix(KARATE[:, :1]).todense()
    assert_allclose(M.matvec(x), ms.modularity_matrix(KARATE) @ x, atol=1e-12)


def test_without_a_copy_a_tidy_matrix_is_shared_and_cannot_be_changed():
    A = sparse.csr_array(np.ones((3, 3)))
    shared = ms.Network(A, copy=False).adjacency
    assert np.shares_memory(shared.data, A.data)
    assert A.data.flags.writeable
    assert not shared.data.flags.writeable
    assert not np.shares_memory(ms.Network(A).adjacency.data, A.data)


def test_without_a_copy_an_untidy_matrix_is_still_tidied_and_left_alone():
    A = sparse.csr_array(([1.0, 1, 0, 2], [1, 1, 0, 0], [0, 3, 4]), (2, 2))
    net = ms.Network(A, copy=False)
    assert (net.adjacency.data.tolist(), net.n_loops) == ([2, 2], 0)
    assert A.data.tolist() == [1, 1, 0, 2]


def test_a_graph_that_counts_as_large_is_checked_and_used_like_any_other(monkeypatch):
    A = sparse.csr_array(nx.to_numpy_array(nx.karate_club_graph()))
    expected = [method(A, 1).labels for method in (ms.detect, ms.detect_robust)]
    monkeypatch.setattr("modspec._support.gate.LARGE", 1)
    for method, labels in zip((ms.detect, ms.detect_robust), expected, strict=True):
        found = method(A, 1)
        assert np.array_equal(found.labels, labels)
        assert np.shares_memory(found.network.adjacency.data, A.data)
    assert found.network.largest_component().to_networkx().number_of_edges() == 78
    assert ms.plot.summary(found).axes
    with pytest.raises(ValueError, match="not symmetric"):
        ms.detect(sparse.triu(A, format="csr"))
