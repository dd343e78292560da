"""The results that notebooks 10 and 13 prove or measure, on other inputs than theirs."""

from itertools import product
from pathlib import Path

import nbformat
import networkx as nx
import numpy as np
import pytest
from numpy.linalg import eigvalsh, norm
from numpy.testing import assert_allclose

import modspec as ms

each_seed = pytest.mark.parametrize("seed", range(8))


def scaled(A, tau):
    mu = A.sum(axis=1) + tau
    return A / np.sqrt(np.outer(mu, mu))


def bethe_hessian(A, r):
    return np.diag(r**2 - 1 + A.sum(axis=1)) - r * A


@pytest.fixture(scope="module")
def sweep():
    """The function as notebook 13 defines it."""
    path = Path(__file__).parents[2] / "notebooks" / "13_sparse_networks.ipynb"
    names = {"np": np}
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.source.startswith("def sweep("):
            exec(cell.source, names)
    return names["sweep"]


@each_seed
def test_proposition_10A(seed):
    A = nx.to_numpy_array(nx.barabasi_albert_graph(60, 2, seed=seed))
    d = A.sum(axis=1)
    slack = np.maximum(1 - d * (A * d).max(axis=1) / d.sum(), 0)
    assert norm(ms.modularity_matrix(A), 2) >= (np.sqrt(d) * slack).max() > 0


@each_seed
@pytest.mark.parametrize("share", [1, 2, 3])
def test_proposition_10B(share, seed):
    rng, A = np.random.default_rng(seed), np.zeros((40, 40))
    for i in range(30):
        # The edges given to node i; most lead to a few hubs, where the bound is nearly reached.
        A[i, np.minimum(rng.geometric(0.5, share) - 1, 29)] = 1
    A[np.arange(30, 40), rng.integers(30, size=10)] = 1
    A = np.maximum(A, A.T) * (1 - np.eye(40))
    for tau in (0.01, 1, 4, 20):
        form, bound = norm(scaled(A, tau)[:30, :30], 2), 1 / np.sqrt(1 + tau / share)
        assert 0.5 * bound < form <= bound


@pytest.mark.parametrize("measure", ["unit", "degree", "regularized"])
@pytest.mark.parametrize(
    "name", ["adjnoun", "davis", "football", "karate", "polbooks", "serengeti"]
)
def test_the_bounds_on_eigenvectors_say_nothing_whichever_class_is_left_out(name, measure):
    net = ms.datasets.load(name).largest_component()
    M, classes = ms.modularity_matrix(net, measure), np.unique(net.classes, return_inverse=True)[1]
    for shift in range(classes.max() + 1):
        X = ms.measure_vectors(net, (classes + shift) % (classes.max() + 1) - 1, measure)
        assert not ms.bounds.eigenspace(M, X).informative
        assert not ms.bounds.alignment(M, X).informative


@each_seed
def test_lemma_13A_maximises_the_poisson_likelihood_of_the_pairs(seed):
    rng, A = np.random.default_rng(seed), nx.to_numpy_array(nx.gnm_random_graph(18, 90, seed=seed))
    d, g = A.sum(axis=1), np.arange(18) % 3

    def log_likelihood(omega):
        p = omega[np.ix_(g, g)] * np.outer(d, d) / d.sum()
        return np.triu(A * np.log(p) - p, 1).sum() - np.trace(p) / 2

    Z = np.eye(3)[g]
    omega = Z.T @ A @ Z * d.sum() / np.outer(d @ Z, d @ Z)
    assert_allclose(omega @ (d @ Z) / d.sum(), 1)
    for step in rng.normal(0, 1e-3, (20, 3, 3)):
        assert log_likelihood(omega + step + step.T) < log_likelihood(omega)


@each_seed
def test_theorem_13B_on_a_random_tree_with_three_groups(seed, sweep):
    rng, n = np.random.default_rng(seed), 7
    edges = [(int(rng.integers(child)), child) for child in range(1, n)]
    A = nx.to_numpy_array(nx.Graph(edges), nodelist=range(n))
    half, phi = rng.uniform(0.1, 2, (3, 3)), rng.uniform(0.1, 1, (n, 3))
    omega, message = half + half.T, rng.dirichlet([1, 1, 1], 2 * len(edges))
    for _ in range(n):
        belief, message = sweep(A, omega, phi, message)

    g = np.array(list(product(range(3), repeat=n)))
    P = phi[range(n), g].prod(axis=1) * np.prod([omega[g[:, i], g[:, j]] for i, j in edges], axis=0)
    assert_allclose(belief, [np.bincount(groups, P) / P.sum() for groups in g.T])


@pytest.mark.parametrize(("c", "t"), [(2, 1), (2, 3), (3, 2)])
@pytest.mark.parametrize("beta", [0.3, -0.8])
def test_proposition_13C_by_enumeration(beta, c, t):
    below_root = sum(c**s for s in range(1, t + 1))
    kept = np.array(list(product([1, -1], repeat=below_root)))
    P, signs = ((1 + beta * kept) / 2).prod(axis=1), [np.ones(len(kept))]
    for child in range(below_root):
        signs.append(signs[child // c] * kept[:, child])
    Y = sum(signs[-(c**t) :]) / (c * beta) ** t
    variance = (1 - beta**2) * sum((c * beta**2) ** -s for s in range(1, t + 1))
    assert_allclose([P @ Y, P @ (Y - 1) ** 2], [1, variance])


@each_seed
def test_proposition_13E_a_fixed_point_of_the_linear_sweep_is_in_the_kernel(seed):
    A = nx.to_numpy_array(nx.connected_watts_strogatz_graph(12, 4, 0.5, seed=seed))
    i, j = A.nonzero()
    values, vectors = np.linalg.eig((i[:, None] == j) & (j[:, None] != i))
    largest = values.real.argmax()
    beta = 1 / values[largest].real
    x = beta * np.bincount(j, vectors[:, largest].real)
    assert norm(bethe_hessian(A, 1 / beta) @ x) < 1e-9 * norm(x)


@each_seed
@pytest.mark.parametrize("sign", [1, -1])
def test_proposition_13E_counts(sign, seed):
    A, tau = nx.to_numpy_array(nx.barabasi_albert_graph(80, 2, seed=seed)), 0.1 + seed / 8
    r = np.sqrt(tau + 1)
    H = bethe_hessian(A, sign * r)
    assert_allclose(H, np.diag(A.sum(axis=1) + tau) - sign * r * A)
    assert sum(eigvalsh(H) < 0) == sum(sign * eigvalsh(scaled(A, tau)) > 1 / r)


@pytest.mark.parametrize("beta", [0.8, -0.8])
def test_above_the_threshold_only_the_unit_measure_fails(beta):
    B = 2.8 / 4000 * np.array([[1 + beta, 1 - beta], [1 - beta, 1 + beta]])
    net = ms.BlockModel(B, [2000, 2000]).sample(seed=5).largest_component()
    found = [ms.detect(net, 1), ms.detect(net, 1, "regularized"), ms.detect_robust(net, 1)]
    same = np.array([np.mean(each.labels == net.classes) for each in found])
    unit, regularized, robust = np.maximum(same, 1 - same)
    assert unit < 0.65 < 0.8 < min(regularized, robust)
    assert abs(found[-1].confidence.mean() - robust) < 0.03
