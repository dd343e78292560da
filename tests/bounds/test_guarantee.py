import itertools
import pickle

import networkx as nx
import numpy as np
import pytest
from pytest import approx

import modspec as ms
from modspec.bounds import misclassification

TWO = ms.BlockModel([[0.9, 0.05], [0.05, 0.9]], [60, 40])
SAMPLE = TWO.sample(seed=0)


def dense(A):
    return A - np.outer(A.sum(0), A.sum(0)) / A.sum()


def leading(M, k):
    values, vectors = np.linalg.eigh(M)
    keep = np.argsort(-abs(values))[:k]
    return values[keep], vectors[:, keep]


def spread(rows, labels):
    return sum(((rows[labels == g] - rows[labels == g].mean(0)) ** 2).sum() for g in set(labels))


def oracle(A, model, labels):
    """Both sides from dense matrices, with every renumbering tried."""
    blocks, g = model.labels, len(model.B)
    M, M_bar = dense(A), dense(model.B[blocks][:, blocks])
    lhs = min(
        sum(np.mean(labels[blocks == a] != order[a]) for a in range(g))
        for order in itertools.permutations(range(g))
    )
    noise, signal = np.linalg.norm(M - M_bar, 2), abs(leading(M_bar, g - 1)[0][-1])
    beta = (6 + 4 * np.sqrt(2)) * (g - 1) / (signal / noise - 1) ** 2
    rows = leading(M, g - 1)[1]
    applies = noise < signal and beta < 1 and spread(rows, labels) <= spread(rows, blocks) + 1e-12
    return lhs, beta if applies else np.inf


def random_case(seed):
    """Blocks of both kinds, and a weighted graph between the mean and a sample."""
    rng = np.random.default_rng(seed)
    g = rng.integers(2, 5)
    partner = np.arange(g) if seed % 2 else np.r_[1, 0, 2:g]
    B = np.triu(0.8 * np.eye(g)[partner] + rng.uniform(0, 0.2, (g, g)))
    model = ms.BlockModel(B + np.triu(B, 1).T, rng.integers(10, 30, g))
    share = rng.uniform(0.05, 1)
    A = share * model.sample(seed).adjacency.toarray() + (1 - share) * model.expected_adjacency()
    return rng, model, A


def with_strays(model, strays):
    """The mean network, with some nodes linked as if they were in the other of two blocks."""
    behaves = model.labels.copy()
    behaves[strays] = 1 - behaves[strays]
    return model.B[behaves][:, behaves], behaves


def test_both_sides_agree_with_the_dense_formula_for_any_labels():
    spoke = 0
    for seed in range(80):
        rng, model, A = random_case(seed)
        g, n = len(model.B), len(A)
        strayed = np.where(rng.random(n) < 0.05, rng.integers(g, size=n), model.labels)
        found = [ms.detect(A, g - 1, select=select).labels for select in ("sigma", "inertia")]
        for labels in (*found, rng.permutation(g)[model.labels], strayed, rng.integers(g, size=n)):
            bound = misclassification(A, model, labels)
            assert (bound.lhs, bound.rhs) == approx(oracle(A, model, labels))
            assert bound.holds
            assert bound.lhs <= bound.trivial + 1e-12
            assert bound.informative == (bound.silent == "") == (bound.rhs < 1)
            spoke += bound.informative
    assert 50 < spoke < 250


def test_it_holds_where_it_speaks_and_nodes_are_misplaced():
    model = ms.BlockModel([[0.9, 0.1], [0.1, 0.9]], [150, 100])
    for strays in ([0], [0, 1], [0, 200]):
        A, behaves = with_strays(model, strays)
        labels = ms.detect(A, 1, select="inertia").labels
        assert len(set(zip(labels, behaves, strict=True))) == 2
        bound = misclassification(A, model, labels)
        assert bound.lhs == approx(sum(1 / model.sizes[model.labels[strays]]))
        assert bound.lhs < bound.rhs == approx(oracle(A, model, labels)[1])
        assert bound.informative


def test_every_partition_of_a_small_graph_obeys_it():
    model = ms.BlockModel([[0.05, 1], [1, 0.05]], [4, 3])
    A = 0.9 * model.expected_adjacency() + 0.1 * model.sample(0).adjacency.toarray()
    every = [misclassification(A, model, z) for z in itertools.product([0, 1], repeat=7)]
    assert [bound.lhs for bound in every if bound.informative] == [0, 0]
    assert max(bound.lhs for bound in every) == approx(every[0].trivial)


def test_a_case_worked_by_hand():
    # Two cliques: without loops A is Ā − I, so M − M̄ = 11ᵀ/n − I, which has norm 1.
    model = ms.BlockModel(np.eye(2), [20, 20])
    bound = misclassification(model.sample(), model, model.labels)
    assert (bound.lhs, bound.rhs) == approx((0, 2 * (1 + 2**0.5) ** 2 / (20 - 1) ** 2))


def test_the_matching_weighs_a_node_by_the_size_of_its_block():
    model = ms.BlockModel(TWO.B, [10, 2])
    labels = [0] * 7 + [1] * 3 + [0, 0]  # the fewest nodes are misplaced if group 0 is block 0
    assert misclassification(model.expected_adjacency(), model, labels).lhs == approx(0.7)


@pytest.mark.parametrize("graph", ["sample", "mean"])
def test_the_sparse_eigensolver_gives_the_same_bound(graph):
    model = ms.BlockModel(0.05 + 0.85 * np.eye(3), [280] * 3)
    A = model.sample(0).adjacency.toarray() if graph == "sample" else model.expected_adjacency()
    bound = misclassification(A, model, model.labels)
    assert bound.informative
    assert bound.rhs == approx(oracle(A, model, model.labels)[1], abs=1e-12)
    assert "inertia" in misclassification(A, model, np.roll(model.labels, 1)).silent


@pytest.mark.parametrize(
    ("model", "labels", "lhs", "trivial", "reason"),
    [
        (TWO, np.roll(TWO.labels, 1), 1 / 60 + 1 / 40, 1, "above that of the blocks"),
        (TWO, [0] * 100, 1, 1, "above that of the blocks"),
        (TWO, [-1, *TWO.labels[1:]], 1 / 60, 2, "in no group"),
        (TWO, [7, *TWO.labels[1:]], 1 / 60, 2, "3 groups for 2 blocks"),
        (ms.BlockModel([[0.7, 0.3], [0.3, 0.7]], [60, 40]), TWO.labels, 0, 1, "not below 1"),
        (ms.BlockModel([[0.5, 0.48], [0.48, 0.5]], [60, 40]), TWO.labels, 0, 1, "the signal"),
        (ms.BlockModel([[0.8, 0.4], [0.4, 0.2]], [60, 40]), TWO.labels, 0, 1, "singular"),
        (ms.BlockModel(TWO.B, [60, 40], np.linspace(0.9, 1, 100)), TWO.labels, 0, 1, "corrected"),
    ],
)
def test_where_it_is_silent_it_still_counts_and_says_why(model, labels, lhs, trivial, reason):
    bound = misclassification(model.sample(seed=0), model, labels)
    assert (bound.lhs, bound.rhs, bound.trivial) == approx((lhs, np.inf, trivial))
    assert bound.holds
    assert not bound.informative
    assert reason in repr(bound)
    assert reason in bound._repr_latex_()


def test_a_theta_that_is_constant_on_each_block_is_part_of_B():
    model = ms.BlockModel(TWO.B / 4, TWO.sizes, [2] * 100)
    plain = misclassification(SAMPLE, TWO, TWO.labels)
    assert misclassification(SAMPLE, model, TWO.labels).rhs == approx(plain.rhs)
    assert plain.informative


@pytest.mark.parametrize(
    ("graph", "model", "labels", "words"),
    [
        (SAMPLE, TWO.B, TWO.labels, "give the ms.BlockModel"),
        (TWO, SAMPLE, TWO.labels, "model is a Network"),
        (SAMPLE, ms.BlockModel([[0.5]], [100]), TWO.labels, "one block"),
        (SAMPLE, ms.BlockModel(np.zeros((2, 2)), [60, 40]), TWO.labels, "B is all zero"),
        (nx.path_graph(9), TWO, TWO.labels, "9 nodes and model has 100"),
        (SAMPLE.subgraph(range(99, -1, -1)), TWO, TWO.labels, "another order"),
        (np.zeros((100, 100)), TWO, TWO.labels, "edge"),
        (SAMPLE, TWO, TWO.labels[1:], "each of the 100 nodes"),
        (SAMPLE, TWO, TWO.labels + 0.5, "whole numbers"),
        (SAMPLE, TWO, ms.detect(SAMPLE, 1), "found.labels"),
    ],
)
def test_bad_input_is_explained(graph, model, labels, words):
    with pytest.raises(ValueError, match=words):
        misclassification(graph, model, labels)


def test_a_bound_in_a_pickle_of_format_1_opens():
    bound = ms.bounds.weyl(np.eye(2), 2 * np.eye(2))
    del bound.__dict__["silent"]
    stored = pickle.dumps(bound, protocol=0).replace(b"_support.inequality", b"inequality")
    assert repr(pickle.loads(stored)) == "Weyl: 1 ≤ 1 (no better than the trivial bound 1)"
