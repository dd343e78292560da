"""The parts of robust detection, each against a calculation by brute force."""

from itertools import combinations, islice, product

import networkx as nx
import numpy as np
import pytest
from scipy import sparse, stats
from scipy.special import xlogy

import modspec as ms
from modspec.robust import counts, propagation
from modspec.robust.counts import Counts
from modspec.robust.degrees import Crowding, DegreeModel
from modspec.robust.propagation import Fit, sweeps
from modspec.robust.starts import merged, softened


def plain_counts(graph):
    """Each edge counts once and echoes in full, as in the textbook's belief propagation."""
    prepared = Counts(ms.Network(graph).adjacency)
    prepared.echo, prepared.w = 1.0, np.ones_like(prepared.w)
    prepared.d = prepared.neighbours.astype(float)
    return prepared


@pytest.mark.parametrize("seed", range(3))
def test_on_a_tree_the_messages_give_what_enumeration_gives(seed, monkeypatch):
    monkeypatch.setattr(counts, "_BATCH", 4)
    n, groups, rng = 7, 3, np.random.default_rng(seed)
    tree = nx.from_prufer_sequence(rng.integers(n, size=n - 2).tolist())
    omega = rng.uniform(0.1, 3, (groups, groups))
    omega += omega.T
    fields = rng.normal(size=(groups, n))

    marginals, pairs, total = np.zeros((groups, n)), np.zeros((groups, groups)), 0
    for state in product(range(groups), repeat=n):
        ends = [(state[i], state[j]) for i, j in tree.edges]
        weight = np.exp(fields[state, range(n)].sum()) * np.prod([omega[pair] for pair in ends])
        total += weight
        marginals[state, range(n)] += weight
        for pair in ends:
            pairs[pair] += weight

    graph, messages = plain_counts(tree), np.full((2, groups, n - 1), 1 / groups)
    for _ in range(60):
        logs = fields.copy()
        between, edge_terms = propagation._listen(graph, messages, omega, logs)
        propagation._speak(graph, messages, omega, logs)
    beliefs, node_terms = propagation.normalized(logs)
    assert beliefs == pytest.approx(marginals / total)
    assert between == pytest.approx((pairs + pairs.T) / total)
    assert node_terms.sum() - edge_terms == pytest.approx(np.log(total))


def test_the_likelihood_of_certain_groups_is_that_of_the_poisson_model():
    net = ms.BlockModel([[0.7, 0.2], [0.2, 0.7]], [60, 60]).sample(0)
    A, d, classes = net.adjacency.toarray(), net.degrees, np.repeat([0, 1], 60)
    X = np.eye(2)[classes]
    omega = d.sum() * (X.T @ A @ X) / np.outer(d @ X, d @ X)
    null = np.outer(d, d) / d.sum()
    gain = stats.poisson.logpmf(A, null * (X @ omega @ X.T)) - stats.poisson.logpmf(A, null)

    fit = list(islice(sweeps(plain_counts(net), softened(X.T)), 15))[-1]
    assert fit.between == pytest.approx(X.T @ A @ X, rel=1e-4)
    assert fit.log_likelihood == pytest.approx(gain.sum() / 2 + 120 * np.log(0.5), abs=1)


def test_the_degree_model_is_bayes_rule_for_two_poisson_groups():
    classes = np.repeat([0, 1], [15_000, 5_000])
    degrees = np.random.default_rng(0).poisson(np.array([6, 14])[classes])
    classes, degrees = classes[degrees > 0], degrees[degrees > 0]
    model = DegreeModel(degrees)
    for _ in range(10):
        prior = model.refit(np.eye(2)[:, classes])
    low, high = 0.75 * stats.poisson.pmf(degrees, 6), 0.25 * stats.poisson.pmf(degrees, 14)
    assert prior[1] == pytest.approx(high / (low + high), abs=0.05)


def test_hubs_that_are_spread_evenly_say_nothing_about_groups():
    degrees = np.tile((2 + 5 * np.random.default_rng(0).pareto(1.5, 300)).astype(int), 3)
    prior = DegreeModel(degrees).refit(np.eye(2)[:, np.repeat([0, 0, 1], 300)])
    assert prior[0] == pytest.approx(2 / 3)


def test_crowding_in_a_clique_is_the_lack_of_loops():
    # A group of 5 in a clique of 10 has 20 inner ends, where the Poisson model expects 45²/90.
    omega = Crowding(np.full(10, 9)).omega(np.eye(2)[:, np.repeat([0, 1], 5)])
    assert omega == pytest.approx(np.array([[20, 25], [25, 20]]) / 22.5)


def test_counts_have_dispersion_one():
    rng = np.random.default_rng(0)
    weights = np.triu(rng.lognormal(size=(30, 30)) * (rng.random((30, 30)) < 0.4))
    A = Counts(sparse.csr_array(weights + weights.T)).A.toarray()
    d = A.sum(axis=1)
    residual = (A - np.outer(d, d) / d.sum())[~np.eye(30, dtype=bool)]
    assert residual @ residual == pytest.approx(d.sum())
    assert not A.diagonal().any()


@pytest.mark.parametrize("seed", range(5))
def test_a_merge_joins_the_pair_that_loses_least_likelihood(seed):
    rng = np.random.default_rng(seed)
    A, labels = nx.to_numpy_array(nx.gnp_random_graph(40, 0.3, seed)), rng.permutation(40) % 5

    def log_likelihood(labels):
        X = np.eye(5)[labels]
        m, sizes = X.T @ A @ X, X.sum(axis=0)
        return xlogy(m, m).sum() / 2 - xlogy(m.sum(0), m.sum(0)).sum() + xlogy(sizes, sizes).sum()

    best = max(
        (np.where(labels == b, a, labels) for a, b in combinations(range(5), 2)), key=log_likelihood
    )
    X = np.eye(5)[labels]
    joined = merged(Fit(X.T, X.T @ A @ X, 0, 0)).argmax(axis=0)
    assert np.array_equal(joined[:, None] == joined, best[:, None] == best)
