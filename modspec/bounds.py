"""Both sides of each inequality in the course. Numbers follow arXiv:1709.06887.

Eigenvalues are ordered by modulus, |λ_1| ≥ |λ_2| ≥ …, except in `weyl`. Where there is an X,
it has k orthonormal columns χ_i, with q_i = χ_iᵀ M χ_i, s = sin(M, H(X)) and c = cos(M, H(X));
U_1 holds the k dominant eigenvectors of M.
"""

from __future__ import annotations

import numpy as np
from numpy.linalg import eigvalsh, norm
from numpy.typing import ArrayLike
from scipy.linalg import svdvals

from ._support import checks
from ._support.inequality import Bound
from .angles import matrix_angle, procrustes
from .network import Floats
from .spectrum import TIE, dominant_eigenpairs

__all__ = [
    "Bound",
    "alignment",
    "davis_kahan",
    "eckart_young",
    "eigenspace",
    "eigenvalue_closeness",
    "eigenvalue_dominance",
    "hoffman_wielandt",
    "weyl",
]


def hoffman_wielandt(A: ArrayLike, B: ArrayLike) -> Bound:
    """Theorem 1.1: Σ (s_i(A) − s_i(B))² ≤ ‖A − B‖_F², for singular values in falling order.

    Trivially the left side is at most ‖A‖_F² + ‖B‖_F².

    Examples
    --------
    >>> hoffman_wielandt([[3, 0], [0, 1]], [[1, 0], [0, 2]])
    Hoffman–Wielandt: 1 ≤ 5 (beats the trivial bound 15)
    """
    A, B = checks.columns(A, "A"), checks.columns(B, "B")
    checks.same_shape(A, B, "A and B")
    trivial = norm(A) ** 2 + norm(B) ** 2
    return Bound(
        "Hoffman–Wielandt",
        lhs=np.sum((svdvals(A) - svdvals(B)) ** 2),
        rhs=norm(A - B) ** 2,
        trivial=trivial,
        scale=trivial,
        formulas=(r"\sum_i \big(s_i(A) - s_i(B)\big)^2", r"\|A - B\|_F^2"),
    )


def eckart_young(A: ArrayLike, B: ArrayLike, k: int | None = None) -> Bound:
    """Theorem 1.2: Σ_{i>k} λ_i(A)² ≤ ‖A − B‖_F², for symmetric A and any B of rank at most k.

    By default k is the rank of B. This bounds the right side from below, where 0 is trivial.

    Examples
    --------
    >>> eckart_young([[3, 0], [0, -1]], [[2, 0], [0, 0]])
    Eckart–Young: 1 ≤ 2 (beats the trivial lower bound 0)
    """
    A, B = checks.symmetric(A, "A"), checks.square(B, "B")
    checks.same_shape(A, B, "A and B")
    rank = int(np.linalg.matrix_rank(B, rtol=TIE))
    k = rank if k is None else checks.integer(k, "k", rank, len(A), f"B has rank {rank}")
    return Bound(
        "Eckart–Young",
        lhs=np.sum(svdvals(A)[k:] ** 2),
        rhs=norm(A - B) ** 2,
        trivial=0,
        scale=norm(A) ** 2,
        formulas=(r"\sum_{i>k} \lambda_i^2", r"\|A - B\|_F^2"),
        from_below=True,
    )


def weyl(A: ArrayLike, B: ArrayLike) -> Bound:
    """Weyl: max |α_i − β_i| ≤ ‖A − B‖_2, for the eigenvalues of symmetric A and B sorted by value.

    Trivially the left side is at most the largest distance between any α_i and any β_j.

    Examples
    --------
    >>> weyl([[3, 0], [0, -3]], [[3, 4], [4, -3]])
    Weyl: 2 ≤ 4 (beats the trivial bound 8)
    """
    A, B = _symmetric_pair(A, B)
    alpha, beta = eigvalsh(A), eigvalsh(B)
    return Bound(
        "Weyl",
        lhs=np.abs(alpha - beta).max(),
        rhs=np.abs(eigvalsh(A - B)).max(),
        trivial=max(alpha[-1] - beta[0], beta[-1] - alpha[0]),
        scale=np.abs([alpha, beta]).max(),
        formulas=(r"\max_i |\alpha_i - \beta_i|", r"\|A - B\|_2"),
    )


def davis_kahan(A: ArrayLike, B: ArrayLike, k: int) -> Bound:
    """The sin θ theorem: ‖sin Θ‖_2 ≤ ‖A − B‖_2 / (|λ_k(A)| − |λ_k+1(B)|).

    Θ holds the principal angles between the k dominant eigenvectors of A and those of B.
    Without a positive gap the right side is infinite. Trivially a sine is at most 1.

    Examples
    --------
    >>> davis_kahan([[8, 0], [0, 0]], [[8, 3], [3, 0]], k=1)
    Davis–Kahan: 0.3162 ≤ 0.4286 (beats the trivial bound 1)
    """
    A, B = _symmetric_pair(A, B)
    k = checks.integer(k, "k", 1, len(A) - 1, "an eigenvalue must be left over")
    (alpha, U), (beta, V) = dominant_eigenpairs(A), dominant_eigenpairs(B)
    gap = abs(alpha[k - 1]) - abs(beta[k])
    return Bound(
        "Davis–Kahan",
        lhs=norm(U[:, :k].T @ V[:, k:], 2),
        rhs=_quotient(np.abs(eigvalsh(A - B)).max(), gap, zero=TIE * abs(alpha[0])),
        trivial=1,
        formulas=(r"\|\sin\Theta\|_2", r"\frac{\|A - B\|_2}{|\lambda_k(A)| - |\lambda_{k+1}(B)|}"),
    )


def eigenvalue_dominance(M: ArrayLike, X: ArrayLike) -> Bound:
    """Theorem 4.1, first claim: c² ‖M‖_F² + Σ (|λ_i| − |q_i|)² ≤ Σ_{i≤k} λ_i².

    This bounds the right side from below; trivially it is at least (k/n) ‖M‖_F².

    Examples
    --------
    >>> eigenvalue_dominance([[4, 2], [2, 1]], [1, 0])
    Theorem 4.1, first claim: 17 ≤ 25 (beats the trivial lower bound 12.5)
    """
    M, X, lam, _ = _dominant(M, X)
    n, k = X.shape
    c = matrix_angle(M, X).cos
    return Bound(
        "Theorem 4.1, first claim",
        lhs=c**2 * norm(M) ** 2 + _mismatch(M, X, lam),
        rhs=lam @ lam,
        trivial=k / n * norm(M) ** 2,
        scale=norm(M) ** 2,
        formulas=(rf"c^2 \|M\|_F^2 + {_MISMATCH}", r"\sum_{i \le k} \lambda_i^2"),
        from_below=True,
    )


def eigenvalue_closeness(M: ArrayLike, X: ArrayLike) -> Bound:
    """Theorem 4.1, second claim: Σ (|λ_i| − |q_i|)² ≤ s² Σ_{i≤k} λ_i².

    The trivial bound is the one with s = 1, which a family with every q_i = 0 attains.

    Examples
    --------
    >>> eigenvalue_closeness([[4, 2], [2, 1]], [1, 0])
    Theorem 4.1, second claim: 1 ≤ 9 (beats the trivial bound 25)
    """
    M, X, lam, _ = _dominant(M, X)
    s = matrix_angle(M, X).sin
    return Bound(
        "Theorem 4.1, second claim",
        lhs=_mismatch(M, X, lam),
        rhs=s**2 * (lam @ lam),
        trivial=lam @ lam,
        scale=norm(M) ** 2,
        formulas=(_MISMATCH, r"s^2 \sum_{i \le k} \lambda_i^2"),
    )


def eigenspace(M: ArrayLike, X: ArrayLike) -> Bound:
    """Theorem 4.3: ‖U_1ᵀ X_⊥‖_F² ≤ (s² ‖M‖_F² − Σ ‖M χ_i − q_i χ_i‖²) / λ_k².

    If λ_k = 0 the right side is infinite. Trivially the left side is at most min(k, n − k).

    Examples
    --------
    >>> eigenspace([[8, 3], [3, 0]], [1, 0])
    Theorem 4.3: 0.1 ≤ 0.1111 (beats the trivial bound 1)
    """
    M, X, lam, U1 = _dominant(M, X)
    n, k = X.shape
    # The numerator equals ‖M X_⊥‖_F², which loses no digits to a subtraction.
    numerator = norm(M - M @ X @ X.T) ** 2
    return Bound(
        "Theorem 4.3",
        lhs=norm(U1 - X @ (X.T @ U1)) ** 2,
        rhs=_quotient(numerator, lam[-1] ** 2, zero=(TIE * lam[0]) ** 2),
        trivial=min(k, n - k),
        formulas=(
            r"\|U_1^T X_\perp\|_F^2",
            r"\frac{s^2 \|M\|_F^2 - \sum_i \|M\chi_i - q_i\chi_i\|^2}{\lambda_k^2}",
        ),
    )


def alignment(M: ArrayLike, X: ArrayLike) -> Bound:
    """Corollary 4.4: ‖U_1 − XZ‖_F ≤ √2 s ‖M‖_F / |λ_k|, for the best orthogonal Z.

    If λ_k = 0 the right side is infinite. Trivially the left side is at most √(2k).

    Examples
    --------
    >>> alignment([[8, 3], [3, 0]], [1, 0])
    Corollary 4.4: 0.3204 ≤ 0.6667 (beats the trivial bound 1.414)
    """
    M, X, lam, U1 = _dominant(M, X)
    s = matrix_angle(M, X).sin
    return Bound(
        "Corollary 4.4",
        lhs=norm(U1 - X @ procrustes(U1, X)),
        rhs=_quotient(np.sqrt(2) * s * norm(M), abs(lam[-1]), zero=TIE * abs(lam[0])),
        trivial=np.sqrt(2 * len(lam)),
        formulas=(r"\min_Z \|U_1 - XZ\|_F", r"\frac{\sqrt{2}\, s\, \|M\|_F}{|\lambda_k|}"),
    )


_MISMATCH = r"\sum_{i \le k} \big(|\lambda_i| - |q_i|\big)^2"


def _mismatch(M: Floats, X: Floats, lam: Floats) -> float:
    """Σ (|λ_i| − |q_i|)², with both lists by falling modulus."""
    q = np.diag(X.T @ M @ X)
    return float(np.sum((np.abs(lam) - np.sort(np.abs(q))[::-1]) ** 2))


def _quotient(numerator: float, denominator: float, zero: float) -> float:
    return numerator / denominator if denominator > zero else np.inf


def _dominant(M: ArrayLike, X: ArrayLike) -> tuple[Floats, Floats, Floats, Floats]:
    M = checks.symmetric(M, "M")
    X = checks.orthonormal(X, "X", len(M))
    return M, X, *dominant_eigenpairs(M, X.shape[1])


def _symmetric_pair(A: ArrayLike, B: ArrayLike) -> tuple[Floats, Floats]:
    A, B = checks.symmetric(A, "A"), checks.symmetric(B, "B")
    checks.same_shape(A, B, "A and B")
    return A, B
