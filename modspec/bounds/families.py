"""What a family of sets tells of the eigenvalues and eigenvectors of M (section 4 of the paper).

X has k orthonormal columns χ_i, with q_i = χ_iᵀ M χ_i, s = sin(M, H(X)) and c = cos(M, H(X)).
U_1 holds the k dominant eigenvectors of M, and |λ_1| ≥ |λ_2| ≥ ….
"""

from __future__ import annotations

import numpy as np
from numpy.linalg import norm
from numpy.typing import ArrayLike

from .._support import checks
from .._support.inequality import Bound, quotient
from ..angles import matrix_angle, procrustes
from ..network import Floats
from ..spectrum import TIE, dominant_eigenpairs


def eigenvalue_dominance(M: ArrayLike, X: ArrayLike) -> Bound:
    """Paper Theorem 4.1, first claim: c² ‖M‖_F² + Σ (|λ_i| − |q_i|)² ≤ Σ_{i≤k} λ_i².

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
    """Paper Theorem 4.1, second claim: Σ (|λ_i| − |q_i|)² ≤ s² Σ_{i≤k} λ_i².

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
    """Paper Theorem 4.3: ‖U_1ᵀ X_⊥‖_F² ≤ (s² ‖M‖_F² − Σ ‖M χ_i − q_i χ_i‖²) / λ_k².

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
        rhs=quotient(numerator, lam[-1] ** 2, zero=(TIE * lam[0]) ** 2),
        trivial=min(k, n - k),
        formulas=(
            r"\|U_1^T X_\perp\|_F^2",
            r"\frac{s^2 \|M\|_F^2 - \sum_i \|M\chi_i - q_i\chi_i\|^2}{\lambda_k^2}",
        ),
    )


def alignment(M: ArrayLike, X: ArrayLike) -> Bound:
    """Paper Corollary 4.4: ‖U_1 − XZ‖_F ≤ √2 s ‖M‖_F / |λ_k|, for the best orthogonal Z.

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
        rhs=quotient(np.sqrt(2) * s * norm(M), abs(lam[-1]), zero=TIE * abs(lam[0])),
        trivial=np.sqrt(2 * len(lam)),
        formulas=(r"\min_Z \|U_1 - XZ\|_F", r"\frac{\sqrt{2}\, s\, \|M\|_F}{|\lambda_k|}"),
    )


_MISMATCH = r"\sum_{i \le k} \big(|\lambda_i| - |q_i|\big)^2"


def _mismatch(M: Floats, X: Floats, lam: Floats) -> float:
    """Σ (|λ_i| − |q_i|)², with both lists by falling modulus."""
    q = np.diag(X.T @ M @ X)
    return float(np.sum((np.abs(lam) - np.sort(np.abs(q))[::-1]) ** 2))


def _dominant(M: ArrayLike, X: ArrayLike) -> tuple[Floats, Floats, Floats, Floats]:
    M = checks.symmetric(M, "M")
    X = checks.orthonormal(X, "X", len(M))
    return M, X, *dominant_eigenpairs(M, X.shape[1])
