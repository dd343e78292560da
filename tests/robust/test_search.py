"""The score and the search, against brute force and against starts from the true groups."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy import integrate, stats
from sklearn.metrics import adjusted_rand_score

import modspec as ms
from modspec.robust import score
from modspec.robust.counts import Counts
from modspec.robust.regrouping import (
    log_likelihood,
    merging_gains,
    regrouped,
    renumbered,
    single_cuts,
)
from modspec.robust.search import Search
from modspec.robust.starts import softened


def communities(sizes, inside, across, seed):
    B = np.where(np.eye(len(sizes), dtype=bool), inside, across)
    return ms.BlockModel(B, sizes).sample(seed).largest_component()


def test_the_cost_of_omega_is_the_integral_over_its_prior(monkeypatch):
    shapes, edges, expected = [1.0, 4.0], np.array([0, 7, 30]), np.array([6.0, 9.0, 12.0])
    monkeypatch.setattr(score, "_SHAPES", np.array(shapes)[:, None])

    def averaged(shape, m, mean):
        prior = stats.gamma(shape, scale=37.5 / 27.5 / shape)
        return integrate.quad(lambda w: stats.poisson.pmf(m, w * mean) * prior.pdf(w), 0, 12)[0]

    blocks = list(zip(edges, expected, strict=True))
    evidence = np.mean([np.prod([averaged(a, *block) for block in blocks]) for a in shapes])
    fitted = stats.poisson.logpmf(edges, edges).sum()
    assert score.omega_cost(edges, expected) == pytest.approx(fitted - np.log(evidence))


def test_the_likelihood_of_labels_is_that_of_the_poisson_model():
    graph = Counts(ms.Network(nx.gnp_random_graph(30, 0.3, 0)).adjacency)
    A, d = graph.A.toarray(), graph.d

    def poisson(labels):
        X = np.eye(labels.max() + 1)[labels]
        means = np.outer(d, d) * (X @ (X.T @ A @ X / np.outer(d @ X, d @ X)) @ X.T)
        return (A * np.log(means) - means).sum() / 2 + np.log(X.mean(axis=0))[labels].sum()

    first, second = np.arange(30) % 3, np.arange(30) // 20
    difference = log_likelihood(graph, first) - log_likelihood(graph, second)
    assert difference == pytest.approx(poisson(first) - poisson(second), abs=1e-4)


def test_the_gain_of_each_merge_is_the_change_in_likelihood():
    graph, labels = Counts(ms.Network(nx.gnp_random_graph(40, 0.3, 0)).adjacency), np.arange(40) % 7
    X = np.eye(7)[labels]
    gains = merging_gains(X.T @ graph.A @ X, X.sum(axis=0))
    for a, b in combinations(range(7), 2):
        joined = renumbered(np.where(labels == b, a, labels))
        change = log_likelihood(graph, joined) - log_likelihood(graph, labels)
        assert [gains[a, b], gains[b, a]] == pytest.approx([change] * 2, abs=1e-3)


def test_regrouping_mends_two_groups_in_one_and_one_in_two():
    net = communities([30] * 4, 0.5, 0.02, seed=0)
    graph, rng = Counts(net.adjacency), np.random.default_rng(0)
    poor = np.repeat([0, 1, 2, 3], [60, 15, 15, 30])
    trials = [regrouped(graph, poor, 4, 4, rng) for _ in range(10)]
    assert sum(adjusted_rand_score(net.classes, trial) == 1 for trial in trials) >= 5


@pytest.mark.parametrize("seed", range(3))
def test_a_start_from_the_true_groups_does_not_beat_the_search(seed):
    net = communities(range(10, 46, 3), 0.35, 0.02, seed)
    search = Search(Counts(net.adjacency), np.random.default_rng(0), lambda stage: None)
    search.refine([softened(np.eye(12)[:, np.unique(net.classes, return_inverse=True)[1]])])
    assert ms.detect_robust(net, 11).score_by_k[11] > 0.998 * search.scores[11]


def test_each_k_up_to_the_chosen_one_has_a_score_and_each_group_adds_to_it():
    found = ms.detect_robust(communities([40] * 5, 0.4, 0.03, seed=0))
    scores = [found.score_by_k[k] for k in range(5)]
    assert found.k == 4 and scores[0] == 0 and scores == sorted(scores)
    assert found.score_by_k[5] < scores[4]


@pytest.mark.parametrize("ratio", [1.5, 5, 10])
def test_the_mean_confidence_is_the_share_of_nodes_that_are_right(ratio):
    across = 4 / (1000 * (1 + ratio))
    net = communities([1000, 1000], ratio * across, across, seed=0)
    found = ms.detect_robust(net, 1)
    agree = np.mean((found.labels == 0) == (net.classes == net.classes[0]))
    assert found.confidence.mean() == pytest.approx(max(agree, 1 - agree), abs=0.03)


@pytest.mark.parametrize("name", ["karate", "dolphins", "adjnoun"])
def test_rounding_errors_change_no_group(name, monkeypatch):
    net, rng = ms.datasets.load(name), np.random.default_rng(0)

    def disturbed(A):
        counts = Counts(A)
        counts.w *= 1 + 1e-7 * rng.standard_normal(len(counts.w))
        return counts

    exact = ms.detect_robust(net)
    monkeypatch.setattr("modspec.robust.Counts", disturbed)
    assert np.array_equal(ms.detect_robust(net).labels, exact.labels)


def test_a_k_too_large_for_the_memory_is_refused_with_a_remedy(monkeypatch):
    monkeypatch.setattr("modspec._support.memory.capacity", lambda: 10**9)
    with pytest.raises(MemoryError, match=r"5,001 groups on 20,000 nodes needs.*smaller k"):
        ms.detect_robust(nx.cycle_graph(20_000), 5000)


def test_a_single_cut_parts_one_group_and_the_likeliest_parts_two_cliques():
    graph = Counts(ms.Network(nx.ring_of_cliques(3, 8)).adjacency)
    cliques = np.arange(24) // 8
    labels = np.minimum(cliques, 1)
    trials = single_cuts(graph, labels, np.random.default_rng(0))
    assert all(len(set(zip(labels, trial, strict=True))) == 3 for trial in trials)
    assert len(set(zip(cliques, trials[0], strict=True))) == len(set(trials[0])) == 3
