"""Each step of the proof in notebook 12, on models other than the notebook's."""

import itertools

import numpy as np
import pytest
from numpy.linalg import norm
from pytest import approx
from scipy.spatial.distance import pdist

import modspec as ms
from modspec.results import inertia


def samples(count):
    for seed in range(count):
        rng = np.random.default_rng(seed)
        g = rng.integers(2, 5)
        B = np.triu(rng.choice([0.02, 0.5, 0.95], (g, g)) + rng.uniform(0, 0.05, (g, g)))
        model = ms.BlockModel(B + np.triu(B, 1).T, rng.integers(10, 50, g))
        yield model, model.sample(seed).adjacency.toarray(), model.expected_adjacency()


def kappa(A):
    return np.sqrt(np.mean(A.sum(0) ** 2)) / np.mean(A.sum(0))


def test_lemma_12a():
    p, h = np.meshgrid(np.linspace(0, 1, 101), np.linspace(-20, 20, 401))
    assert (p * np.exp(h * (1 - p)) + (1 - p) * np.exp(-h * p) <= np.exp(h**2 / 8) + 1e-12).all()


@pytest.mark.parametrize("seed", range(5))
def test_theorem_12b_over_all_outcomes_of_ten_coins(seed):
    rng = np.random.default_rng(seed)
    p, c = rng.random(10), rng.normal(size=10)
    outcomes = np.array(list(itertools.product([0, 1], repeat=10)))
    chances, T = np.where(outcomes, p, 1 - p).prod(axis=1), abs((outcomes - p) @ c)
    assert ((T[:, None] <= T) @ chances <= 2 * np.exp(-2 * T**2 / (c @ c))).all()


def test_lemma_12c_with_a_greedy_net_in_three_dimensions():
    rng = np.random.default_rng(0)
    left, net = rng.normal(size=(20_000, 3)), []
    left /= norm(left, axis=1, keepdims=True)
    while len(left):
        net.append(left[0])
        left = left[norm(left - left[0], axis=1) > 1 / 4]
    assert len(net) <= 9**3
    for F in rng.normal(size=(50, 3, 3)):
        assert norm(F + F.T, 2) <= 2 * abs(np.einsum("xi,ij,xj->x", net, F + F.T, net)).max()


def test_proposition_12d_and_the_bound_on_kappa_in_corollary_12h():
    bounded = 0
    for _, A, A_bar in samples(40):
        eta = 3 * np.sqrt(len(A)) + 1
        assert norm(A - A_bar, 2) <= eta
        if (share := eta * len(A) / A_bar.sum()) < 1:
            assert kappa(A) <= (kappa(A_bar) + share) / (1 - share)
            bounded += 1
    assert bounded > 10


def test_lemma_12e():
    for model, A, A_bar in samples(40):
        Pi, Pi_bar = (np.eye(len(X)) - X.sum(0) / X.sum() for X in (A, A_bar))
        E = ms.modularity_matrix(A) - model.expected_modularity()
        np.testing.assert_allclose(E, Pi_bar.T @ (A - A_bar) @ Pi, atol=1e-12)
        assert (norm(Pi, 2), norm(Pi_bar, 2)) == approx((kappa(A), kappa(A_bar)))


def test_lemma_12f_and_the_distances_between_ideal_points():
    applied = 0
    for model, A, _ in samples(60):
        (lam_bar, U_bar), M = model.eigenpairs(), ms.modularity_matrix(A)
        apart = [1 / a + 1 / b for a, b in itertools.combinations(model.sizes, 2)]
        assert pdist(U_bar[model.sizes.cumsum() - 1], "sqeuclidean") == approx(apart)
        k, epsilon = len(lam_bar), norm(M - model.expected_modularity(), 2)
        if epsilon < abs(lam_bar[-1]):
            Delta = np.sqrt(k) * epsilon / (abs(lam_bar[-1]) - epsilon)
            U1 = ms.dominant_eigenpairs(M, k)[1]
            assert norm(U1 - U_bar @ ms.procrustes(U1, U_bar)) <= np.sqrt(2) * Delta
            assert inertia(U1, model.labels) <= Delta**2
            applied += 1
    assert applied > 15
