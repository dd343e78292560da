import numpy as np
import pytest
from cases import (
    dense_modularity,
    each_measure,
    eigenpairs_by_modulus,
    graphs_and_families,
    random_symmetric,
)
from pytest import approx
from scipy.linalg import null_space, subspace_angles, svdvals

import modspec as ms
from modspec import bounds


def assert_sides(bound, lhs, rhs):
    assert (bound.lhs, bound.rhs) == approx((lhs, rhs), rel=1e-9, abs=1e-9)
    assert bound.holds
    assert bound.trivial <= rhs + 1e-9 if bound.from_below else lhs <= bound.trivial + 1e-9


@each_measure
def test_section_4_against_the_printed_formulas(name):
    for A, measure, mu, labels in graphs_and_families(name, 100):
        M, X = dense_modularity(A, mu), ms.measure_vectors(A, labels, measure)
        (lam, U), k = eigenpairs_by_modulus(M), X.shape[1]
        q, total, leading = np.diag(X.T @ M @ X), lam @ lam, lam[:k] @ lam[:k]
        c2 = q @ q / total
        mismatch = np.sum((np.abs(lam[:k]) - sorted(np.abs(q), reverse=True)) ** 2)
        residuals = np.sum((M @ X - X * q) ** 2)
        assert_sides(bounds.eigenvalue_dominance(M, X), c2 * total + mismatch, leading)
        assert_sides(bounds.eigenvalue_closeness(M, X), mismatch, (1 - c2) * leading)
        if abs(lam[k - 1]) < 1e-12:
            assert bounds.eigenspace(M, X).rhs == bounds.alignment(M, X).rhs == np.inf
            continue
        assert_sides(
            bounds.eigenspace(M, X),
            np.sum((U[:, :k].T @ null_space(X.T)) ** 2),
            ((1 - c2) * total - residuals) / lam[k - 1] ** 2,
        )
        assert_sides(
            bounds.alignment(M, X),
            np.sqrt(2 * k - 2 * svdvals(X.T @ U[:, :k]).sum()),
            np.sqrt(2 * total * (1 - c2)) / abs(lam[k - 1]),
        )


@each_measure
def test_the_classical_theorems(name):
    rng = np.random.default_rng(0)
    for A, _, mu, labels in graphs_and_families(name, 100):
        M, k = dense_modularity(A, mu), labels.max() + 1
        E = random_symmetric(rng, len(M)) * 10 ** rng.uniform(-3, 0)
        (lam, U), (beta, V) = eigenpairs_by_modulus(M), eigenpairs_by_modulus(M + E)
        low_rank, size = V[:, :k] * beta[:k] @ V[:, :k].T, svdvals(E)[0]
        gap = abs(lam[k - 1]) - abs(beta[k])
        assert_sides(
            bounds.hoffman_wielandt(M, M + E), np.sum((abs(lam) - abs(beta)) ** 2), np.sum(E**2)
        )
        assert_sides(
            bounds.eckart_young(M, low_rank), lam[k:] @ lam[k:], np.sum((M - low_rank) ** 2)
        )
        assert_sides(bounds.weyl(M, M + E), abs(np.sort(lam) - np.sort(beta)).max(), size)
        assert_sides(
            bounds.davis_kahan(M, M + E, k),
            np.sin(subspace_angles(U[:, :k], V[:, :k])).max(),
            size / gap if gap > 0 else np.inf,
        )


@pytest.mark.parametrize("scale", [1e-12, 1, 1e12])
def test_equality_holds_at_any_scale(scale):
    M = scale * random_symmetric(np.random.default_rng(0), 6)
    lam, U = eigenpairs_by_modulus(M)
    best = bounds.eckart_young(M, U[:, :2] * lam[:2] @ U[:, :2].T)
    for bound in (best, bounds.eigenvalue_dominance(M, U[:, :2]), bounds.weyl(M, 2 * M)):
        assert bound.holds
        assert bound.lhs / bound.rhs == approx(1)


def test_a_zero_eigenvalue_makes_the_bound_infinite_and_not_nan():
    for theorem in (bounds.eigenspace, bounds.alignment):
        bound = theorem(np.diag([1, 0, 0]), np.eye(3)[:, :2])
        assert (bound.rhs, bound.holds, bound.informative) == (np.inf, True, False)
        assert r"\infty" in bound._repr_latex_()


def test_a_false_inequality_is_shown_as_false():
    bound = bounds.Bound("Guess", lhs=2, rhs=1e-7, trivial=3, formulas=("a", "b"))
    assert not bound.holds
    assert repr(bound).startswith("Guess: 2 > 1e-07")
    assert r"1 \cdot 10^{-7}" in bound._repr_latex_()


def test_eckart_young_refuses_a_rank_above_k():
    with pytest.raises(ValueError, match="B has rank 2"):
        bounds.eckart_young(np.eye(3), np.diag([1, 1, 0]), k=1)


@pytest.mark.parametrize("seed", range(8))
def test_a_tight_bound_holds_for_single_precision_eigenvectors(seed):
    M = np.random.default_rng(seed).standard_normal((6, 6))
    X = ms.dominant_eigenpairs(M + M.T, 2)[1].astype(np.float32)
    assert ms.bounds.eigenvalue_dominance(M + M.T, X).holds
